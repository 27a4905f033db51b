"""The periods of a plan, and the rules that a schedule obeys.

A schedule is one level of restriction, from 0 to 1, for each period.
"""

import numpy as np

from ..analysis.levers import Restrictions
from ..engine.formulas import Array

# Levels are multiples of this.
_GRAIN = 1e-4


class Periods:
    def __init__(self, restrictions: Restrictions, every: int, harshest: float, step: float) -> None:
        scenario, earliest = restrictions.scenario, restrictions.earliest
        self.harshest, self.step = harshest, step
        self.starts = list(range(earliest, scenario.days, every))
        self.days = scenario.days - earliest
        # As shares of the plan's days, so that a cost is 1 for full restriction throughout.
        self.lengths = np.diff([*self.starts, scenario.days]) / self.days
        before = restrictions.by_day(scenario)[max(earliest - 1, 0)]
        # From further above the harshest level than one step, the first step is only as large as it must be.
        self.before = float(np.clip(before, 0, harshest + step))

    def __len__(self) -> int:
        return len(self.starts)

    def cost(self, schedule: Array, of_change: float = 0) -> float:
        """`of_change` is charged for each move of the level from none to full, or back."""
        moves = np.abs(np.diff(schedule, prepend=self.before)).sum()
        return float(self.lengths @ schedule + of_change * moves)

    def steady(self, levels: Array) -> Array:
        """For each level, the schedule that gets there as fast as the largest step allows and stays."""
        reach = self.step * np.arange(1, len(self) + 1)
        return np.asarray(np.clip(levels[:, None], self.before - reach, self.before + reach))

    def lawful(self, schedule: Array) -> Array:
        """Rounded, and following the schedule as closely as the rules allow."""
        levels, before = np.minimum(np.round(schedule / _GRAIN) * _GRAIN, self.harshest), self.before
        for period, level in enumerate(levels):
            levels[period] = before = min(max(level, before - self.step), before + self.step)
        return np.asarray(levels)
