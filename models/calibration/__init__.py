"""Fitting a scenario to its observations; see docs/fitting.md."""

from .estimates import Estimate
from .fitting import fit
from .recipes import RECIPES
from .report import Fit

__all__ = ["RECIPES", "Estimate", "Fit", "fit"]
