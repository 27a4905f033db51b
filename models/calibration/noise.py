"""How far a series may stray from a model that is right about it, week by week."""

import numpy as np

from ..analysis.target import Target
from ..engine.formulas import Array
from ..scenario.evidence import Quantity

# Beyond counting noise, as a share of a week's value. Cases depend on testing, and deaths on paperwork.
_RELATIVE_ERROR: dict[Quantity, float] = {
    "ward": 0.04,
    "icu": 0.04,
    "hospitalised": 0.04,
    "admissions": 0.07,
    "icu_admissions": 0.1,
}
_OTHER_ERROR = 0.15
# What comes next starts from the latest census, so its deviation is only this share of a week's.
_LATEST = 0.2
# Stays, shares and reporting change, so a series wanders from a model that matches it today. The deviation of
# its logarithm reaches this size, and forgets itself over this many weeks.
_WANDER, _MEMORY = 0.085, 4
# A unit is full from this share of its beds. With more patients than the second, the beds are wrong.
_FULL, _OVERFULL = 0.95, 1.05
# Need may be anywhere above the census of a full unit, so overshooting it costs only this share.
_ABOVE_FULL = 0.2
_WEEK = 7
_FEWEST_WEEKS = 4


class Weeks:
    """One series in weeks that end on its last day, so that weekdays cancel. Longer periods stay as they are.

    Counts are added up, and a census is averaged.
    """

    def __init__(self, target: Target, last_day: int, beds: Array | None) -> None:
        self.target = target
        length = min(_WEEK, max(1, (np.ptp(target.days) + 1) // _FEWEST_WEEKS))
        step = length if target.period == "day" else 1
        week = np.unique(-((target.days[-1] - target.days) // step), return_inverse=True)[1]
        # (observation, week)
        self._members = np.eye(week.max() + 1)[week]
        if not target.cumulative:
            latest = np.arange(len(week)) == len(week) - 1
            self._members = np.column_stack([self._members / self._members.sum(axis=0), latest])
        self._error = _RELATIVE_ERROR.get(target.quantity, _OTHER_ERROR)
        # A total that fell was revised, and says nothing of that week.
        self._members = self._members[:, self._weekly(target.observed) >= 0]
        means = self._members / self._members.sum(axis=0)
        observed = self._weekly(target.observed)
        self._observed = self._stabilised(observed)
        self._whitening = self._whitening_of(observed, (last_day - target.days) @ means / _WEEK)
        self.full = _full_days(target, beds)
        self._full_weeks = self.full @ means > 0.5

    def __len__(self) -> int:
        return len(self._observed)

    def residuals(self, readings: Array) -> Array:
        """(candidate, week), in standard deviations."""
        misses = self._stabilised(self._weekly(readings)) - self._observed
        return np.where(self._full_weeks & (misses > 0), _ABOVE_FULL * misses, misses) @ self._whitening

    def _whitening_of(self, observed: Array, weeks_ago: Array) -> Array:
        """The matrix that turns the weeks' misses into independent ones."""
        own = np.ones(len(observed))
        if not self.target.cumulative:
            own[-1] = _LATEST**2 + self._jitter()
        wander = _WANDER * np.sqrt(observed / (1 + self._error**2 * observed))
        apart, from_today = (
            np.abs(np.subtract.outer(weeks_ago, weeks_ago)),
            np.add.outer(weeks_ago, weeks_ago),
        )
        shared = np.exp(-apart / _MEMORY) - np.exp(-from_today / _MEMORY)
        covariance = np.diag(own) + np.outer(wander, wander) * shared
        return np.asarray(np.linalg.cholesky(np.linalg.inv(covariance)), np.float64)

    def _jitter(self) -> float:
        """The variance of the part of a census that the next value takes back, such as a miscount."""
        steps = np.diff(self._stabilised(self.target.observed[-_FEWEST_WEEKS * _WEEK :]))
        if len(steps) < _WEEK:
            return 0.0
        steps -= steps.mean()
        return max(-float(np.mean(steps[1:] * steps[:-1])), 0.0)

    def _weekly(self, values: Array) -> Array:
        return (self.target.new(values) if self.target.cumulative else values) @ self._members

    def _stabilised(self, people: Array) -> Array:
        """On this scale, counting noise and the relative error together have a deviation of 1."""
        return np.asarray(2 / self._error * np.arcsinh(self._error * np.sqrt(np.maximum(people, 0) + 3 / 8)))


def _full_days(target: Target, beds: Array | None) -> np.ndarray:
    if beds is None or (target.observed > _OVERFULL * beds).any():
        return np.zeros(len(target.days), bool)
    return np.asarray((target.observed >= _FULL * beds) & (beds > 0))
