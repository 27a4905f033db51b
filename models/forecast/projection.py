"""New deaths from the last day with data on. docs/forecast.md tells how the constants were chosen."""

import math
from typing import Literal

import numpy as np

from ..engine.formulas import Array
from .epidemic import calibrate
from .history import History, Signal
from .weeks import WEEK, log_trend, weekly

Method = Literal["combined", "trend", "seird"]

FLAT_DAYS = 14
# Two whole weeks are the least that shows a trend.
FEWEST_DAYS = 2 * WEEK + 1

_TREND_WEEKS = 4
# Fewer deaths than this in those weeks cannot calibrate a model, and the trend stands alone.
_FEWEST_TO_CALIBRATE = 5
_SIGNAL_WEEKS = 3
_FEWEST_SIGNAL_COUNTS = 50
# Shares of a signal's growth rate, and of the deaths' own, in the growth of deaths today.
_SIGNAL_WEIGHTS: dict[Signal, float] = {"admissions": 1.5, "cases": 0.8}
_OWN_WEIGHT_WITH_SIGNAL = 0.1
_OWN_WEIGHT_ALONE = 0.7
# Faster growth than this, a day, comes from a backlog or from the first few deaths, and does not last.
_FASTEST_GROWTH = 0.1
_RELAXATION_DAYS = 14
# The growth rate tends to: unchecked - caution x daily deaths per million - immunity x deaths per million.
_UNCHECKED = 0.024
_CAUTION = 0.0073
_IMMUNITY = 6e-6
# Deaths longer ago than this no longer stand for immunity.
_IMMUNE_DAYS = 365
# It tends to this where the population is unknown, or daily deaths per million are well below `_CONTAINED`.
_DECAY = -0.008
_CONTAINED = 0.02


def new_deaths(history: History, days: int, method: Method) -> Array:
    """Summed from the day after the last with data, for each of `days` days."""
    level, growth = log_trend(history.deaths, _TREND_WEEKS)
    if method != "trend" and weekly(history.deaths, _TREND_WEEKS).sum() >= _FEWEST_TO_CALIBRATE:
        epidemic = calibrate(history.deaths, history.population)
        if method == "seird":
            return np.cumsum(epidemic.daily_deaths(days)[1:])
        today, tomorrow = epidemic.daily_deaths(1)
        level, growth = math.sqrt(level * today), (growth + math.log(tomorrow / today)) / 2
    return _with_feedback(history, level, _growth_today(history, growth), days)


def flat(history: History, days: int) -> Array:
    """The yardstick: the mean of the last 14 days, carried forward."""
    recent: float = max(history.deaths[-1] - history.deaths[-1 - FLAT_DAYS], 0)
    return recent / FLAT_DAYS * np.arange(1.0, days + 1)


def leading_signal(history: History) -> Signal | None:
    """The first of admissions and cases that is still being counted, in numbers that show a trend."""
    for name in _SIGNAL_WEIGHTS:
        if len(history.signals.get(name, ())) > _SIGNAL_WEEKS * WEEK:
            counts = weekly(history.signals[name], _SIGNAL_WEEKS)
            if counts.all() and counts.sum() >= _FEWEST_SIGNAL_COUNTS:
                return name
    return None


def _growth_today(history: History, own: float) -> float:
    growth = _OWN_WEIGHT_ALONE * own
    if signal := leading_signal(history):
        _, ahead = log_trend(history.signals[signal], _SIGNAL_WEEKS)
        growth = _OWN_WEIGHT_WITH_SIGNAL * own + _SIGNAL_WEIGHTS[signal] * ahead
    return _FASTEST_GROWTH * math.tanh(growth / _FASTEST_GROWTH)


def _with_feedback(history: History, daily: float, growth: float, days: int) -> Array:
    """People take care while many die and relax when few do, so today's growth does not go on."""
    per_million = 1e6 / history.population if history.population else 0
    totals = history.deaths.tolist()
    for _ in range(days):
        rate = daily * per_million
        toll = (totals[-1] - totals[max(len(totals) - 1 - _IMMUNE_DAYS, 0)]) * per_million
        circulating = rate / (rate + _CONTAINED)
        pull = _UNCHECKED - _CAUTION * rate - _IMMUNITY * toll
        growth += (circulating * pull + (1 - circulating) * _DECAY - growth) / _RELAXATION_DAYS
        daily *= math.exp(growth)
        totals.append(totals[-1] + daily)
    added: Array = np.array(totals[-days:]) - history.deaths[-1]
    return added
