"""The compiled solvers, shared by all models, and what generated code calls."""
