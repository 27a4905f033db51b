"""What the page's scripts and the server say to each other: typed requests, typed replies, one error."""
