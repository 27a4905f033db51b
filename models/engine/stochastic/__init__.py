"""Random runs: a model's flows as events that move whole people. See docs/random-runs.md for the method."""
