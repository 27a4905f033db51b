"""The figures that a model declares for itself."""

from dataclasses import dataclass

import numpy as np

from ..engine.declaration import Statistic
from ..engine.formulas import Array
from ..engine.run import Progress, Run
from ..scenario import Result
from .shape import find_peak


@dataclass(frozen=True)
class Reading:
    statistic: Statistic
    value: float
    # Of a peak. None if there is none, or if it is not reached within the horizon.
    day: int | None = None


def readings(result: Result) -> list[Reading]:
    counterfactuals: dict[str, Run] = {}
    found = []
    for statistic in result.scenario.declaration.statistics:
        curve = result.total(statistic.formula)
        value = float(reduced(curve, statistic))
        if statistic.against is not None:
            if (key := repr(statistic.against)) not in counterfactuals:
                counterfactuals[key] = result.run.holding(statistic.against)
            value = float(reduced(counterfactuals[key].total(statistic.formula)[0], statistic)) - value
        peaks = statistic.over == "peak" and statistic.against is None and value > 0
        found.append(Reading(statistic, value, find_peak(curve).day if peaks else None))
    return found


def by_cell(result: Result, progress: Progress | None = None) -> list[tuple[Statistic, Array]]:
    """The model's figures by age, each by (band, region). A large run is gone through a window at a time."""
    declared = result.scenario.declaration.by_age
    found: dict[str, Array] = {}
    latest: dict[str, Array] = {}
    for window in result.run.windows(progress):
        for statistic in declared:
            name, days = statistic.name, window.by_cell(statistic.formula)[0]
            if name not in found:
                found[name] = reduced(days, statistic).copy()
            elif statistic.over == "integral":
                found[name] += (latest[name] + days[0]) / 2 + reduced(days, statistic)
            else:
                found[name] = reduced(np.stack([found[name], reduced(days, statistic)]), statistic)
            if statistic.over == "integral":
                found[name] += _before_changes(window, statistic.formula, days)
            latest[name] = days[-1].copy()
    return [(statistic, found[statistic.name]) for statistic in declared]


def _before_changes(window: Run, formula: str, by_day: Array) -> Array | float:
    """What the trapezoid rule misses where a rate jumps: the day before a change ends at the old rate."""
    first, stretches = window.first_day, window.problem.stretch_by_day[0]
    changed = np.flatnonzero(np.diff(stretches, prepend=stretches[0])[first : first + len(by_day)])
    missed = (
        Run(window.problem, window.states[:, [row]], first + row - 1).by_cell(formula)[0, 0] - by_day[row]
        for row in changed.tolist()
    )
    return sum(missed, 0.0) / 2


def reduced(by_day: Array, statistic: Statistic) -> Array:
    """Along the first axis."""
    if statistic.over == "integral":
        return np.asarray(np.trapezoid(by_day, axis=0))
    if statistic.over == "peak":
        return np.asarray(by_day.max(axis=0))
    return np.asarray(by_day[0 if statistic.over == "first" else -1])
