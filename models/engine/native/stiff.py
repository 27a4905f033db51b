"""The adaptive Rosenbrock driver. It stops exactly at each change and reads days off the dense output."""

import math
from typing import Any

import numpy as np
from numba import types

from ..formulas import Array
from .control import (
    EXTINCT,
    MOST_STEPS,
    PEOPLE,
    SHARE_OF_INFECTED,
    SHARE_OF_PEAK,
    STEPS_PER_CHANGE,
    interpolate,
    next_step,
)
from .lanes import (
    if_above,
    larger,
    largest,
    load,
    load_unpadded,
    magnitude,
    pack,
    store,
    store_unpadded,
    total,
)
from .rodas import AT_END, BETWEEN_STEPS, DENSE, LONGEST_FIRST_STEP, STAGES
from .runtime import ATTEMPT, PREPARE, caller, jitable

_prepare = caller(PREPARE)
_attempt = caller(ATTEMPT)


def signature(size: int) -> Any:
    table, cube = types.float64[:, ::1], types.float64[:, :, ::1]
    model = (types.int64, types.int64, types.int64, types.UniTuple(types.float64, size), types.boolean)
    return types.int64(*model, table, cube, table, types.float64, cube)


def integrate(
    prepare: int,
    attempt: int,
    coefficient_count: int,
    is_infected: tuple[float, ...],
    can_regrow: bool,
    starts: Array,
    parameters: Array,
    initial: Array,
    tolerance: float,
    out: Array,
) -> int:
    """Fills `out[run, day, compartment]`, with NaN after a run stalls. Returns how many runs stalled."""
    runs, rows, size = out.shape
    stretches = starts.shape[1]
    infected = pack(is_infected)
    coefficients, state, stages = (
        np.empty(coefficient_count + 1),
        np.empty(2 * size),
        np.empty((STAGES + 2) * 2 * size),
    )
    stalled, per_tolerance = 0, 1.0 / tolerance
    for run in range(runs):
        y = peaks = load_unpadded(initial, run, infected)
        store_unpadded(out, run * rows, y)
        few = min(PEOPLE, 1e-3 * total(y))
        day, h, budget = 1, 1.0, MOST_STEPS
        for stretch in range(stretches):
            start = starts[run, stretch]
            end = min(starts[run, stretch + 1], rows - 1.0) if stretch + 1 < stretches else rows - 1.0
            if end <= start:
                continue
            _prepare(prepare, (parameters[run, stretch], coefficients))
            # A wave that nothing can restart need not be followed to its last fraction of a person.
            fading = 0.0 if can_regrow or end < rows - 1.0 else SHARE_OF_PEAK
            y = if_above(EXTINCT * infected, magnitude(y), 0.0, y)
            peaks = if_above(infected, 0.0, y, peaks)
            # Time counts from the change, to resolve steps far shorter than the rounding of a date.
            elapsed, span, h, rejected = 0.0, end - start, min(h, 1.0), False
            budget += STEPS_PER_CHANGE
            while elapsed < span and budget > 0:
                budget -= 1
                last = elapsed + 1.01 * h >= span
                taken = span - elapsed if last else h
                store(state, 0, y)
                usable = _attempt(attempt, (start + elapsed, taken, state, coefficients, stages))
                fastest = largest(load(stages, STAGES + 1, y))
                if elapsed == 0.0 and taken * fastest > LONGEST_FIRST_STEP:
                    h = 1.0 / fastest
                    continue
                new, first, second, third = (
                    load(stages, STAGES, y),
                    0.0 * infected,
                    0.0 * infected,
                    0.0 * infected,
                )
                for stage in range(STAGES):
                    k = load(stages, stage, y)
                    first, second = first + DENSE[0, stage] * k, second + DENSE[1, stage] * k
                    third = third + DENSE[2, stage] * k
                at_end = magnitude(load(stages, STAGES - 1, y)) / _scale(y, new, peaks, infected, fading, few)
                between = BETWEEN_STEPS * magnitude(third) / (larger(peaks, magnitude(new)) + few)
                error = math.inf
                if usable and math.isfinite(total(new)):
                    error = largest(larger(AT_END * at_end, between)) * per_tolerance
                if not error <= 1.0:
                    h, rejected = next_step(taken, error, False), True
                    continue
                reached, per_day = end if last else start + (elapsed + taken), 1.0 / taken
                while day <= reached and day < rows:
                    theta = (day - start - elapsed) * per_day
                    store_unpadded(out, run * rows + day, interpolate(theta, y, new, first, second, third))
                    day += 1
                y, peaks = new, larger(peaks, new)
                if total(magnitude(y) * infected) < EXTINCT:
                    y = y - y * infected
                # Rounding below zero would multiply like an infection, even while another stage is full.
                y = if_above(EXTINCT * infected, magnitude(y), larger(y, 0.0), y)
                elapsed = span if last else elapsed + taken
                h, rejected = max(next_step(taken, error, not rejected), h if last else 0.0), False
            if elapsed < span:
                break
        stalled += day < rows
        for missing in range(day, rows):
            store_unpadded(out, run * rows + missing, math.nan * y)
    return stalled


@jitable
def _scale(y: Any, new: Any, peaks: Any, infected: Any, fading: float, few: float) -> Any:
    """What each error is relative to. The infected are followed however few, as they can multiply again."""
    filling = if_above(new, magnitude(y), SHARE_OF_INFECTED * total(magnitude(y) * infected), 0.0)
    floor = if_above(infected, 0.0, fading * peaks + filling + EXTINCT, SHARE_OF_PEAK * peaks + few)
    return if_above(0.0, new, if_above(floor, few, few, floor) - new, larger(y, new) + floor)
