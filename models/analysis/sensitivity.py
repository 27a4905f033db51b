"""Which parameters move an outcome most, each moved on its own."""

from dataclasses import dataclass

import numpy as np

from ..engine.batches import in_batches
from ..engine.formulas import Array
from ..engine.parameters import Parameter
from ..engine.problem import Problem
from ..engine.run import solve
from ..scenario import Scenario
from .outcomes import Measured
from .past import first_open_day
from .sampling import future_knobs, value_ahead

# How far a parameter is moved, either way, when no ranges are given.
NUDGE = 0.1


@dataclass(frozen=True)
class Swing:
    parameter: Parameter
    low: float
    high: float
    # The outcome with the parameter at each end.
    at_low: float
    at_high: float


def swings(scenario: Scenario, outcome: str) -> tuple[float, list[Swing]]:
    """The outcome as it stands, and the swings, largest first. One with an impossible end is left out."""
    ends = {name: tuple(ends) for name, ends in scenario.document.uncertainty.ranges.items()} or _nudged(
        scenario
    )

    def work(problem: Problem, _: slice) -> Array:
        if not problem.valid().all():
            return np.full(problem.runs, np.nan)
        return Measured(solve(problem), since=first_open_day(scenario)).outcomes()[outcome]

    base = float(work(scenario.problem, slice(None))[0])
    found = []
    for name, (low, high) in ends.items():
        positions = np.array([[low], [high]], dtype=np.float64)
        results = np.concatenate(in_batches(*future_knobs(scenario, [name]), positions, work))
        if np.isfinite(results).all():
            found.append(Swing(scenario.declaration.parameter[name], low, high, *results.tolist()))
    return base, sorted(found, key=lambda swing: -np.ptp([base, swing.at_low, swing.at_high]))


def _nudged(scenario: Scenario) -> dict[str, tuple[float, ...]]:
    ends = {}
    for parameter in scenario.declaration.parameters:
        value = value_ahead(scenario, parameter.name)
        if isinstance(value, float | int) and value and not parameter.choices:
            moved = (float(f"{value * factor:.6g}") for factor in (1 - NUDGE, 1 + NUDGE))
            ends[parameter.name] = tuple(end if parameter.limits.admit(end) else value for end in moved)
    return ends
