"""One observed series, and how to read the same thing off a model's run."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..observations.series import Series
from ..scenario.evidence import CUMULATIVE, Ages, Observed, Period, Quantity

Days = NDArray[np.intp]

_WEEK = 7
# A first week with more than this share of the highest week's count is well into the wave.
_LATE_SHARE = 0.05
_LATE_PEOPLE = 7


@dataclass(frozen=True)
class Target:
    quantity: Quantity
    formula: str
    ages: Ages | None
    bands: slice
    days: Days
    observed: Array
    period: Period = "day"
    # The formula gives people a day, and has to be added up.
    is_flow: bool = False
    # Where only the rises of a total can be compared: the day after which each rise was counted, and the
    # observed total before the first.
    since: Days | None = None
    before: float = 0.0
    # The scenario's series that add up to it.
    parts: Sequence[Observed] = ()

    @property
    def cumulative(self) -> bool:
        return self.quantity in CUMULATIVE

    def curve(self, values: Array) -> Array:
        """The model's count by day, which is the last axis, from the formula's values."""
        if not self.is_flow:
            return values
        return np.asarray(np.cumsum(values, axis=-1) - (values + values[..., :1]) / 2)

    def reading(self, curve: Array) -> Array:
        """What the model's curve gives for each of `observed`."""
        if self.since is None:
            return curve[..., self.days]
        return np.asarray(self.before + np.cumsum(curve[..., self.days] - curve[..., self.since], axis=-1))

    def new(self, totals: Array) -> Array:
        """The rises of `observed`, or of a `reading`."""
        return np.diff(totals, prepend=self.before)

    def by_rises(self, series: Series, day_zero: np.datetime64, last_day: int) -> "Target":
        """Keeps the counts whose whole period lies within the scenario's days."""
        counts = series.counts()
        days = (counts.dates - day_zero).astype(np.intp)
        since = days - counts.days
        inside = (since >= 0) & (days <= last_day)
        totals = series.values[len(series.values) - len(days) :][inside]
        before = float(totals[0] - counts.values[inside][0]) if inside.any() else 0.0
        return replace(self, days=days[inside], observed=totals, since=since[inside], before=before)


def begins_in_mid_wave(series: Series) -> bool:
    """Whether counts by period were already high when their file began, so that their total lacks much."""
    if not series.summed:
        return False
    counts = series.counts()
    weeks = np.bincount((counts.dates - counts.dates[0]).astype(int) // _WEEK, counts.values)
    return bool(weeks[0] > max(_LATE_SHARE * weeks.max(), _LATE_PEOPLE))
