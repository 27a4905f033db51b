"""The one object that the page, files, the command line and the Python API exchange."""

from .result import Result, simulate
from .scenario import Scenario

__all__ = ["Result", "Scenario", "simulate"]
