"""What every outlook states: the forecast hubs' quantiles, four weeks ahead."""

from statistics import NormalDist

import numpy as np

from ..engine.formulas import Array


def normal_scores(levels: Array) -> Array:
    """Where each level lies on a standard normal curve."""
    return np.array([NormalDist().inv_cdf(level) for level in levels])


LEVELS = np.array([0.01, 0.025, *np.arange(1, 20) / 20, 0.975, 0.99])
MEDIAN = len(LEVELS) // 2
NORMAL_SCORES = normal_scores(LEVELS)

DAYS_AHEAD, WEEKS_AHEAD = 28, 4


def level_index(level: float) -> int:
    return [round(known, 3) for known in LEVELS.tolist()].index(level)
