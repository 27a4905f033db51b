"""The adaptive Rosenbrock driver for age bands that share beds or doses. Its error control is `stiff`'s."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numba import typeof, types
from numpy.typing import NDArray

from ..formulas import Array
from . import rodas, schur
from .control import EXTINCT, SHARE_OF_INFECTED, SHARE_OF_PEAK, interpolate, next_step
from .lanes import EIGHT, load, pack, store
from .rodas import STAGES
from .runtime import BY_BAND, PREPARE, caller, ceiling, overshoots, uncounted

_prepare = caller(PREPARE)
_call = caller(BY_BAND)
_ONE = np.ones(1)


class System(NamedTuple):
    """A model's generated functions, and the memory in which they work.

    The last axis is the band, `schur.padded` with empty ones. A state is such a table, by compartment.
    """

    # Writes what each band adds to each sum.
    gather: int
    # Writes each gate's occupancy and the inverse of its capacity.
    crowding: int
    # Eliminates each band's compartments from I/(γh) − J. Fills `factors` and `linearised`.
    factorise: int
    # Adds the derivative to a right-hand side, and substitutes forward; the sums' rows get what is left.
    forward: int
    # Given the sums' rows of the solution, substitutes backward for the compartments'.
    backward: int
    coupling: schur.Coupling
    coefficients: Array
    sums: Array
    crowds: Array
    # Each gate's `ceiling` during this step.
    gates: Array
    factors: Array
    # Rows: the derivative in time of each compartment's and each sum's equation; the fastest rate; the
    # blocks of the Schur complement.
    linearised: Array
    # (stage, compartment then sum, band)
    stages: Array


class Control(NamedTuple):
    tolerance: float
    # The share of its peak below which an infection is no longer followed closely.
    fading: float
    # Errors in counts below this many people are judged in people.
    few: float
    infected: NDArray[np.bool_]
    # Each band's share of the population.
    weights: Array
    # Of each variable so far.
    peaks: Array


def assemble(functions: Sequence[int], sizes: Sequence[int], sums: Sequence[str], contacts: Array) -> System:
    """`sizes` are the model's counts of compartments, coefficients, gates, and factors in a band."""
    (compartments, coefficients, gates, factors), bands = sizes, schur.padded(len(contacts))
    rows = compartments + len(sums)
    shapes = [(coefficients, bands), (len(sums), bands), (gates, 2), (gates,), (factors, bands)]
    shapes += [(rows + 1 + len(sums) ** 2, bands), (STAGES, rows, bands)]
    return System._make([*functions, schur.coupling_for(sums, contacts), *map(np.zeros, shapes)])


def signature() -> Any:
    table, cube = types.float64[:, ::1], types.float64[:, :, ::1]
    system = typeof(assemble([0] * 5, [2] * 4, ["mixed"], np.eye(2)))
    control = typeof(Control(0.0, 0.0, 0.0, np.zeros(2, bool), np.zeros(2), np.eye(2)))
    stretch, clock = typeof((0.0, 0.0)), typeof((0.0, 0, 0))
    return clock(system, types.int64, table, control, stretch, clock, table, cube)


def integrate(
    system: System,
    prepare: int,
    parameters: Array,
    control: Control,
    stretch: tuple[float, float],
    clock: tuple[float, int, int],
    y: Array,
    out: Array,
) -> tuple[float, int, int]:
    """Takes `y` through one stretch between changes, and writes its days to `out`. Returns the new `clock`.

    That holds the next step, the next day to write and the steps left, which are negative after a stall.
    """
    (start, end), (h, day, budget) = stretch, clock
    _prepare_bands(system, prepare, parameters, np.empty(len(system.coefficients)))
    new, dense = np.empty(y.shape), np.empty((3, len(y), y.shape[1]))
    _accept(control, y, y, 0.0)
    # Time counts from the change, to resolve steps far shorter than the rounding of a date.
    elapsed, span, h, rejected = 0.0, end - start, min(h, 1.0), False
    while elapsed < span:
        budget -= 1
        if budget < 0:
            break
        last = elapsed + 1.01 * h >= span
        taken = span - elapsed if last else h
        fastest, positive = _linearise(system, start + elapsed, taken, y)
        if elapsed == 0.0 and taken * fastest > rodas.LONGEST_FIRST_STEP:
            h = 1.0 / fastest
            continue
        error = math.inf
        # A negative pivot is growth too fast for this step, which the method would damp unnoticed.
        if _step(system, start + elapsed, taken, y, new) and (positive or not _anyone_exposed(system)):
            for term in range(3):
                _weigh(system.stages, rodas.DENSE[term], 1.0, y, 0.0, dense[term])
            error = _error(control, y, new, system.stages[STAGES - 1], dense[2])
        if not error <= 1.0:
            h, rejected = next_step(taken, error, False), True
            continue
        while day <= (end if last else start + (elapsed + taken)):
            _write((day - start - elapsed) / taken, y, new, dense, out[day])
            day += 1
        _accept(control, y, new, 1.0)
        elapsed = span if last else elapsed + taken
        h, rejected = max(next_step(taken, error, not rejected), h if last else 0.0), False
    return h, day, budget


@uncounted
def _prepare_bands(system: System, prepare: int, parameters: Array, scratch: Array) -> None:
    """`parameters` has a row for each band, or one for all."""
    for band in range(system.coefficients.shape[1]):
        _prepare(prepare, (parameters[min(band, len(parameters) - 1)], scratch))
        for index in range(len(scratch)):
            system.coefficients[index, band] = scratch[index]


