"""Steps a problem with ages, regions or a delay through its changes, a window of days at a time."""

from collections.abc import Iterator
from itertools import count, pairwise
from typing import Any

import numpy as np

from .formulas import Array
from .kernels import algebra_for, kernel_for
from .native import banded, explicit, history, schur
from .native.control import MOST_STEPS, PEOPLE, SHARE_OF_PEAK, STEPS_PER_CHANGE
from .native.coupling import System
from .native.tiles import NO_TILES
from .problem import Problem

# Numbers in one window: bounds the memory of a large territory, and the wait between reports of progress.
_WINDOW_NUMBERS = 1_000_000
_FEWEST_WINDOW_DAYS = 12
# A large system may take no more steps a day than this, so that it stalls within a time worth waiting.
_STEP_WORK = 2e7
_FEWEST_STEPS_A_DAY = 5
# A large territory's steps follow whichever cell is hardest, which leaves the rest more accurate than asked.
_LARGE_LENIENCE = 8
# Likewise, steps follow the hardest age band.
_BANDED_LENIENCE = 3
# Those steps are dear, and a year takes about 300 of them.
_MOST_BANDED_STEPS = 25_000


def windows(problem: Problem, run: int, tolerance: float) -> Iterator[Array]:
    """Consecutive blocks of (day, compartment, band, region) from day 0; they stop short if the run stalls.

    Each block is overwritten by the next.
    """
    model, kernel = problem.model, kernel_for(problem.model, problem.stratified)
    prepare, shed, slope, coefficient_count, lagged, infected, can_regrow = kernel.bindings
    tolerance *= _LARGE_LENIENCE if problem.large else 1
    initial = _of_run(problem.initial, run)
    yield initial[None]

    y, grid = initial.reshape(-1).copy(), initial.shape[1:]
    population = _of_run(problem.values["N"], run)[0]
    people = population.sum()
    weights = _weights(population)
    out = np.empty((min(max(_WINDOW_NUMBERS // y.size, _FEWEST_WINDOW_DAYS), problem.days + 1), y.size))
    work = np.zeros((explicit.WORK_ROWS, y.size))
    sums = np.zeros((4, *grid))
    starts = _of_run(problem.starts, run)
    clock = np.zeros(explicit.CLOCK_SIZE)
    clock[[explicit.STEP, explicit.DAY, explicit.STEPS_LEFT]] = 0.5, 1, _budget(problem, MOST_STEPS)
    past = np.empty((int(clock[explicit.STEPS_LEFT]) + 1 if lagged >= 0 else 0, history.COLUMNS))
    delay = _of_run(problem.by_stretch(algebra_for(model).delay[0][0]), run).flat[0] if lagged >= 0 else 0.0
    peaks = initial.sum(axis=(1, 2))

    ends = np.minimum([*starts[1:], problem.days], problem.days)
    for stretch, (end, parameters) in enumerate(zip(ends, _parameters(problem, run), strict=False)):
        if end <= clock[explicit.TIME]:
            continue
        fields: tuple[Any, ...] = (
            shed,
            slope,
            np.empty((*parameters.shape[:2], coefficient_count + 1)),
            np.ascontiguousarray(_at(problem.contacts, run, stretch).transpose(1, 2, 0)),
            sums,
            *_travel(problem, run, stretch, population),
            infected,
            weights,
        )
        system = System(*fields)
        # A wave that nothing can restart need not be followed to its last fraction of a person.
        fading = 0.0 if can_regrow or end < problem.days else SHARE_OF_PEAK
        limits = (float(end), tolerance, fading, min(PEOPLE, 1e-3 * people))
        peaks[infected] = 0
        clock[explicit.FRESH] = 1
        while clock[explicit.TIME] < end:
            if clock[explicit.STEPS_LEFT] <= 0:
                return
            arguments = (parameters, limits, (lagged, float(delay)), clock, y, peaks, work, past, out)
            written = kernel.integrate(system, prepare, *arguments)
            yield out[:written].reshape(written, *initial.shape)


def stretches(problem: Problem, run: int, tolerance: float) -> Iterator[Array]:
    """As `windows`, for age bands that share beds or doses: a block for each stretch between changes."""
    kernel = kernel_for(problem.model, stratified=True)
    prepare, functions, sizes, sums, infected, can_regrow = kernel.bindings
    initial = _of_run(problem.initial, run)
    yield initial[None]

    compartments, bands, _ = initial.shape
    y = np.zeros((compartments, schur.padded(bands)))
    y[:, :bands] = initial[..., 0]
    population = _of_run(problem.values["N"], run)[0]
    weights, few = _weights(population), min(PEOPLE, 1e-3 * population.sum())
    out, peaks = np.empty((problem.days + 1, compartments, bands)), y.copy()
    spans = pairwise(float(min(day, problem.days)) for day in (*_of_run(problem.starts, run), problem.days))
    step, day, budget = 1.0, 1, _budget(problem, _MOST_BANDED_STEPS)
    for stretch, ((start, end), values) in enumerate(zip(spans, _parameters(problem, run), strict=False)):
        if end <= start:
            continue
        system = banded.assemble(functions, sizes, sums, _at(problem.contacts, run, stretch)[0])
        fading = 0.0 if can_regrow or end < problem.days else SHARE_OF_PEAK
        control = banded.Control(tolerance * _BANDED_LENIENCE, fading, few, infected, weights, peaks)
        arguments, first = (values[:, 0], control, (start, end), (step, day, budget), y, out), day
        step, day, budget = kernel.integrate(system, prepare, *arguments)
        yield out[first:day, :, :, None]
        if budget < 0:
            return


def _weights(population: Array) -> Array:
    """Each cell's share of the people. An empty one counts as nearly so, as births or travel may fill it."""
    weights: Array = population / population.sum() + 1e-3 / population.size
    return weights.reshape(-1)


def _budget(problem: Problem, most: int) -> int:
    steps = min(most, max(_STEP_WORK / problem.size, _FEWEST_STEPS_A_DAY * problem.days))
    return int(steps + STEPS_PER_CHANGE * problem.starts.shape[1])


def _of_run(array: Array, run: int) -> Array:
    row: Array = array[run if len(array) > 1 else 0]
    return row


def _at(array: Array, run: int, stretch: int) -> Array:
    return _of_run(_of_run(array, run), stretch)


def _parameters(problem: Problem, run: int) -> Iterator[Array]:
    """For each stretch, overwriting the last: (band or 1, region or 1, parameter).

    Those that no flow uses stay 0, so that they widen no axis.
    """
    used = {
        index: _of_run(problem.values[name], run)
        for index, name in enumerate(problem.model.inputs)
        if name in problem.model.flow_names
    }
    shape = (max([1, *(values.shape[axis] for values in used.values())]) for axis in (1, 2))
    packed = np.zeros((*shape, len(problem.model.inputs)))
    for stretch in count():
        for index, values in used.items():
            if stretch < len(values):
                packed[:, :, index] = values[stretch]
        yield packed


def _travel(problem: Problem, run: int, stretch: int, population: Array) -> list[Any]:
    """The fields of `System` from `push` to `tiles`."""
    double, single = (
        [np.empty((0, 0), kind), np.empty((2, 0, 0), kind)] for kind in (np.float64, np.float32)
    )
    if problem.geography is None:
        return [*np.empty((5, 0, 0)), *double, *single, NO_TILES]
    d_0, xi, travel = (_at(problem.values[name], run, stretch) for name in ("d_0", "xi", "travel"))
    if problem.large:
        routes, tiles = problem.geography.quick_routes(d_0.item())
    else:
        routes, tiles = problem.geography.routes(d_0.item()), NO_TILES
    living = sum(compartment.living for compartment in problem.model.compartments)
    pair = [routes, np.empty((2, living * len(population), len(routes)), routes.dtype)]
    rates = problem.geography.rates(routes, population, xi, travel)
    return [*map(np.ascontiguousarray, rates), *(double + pair if problem.large else pair + single), tiles]
