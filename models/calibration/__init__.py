"""Fitting a scenario to its observations. See docs/fitting.md."""

from ..analysis.observed import QUANTITY_LABELS, Comparison, compare, observation_notices
from .fitting import fit
from .recipes import RECIPES, Recipe
from .report import Estimate, Fit
from .unknowns import Choice, choices

__all__ = [
    "QUANTITY_LABELS",
    "RECIPES",
    "Choice",
    "Comparison",
    "Estimate",
    "Fit",
    "Recipe",
    "choices",
    "compare",
    "fit",
    "observation_notices",
]
