"""Model declarations, the code generated from them, and the solvers."""
