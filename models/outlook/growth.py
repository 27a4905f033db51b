"""How fast a series is changing now."""

import math

import numpy as np

from .history import WEEK, History

# Slower change than a doubling or halving in this many days is reported as steady.
STEADY_DAYS = 90
_CENSUS_DAYS, _COUNT_WEEKS = 15, 3


def growth_rate(history: History) -> float:
    """The slope of the logarithm over the last two weeks, per day."""
    if history.is_count:
        values, days = history.weeks(_COUNT_WEEKS), WEEK * np.arange(_COUNT_WEEKS)
    else:
        values, days = history.window(_CENSUS_DAYS), np.arange(_CENSUS_DAYS)
    known = np.isfinite(values)
    if known.sum() < 2:
        return 0.0
    # Half a patient keeps the logarithm of an empty unit finite.
    logs, centred = np.log(values[known] + 0.5), days[known] - days[known].mean()
    return float(centred @ (logs - logs[0]) / (centred @ centred))


def days_to_double(growth: float, level: float) -> float | None:
    """None unless a series that stands at `level` is growing. Negate `growth` for the days to halve."""
    # From one patient to two in a fortnight is chance.
    by_chance = math.sqrt(2 / (level + 1)) / (2 * WEEK)
    return math.log(2) / growth if growth > max(math.log(2) / STEADY_DAYS, by_chance) else None
