"""Solving a problem, and reading series off the solution."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import SolveError
from ..text import Text
from .declaration import Model
from .formulas import Array
from .kernels import kernel_for
from .problem import Problem
from .stratified import windows

# The relative error allowed in each step.
TOLERANCE = 5e-6

_STALLED = Text(
    "The solver could not get past day {day} with these values. Make the most extreme rates milder.",
    "O cálculo não conseguiu passar do dia {day} com estes valores. Modere as taxas mais extremas.",
)


@dataclass(frozen=True, eq=False)
class Run:
    problem: Problem
    # (run, day, compartment, band, region)
    states: Array

    def by_cell(self, formula: str) -> Array:
        """A formula's value by (run, day, band, region); axes along which it cannot vary have length 1."""
        return self.problem.model.formula(formula).evaluate(self._look_up)

    def total(self, formula: str) -> Array:
        """A formula's value by (run, day), summed over bands and regions."""
        total = np.empty(self.states.shape[:2])
        value = self.by_cell(formula)
        total[:] = value.sum(axis=(2, 3)) if value.ndim else value
        return total

    def holding(self, values: Mapping[str, float]) -> "Run":
        return solve(self.problem.holding(values))

    def unlimited(self) -> "Run":
        """The run with unlimited beds; this one, where beds change no flow."""
        rationing = self.problem.model.rationing
        return self if rationing is None else self.holding(dict.fromkeys(rationing.capacities, np.inf))

    def _look_up(self, name: str) -> Any:
        if name == "t":
            return np.arange(self.problem.days + 1.0)[None, :, None, None]
        if name in self.problem.values:
            return self.problem.daily(self.problem.values[name])
        return read_state(self.problem.model, self.states, name)


def read_state(model: Model, states: Array, name: str) -> Array:
    if name != "living":
        return states[:, :, model.position[name]]
    living: Array = states[:, :, [compartment.living for compartment in model.compartments]].sum(axis=2)
    return living


def solve(problem: Problem, tolerance: float = TOLERANCE) -> Run:
    run, stalled = solve_leniently(problem, tolerance)
    if stalled:
        day = int(np.isnan(run.states).any(axis=(0, 2, 3, 4)).argmax()) - 1
        raise SolveError("parameters", _STALLED.format(day=day))
    return run


def solve_leniently(problem: Problem, tolerance: float = TOLERANCE) -> tuple[Run, int]:
    """Also returns how many runs stalled; those hold NaN from then on. For searches, which can step back."""
    if problem.stratified or "lagged" in problem.model.flow_names:
        return _solve_in_windows(problem, tolerance)
    kernel = kernel_for(problem.model)
    starts, parameters, initial = problem.packed
    states = np.empty((len(initial), problem.days + 1, initial.shape[1]))
    stalled = kernel.integrate(*kernel.bindings, starts, parameters, initial, tolerance, states)
    return Run(problem, states[..., None, None]), stalled


def _solve_in_windows(problem: Problem, tolerance: float) -> tuple[Run, int]:
    states = np.empty((problem.runs, problem.days + 1, *problem.initial.shape[1:]))
    stalled = 0
    for run in range(problem.runs):
        day = 0
        for block in windows(problem, run, tolerance):
            states[run, day : day + len(block)] = block
            day += len(block)
        states[run, day:] = np.nan
        stalled += day <= problem.days
    return Run(problem, states), stalled
