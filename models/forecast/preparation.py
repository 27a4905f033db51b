"""From observations to a history for each place. Nothing after the last date allowed gets past here."""

import datetime as dt
from collections.abc import Sequence

import numpy as np

from ..engine.formulas import Array
from ..errors import InputError
from ..observations.series import Series, ages_label
from ..text import Text
from .history import History, Signal

_SIGNALS: tuple[Signal, ...] = ("admissions", "cases")
# A signal that stopped longer ago than this says nothing of today.
_STALE_DAYS = 3
# Zeros put before a series that starts at zero, so that a young epidemic has weeks to compare.
_QUIET_DAYS = 28

_NO_DEATHS = Text("There are no counts of deaths up to {until}.", "Não há contagem de óbitos até {until}.")


def history_of(place: str, series: Sequence[Series], until: dt.date, population: float | None) -> History:
    end = np.datetime64(until)
    known = [each for each in series if len(each.dates) and each.dates[0] <= end]
    totals = {each.quantity: each for each in known if each.ages is None}
    if "deaths" not in totals:
        raise InputError("until", _NO_DEATHS.format(until=until.isoformat()))
    last = _last_day(totals["deaths"], end)
    deaths = _daily(totals["deaths"], end, last)
    signals = {
        name: _daily(totals[name], last, _last_day(totals[name], last))
        for name in _SIGNALS
        if name in totals
        and totals[name].dates[0] <= last
        and (last - _last_day(totals[name], last)).astype(int) <= _STALE_DAYS
    }
    bands = {each.ages: each for each in known if each.ages and each.quantity == "deaths"}
    by_age = {
        ages_label(ages): _daily(bands[ages], end, last)
        for ages in sorted(bands, key=lambda ages: ages[0])
        if bands[ages].dates[0] <= last
    }
    return History(place, last.astype(dt.date), deaths, population, signals, by_age)


def _last_day(series: Series, end: np.datetime64) -> np.datetime64:
    day: np.datetime64 = series.dates[series.dates <= end][-1]
    return day


def _daily(series: Series, end: np.datetime64, last: np.datetime64) -> Array:
    """A value for each day up to `last`, from those up to `end`, with gaps bridged by straight lines."""
    kept = series.dates <= end
    days = (series.dates[kept] - last).astype(int)
    first = days[0] - (_QUIET_DAYS if series.values[0] == 0 else 0)
    return np.interp(np.arange(first, 1), days, series.values[kept])
