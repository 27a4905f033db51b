"""Steps random runs through their days and changes. One compiled copy serves every model."""

import math
from typing import Any, NamedTuple

import numpy as np
from numba import types
from numpy.typing import NDArray

from ..formulas import Array
from ..native.runtime import PREPARE, caller
from .chain import Chain, inlined, row_sum
from .events import take_events
from .leaps import leap
from .step_size import WORTH_A_LEAP, plan_leap

DONE, BAD_RATE, TOO_SLOW = 0, 1, 2
# Exact events between two looks at whether a leap would pay.
_BURST = 24.0
_call_prepare = caller(PREPARE)


class Schedule(NamedTuple):
    """What holds on each stretch between dated changes."""

    prepare_function: int
    ends: Array
    # By stretch, then (band, parameter), (band, band) and unit.
    parameters: Array
    contacts: Array
    capacities: Array
    # Rates that move with time are held for this many days, at their value in the middle.
    slot: float
    may_leap: bool
    # For one run, in exact events or leaps of the same cost.
    most_work: float


def signature() -> Any:
    index, number = types.int64, types.float64
    indices, marks, words = index[::1], types.bool_[::1], types.uint64[::1]
    row, table, block = number[::1], number[:, ::1], number[:, :, ::1]
    structure = (index, indices, indices, index[:, ::1], row, marks, indices, marks, table, table)
    state = (row, table, table, table, table, table, words, row, marks, table, table, table)
    chain = types.NamedTuple((*structure, *state), Chain)
    schedule = types.NamedTuple((index, row, block, block, table, number, types.bool_, number), Schedule)
    return types.UniTuple(index, 2)(chain, schedule, block, words, block)


def simulate(
    chain: Chain, schedule: Schedule, initial: Array, seeds: NDArray[np.uint64], out: Array
) -> tuple[int, int]:
    """Fills `out` by (run, day, compartment), summed over the bands. Returns a status, and its day."""
    for run in range(len(seeds)):
        chain.stream[0] = seeds[run]
        for compartment in range(chain.people.shape[0]):
            for band in range(chain.people.shape[1]):
                chain.people[compartment, band] = initial[run, compartment, band]
        t, stretch, work = 0.0, -1, 0.0
        for day in range(out.shape[1]):
            while t < day:
                if stretch < 0 or t >= schedule.ends[stretch]:
                    stretch += 1
                    _enter(chain, schedule, stretch)
                    continue
                slot_end = (math.floor(t / schedule.slot) + 1.0) * schedule.slot
                end, rates_at = min(slot_end, schedule.ends[stretch]), slot_end - schedule.slot / 2.0
                step = plan_leap(chain, end - t, rates_at) if schedule.may_leap else 0.0
                if step > 0.0:
                    work += _leap_amid_events(chain, step, rates_at, schedule.most_work - work)
                    t = end if step == end - t else t + step
                else:
                    for flow in range(len(chain.critical)):
                        chain.critical[flow] = True
                    t, events = take_events(chain, t, end, rates_at, _BURST)
                    work += math.nan if math.isnan(t) else events
                if not work < schedule.most_work:
                    return BAD_RATE if math.isnan(work) else TOO_SLOW, day - 1
            for compartment in range(chain.people.shape[0]):
                out[run, day, compartment] = row_sum(chain.people, compartment)
    return DONE, 0


@inlined
def _leap_amid_events(chain: Chain, step: float, rates_at: float, most_work: float) -> float:
    """Half a step of critical events, the leap, and the other half, which is accurate to second order.

    Returns the work done, or NaN if a rate makes no sense.
    """
    any_critical, work = False, 0.0
    for critical in chain.critical:
        any_critical |= critical
    for half in range(2):
        if any_critical:
            reached, events = take_events(chain, 0.0, step / 2.0, rates_at, most_work)
            work += math.nan if math.isnan(reached) else events
        if half == 0:
            work += WORTH_A_LEAP * leap(chain, step, rates_at)
    return work


@inlined
def _enter(chain: Chain, schedule: Schedule, stretch: int) -> None:
    bands = chain.people.shape[1]
    for band in range(bands):
        _call_prepare(
            schedule.prepare_function, (schedule.parameters[stretch, band], chain.coefficients[band])
        )
        for other in range(bands):
            chain.contacts[band, other] = schedule.contacts[stretch, band, other]
    for unit in range(len(chain.capacities)):
        chain.capacities[unit] = schedule.capacities[stretch, unit]