@uncounted
def _run(function: int, system: System, t: float, diagonal: float, y: Array, out: Array) -> None:
    c, sums = system.coefficients, system.sums
    _call(function, (t, diagonal, y.shape[1], y, c, sums, system.gates, system.factors, out))


@uncounted
def _update_sums(system: System, t: float, y: Array) -> None:
    _run(system.gather, system, t, 0.0, y, system.sums)
    schur.share_out(system.coupling, system.sums, False)


@uncounted
def _linearise(system: System, t: float, h: float, y: Array) -> tuple[float, bool]:
    """Factorises the step's matrix. Returns the fastest rate, and whether every pivot is positive."""
    _update_sums(system, t, y)
    _run(system.crowding, system, t, 0.0, y, system.crowds)
    for gate in range(len(system.gates)):
        system.gates[gate] = ceiling(system.crowds[gate, 0], system.crowds[gate, 1])
    _run(system.factorise, system, t, 1.0 / (rodas.GAMMA * h), y, system.linearised)
    rows, fastest = system.stages.shape[1], 0.0
    for band in range(y.shape[1]):
        fastest = max(fastest, system.linearised[rows, band])
    return fastest, schur.invert(system.coupling, system.linearised[rows + 1 :])


@uncounted
def _step(system: System, t: float, h: float, y: Array, new: Array) -> bool:
    """Fills the stages and `new`. Returns False if the step takes a unit past its capacity."""
    stages, drift, own = system.stages, system.linearised, len(y)
    for stage in range(STAGES):
        now, k = t + rodas.NODES[stage] * h, stages[stage]
        _weigh(stages, rodas.A[stage][:stage], 1.0, y, 1.0, new)
        if stage > 0:
            _update_sums(system, now, new)
        _weigh(stages, rodas.C[stage][:stage], 1.0 / h, drift, rodas.DRIFT[stage] * h, k[:own])
        _weigh(stages, rodas.C[stage][:0], 0.0, drift[own:], rodas.DRIFT[stage] * h, k[own:])
        _run(system.forward, system, now, 0.0, new, k)
        schur.share_out(system.coupling, k[own:], True)
        _run(system.backward, system, now, 0.0, new, k)
    _weigh(stages[STAGES - 1 :], _ONE, 1.0, new, 1.0, new)
    _update_sums(system, t + h, new)
    _run(system.crowding, system, t + h, 0.0, new, system.crowds)
    within = True
    for gate in range(len(system.gates)):
        within &= not overshoots(system.crowds[gate, 0], system.crowds[gate, 1], system.gates[gate])
    return within


@uncounted
def _weigh(stages: Array, weights: Array, scale: float, base: Array, keep: float, out: Array) -> None:
    """out = keep·base + scale Σ weights·stages, over as many stages as there are weights."""
    zero, stride = pack(EIGHT), stages[0].size // len(EIGHT)
    for group in range(out.size // len(EIGHT)):
        total = zero
        for stage in range(len(weights)):
            total = total + weights[stage] * load(stages, stage * stride + group, zero)
        store(out, group, keep * load(base, group, zero) + scale * total)


@uncounted
def _write(theta: float, y: Array, new: Array, dense: Array, out: Array) -> None:
    for row in range(len(out)):
        for band in range(out.shape[1]):
            first, second, third = dense[0, row, band], dense[1, row, band], dense[2, row, band]
            out[row, band] = interpolate(theta, y[row, band], new[row, band], first, second, third)


@uncounted
def _anyone_exposed(system: System) -> bool:
    """At the end of the step. The first of the sums is the contacts'."""
    exposed = False
    for band in range(system.sums.shape[1]):
        exposed |= system.sums[0, band] != 0.0
    return exposed


@uncounted
def _carriers(control: Control, y: Array) -> float:
    total = 0.0
    for row in range(len(y)):
        if control.infected[row]:
            for band in range(y.shape[1]):
                total += abs(y[row, band])
    return total


@uncounted
def _accept(control: Control, y: Array, new: Array, memory: float) -> None:
    """Moves to `new`, less an infection that has died out. A `memory` of 0 restarts the infected's peaks."""
    extinct = _carriers(control, new) < EXTINCT
    for row in range(len(y)):
        infected = control.infected[row]
        for band in range(y.shape[1]):
            rounding = extinct or -EXTINCT < new[row, band] < 0.0
            y[row, band] = 0.0 if infected and rounding else new[row, band]
            before = control.peaks[row, band] * (memory if infected else 1.0)
            control.peaks[row, band] = max(before, y[row, band])


@uncounted
def _error(control: Control, y: Array, new: Array, at_end: Array, between: Array) -> float:
    """The largest error in units of the tolerance, with floors in proportion to each band's population."""
    filling, worst, total = SHARE_OF_INFECTED * _carriers(control, y), 0.0, 0.0
    for row in range(len(y)):
        before, after = 0.0, 0.0
        for band in range(y.shape[1]):
            before, after = before + abs(y[row, band]), after + new[row, band]
        # The infected are followed however few, as they can multiply again.
        least = SHARE_OF_INFECTED * before + filling * (after > before) + EXTINCT
        for band in range(len(control.weights)):
            weight, peak, value = control.weights[band], control.peaks[row, band], new[row, band]
            few = control.few * weight
            floor = SHARE_OF_PEAK * peak + few
            if control.infected[row]:
                floor = control.fading * peak + least * weight
            size = min(floor, few) - value if value < 0.0 else max(y[row, band], value) + floor
            worst = max(worst, rodas.AT_END * abs(at_end[row, band]) / size)
            worst = max(worst, rodas.BETWEEN_STEPS * abs(between[row, band]) / (max(peak, abs(value)) + few))
        total += after
    return worst / control.tolerance if math.isfinite(total) else math.inf
