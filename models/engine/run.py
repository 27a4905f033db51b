"""Solving a problem, and reading series off the solution."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..allowance import check_time
from ..errors import SolveError
from ..text import Text
from .declaration import Model
from .formulas import FUNCTIONS, OVER_BANDS, Array
from .kernels import algebra_for, kernel_for
from .problem import Problem
from .stratified import stretches, windows

# The relative error allowed in each step.
TOLERANCE = 5e-6
# Told the share done so far. It may raise, to cancel.
Progress = Callable[[float], object]

_STALLED = Text(
    "The solver could not get past day {day} with these values. Make the most extreme rates milder.",
    "O cálculo não conseguiu passar do dia {day} com estes valores. Modere as taxas mais extremas.",
)
_DIVERGED = Text(
    "{name} falls below zero on day {day}, and the equations then run away. Shorten the delay {delay}, or "
    "lower the delayed flow.",
    "{name} fica abaixo de zero no dia {day}, e as equações então divergem. Encurte o atraso {delay} ou "
    "reduza o fluxo atrasado.",
)


@dataclass(frozen=True, eq=False)
class Run:
    problem: Problem
    # (run, day, compartment, band, region)
    states: Array
    # A window of a long run starts later than day 0.
    first_day: int = 0

    @property
    def collapsed(self) -> bool:
        """Whether the bands were summed to save memory. Formulas must then be sums of compartments."""
        return bool(self.states.shape[3] < self.problem.initial.shape[2])

    def windows(self, progress: Progress | None = None) -> Iterator["Run"]:
        """Days by band and region, solved again if they were not kept. Each window overwrites the last."""
        if not self.collapsed:
            yield self
            return
        day = 0
        for block in windows(self.problem, 0, TOLERANCE):
            if len(block):
                yield Run(self.problem, block[None], day)
            day += len(block)
            if progress:
                progress(day / (self.problem.days + 1))

    def by_cell(self, formula: str) -> Array:
        """A formula's value by (run, day, band, region); axes along which it cannot vary have length 1."""
        return self.problem.model.formula(formula).evaluate(self._look_up)

    def total(self, formula: str) -> Array:
        """A formula's value by (run, day), summed over bands and regions."""
        total = np.empty(self.states.shape[:2])
        value = self.by_cell(formula)
        if value.ndim:
            value = value[:, :, 0, 0] if value.shape[2:] == (1, 1) else value.sum(axis=(2, 3))
        total[:] = value
        return total

    def holding(self, values: Mapping[str, float]) -> "Run":
        if all((self.problem.values[name] == value).all() for name, value in values.items()):
            return self
        return solve(self.problem.holding(values))

    def unlimited(self) -> "Run":
        """The run with unlimited beds; this one, where beds change no flow."""
        return self if self.problem.model.rationing is None else solve(self.problem.unlimited())

    @property
    def _days(self) -> slice:
        return slice(self.first_day, self.first_day + self.states.shape[1])

    def _look_up(self, name: str) -> Any:
        if name == "t":
            return np.arange(self.problem.days + 1.0)[self._days][None, :, None, None]
        if name in ("mixed", "newborn", "lagged"):
            return getattr(self, f"_{name}")
        if name in OVER_BANDS:
            return OVER_BANDS[name]
        if name in self.problem.values:
            return self.problem.daily(self.problem.values[name], self._days)
        return read_state(self.problem.model, self.states, name)

    def _mixed(self, people: Array) -> Array:
        shares = FUNCTIONS["share"](people, self._look_up("living")).swapaxes(2, 3)[..., None]
        met: Array = (self.problem.daily(self.problem.contacts, self._days) @ shares)[..., 0].swapaxes(2, 3)
        return met

    def _newborn(self, births: Array) -> Array:
        born = np.zeros_like(births)
        born[:, :, 0] = births.sum(axis=2)
        return born

    def _lagged(self, people: Array, delay: Array) -> Array:
        """For display: read off the daily values, not the solver's own history."""
        days, delays = np.arange(people.shape[1]), np.broadcast_to(delay.reshape(-1), len(people))
        past = [
            np.interp(days - lag, days, run.ravel(), left=0) for run, lag in zip(people, delays, strict=True)
        ]
        return np.reshape(past, people.shape)


def read_state(model: Model, states: Array, name: str) -> Array:
    if name != "living":
        return states[:, :, model.position[name]]
    living: Array = states[:, :, [compartment.living for compartment in model.compartments]].sum(axis=2)
    return living


def solve(problem: Problem, tolerance: float = TOLERANCE, progress: Progress | None = None) -> Run:
    run, stalled = solve_leniently(problem, tolerance, progress)
    if stalled and (slower := problem.less_instant()):
        run, stalled = solve_leniently(slower, tolerance, progress)
    if stalled:
        raise _failure(run)
    return run


def _failure(run: Run) -> SolveError:
    model = run.problem.model
    negative = (run.states < -1).any(axis=(0, 3, 4))
    if "lagged" in model.flow_names and negative.any():
        day, index = np.argwhere(negative)[0]
        delay = min(model.formula(algebra_for(model).delay[0][0]).names, default="")
        message = _DIVERGED.format(name=model.compartments[index].name, day=day, delay=delay)
        return SolveError(f"parameters.{delay}", message)
    day = np.isnan(run.states).any(axis=(0, 2, 3, 4)).argmax() - 1
    return SolveError("parameters", _STALLED.format(day=day))


def solve_leniently(
    problem: Problem, tolerance: float = TOLERANCE, progress: Progress | None = None
) -> tuple[Run, int]:
    """Also returns how many runs stalled; those hold NaN from then on. For searches, which can step back."""
    check_time()
    if problem.stratified or "lagged" in problem.model.flow_names:
        return _solve_in_windows(problem, tolerance, progress)
    kernel = kernel_for(problem.model)
    starts, parameters, initial = problem.packed
    states = np.empty((len(initial), problem.days + 1, initial.shape[1]))
    stalled = kernel.integrate(*kernel.bindings, starts, parameters, initial, tolerance, states)
    return Run(problem, states[..., None, None]), stalled


def _solve_in_windows(problem: Problem, tolerance: float, progress: Progress | None) -> tuple[Run, int]:
    _, compartments, bands, regions = problem.initial.shape
    collapse = problem.large and bands > 1
    states = np.empty((problem.runs, problem.days + 1, compartments, 1 if collapse else bands, regions))
    stalled, blocks = 0, stretches if problem.model.pools_bands else windows
    for run in range(problem.runs):
        day = 0
        for block in blocks(problem, run, tolerance):
            states[run, day : day + len(block)] = block.sum(axis=2, keepdims=True) if collapse else block
            day += len(block)
            check_time()
            if progress:
                progress((run + day / (problem.days + 1)) / problem.runs)
        states[run, day:] = np.nan
        stalled += day <= problem.days
    return Run(problem, states), stalled
