"""Schedules to start a search from. Each kind lies in a valley that the others miss."""

from itertools import product

import numpy as np

from ..engine.formulas import Array
from .periods import Periods
from .trials import Ceiling


def constant(periods: Periods) -> Array:
    """From no restriction to the harshest."""
    return periods.steady(np.linspace(0, periods.harshest, 41))


def by_thirds(periods: Periods) -> Array:
    """A coarse level for each third of the time."""
    count, levels = len(periods), np.linspace(0, periods.harshest, 6)
    thirds = np.array(list(product(levels, repeat=3)))[:, np.arange(count) * 3 // count]
    return np.unique([periods.lawful(schedule) for schedule in thirds], axis=0)


def one_switch(periods: Periods) -> Array:
    """The harshest level and then none, to buy time for a vaccine; or the reverse, to gain immunity."""
    first = np.tri(len(periods))
    return np.array([periods.lawful(periods.harshest * on) for on in (*first, *(1 - first))])


def greedy(periods: Periods, ceiling: Ceiling, hold: int) -> Array:
    """Each period takes the least level that, held this many periods, still leaves time to clamp down."""
    count, step, harshest = len(periods), periods.step, periods.harshest
    schedule = np.zeros(count)
    for period in range(count):
        before = schedule[period - 1] if period else periods.before
        levels = np.linspace(max(before - step, 0), min(before + step, harshest), 12)
        later = step * np.maximum(np.arange(count - period) - hold + 1, 0)
        trials = np.tile(schedule, (len(levels), 1))
        trials[:, period:] = np.minimum(levels[:, None] + later, harshest)
        schedule[period] = levels[_first_that_fits(trials, ceiling)]
    return schedule


def _first_that_fits(schedules: Array, ceiling: Ceiling) -> int:
    """Or else the last. Before a wave and after it the first fits, and otherwise they are bisected."""
    low, high, middle = 0, len(schedules) - 1, 0
    while low < high:
        low, high = (low, middle) if ceiling.room(schedules[[middle]]).min() >= 0 else (middle + 1, high)
        middle = (low + high) // 2
    return low
