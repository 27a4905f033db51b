"""A backlog, reported on one day, says nothing of the epidemic on that day."""

from dataclasses import replace

import numpy as np

from ..engine.formulas import Array
from .history import History

# On either side.
_NEARBY_DAYS = 14
_SMALLEST = 20
# With weekly bulletins, every count stands out from the days around it.
_FEWEST_REPORTS_NEARBY = 5


def backlogs(cumulative: Array) -> Array:
    """By day, the excess of a count that is more than all those of the fortnights before and after it."""
    counts = np.diff(cumulative, prepend=cumulative[0])

    def nearby(values: Array) -> Array:
        return np.convolve(values, np.ones(2 * _NEARBY_DAYS + 1))[_NEARBY_DAYS:-_NEARBY_DAYS] - values

    others, reports = nearby(np.abs(counts)), nearby(np.sign(np.abs(counts)))
    stands_out = (counts > others) & (counts >= _SMALLEST) & (reports >= _FEWEST_REPORTS_NEARBY)
    return np.where(stands_out, counts - others / np.maximum(nearby(np.ones(len(counts))), 1), 0)


def without_backlogs(history: History) -> History:
    """Each backlog is moved to before the data begin, so the last totals stay as they are."""

    def moved(cumulative: Array) -> Array:
        if not len(cumulative):
            return cumulative
        so_far = np.cumsum(backlogs(cumulative))
        return np.asarray(cumulative + (so_far[-1] - so_far))

    signals = {name: moved(counts) for name, counts in history.signals.items()}
    return replace(history, deaths=moved(history.deaths), signals=signals)
