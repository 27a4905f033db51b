"""The adaptive explicit driver, for ages, regions and delays. It can pause between steps and go on."""

import math
from typing import Any

import numpy as np
from numba import typeof, types

from ..formulas import Array
from .control import EXTINCT, SHARE_OF_INFECTED, SHARE_OF_PEAK, interpolate, next_step
from .coupling import System, derivative, magnitude
from .dormand_prince import DENSE, ERROR, NODES, STAGES, A
from .history import SHORTEST, recall
from .runtime import PREPARE, caller, separate
from .tiles import NO_TILES

# What `clock` holds between calls. FRESH is set at a change, to have coefficients and slope worked out anew.
TIME, STEP, DAY, STEPS_LEFT, REMEMBERED, FRESH = range(6)
CLOCK_SIZE = 6
# The rows of `work` after the stages.
_NEW, _SCRATCH = STAGES, STAGES + 1
WORK_ROWS = STAGES + 2

_BLOCK = 512
_ROW, _TABLE, _CUBE = types.float64[::1], types.float64[:, ::1], types.float64[:, :, ::1]
_SINGLE = [types.float32[:, ::1], types.float32[:, :, ::1], typeof(NO_TILES)]
_SYSTEM = types.NamedTuple(
    [types.int64] * 2 + [_CUBE] * 3 + [_TABLE] * 6 + [_CUBE, *_SINGLE, types.boolean[::1], _ROW], System
)

_prepare = caller(PREPARE)


def signature() -> Any:
    limits, lag = types.UniTuple(types.float64, 4), types.Tuple([types.int64, types.float64])
    return types.int64(_SYSTEM, types.int64, _CUBE, limits, lag, *[_ROW] * 3, *[_TABLE] * 3)


def integrate(
    system: System,
    prepare: int,
    parameters: Array,
    limits: tuple[float, float, float, float],
    lag: tuple[int, float],
    clock: Array,
    y: Array,
    peaks: Array,
    work: Array,
    history: Array,
    out: Array,
) -> int:
    """Steps until the stretch ends, `out` is full, or steps run out. Returns the days written.

    `lag` is the delayed compartment (or -1) and its delay.
    """
    end, tolerance, fading, few = limits
    lagged, delay = lag
    t, h, day = clock[TIME], clock[STEP], int(clock[DAY])
    first_day, remembered = day, int(clock[REMEMBERED])
    fresh, rejected = clock[FRESH] > 0, False
    if fresh:
        for band in range(parameters.shape[0]):
            for region in range(parameters.shape[1]):
                _prepare(prepare, (parameters[band, region], system.coefficients[band, region]))
    new = work[_NEW]
    while t < end and clock[STEPS_LEFT] > 0:
        h = min(h, len(out) - 0.5)
        if lagged >= 0 and delay > 0:
            h = min(h, max(delay, SHORTEST))
        last = t + h >= end
        taken, reached = (end - t, end) if last else (h, t + h)
        if reached >= first_day + len(out):
            break
        clock[STEPS_LEFT] -= 1
        for stage in range(0 if fresh else 1, STAGES):
            _combine(work, A[stage], stage, taken, y, 1.0, new)
            now, past = t + NODES[stage] * taken, 0.0
            # The past jumps at day 0, so a whole step is on one side of it.
            if lagged >= 0 and t + 0.5 * taken > delay:
                near = new[lagged] - delay * work[0, lagged]
                past = near if delay < SHORTEST else recall(history, remembered, now - delay)
            derivative(system, now, new, past, work[stage])
        fresh = False
        _combine(work, ERROR, STAGES, taken, y, 0.0, work[_SCRATCH])
        error = _error(system, y, work, peaks, fading, few) / tolerance
        if not error <= 1.0:
            h, rejected = next_step(taken, error, False), True
            continue
        _dense_terms(y, work, taken)
        while day <= reached:
            _write(y, work, (day - t) / taken, out[day - first_day])
            day += 1
        if lagged >= 0 and delay >= SHORTEST:
            row = history[remembered]
            row[0], row[1], row[2], row[3] = t, taken, y[lagged], new[lagged]
            row[4], row[5], row[6] = work[1, lagged], work[2, lagged], work[3, lagged]
            remembered += 1
        fresh = _accept(system, y, work, peaks) and lagged < 0
        t = reached
        h, rejected = max(next_step(taken, error, not rejected), h if last else 0.0), False
    clock[TIME], clock[STEP], clock[DAY], clock[REMEMBERED], clock[FRESH] = t, h, day, remembered, fresh
    return day - first_day


