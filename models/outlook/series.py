"""The outlook for one series of one place."""

import datetime as dt
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..lazy import lazy
from ..observations.series import quantity_label
from ..scenario.evidence import Quantity
from ..text import Text
from .growth import days_to_double, growth_rate
from .history import WEEK, History, dates_after
from .levels import MEDIAN, level_index

_WEEKS_SHOWN = 8


@dataclass(frozen=True, eq=False)
class Points:
    dates: NDArray[np.datetime64]
    values: Array


@dataclass(frozen=True, eq=False)
class SeriesOutlook:
    """Occupancy is in patients on each day. A count is a week's total, dated by the week's last day."""

    reported: History
    # What the forecast starts from: see `Prepared.trusted`.
    trusted: History
    # The last census, or the total of the last complete week.
    now: float
    dates: NDArray[np.datetime64]
    # By (date, level), at `LEVELS`.
    quantiles: Array

    @property
    def quantity(self) -> Quantity:
        return self.reported.quantity

    @property
    def label(self) -> Text:
        return quantity_label(self.quantity)

    @property
    def is_count(self) -> bool:
        return self.reported.is_count

    @property
    def complete_until(self) -> dt.date:
        """Later values were incomplete, or those of a full unit, and had no part in the trend."""
        return self.trusted.last_day

    @lazy
    def recent(self) -> Points:
        """The last eight weeks as reported, without the dates that have no value."""
        history = self.reported
        values = history.weeks(_WEEKS_SHOWN) if self.is_count else history.window(_WEEKS_SHOWN * WEEK)
        offsets = np.arange(1 - len(values), 1) * (WEEK if self.is_count else 1)
        known = np.isfinite(values)
        return Points(dates_after(history.last_day, offsets[known]), values[known])

    @property
    def median(self) -> Array:
        return self.quantiles[:, MEDIAN]

    def quantile(self, level: float) -> Array:
        """By date, for one of `LEVELS`."""
        return self.quantiles[:, level_index(level)]

    @lazy
    def growth(self) -> float:
        """The present rate of change of the logarithm, per day: 0.04 is about 4% a day."""
        return growth_rate(self.trusted)

    @property
    def doubling_days(self) -> float | None:
        """None if the series is steady or falling."""
        return days_to_double(self.growth, self.now)

    @property
    def halving_days(self) -> float | None:
        """None if the series is steady or rising."""
        return days_to_double(-self.growth, self.now)

    @property
    def trend(self) -> Array:
        """By date, if the present growth holds. Waves bend, so this is no forecast."""
        days = (self.dates - np.datetime64(self.complete_until)).astype(float)
        trend: Array = self.trusted.latest * np.exp(self.growth * days)
        return trend
