"""All that a forecast may see: the days and weeks up to its origin, with a row for each forecast."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..scenario.evidence import CUMULATIVE, Quantity
from .history import WEEK, History, values_at
from .pool import Pool

OWN_DAYS, COMPANION_DAYS = 56, 28
YEAR_WEEKS, YEARS = 52, 3
PAST_WEEKS = YEARS * YEAR_WEEKS + 6

# The series that can lead another. Each takes the first of its quantities that the place has.
COMPANIONS: tuple[tuple[Quantity, ...], ...] = (
    ("ward", "hospitalised"), ("icu",), ("admissions",), ("icu_admissions",), ("cases",),
)  # fmt: skip
COMPANION_IS_COUNT = [quantities[0] in CUMULATIVE for quantities in COMPANIONS]


@dataclass(frozen=True, eq=False)
class Windows:
    """The last axis of each array ends at the origin. NaN is a value that is not known."""

    quantity: Quantity
    # By (row, day).
    own: Array
    # By (row, companion, day).
    companions: Array
    # By (row, week): the series' own level, and the growth of all places together.
    past: Array
    pooled: Array
    # By row: how many places that growth is worth.
    places: Array

    @classmethod
    def of(
        cls, history: History, place: Mapping[Quantity, History], pool: Pool, origins: NDArray[np.int_]
    ) -> "Windows":
        """`origins` are in days from the history's last day, so 0 or less."""

        def back(daily: Array, last_day: dt.date, count: int, step: int = 1) -> Array:
            ends = origins + (history.last_day - last_day).days
            return values_at(daily, ends[:, None] + step * np.arange(1 - count, 1))

        companions = np.full((len(origins), len(COMPANIONS), COMPANION_DAYS), np.nan)
        for index, quantities in enumerate(COMPANIONS):
            other = next((place[quantity] for quantity in quantities if quantity in place), None)
            if other and history.quantity not in quantities:
                companions[:, index] = back(other.daily, other.last_day, COMPANION_DAYS)
        return cls(
            history.quantity,
            back(history.daily, history.last_day, OWN_DAYS),
            companions,
            back(history.rolling, history.last_day, PAST_WEEKS, WEEK),
            back(pool.growth, pool.last_day, PAST_WEEKS, WEEK),
            back(pool.places, pool.last_day, 1)[:, 0],
        )
