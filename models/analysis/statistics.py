"""The figures that a model declares for itself."""

from dataclasses import dataclass

import numpy as np

from ..engine.declaration import Statistic
from ..engine.formulas import Array
from ..engine.run import Run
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


def reduced(by_day: Array, statistic: Statistic) -> Array:
    """Along the first axis."""
    if statistic.over == "integral":
        return np.asarray(np.trapezoid(by_day, axis=0))
    if statistic.over == "peak":
        return np.asarray(by_day.max(axis=0))
    return np.asarray(by_day[0 if statistic.over == "first" else -1])
