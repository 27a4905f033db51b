"""A request's scenario: the page's limits, typed edits, compiling and solving."""
