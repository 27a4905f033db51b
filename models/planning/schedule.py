"""The search for the mildest schedule: linear programmes on the logarithm of demand, in a trust region."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..analysis.levers import Restrictions
from ..analysis.shortages import SLACK_PEOPLE
from ..engine.formulas import Array
from ..engine.run import Progress, solve
from ..lazy import lazy

# Demand is held this far under capacity, relatively, so that another solver finds it within too.
_MARGIN = 2e-4
# The search aims this much lower still, as its steps are linear and then rounded.
_AIM = 4e-3
# Moving the level costs as much as holding that much for this many days, so see-saws lose to steady plans.
_COST_OF_CHANGE = 2.0
# Steadiness only decides between plans whose restriction is within this share of the least.
_NEARLY_EQUAL = 0.05
# Of overflowing by a factor of e, in horizons of full restriction.
_COST_OF_OVERFLOW = 1.0
# The weight of restriction while the search is for the least overflow.
_AT_ALMOST_ANY_COST = 1e-3
# Levels are multiples of this.
_GRAIN = 1e-4
_NUDGE = 1e-5
_MOST_LIMITS = 200
_ITERATIONS = 50
_FIRST_REACH, _LEAST_REACH, _LEAST_GAIN = 0.1, 5e-4, 2e-5


class Search:
    """A schedule is one level of restriction, from 0 to 1, for each period."""

    def __init__(
        self, restrictions: Restrictions, every: int, harshest: float, step: float, progress: Progress
    ) -> None:
        scenario = restrictions.scenario
        self._restrictions, self._harshest, self._step, self._progress = (
            restrictions,
            harshest,
            step,
            progress,
        )
        self.starts = list(range(restrictions.earliest, scenario.days, every))
        self._lengths = np.diff([*self.starts, scenario.days]) / (scenario.days - restrictions.earliest)
        before = restrictions.by_day(scenario)[max(restrictions.earliest - 1, 0)]
        # From further above the harshest level than one step, the first step is only as large as it must be.
        self._before = float(np.clip(before, 0, harshest + step))
        self._model = scenario.declaration
        capacities = [
            scenario.problem.daily(scenario.problem.by_stretch(r.capacity)) for r in self._model.resources
        ]
        # (resource, day)
        self._allowed = np.array(
            [np.broadcast_to(beds[0, :, 0, 0], scenario.days + 1) for beds in capacities]
        )
        self._allowed = self._allowed * (1 - _MARGIN) + SLACK_PEOPLE / 2
        self._blocks = np.arange(0, scenario.days + 1, max(2, self._allowed.size // _MOST_LIMITS))
        self._change_cost = _COST_OF_CHANGE / (scenario.days - restrictions.earliest)
        self._done = 0.0

    def steady(self, levels: Array) -> Array:
        """For each level, the schedule that gets there as fast as the largest step allows and stays."""
        reach = self._step * np.arange(1, len(self.starts) + 1)
        return np.asarray(np.clip(levels[:, None], self._before - reach, self._before + reach))

    def mildest(self) -> Array:
        """Where no schedule keeps within capacity, the mildest that overflows no more than it must."""
        constants = self.steady(np.linspace(0, self._harshest, 41))
        demand = self._demand(constants)
        worst = (demand / self._allowed).max(axis=(1, 2))
        if worst[0] <= 1:
            return np.asarray(constants[0])
        if worst.min() > 1:
            harshest_of_the_best = np.flatnonzero(worst <= worst.min() * (1 + 1e-6))[-1]
            safest = self._safest(constants[harshest_of_the_best], constants[0])[None]
            least = self._demand(safest)
            constants, demand = np.concatenate([constants, safest]), np.concatenate([demand, least])
            if (least > self._allowed).any():
                peaks = least[0].max(axis=1, keepdims=True) * (1 + 1e-6)
                self._allowed = np.maximum(self._allowed, np.minimum(least[0] * (1 + 1.5 * _AIM), peaks))
        known = constants[np.argmax((demand <= self._allowed).all(axis=(1, 2)))]
        # Only from no restriction is the valley found where a wave passes early, before a worse one.
        found, starts = [known], [self._greedy(3), self._greedy(1), self._surveyed(known), constants[0]]
        for index, start in enumerate(starts):
            self._done = (index + 1) / (len(starts) + 1)
            found += [schedule for schedule, room in self._descend(start) if room >= 0]
        budget = min(self._lengths @ schedule for schedule in found) * (1 + _NEARLY_EQUAL)
        return np.asarray(min((each for each in found if self._lengths @ each <= budget), key=self._cost))

    def _demand(self, schedules: Array) -> Array:
        """(schedule, resource, day)"""
        self._progress(self._done)
        problem = self._restrictions.setup(self.starts, schedules).problem()
        run = solve(problem.unlimited())
        return np.stack([run.total(resource.demand) for resource in self._model.resources], axis=1)

    def _room(self, schedules: Array) -> Array:
        """The least log(allowed / demand) in each block of days."""
        room = np.log(self._allowed / (np.abs(self._demand(schedules)) + SLACK_PEOPLE / 1e3))
        return np.asarray(np.minimum.reduceat(room, self._blocks, axis=2).reshape(len(schedules), -1))

    def _cost(self, schedule: Array) -> float:
        moves = np.abs(np.diff(schedule, prepend=self._before)).sum()
        return float(self._lengths @ schedule + self._change_cost * moves)

    def _greedy(self, hold: int) -> Array:
        """Each period takes the least level that, held this many periods, still leaves time to clamp down."""
        count = len(self.starts)
        schedule = np.zeros(count)
        for period in range(count):
            before = schedule[period - 1] if period else self._before
            levels = np.linspace(max(before - self._step, 0), min(before + self._step, self._harshest), 12)
            later = self._step * np.maximum(np.arange(count - period) - hold + 1, 0)
            trials = np.tile(schedule, (len(levels), 1))
            trials[:, period:] = np.minimum(levels[:, None] + later, self._harshest)
            works = self._room(trials).min(axis=1) >= 0
            schedule[period] = levels[works.argmax() if works.any() else -1]
        return schedule

    @lazy
    def _grid(self) -> tuple[Array, Array]:
        """Schedules with a coarse level for each third of the time, and their demand."""
        count, levels = len(self.starts), np.linspace(0, self._harshest, 6)
        thirds = np.array(list(product(levels, repeat=3)))[:, np.arange(count) * 3 // count]
        grid = np.array([self._rounded(schedule) for schedule in thirds])
        return grid, np.concatenate([self._demand(part) for part in np.array_split(grid, 8)])

    def _surveyed(self, known: Array) -> Array:
        """The best on the grid, which finds valleys that greed does not."""
        grid, demand = self._grid
        works = (demand <= self._allowed).all(axis=(1, 2))
        return np.asarray(min([known, *grid[works]], key=self._cost))

    def _safest(self, constant: Array, free: Array) -> Array:
        """The least overflow. Immunity gained early can see off a later, worse wave that no constant can."""
        grid, demand = self._grid
        starts = (constant, grid[(demand / self._allowed).max(axis=(1, 2)).argmin()], free)
        met = [each for start in starts for each in self._descend(start, _AT_ALMOST_ANY_COST)]
        (best, room), room_of_constant = max(met, key=lambda each: each[1]), met[0][1]
        return best if room >= 0 or room > room_of_constant + _AIM else constant

    def _descend(self, schedule: Array, weight: float = 1) -> Iterator[tuple[Array, float]]:
        """Yields every schedule met on the way, with its least room. `weight` is that of the cost."""

        def merit(at: Array, room: Array) -> float:
            return weight * self._cost(at) + _COST_OF_OVERFLOW * max(_AIM - float(room.min()), 0)

        reach, slopes, room = _FIRST_REACH, None, self._room(schedule[None])[0]
        yield schedule, float(room.min())
        for _ in range(_ITERATIONS):
            if slopes is None:
                nudges = np.where(schedule > 0.5, -_NUDGE, _NUDGE)
                slopes = (self._room(schedule + np.diag(nudges)) - room).T / nudges
            trial = self._rounded(self._linear_optimum(schedule, room - _AIM, slopes, reach, weight))
            promised = merit(schedule, room) - merit(trial, room + slopes @ (trial - schedule))
            if promised < _LEAST_GAIN or reach < _LEAST_REACH:
                break
            trial_room = self._room(trial[None])[0]
            yield trial, float(trial_room.min())
            gained = merit(schedule, room) - merit(trial, trial_room)
            if gained > 0:
                schedule, room, slopes = trial, trial_room, None
            reach *= 1.6 if gained > 0.6 * promised else 1 if gained > 0.25 * promised else 0.5

    def _linear_optimum(
        self, schedule: Array, room: Array, slopes: Array, reach: float, weight: float
    ) -> Array:
        """The unknowns are the levels, the size of each change, and the overflow."""
        # Imported late, since the page loads this package as it starts.
        from scipy.optimize import linprog

        count = len(schedule)
        near = room < reach * np.abs(slopes).sum(axis=1)
        same, changes, none = np.eye(count), np.eye(count) - np.eye(count, k=-1), np.zeros((count, 1))
        beds = [-slopes[near], np.zeros((near.sum(), count)), -np.ones((near.sum(), 1))]
        first = self._before * same[0]
        levels = zip(
            np.maximum(schedule - reach, 0), np.minimum(schedule + reach, self._harshest), strict=True
        )
        solution = linprog(
            np.concatenate([self._lengths, np.full(count, self._change_cost), [_COST_OF_OVERFLOW / weight]]),
            np.block([beds, [changes, -same, none], [-changes, -same, none]]),
            np.concatenate([(room - slopes @ schedule)[near], first, -first]),
            bounds=[*levels, *[(0, self._step)] * count, (0, None)],
        )
        return schedule if solution.x is None else np.clip(solution.x[:count], 0, self._harshest)

    def _rounded(self, schedule: Array) -> Array:
        rounded, before = np.minimum(np.round(schedule / _GRAIN) * _GRAIN, self._harshest), self._before
        for period, level in enumerate(rounded):
            rounded[period] = before = min(max(level, before - self._step), before + self._step)
        return np.asarray(rounded)
