"""What a public address needs around the page. See docs/hosting.md."""
