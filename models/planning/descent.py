"""Improving a schedule: linear programmes on the logarithm of demand, in a trust region."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array
from .periods import Periods
from .trials import Ceiling

# The room to aim for, as steps are linear and then rounded.
AIM = 4e-3
# Large against the solver's error, which differs between runs that restart on different days.
_NUDGE = 5e-4
# Days with this much more room than the tightest do not call for restriction where there is none.
_AMPLE = 0.7
_ITERATIONS = 50
_FIRST_REACH, _LEAST_REACH, _LEAST_GAIN = 0.1, 5e-4, 2e-5


@dataclass(frozen=True)
class Descent:
    periods: Periods
    ceiling: Ceiling
    cost_of_change: float
    # Of the cost, against 1 for overflowing by a factor of e.
    weight: float = 1.0
    # For all of the ceiling's blocks, or for each.
    aim: Array | float = AIM

    def steps(self, schedule: Array) -> Iterator[tuple[Array, float]]:
        """Yields every schedule met on the way, with its least room."""
        reach, slopes, room = _FIRST_REACH, None, self.ceiling.room(schedule[None])[0]
        yield schedule, float(room.min())
        for _ in range(_ITERATIONS):
            if slopes is None:
                slopes = self._slopes(schedule, room)
            trial = self.periods.lawful(self._linear_optimum(schedule, room - self.aim, slopes, reach))
            merit = self._merit(schedule, room)
            promised = merit - self._merit(trial, room + slopes @ (trial - schedule))
            if promised < _LEAST_GAIN or reach < _LEAST_REACH:
                break
            trial_room = self.ceiling.room(trial[None])[0]
            yield trial, float(trial_room.min())
            gained = merit - self._merit(trial, trial_room)
            if gained > 0:
                schedule, room, slopes = trial, trial_room, None
            reach *= 1.6 if gained > 0.6 * promised else 1 if gained > 0.25 * promised else 0.5

    def _merit(self, schedule: Array, room: Array) -> float:
        overflow = max(float((self.aim - room).max()), 0)
        return self.weight * self.periods.cost(schedule, self.cost_of_change) + overflow

    def _slopes(self, schedule: Array, room: Array) -> Array:
        """(block, period)"""
        blocks = self.ceiling.blocks
        ends = np.resize([*blocks[1:], self.ceiling.allowed.shape[1]], len(room))
        matters = (schedule > 0) | (self.periods.starts < ends[room < room.min() + _AMPLE].max())
        nudges, slopes = np.where(schedule > 0.5, -_NUDGE, _NUDGE), np.zeros((len(room), len(schedule)))
        if matters.any():
            nudged = (schedule + np.diag(nudges))[matters]
            slopes[:, matters] = (self.ceiling.room(nudged) - room).T / nudges[matters]
        # No level acts on the days before it.
        return np.asarray(slopes * (ends[:, None] > self.periods.starts))

    def _linear_optimum(self, schedule: Array, room: Array, slopes: Array, reach: float) -> Array:
        """The unknowns are the levels, the size of each change, and the overflow."""
        # Imported late, since the page loads this package as it starts.
        from scipy.optimize import linprog

        periods, count = self.periods, len(schedule)
        near = room < reach * np.abs(slopes).sum(axis=1)
        same, changes, none = np.eye(count), np.eye(count) - np.eye(count, k=-1), np.zeros((count, 1))
        beds = [-slopes[near], np.zeros((near.sum(), count)), -np.ones((near.sum(), 1))]
        first = periods.before * same[0]
        lowest, highest = np.maximum(schedule - reach, 0), np.minimum(schedule + reach, periods.harshest)
        solution = linprog(
            np.concatenate([periods.lengths, np.full(count, self.cost_of_change), [1 / self.weight]]),
            np.block([beds, [changes, -same, none], [-changes, -same, none]]),
            np.concatenate([(room - slopes @ schedule)[near], first, -first]),
            bounds=[*zip(lowest, highest, strict=True), *[(0, periods.step)] * count, (0, None)],
        )
        return schedule if solution.x is None else np.clip(solution.x[:count], 0, periods.harshest)
