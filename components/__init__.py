"""The page: views, controls, charts and callbacks."""
