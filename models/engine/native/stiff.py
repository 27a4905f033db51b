"""The adaptive Rosenbrock driver. It stops exactly at each change and reads days off the dense output."""

import math

import numpy as np
from numba import types
from numpy.typing import NDArray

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
from .rodas import DENSE, STAGES
from .runtime import ATTEMPT, PREPARE, caller, jitable

SIGNATURE = types.int64(
    types.int64,
    types.int64,
    types.int64,
    types.boolean[::1],
    types.boolean,
    types.float64[:, ::1],
    types.float64[:, :, ::1],
    types.float64[:, ::1],
    types.float64,
    types.float64[:, :, ::1],
)

_prepare = caller(PREPARE)
_attempt = caller(ATTEMPT)

# In units of the fastest stage's stay. Such a stage jumps at a change, and a longer step would miss how.
_LONGEST_FIRST_STEP = 4.0


def integrate(
    prepare: int,
    attempt: int,
    coefficient_count: int,
    infected: NDArray[np.bool_],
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
    coefficients = np.empty(coefficient_count + 1)
    stages = np.empty((STAGES + 2, size))
    dense = np.empty((3, size))
    y = np.empty(size)
    peaks = np.empty(size)
    stalled = 0
    for run in range(runs):
        people = 0.0
        for i in range(size):
            y[i] = peaks[i] = out[run, 0, i] = initial[run, i]
            people += y[i]
        few = min(PEOPLE, 1e-3 * people)
        day, h, budget = 1, 1.0, MOST_STEPS
        for stretch in range(stretches):
            start = starts[run, stretch]
            end = min(starts[run, stretch + 1], rows - 1.0) if stretch + 1 < stretches else rows - 1.0
            if end <= start:
                continue
            _prepare(prepare, (parameters[run, stretch], coefficients))
            # A wave that nothing can restart need not be followed to its last fraction of a person.
            fading = 0.0 if can_regrow or end < rows - 1.0 else SHARE_OF_PEAK
            h = min(h, 1.0)
            for i in range(size):
                if infected[i]:
                    y[i] = peaks[i] = y[i] if abs(y[i]) >= EXTINCT else 0.0
            # Time counts from the change, to resolve steps far shorter than the rounding of a date.
            elapsed, span, rejected = 0.0, end - start, False
            budget += STEPS_PER_CHANGE
            while elapsed < span and budget > 0:
                budget -= 1
                last = elapsed + 1.01 * h >= span
                taken = span - elapsed if last else h
                error = math.inf
                if _attempt(attempt, (start + elapsed, taken, y, coefficients, stages)):
                    error = _error(y, stages, peaks, infected, fading, few) / tolerance
                if elapsed == 0.0 and taken * stages[STAGES + 1, 0] > _LONGEST_FIRST_STEP:
                    h = 1.0 / stages[STAGES + 1, 0]
                    continue
                if not error <= 1.0:
                    h, rejected = next_step(taken, error, False), True
                    continue
                reached = end if last else start + (elapsed + taken)
                if day <= reached:
                    _dense_terms(stages, dense)
                while day <= reached and day < rows:
                    theta = (day - start - elapsed) / taken
                    for i in range(size):
                        out[run, day, i] = interpolate(
                            theta, y[i], stages[STAGES, i], dense[0, i], dense[1, i], dense[2, i]
                        )
                    day += 1
                _accept(y, stages, peaks, infected)
                elapsed = span if last else elapsed + taken
                h, rejected = max(next_step(taken, error, not rejected), h if last else 0.0), False
            if elapsed < span:
                break
        if day < rows:
            stalled += 1
            for missing in range(day, rows):
                for i in range(size):
                    out[run, missing, i] = math.nan
    return stalled


@jitable
def _error(
    y: Array, stages: Array, peaks: Array, infected: NDArray[np.bool_], fading: float, few: float
) -> float:
    """The largest relative error. The infected are followed however few, since they can multiply again."""
    carriers = 0.0
    for i in range(y.size):
        if infected[i]:
            carriers += abs(y[i])
    worst, total = 0.0, 0.0
    for i in range(y.size):
        new = stages[STAGES, i]
        if infected[i]:
            floor = fading * peaks[i] + EXTINCT + (SHARE_OF_INFECTED * carriers if new > y[i] >= 0.0 else 0.0)
        else:
            floor = SHARE_OF_PEAK * peaks[i] + few
        size = max(y[i], new) + floor if new >= 0.0 else min(floor, few) - new
        worst = max(worst, abs(stages[STAGES - 1, i]) / size)
        total += new
    return worst if math.isfinite(total) else math.inf


@jitable
def _dense_terms(stages: Array, dense: Array) -> None:
    for i in range(dense.shape[1]):
        first = second = third = 0.0
        for stage in range(STAGES):
            first += DENSE[0, stage] * stages[stage, i]
            second += DENSE[1, stage] * stages[stage, i]
            third += DENSE[2, stage] * stages[stage, i]
        dense[0, i], dense[1, i], dense[2, i] = first, second, third


@jitable
def _accept(y: Array, stages: Array, peaks: Array, infected: NDArray[np.bool_]) -> None:
    carriers = 0.0
    for i in range(y.size):
        y[i] = stages[STAGES, i]
        peaks[i] = max(peaks[i], y[i])
        if infected[i]:
            carriers += abs(y[i])
    if carriers < EXTINCT:
        for i in range(y.size):
            if infected[i]:
                y[i] = 0.0
