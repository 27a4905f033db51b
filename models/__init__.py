"""Everything that computes. The names below are Surto's Python API; see docs/api.md."""

from .errors import InputError, SolveError
from .scenario import Result, Scenario, simulate

__all__ = ["InputError", "Result", "Scenario", "SolveError", "simulate"]
