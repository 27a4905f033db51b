"""Whole paths of occupancy that have the stated quantiles on every day."""

from functools import cache

import numpy as np

from ..engine.formulas import Array
from .levels import DAYS_AHEAD, NORMAL_SCORES

PATHS = 4000
_SEED = 20200226


def draw_paths(quantiles: Array) -> Array:
    """Patients by (path, day), from quantiles by (day, level). The same input gives the same paths."""
    scores = _scores()
    below = np.clip(np.searchsorted(NORMAL_SCORES, scores) - 1, 0, len(NORMAL_SCORES) - 2)
    share = (scores - NORMAL_SCORES[below]) / np.diff(NORMAL_SCORES)[below]
    days = np.arange(DAYS_AHEAD)
    low, high = quantiles[days, below], quantiles[days, below + 1]
    paths: Array = np.maximum(low + share * (high - low), 0).round()
    return paths


@cache
def _scores() -> Array:
    steps = np.random.default_rng(_SEED).standard_normal((PATHS, DAYS_AHEAD))
    scores: Array = steps.cumsum(axis=1) / np.sqrt(np.arange(1, DAYS_AHEAD + 1))
    return scores
