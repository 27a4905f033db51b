"""Counts by week, which cancel the weekday pattern of reporting, and their trend."""

import numpy as np

from ..engine.formulas import Array

WEEK = 7
# Weekly counts scatter by about this share, over and above counting noise.
_REPORTING_NOISE = 0.15


def weekly(cumulative: Array, weeks: int) -> Array:
    """The latest weeks' counts, oldest first. A total that was revised down lowers the totals before it."""
    ends = np.minimum.accumulate(cumulative[::-WEEK][: weeks + 1])
    return np.diff(ends[::-1])


def log_noise(counts: Array) -> Array:
    """The standard deviation of each count's logarithm."""
    return np.sqrt(1 / (counts + 1) + _REPORTING_NOISE**2)


def log_trend(cumulative: Array, weeks: int) -> tuple[float, float]:
    """The daily count on the last day and its daily growth rate, from a log-linear fit to the weeks."""
    counts = weekly(cumulative, weeks)
    if not counts.any():
        # Half a count in all the time since the last one.
        return 0.5 / max(int(np.sum(cumulative >= cumulative[-1])), WEEK), 0.0
    middles = WEEK * np.arange(1.0 - len(counts), 1) - WEEK // 2
    growth, level = np.polyfit(middles, np.log(counts + 0.5), 1, w=1 / log_noise(counts))
    return float(np.exp(level)) / WEEK, float(growth)
