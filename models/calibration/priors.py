"""What is believed of the free values before the data are seen."""

from typing import NamedTuple

import numpy as np

from ..engine.formulas import Array
from ..engine.run import Run
from .unknowns import Unknowns

# A plausible range holds 95% of the belief, which is this many standard deviations from end to end.
_DEVIATIONS = 3.92
# Of the logarithm of a value, from one phase to the next.
_PHASE_STEP = 0.25
# Where nothing is declared: a deviation of this many times the span between the bounds, about their middle.
_VAGUE = 0.5
# Shares of the population infected within the data: up to the first is usual, and then a deviation.
USUAL_ATTACK, _ATTACK = 0.15, 0.05
# A deviation of the daily growth of infections on the last day.
_GROWTH = 0.012
_FREEDOM = 3
_TINY = 1e-9
OF_A_RUN = 2


class Phase(NamedTuple):
    # The unknown that holds the phase's value, and its change in the scenario.
    column: int
    change: int
    # The unknown that holds the value before it; if None, that value is `fixed`.
    previous: int | None
    fixed: float


class Priors:
    """One residual for each unknown, in standard deviations.

    A value with a plausible range is log-normal over it, or normal if the range starts at 0. A phase is
    expected near the value before it.
    """

    def __init__(self, unknowns: Unknowns) -> None:
        self._unknowns = unknowns
        self.phases = _phases(unknowns)
        stepped = {phase.column for phase in self.phases}
        self.ranges = {
            column: choice.plausible
            for column, choice in enumerate(unknowns.choices)
            if choice.plausible and column not in stepped
        }

    def residuals(self, positions: Array) -> Array:
        values, found = self._unknowns.values(positions), (positions - 0.5) / _VAGUE
        logs = np.log(np.maximum(values, _TINY))
        for column, ends in self.ranges.items():
            (low, high), scale = (np.log(ends), logs) if ends[0] > 0 else (np.array(ends), values)
            found[:, column] = (scale[:, column] - (low + high) / 2) * _DEVIATIONS / (high - low)
        for phase in self.phases:
            before = np.log(phase.fixed) if phase.previous is None else logs[:, phase.previous]
            found[:, phase.column] = (logs[:, phase.column] - before) / _PHASE_STEP
        return found


def attack_rate(run: Run, since: int = 0) -> Array:
    """By candidate, the share of the population that is infected from that day to the run's end."""
    model = run.problem.model
    infections = sum(run.total(flow.rate)[:, since:] for flow in model.flows if model.infects(flow))
    return np.asarray(np.trapezoid(infections) / run.problem.values["N"][:, 0].sum(axis=(1, 2)))


def of_run(run: Run, steady: bool) -> Array:
    """(candidate, `OF_A_RUN`), in standard deviations, for a run that ends with the data.

    Both immunity and a change of behaviour can bend a wave. Blaming immunity makes the future look safe, so
    it takes evidence. With `steady`, so does growth or decline on the last day, since neither usually lasts.
    """
    model = run.problem.model
    infected = np.maximum(run.total(" + ".join(model.named("infected")))[:, -2:], _TINY)
    growth = np.log(infected[:, 1] / infected[:, 0])
    return np.column_stack(
        [np.maximum(attack_rate(run) - USUAL_ATTACK, 0) / _ATTACK, steady * _heavy_tailed(growth / _GROWTH)]
    )


def _heavy_tailed(deviations: Array) -> Array:
    """As a residual of Student's distribution, which gives way to a clear signal."""
    return np.asarray(np.sign(deviations) * np.sqrt((_FREEDOM + 1) * np.log1p(deviations**2 / _FREEDOM)))


def _phases(unknowns: Unknowns) -> list[Phase]:
    """The free values of changes that stay above 0, in the order of their days."""
    scenario = unknowns.scenario
    columns = {
        (choice.knob.kind, choice.knob.name, choice.knob.index): column
        for column, (entry, choice) in enumerate(zip(unknowns.free, unknowns.choices, strict=True))
        if choice.knob and entry.low > 0 and not entry.bands
    }
    latest = {
        name: (columns.get(("parameter", name, 0)), float(value.mean()))
        for name, value in scenario.setup.values.items()
    }
    found = []
    for index, setting in sorted(enumerate(scenario.setup.settings), key=lambda pair: pair[1].day[0]):
        for name, value in setting.values.items():
            column, (previous, fixed) = columns.get(("change", name, index)), latest[name]
            if column is not None and (previous is not None or fixed > 0):
                found.append(Phase(column, index, previous, fixed))
            latest[name] = (column, float(value.mean()))
    return found
