"""A place's forecasts from today and from earlier days. Those whose outcome is known test the later ones."""

from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array
from .backlogs import without_backlogs
from .band import log_variance, variance_ratio, with_band
from .history import History
from .projection import FEWEST_DAYS, Method, flat, new_deaths
from .weeks import WEEK

BACKTEST_DAYS = 28
_BACKTESTS = 4


@dataclass(frozen=True)
class Backtest:
    """New deaths in the `BACKTEST_DAYS` after `origin`, forecast from the data up to it."""

    origin: str
    observed: float
    forecast: float
    low: float
    high: float
    flat: float


class Record:
    """`back` counts days before the end of the history. No result for it uses any later data."""

    def __init__(self, history: History, days: int, method: Method) -> None:
        self._history, self._days, self._method = history, days, method
        self._made: dict[int, tuple[Array, Array]] = {}

    def outlook(self, back: int = 0) -> tuple[Array, Array]:
        """New deaths by day ahead, and the variance of their logarithm."""
        new, variance = self._widened(back)
        return new[: self._days], variance[: self._days]

    def _widened(self, back: int) -> tuple[Array, Array]:
        new, variance = self._projected(back)
        ratios = [variance_ratio(self._observed(at), *self._at_month(at)) for at in self._tested(back)]
        # One miss may be chance. After two, the band widens until it would have held all but one.
        widening = max(sorted([0, 0, *ratios])[-2], 1)
        tested = variance[np.minimum(np.arange(len(new)), BACKTEST_DAYS - 1)]
        return new, variance + (widening - 1) * tested

    def backtests(self) -> list[Backtest]:
        tests = []
        for back in self._tested(0):
            past = self._history.earlier(back)
            forecast, low, high = with_band(*self._widened(back))[:, BACKTEST_DAYS - 1].tolist()
            carried = float(flat(past, BACKTEST_DAYS)[-1])
            tests.append(Backtest(past.last.isoformat(), self._observed(back), forecast, low, high, carried))
        return tests

    def _tested(self, back: int) -> list[int]:
        """The latest weekly origins whose outcomes were known by then, oldest first."""
        origins = (back + BACKTEST_DAYS + week * WEEK for week in reversed(range(_BACKTESTS)))
        return [at for at in origins if len(self._history.deaths) - at >= FEWEST_DAYS]

    def _observed(self, back: int) -> float:
        deaths = self._history.deaths
        return float(deaths[BACKTEST_DAYS - 1 - back] - deaths[-1 - back])

    def _at_month(self, back: int) -> tuple[float, float]:
        new, variance = self._projected(back)
        return new[BACKTEST_DAYS - 1], variance[BACKTEST_DAYS - 1]

    def _projected(self, back: int) -> tuple[Array, Array]:
        if back not in self._made:
            past = without_backlogs(self._history.earlier(back))
            new = new_deaths(past, max(self._days, BACKTEST_DAYS), self._method)
            self._made[back] = new, log_variance(past, new, self._method)
        return self._made[back]
