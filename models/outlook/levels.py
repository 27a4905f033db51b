"""What every outlook states: the forecast hubs' quantiles, four weeks ahead."""

import numpy as np
from scipy.special import ndtri

LEVELS = np.array([0.01, 0.025, *np.arange(1, 20) / 20, 0.975, 0.99])
MEDIAN = len(LEVELS) // 2
# Where each level lies on a standard normal curve.
NORMAL_SCORES = ndtri(LEVELS)

DAYS_AHEAD, WEEKS_AHEAD = 28, 4


def level_index(level: float) -> int:
    return [round(known, 3) for known in LEVELS.tolist()].index(level)
