"""The 90% band of new deaths: log-normal, as wide as the errors of rolling back-tests were."""

import numpy as np

from ..engine.formulas import Array
from .history import History
from .projection import Method, flat, leading_signal

_Z = 1.645
_MONTH = 28
# Standard deviations of the logarithm. The level today; the weekday pattern, on the first day;
_LEVEL = 0.18
_WEEKDAY = 0.35
# the drift in a month, by what the method had to go on;
_DRIFT_WITH_SIGNAL = 0.15
_DRIFT_WITHOUT_SIGNAL = 0.2
_DRIFT_WITHOUT_FEEDBACK = 0.4
# a share of the departure from the flat forecast; and a multiple of the last 14 days' counting noise.
_DEPARTURE = 0.35
_RECENT_NOISE = 1.9
_RECENT_DAYS = 14


def log_variance(history: History, new: Array, method: Method) -> Array:
    """Of the error in the expected number of new deaths, by day ahead."""
    ahead, carried = np.arange(1.0, len(new) + 1), flat(history, max(len(new), _RECENT_DAYS))
    if method == "seird" or history.population is None:
        drift = _DRIFT_WITHOUT_FEEDBACK
    else:
        drift = _DRIFT_WITH_SIGNAL if leading_signal(history) else _DRIFT_WITHOUT_SIGNAL
    variance: Array = (
        _LEVEL**2
        + (_WEEKDAY / ahead) ** 2
        + drift**2 * ahead / _MONTH
        + (_DEPARTURE * np.log((new + 1) / (carried[: len(new)] + 1))) ** 2
        + _RECENT_NOISE**2 / (carried[_RECENT_DAYS - 1] + 1)
    )
    return variance


def variance_ratio(observed: float, new: float, variance: float) -> float:
    """How many times as large the variance would have had to be, for the band to hold `observed`."""
    error = np.log((max(observed, 0) + 1) / (new + 1))
    return float(((error / _Z) ** 2 - 1 / (new + 1)) / variance)


def with_band(new: Array, variance: Array) -> Array:
    """Rows: the new deaths, and the band's low and high ends, with counting noise. None ever falls."""
    factor = np.exp(_Z * np.sqrt(variance + 1 / (new + 1)))
    low, high = np.maximum((new + 1) / factor - 1, 0), (new + 1) * factor - 1
    return np.array([new, np.maximum.accumulate(low), np.maximum.accumulate(high)])
