"""A reported series laid out by day, whatever rows the file had."""

import datetime as dt
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..lazy import lazy
from ..observations.series import Series
from ..scenario.evidence import CUMULATIVE, Quantity

WEEK = 7
# A week's total is estimated from its known days only if there are this many.
_FEWEST_DAYS_IN_WEEK = 4
# Added before taking a logarithm, so that zeros have one and the smallest counts do not swing it.
_OFFSET = 2.0


@dataclass(frozen=True, eq=False)
class History:
    """Patients on each day, or new events on each day. A longer period's count is spread over its days."""

    quantity: Quantity
    last_day: dt.date
    # Ends on `last_day` with a known value. NaN is a day without one.
    daily: Array
    # Whether the file has a row a week.
    weekly: bool = False

    @classmethod
    def of(cls, series: Series) -> "History | None":
        """None if the series has no usable value. A count that a revision made negative is unknown."""
        if series.quantity in CUMULATIVE:
            counts = series.counts()
            dates, days = counts.dates, np.asarray(counts.days, int)
            values = np.where(counts.values < 0, np.nan, counts.values / days)
        else:
            dates, days, values = series.dates, np.ones(len(series.dates), int), series.values
        if not len(dates):
            return None
        ends = (dates - dates[0]).astype(int) + days[0]
        daily = np.full(ends[-1], np.nan)
        daily[np.repeat(ends - days.cumsum(), days) + np.arange(days.sum())] = np.repeat(values, days)
        last_day = dates[-1].item()
        return cls(series.quantity, last_day, daily, series.period == "week").until(last_day)

    @property
    def is_count(self) -> bool:
        return self.quantity in CUMULATIVE

    @property
    def days(self) -> int:
        """How many days it covers. A weekly census stands for its whole week."""
        first = int(np.isfinite(self.daily).argmax())
        return len(self.daily) - first + (WEEK - 1) * (self.weekly and not self.is_count)

    @property
    def latest(self) -> float:
        """The last census, or the last week's total."""
        return round(float(np.nanmean(self.window(WEEK)) * WEEK if self.is_count else self.daily[-1]), 6)

    @lazy
    def rolling(self) -> Array:
        """By day: the mean census, or the total count, of the week that ends on it."""
        padded = np.concatenate([np.full(WEEK - 1, np.nan), self.daily])
        weeks = np.lib.stride_tricks.sliding_window_view(padded, WEEK)
        return weekly_totals(weeks)[:, 0] if self.is_count else known_mean(weeks)

    def until(self, day: dt.date) -> "History | None":
        """Up to its last known value on or before `day`; None if there is none."""
        kept = self.daily[: max(0, len(self.daily) - (self.last_day - day).days)]
        if not len(known := np.flatnonzero(np.isfinite(kept))):
            return None
        dropped = len(self.daily) - 1 - int(known[-1])
        return replace(self, last_day=self.last_day - dt.timedelta(dropped), daily=kept[: known[-1] + 1])

    def window(self, days: int, end: dt.date | None = None) -> Array:
        """The `days` days that end on `end`, or on the last day, with NaN beyond the data."""
        return values_at(self.daily, ((end - self.last_day).days if end else 0) + np.arange(1 - days, 1))

    def weeks(self, count: int, end: dt.date | None = None) -> Array:
        """The totals of the `count` weeks that end on `end`, or on the last day, oldest first."""
        return weekly_totals(self.window(count * WEEK, end))


def values_at(daily: Array, offsets: NDArray[np.int_]) -> Array:
    """The values so many days from the last one, and NaN outside the series."""
    index = offsets + len(daily) - 1
    return np.where((index >= 0) & (offsets <= 0), daily.take(index, mode="clip"), np.nan)


def weekly_totals(daily: Array) -> Array:
    """Sums each seven days of the last axis. A few missing days count as the mean of the others."""
    weeks = daily.reshape(*daily.shape[:-1], -1, WEEK)
    known = np.isfinite(weeks).sum(axis=-1)
    totals = np.nansum(weeks, axis=-1) * WEEK / np.maximum(known, 1)
    # Rounding gives back the whole number that was spread over the days.
    return np.where(known >= _FEWEST_DAYS_IN_WEEK, totals.round(6), np.nan)


def known_mean(values: Array) -> Array:
    """The mean of the last axis' known values, and NaN where there are none."""
    known = np.isfinite(values)
    count = known.sum(axis=-1)
    mean: Array = np.where(known, values, 0).sum(axis=-1) / np.where(count, count, np.nan)
    return mean


def to_log(values: Array) -> Array:
    """The scale on which the outlook works."""
    return np.log(values + _OFFSET)


def from_log(logs: Array) -> Array:
    return np.maximum(np.exp(logs) - _OFFSET, 0)


def dates_after(day: dt.date, offsets: NDArray[np.int_]) -> NDArray[np.datetime64]:
    dates: NDArray[np.datetime64] = np.datetime64(day, "D") + offsets.astype("timedelta64[D]")
    return dates
