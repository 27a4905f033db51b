"""The forecast of one place, by age too, with its back-test."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array
from ..errors import InputError
from ..text import Text
from .band import with_band
from .history import History
from .projection import FEWEST_DAYS, Method
from .record import Backtest, Record

_AGE_SHARE_DAYS = 56
# How far a band's share of deaths drifts, as a standard deviation of its logarithm.
_AGE_SHARE_DRIFT = 0.1

_TOO_SHORT = Text(
    "A forecast needs {needed} days of deaths, and there are {days}. Choose a later date.",
    "Uma previsão precisa de {needed} dias de óbitos, e há {days}. Escolha uma data posterior.",
)


@dataclass(frozen=True)
class PlaceForecast:
    """Each curve has three rows of cumulative deaths by day: the forecast, and its band's two ends."""

    total: list[list[float]]
    by_age: dict[str, list[list[float]]]
    backtests: list[Backtest]


def forecast_place(history: History, until: dt.date, to: dt.date, method: Method) -> PlaceForecast:
    """For the days after `until` up to `to`. The history may end before `until`."""
    if len(history.deaths) < FEWEST_DAYS:
        raise InputError("until", _TOO_SHORT.format(needed=FEWEST_DAYS, days=len(history.deaths)))
    record = Record(history, (to - history.last).days, method)
    new, variance = record.outlook()
    shown = np.s_[:, (until - history.last).days :]
    by_age = {
        ages: _of_ages(history, deaths, new, variance)[shown].tolist()
        for ages, deaths in history.deaths_by_age.items()
    }
    total = history.deaths[-1] + with_band(new, variance)
    return PlaceForecast(total[shown].tolist(), by_age, record.backtests())


def _of_ages(history: History, deaths: Array, new: Array, variance: Array) -> Array:
    """A band keeps its recent share. Half a death is added to each, so that none is ruled out."""
    days = min(
        _AGE_SHARE_DAYS, len(history.deaths) - 1, *(len(d) - 1 for d in history.deaths_by_age.values())
    )

    def recent(totals: Array) -> float:
        return max(float(totals[-1] - totals[-1 - days]), 0)

    with_age = sum(map(recent, history.deaths_by_age.values()))
    everyone = max(recent(history.deaths), with_age) + len(history.deaths_by_age) / 2
    own = recent(deaths) + 0.5
    curves: Array = deaths[-1] + with_band(
        new * own / everyone, variance + _AGE_SHARE_DRIFT**2 + 1 / (own + 1)
    )
    return curves
