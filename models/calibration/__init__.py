"""Fitting a scenario to its observations; see docs/fitting.md."""

from .fitting import fit
from .recipes import RECIPES
from .report import Estimate, Fit

__all__ = ["RECIPES", "Estimate", "Fit", "fit"]
