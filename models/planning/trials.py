"""The demand that schedules lead to, and the room that it leaves."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..analysis.levers import Restrictions
from ..analysis.verdicts import NOBODY, SLACK_PEOPLE
from ..engine.formulas import Array
from ..engine.run import solve
from ..engine.setup import Setup

# Demand is held this far under capacity, relatively, so that another solver finds it within too.
_MARGIN = 2e-4
_MOST_BLOCKS = 200
_RUNS_AT_ONCE = 48


class Trials:
    def __init__(self, restrictions: Restrictions, starts: Sequence[int], tick: Callable[[], object]) -> None:
        """`tick` is called before each batch of runs, and may raise to cancel."""
        self._restrictions, self._starts, self._tick = restrictions, starts, tick
        scenario = restrictions.scenario
        self._model, problem = scenario.declaration, scenario.problem
        beds = (problem.daily(problem.by_stretch(one.capacity))[0, :, 0, 0] for one in self._model.resources)
        capacity = np.array([np.broadcast_to(each, scenario.days + 1) for each in beds])
        # (resource, day)
        self.usable = np.maximum(capacity, NOBODY - SLACK_PEOPLE) * (1 - _MARGIN) + SLACK_PEOPLE / 2

    def demand(self, schedules: Array) -> Array:
        """By (schedule, resource, day); none on the days that are past."""
        found = []
        for first in range(0, len(schedules), _RUNS_AT_ONCE):
            self._tick()
            run = solve(self._setup(schedules[first : first + _RUNS_AT_ONCE]).problem().unlimited())
            found.append(np.stack([run.total(one.demand) for one in self._model.resources], axis=1))
        demand = np.concatenate(found)
        demand[:, :, : self._restrictions.since] = 0
        return demand

    def _setup(self, schedules: Array) -> Setup:
        """A run skips each setting that repeats its last: with ages, restarts take most of the time."""
        assert self._model.lever is not None
        setup, lever = self._restrictions.setup(self._starts, schedules), self._model.lever.parameter
        settings, before = list(setup.settings), np.full(len(schedules), np.nan)
        for index, setting in enumerate(settings):
            if lever in setting.values and setting.day[0] >= self._starts[0]:
                value = setting.values[lever].ravel()
                settings[index] = replace(setting, day=np.where(value == before, np.inf, setting.day))
                before = value
        return replace(setup, settings=settings)


@dataclass(frozen=True)
class Ceiling:
    """The demand that a search may allow, by (resource, day)."""

    trials: Trials
    allowed: Array
    # Added to both sides of the ratio. It changes how overflows compare, and not where they begin.
    padding: Array | float = 0.0

    @property
    def blocks(self) -> np.ndarray:
        """The first day of each block of days."""
        return np.arange(0, self.allowed.shape[1], max(2, self.allowed.size // _MOST_BLOCKS))

    def room(self, schedules: Array) -> Array:
        return self.room_above(self.trials.demand(schedules))

    def room_above(self, demand: Array) -> Array:
        """By (schedule, resource and block): the least log(allowed / demand), negative where it overflows."""
        room = np.log((self.allowed + self.padding) / (np.abs(demand) + self.padding + SLACK_PEOPLE / 1e3))
        return np.asarray(np.minimum.reduceat(room, self.blocks, axis=2).reshape(len(demand), -1))
