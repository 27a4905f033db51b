"""Whole paths of occupancy that have the stated quantiles on every day.

Each path is a smooth departure from the median, as when a wave runs on or bends, plus the day-to-day
jitter of arrivals and discharges. The jitter is what lets a small unit overflow for a day on a flat trend.
"""

from functools import cache

import numpy as np

from ..engine.formulas import Array
from .history import from_log, to_log
from .levels import DAYS_AHEAD, NORMAL_SCORES, level_index

PATHS = 4000
_SEED = 20200226
# The share of a day's jitter that is left on the next day.
_JITTER_MEMORY = 0.8
_GRID, _GRID_STEP = np.linspace(-4, 4, 801, retstep=True)


def draw_paths(quantiles: Array) -> Array:
    """Patients by (path, day), from quantiles by (day, level). The same input gives the same paths."""
    logs = to_log(quantiles)
    # The upper half gives the spread, because zero cuts off the lower.
    variances = (logs[:, level_index(0.9)] - logs[:, level_index(0.5)]) ** 2 + 1e-9
    smooth, jitter, jitter_growth = _draws()
    rough = np.minimum(variances[0] * jitter_growth / variances, 1)
    scores = np.sqrt(1 - rough) * smooth + np.sqrt(rough) * jitter

    # Looking the scores up in a fine table is several times quicker than interpolating each.
    below = np.searchsorted(NORMAL_SCORES[1:-1], _GRID)
    share = (_GRID - NORMAL_SCORES[below]) / np.diff(NORMAL_SCORES)[below]
    table = from_log(logs[:, below] + share * np.diff(logs)[:, below]).round()
    nearest = ((scores - _GRID[0]) / _GRID_STEP + 0.5).astype(int).clip(0, len(_GRID) - 1)
    paths: Array = table.take(nearest + len(_GRID) * np.arange(DAYS_AHEAD))
    return paths


@cache
def _draws() -> tuple[Array, Array, Array]:
    """Two sets of standard normal scores by (path, day), and the jitter's variance over its first day's."""
    days = np.arange(DAYS_AHEAD)
    since = np.maximum(days - days[:, None] + 1, 0)
    # The growth rate starts out uncertain, and then wanders.
    smooth = since * np.where(days == 0, 3, 1)[:, None]
    jitter = np.where(since, _JITTER_MEMORY ** (since - 1.0), 0)
    shocks = np.random.default_rng(_SEED).standard_normal((2, PATHS // 2, DAYS_AHEAD))
    # Mirroring the draws centres them exactly.
    shocks = np.concatenate([shocks, -shocks], axis=1)
    scores = [
        one @ (effects / np.linalg.norm(effects, axis=0))
        for one, effects in zip(shocks, (smooth, jitter), strict=True)
    ]
    return scores[0], scores[1], (jitter**2).sum(axis=0)
