"""The search for the mildest schedule: where it starts from, and which of its finds is taken."""

from dataclasses import replace

import numpy as np

from ..analysis.levers import Restrictions
from ..engine.formulas import Array
from ..engine.run import Progress
from . import guesses
from .descent import AIM, Descent
from .periods import Periods
from .trials import Ceiling, Trials

# To favour steady plans, each change of level counts as this many extra days of that restriction.
_DAYS_A_CHANGE = 2.0
# Steadiness only decides between plans whose restriction is within this share of the least.
_NEARLY_EQUAL = 0.05
# In the last descent a change costs at most this share of the plan, or it would outweigh a short one.
_SHARE_A_CHANGE = 0.01
# Weights of restriction against overflow, where it is not 1.
_STRICTER, _AT_ALMOST_ANY_COST = 0.03, 1e-3
# Of demand, relatively.
_SOLVER_ERROR = 2e-5


class Search:
    def __init__(self, restrictions: Restrictions, periods: Periods, progress: Progress) -> None:
        self._periods, self._done = periods, 0.0
        self._trials = Trials(restrictions, periods.starts, lambda: progress(self._done))
        self._cost_of_change = _DAYS_A_CHANGE / periods.days

    def mildest(self) -> Array:
        """Where no schedule keeps within capacity, the mildest that overflows no more than it must."""
        periods, ceiling = self._periods, Ceiling(self._trials, self._trials.usable)
        constants = guesses.constant(periods)
        if ceiling.room(constants[:1]).min() >= 0:
            return np.asarray(constants[0])
        survey = np.concatenate([constants, guesses.by_thirds(periods), guesses.one_switch(periods)])
        demand = self._trials.demand(survey)
        if ceiling.room_above(demand).min(axis=1).max() < 0:
            safest = self._safest(survey, demand, len(constants))[None]
            survey = np.concatenate([survey, safest])
            demand = np.concatenate([demand, self._trials.demand(safest)])
            ceiling = self._raised_to(demand[-1])
        return self._steadiest(self._improved(survey, ceiling.room_above(demand), ceiling))

    def _safest(self, survey: Array, demand: Array, constants: int) -> Array:
        """The least overflow. Immunity gained early can see off a later, worse wave that no constant can.

        The survey begins with this many constants. A near tie goes to the harshest schedule, which spares the
        other resources and the other days.
        """
        usable = self._trials.usable
        # Padded, a patient without a bed weighs the same before and after the number of beds changes.
        ceiling = Ceiling(self._trials, usable, usable.max(axis=1, keepdims=True) - usable)
        rooms = ceiling.room_above(demand).min(axis=1)
        constant = np.flatnonzero(rooms[:constants] >= rooms[:constants].max() - _SOLVER_ERROR)[-1]
        descent = Descent(self._periods, ceiling, self._cost_of_change, _AT_ALMOST_ANY_COST)
        met = [each for start in {constant, rooms.argmax(), 0} for each in descent.steps(survey[start])]
        most = max(room for _, room in met)
        enough = 0 if most >= 0 else most - AIM
        return max((schedule for schedule, room in met if room >= enough), key=self._periods.cost)

    def _raised_to(self, least: Array) -> Ceiling:
        """Allows this demand's shortfall on each day, with some room to move in but no higher a peak."""
        short = least - self._trials.usable
        peaks = (short + _SOLVER_ERROR * least).max(axis=1, keepdims=True)
        extra = np.minimum(short + 2 * AIM * least, np.where(short.max(axis=1, keepdims=True) > 0, peaks, 0))
        return Ceiling(self._trials, self._trials.usable + np.maximum(extra, 0))

    def _improved(self, survey: Array, rooms: Array, ceiling: Ceiling) -> list[Array]:
        """Every schedule that fits, of those met on the way down from each start."""
        periods = self._periods
        # No schedule can make room on some days, such as those of a full ward on day 0.
        descent = Descent(periods, ceiling, self._cost_of_change, aim=np.minimum(rooms.max(axis=0) / 2, AIM))
        found = list(survey[rooms.min(axis=1) >= 0])
        greedy = [guesses.greedy(periods, ceiling, hold) for hold in (3, 1)]
        # Only from no restriction is the valley found where a wave passes early, before a worse one.
        starts = np.unique([*greedy, min(found, key=periods.cost), survey[0]], axis=0)
        for index, start in enumerate(starts):
            self._done = (index + 1) / (len(starts) + 2)
            found += [schedule for schedule, room in descent.steps(start) if room >= 0]
        return found + self._polished(min(found, key=periods.cost), descent)

    def _polished(self, cheapest: Array, descent: Descent) -> list[Array]:
        """Where a slight overflow saves much restriction, only a stricter descent ends within the ceiling."""
        of_change = min(_SHARE_A_CHANGE * self._periods.cost(cheapest), self._cost_of_change)
        met: list[tuple[Array, float]] = []
        for weight in (1, _STRICTER, _AT_ALMOST_ANY_COST):
            met += replace(descent, cost_of_change=of_change, weight=weight).steps(cheapest)
            if met[-1][1] >= 0:
                break
        return [schedule for schedule, room in met if room >= 0]

    def _steadiest(self, schedules: list[Array]) -> Array:
        cost = self._periods.cost
        budget = min(map(cost, schedules)) * (1 + _NEARLY_EQUAL)
        affordable = (each for each in schedules if cost(each) <= budget)
        return min(affordable, key=lambda each: cost(each, self._cost_of_change))
