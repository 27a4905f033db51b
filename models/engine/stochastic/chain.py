"""A model as a Markov chain, in the form that the compiled code works on."""

from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.extending import register_jitable
from numpy.typing import NDArray

from ..formulas import Array
from ..native.runtime import OPTIONS, caller

# Nothing here allocates, and without numba's reference counts a call is several times cheaper.
UNCOUNTED: dict[str, Any] = {**OPTIONS, "_nrt": False, "no_cfunc_wrapper": True}
compiled: Any = register_jitable(**UNCOUNTED)
inlined: Any = register_jitable(forceinline=True, **UNCOUNTED)

_NUMBERS = types.CPointer(types.float64)
RATES = types.float64(types.float64, *[_NUMBERS] * 6, types.int64)
_call_rates = caller(RATES)

# The source or target of a flow that has none.
OUTSIDE = -1
# A hazard that is negative by less than this is rounding.
_ROUNDING = 1e-9

Indices = NDArray[np.int64]
Marks = NDArray[np.bool_]


class Chain(NamedTuple):
    """The structure of a model, then the state of one run. Flows are in the order of their sources."""

    # The address of the generated function.
    rates_function: int
    # By flow.
    sources: Indices
    targets: Indices
    # (flow, any number): the tallies that count each of its events, padded with OUTSIDE.
    tallies: Indices
    # By flow: 1 if it adds a carrier, -1 if it removes one, and otherwise 0.
    carrier_changes: Array
    # By flow: whether it starts or ends among the carriers.
    moves_carriers: Marks
    # By compartment: the first flow out of it. One more entry closes the last compartment's flows.
    first_exits: Indices
    # By compartment: whether its people are carriers, who can pass the disease on now or later.
    carriers: Marks
    # A unit is a set of beds that can fill. These are (unit, compartment) and (unit, flow).
    unit_members: Array
    unit_changes: Array

    # What holds until the next dated change: by unit, (band, coefficient) and (band, band).
    capacities: Array
    coefficients: Array
    contacts: Array

    # (compartment, band), with a last row that counts infections.
    people: Array
    # (flow, band): events a day, and the same for each person in the source.
    rates: Array
    hazards: Array
    # The state of the random generator.
    stream: NDArray[np.uint64]

    # Working space: by band, by flow, two like `people` and one like `hazards`.
    shedding: Array
    critical: Marks
    trial: Array
    arrivals: Array
    earlier_hazards: Array


@inlined
def evaluate(chain: Chain, t: float, people: Array) -> float:
    """Sets the rates and hazards for these people. Returns the total rate, or NaN if any is negative."""
    given = (t, people, chain.coefficients, chain.contacts)
    written = (chain.shedding, chain.rates, chain.hazards)
    total: float = _call_rates(chain.rates_function, (*given, *written, people.shape[1]))
    return total


@inlined
def deliver(chain: Chain, flow: int, band: int, count: float, people: Array) -> None:
    """Adds those who took a flow to its target, and to the tallies that count it."""
    if chain.targets[flow] != OUTSIDE:
        people[chain.targets[flow], band] += count
    for index in range(chain.tallies.shape[1]):
        if chain.tallies[flow, index] != OUTSIDE:
            people[chain.tallies[flow, index], band] += count


@inlined
def row_sum(table: Array, row: int) -> float:
    total = 0.0
    for band in range(table.shape[1]):
        total += table[row, band]
    return total


@inlined
def whole_fill(used: float, beds: float, power: float) -> float:
    """The formulas' `fill`, exactly 1 once the last whole bed is taken."""
    if used >= beds:
        return 1.0
    ratio = used / beds
    return ratio ** int(power) if power == int(power) else float(ratio**power)


@inlined
def whole(capacity: Any) -> Any:
    """Half a bed holds nobody."""
    return np.floor(capacity + _ROUNDING)


@inlined
def checked(hazard: float) -> float:
    if hazard >= 0.0:
        return hazard
    return 0.0 if hazard > -_ROUNDING else np.nan
