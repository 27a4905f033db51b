"""How one quantity has changed from week to week in all the places of a file together."""

import datetime as dt
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array
from .history import WEEK, History, to_log, values_at

# Past this many patients or events, a place's growth is no better a guide to the others'.
_AMPLE_COUNT = 100
# One place's slip must not move them all.
_MOST_WEEKLY_CHANGE = 1.2


@dataclass(frozen=True, eq=False)
class Pool:
    """Both arrays are by day up to `last_day`, and no day's value depends on a later day."""

    last_day: dt.date
    # The mean change of the logarithm from a week before; NaN where no place has one.
    growth: Array
    # How many places that mean is worth.
    places: Array

    @classmethod
    def of(cls, histories: Collection[History]) -> "Pool":
        last_day = max(history.last_day for history in histories)
        days = max(len(history.daily) + (last_day - history.last_day).days for history in histories)
        change, weight, squares = np.zeros((3, days))
        for history in histories:
            level = history.rolling
            growth = np.clip(
                to_log(level[WEEK:]) - to_log(level[:-WEEK]), -_MOST_WEEKLY_CHANGE, _MOST_WEEKLY_CHANGE
            )
            size = level[WEEK:] + level[:-WEEK] + 1
            own = np.nan_to_num(size / (size + 2 * _AMPLE_COUNT))
            stop = days - (last_day - history.last_day).days
            span = slice(stop - len(own), stop)
            change[span] += own * np.nan_to_num(growth)
            weight[span] += own
            squares[span] += own**2
        weight[weight == 0] = np.nan
        return cls(last_day, change / weight, np.nan_to_num(weight**2 / np.where(squares > 0, squares, 1)))

    def weeks(self, count: int, end: dt.date) -> tuple[Array, float]:
        """The growth in the `count` weeks that end on `end`, and the places that the last one is worth."""
        offsets = (end - self.last_day).days + WEEK * np.arange(1 - count, 1)
        return values_at(self.growth, offsets), float(values_at(self.places, offsets)[-1])
