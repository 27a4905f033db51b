"""How the method would have done on a place's own earlier weeks, beside the flat forecast."""

import datetime as dt
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ..scenario.evidence import Quantity
from .history import WEEK, History
from .series import SeriesOutlook

_MOST_WEEKS_BACK = 26
_DAYS_SCORED = (7, 14, 28)


@dataclass(frozen=True)
class Trial:
    """One earlier forecast of one date, made from the data up to `made_on`."""

    made_on: dt.date
    days_ahead: int
    actual: float
    median: float
    # The 90% band.
    low: float
    high: float
    # No change from the last value.
    flat: float


@dataclass(frozen=True)
class Score:
    """The trials of one series at one distance. Errors are mean absolute ones, in patients or events."""

    quantity: Quantity
    days_ahead: int
    trials: tuple[Trial, ...]

    @property
    def error(self) -> float:
        return float(np.mean([abs(trial.median - trial.actual) for trial in self.trials]))

    @property
    def flat_error(self) -> float:
        return float(np.mean([abs(trial.flat - trial.actual) for trial in self.trials]))

    @property
    def held(self) -> int:
        """How many of the trials fell inside their 90% band."""
        return sum(trial.low <= trial.actual <= trial.high for trial in self.trials)


def backtest(
    series: Mapping[Quantity, SeriesOutlook],
    last_day: dt.date,
    forecast_on: Callable[[dt.date], Mapping[Quantity, SeriesOutlook]],
) -> list[Score]:
    """Forecasts again from each earlier week, and scores what has since been reported in full."""
    trials: dict[tuple[Quantity, int], list[Trial]] = {
        (quantity, days): [] for quantity in series for days in _DAYS_SCORED
    }
    for weeks in range(_MOST_WEEKS_BACK, 0, -1):
        day = last_day - dt.timedelta(WEEK * weeks)
        for quantity, earlier in forecast_on(day).items():
            if (now := series.get(quantity)) and (truth := now.reported.until(now.complete_until)):
                for trial in _trials(earlier, day, truth):
                    trials[quantity, trial.days_ahead].append(trial)
    return [Score(quantity, days, tuple(found)) for (quantity, days), found in trials.items() if found]


def _trials(earlier: SeriesOutlook, made_on: dt.date, truth: History) -> Iterator[Trial]:
    bands = zip(*(earlier.quantile(level).round().tolist() for level in (0.5, 0.05, 0.95)), strict=True)
    for index, (date, (median, low, high)) in enumerate(zip(earlier.dates.tolist(), bands, strict=True)):
        days = (index + 1) * (WEEK if truth.is_count else 1)
        if days in _DAYS_SCORED and date <= truth.last_day:
            actual = (truth.weeks(1, date) if truth.is_count else truth.window(1, date))[0]
            if np.isfinite(actual):
                yield Trial(made_on, days, float(actual), median, low, high, earlier.now)
