"""Quantiles of the days or weeks ahead, by a damped trend of the logarithm."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array
from .growth import growth_rate
from .history import WEEK, History
from .levels import DAYS_AHEAD, NORMAL_SCORES, WEEKS_AHEAD


@dataclass(frozen=True)
class Question:
    """One series to forecast for the four weeks after `origin`, which may be later than its last day."""

    history: History
    # The other series of its place.
    companions: Sequence[History]
    origin: dt.date

    @property
    def steps(self) -> np.ndarray:
        """The days from the origin to each date that is forecast."""
        return WEEK * np.arange(1, WEEKS_AHEAD + 1) if self.history.is_count else np.arange(1, DAYS_AHEAD + 1)


def predict(questions: Sequence[Question]) -> list[Array]:
    """For each question, quantiles by (date, level)."""
    return [_damped_trend(question) for question in questions]


def _damped_trend(question: Question) -> Array:
    history = question.history
    days = (question.steps + (question.origin - history.last_day).days)[:, None]
    now = np.nan_to_num(history.weeks(1)[0]) if history.is_count else history.daily[-1]
    centre = np.log1p(now) + growth_rate(history) * 14 * (1 - np.exp(-days / 14))
    spread = np.sqrt((0.02 * days) ** 2 + np.minimum(days / 7, 1) / (now + 1))
    quantiles: Array = np.maximum(np.expm1(centre + spread * NORMAL_SCORES), 0)
    return quantiles