@separate
def _combine(work: Array, weights: Array, count: int, h: float, y: Array, keep: float, out: Array) -> None:
    """out = keep·y + h Σ weights·stages, in blocks that stay in the processor's nearest cache."""
    for start in range(0, y.size, _BLOCK):
        # Unsigned indices cannot wrap round, which lets the loops be vectorised.
        block = range(np.uintp(start), np.uintp(min(start + _BLOCK, y.size)))
        for i in block:
            out[i] = keep * y[i]
        for stage in range(count):
            weight = h * weights[stage]
            if weight != 0.0:
                for i in block:
                    out[i] += weight * work[stage, i]


@separate
def _error(system: System, y: Array, work: Array, peaks: Array, fading: float, few: float) -> float:
    """The largest relative error, with floors in proportion to each cell's population."""
    weights, infected = system.weights, system.infected
    cells = weights.size
    old, new, estimate = (
        y.reshape(-1, cells),
        work[_NEW].reshape(-1, cells),
        work[_SCRATCH].reshape(-1, cells),
    )
    carriers = 0.0
    for compartment in range(len(old)):
        if infected[compartment]:
            carriers += magnitude(old[compartment])
    worst = 0.0
    for compartment in range(len(old)):
        floor = SHARE_OF_PEAK * peaks[compartment] + few
        if infected[compartment]:
            floor = SHARE_OF_INFECTED * carriers + fading * peaks[compartment] + EXTINCT
        for cell in range(cells):
            size = abs(new[compartment, cell]) + floor * weights[cell]
            # Dividing only for a new worst also lets an undefined value through, to reject the step.
            if not abs(estimate[compartment, cell]) <= worst * size:
                worst = abs(estimate[compartment, cell]) / size
                if not worst < math.inf:
                    return math.inf
    return worst


@separate
def _dense_terms(y: Array, work: Array, h: float) -> None:
    """Leaves the three terms of `interpolate` in stages 1 to 3, which are no longer needed."""
    _combine(work, DENSE, STAGES, h, y, 0.0, work[_SCRATCH])
    start, end, new, bulge = work[0], work[STAGES - 1], work[_NEW], work[_SCRATCH]
    first, second, third = work[1], work[2], work[3]
    for i in range(y.size):
        first[i] = h * start[i] - (new[i] - y[i])
    for i in range(y.size):
        second[i] = new[i] - y[i] - h * end[i] - first[i] + bulge[i]
    for i in range(y.size):
        third[i] = -bulge[i]


@separate
def _write(y: Array, work: Array, theta: float, out: Array) -> None:
    new, first, second, third = work[_NEW], work[1], work[2], work[3]
    for i in range(y.size):
        out[i] = interpolate(theta, y[i], new[i], first[i], second[i], third[i])


@separate
def _accept(system: System, y: Array, work: Array, peaks: Array) -> bool:
    """Moves to the new state. Returns whether the infection has just died out."""
    for i in range(y.size):
        y[i] = work[_NEW, i]
    for i in range(y.size):
        work[0, i] = work[STAGES - 1, i]
    state = y.reshape(len(peaks), -1)
    carriers = 0.0
    for compartment in range(len(peaks)):
        total = magnitude(state[compartment])
        peaks[compartment] = max(peaks[compartment], total)
        if system.infected[compartment]:
            carriers += total
    if not 0.0 < carriers < EXTINCT:
        return False
    for compartment in range(len(peaks)):
        if system.infected[compartment]:
            for cell in range(state.shape[1]):
                state[compartment, cell] = 0.0
    return True
