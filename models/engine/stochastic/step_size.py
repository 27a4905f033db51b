"""How far the next leap may go, and which flows are too delicate to leap.

Those are *critical*, as in Cao, Gillespie and Petzold, "Efficient step size selection for the tau-leaping
simulation method" (2006): they take their events one at a time.
"""

import math

from ..formulas import Array
from .chain import OUTSIDE, Chain, compiled, evaluate, inlined, row_sum

# With fewer carriers than this, each of them matters to whether the outbreak survives.
FEW_CARRIERS = 100.0
# Within this many beds of full, each admission and discharge matters to who is turned away.
FEW_BEDS = 20.0
_LONGEST_DAYS = 0.5
# In one leap: the share of the carriers that may be replaced, of a unit's free beds that may be taken, and
# of those waiting for a critical event who may leave.
_TURNOVER, _BEDS_TAKEN, _LEAVING = 0.1, 0.35, 0.25
# A leap costs about as much as this many exact events.
WORTH_A_LEAP = 8.0


@compiled
def plan_leap(chain: Chain, days_left: float, rates_at: float) -> float:
    """Marks the critical flows, and returns the leap in days; 0 if it is not worth it."""
    if not WORTH_A_LEAP <= evaluate(chain, rates_at, chain.people) * days_left < math.inf:
        return 0.0
    step = min(_LONGEST_DAYS, _limit_for_carriers(chain))
    for unit in range(len(chain.capacities)):
        if 0.0 < chain.capacities[unit] < math.inf:
            step = min(step, _limit_for_unit(chain, unit))
    leaping = 0.0
    for flow in range(len(chain.sources)):
        if not chain.critical[flow]:
            leaping += row_sum(chain.rates, flow)
    return days_left / math.ceil(days_left / step) if leaping * min(step, days_left) >= WORTH_A_LEAP else 0.0


@compiled
def occupancy(chain: Chain, unit: int, people: Array) -> float:
    used = 0.0
    for compartment in range(chain.unit_members.shape[1]):
        used += chain.unit_members[unit, compartment] * row_sum(people, compartment)
    return used


@inlined
def _limit_for_carriers(chain: Chain) -> float:
    carriers = 0.0
    for compartment in range(len(chain.carriers)):
        if chain.carriers[compartment]:
            carriers += row_sum(chain.people, compartment)
    few = carriers < FEW_CARRIERS
    for flow in range(len(chain.sources)):
        chain.critical[flow] = few and chain.moves_carriers[flow]
    # Exact events need only be kept from multiplying without end.
    replaced = max(carriers, 1.0) if few else _TURNOVER * carriers
    return float(replaced / _traffic(chain, chain.carrier_changes))


@inlined
def _limit_for_unit(chain: Chain, unit: int) -> float:
    room = abs(chain.capacities[unit] - occupancy(chain, unit, chain.people))
    if room >= FEW_BEDS:
        return float(_BEDS_TAKEN * room / _traffic(chain, chain.unit_changes[unit]))
    fastest = 0.0
    for flow in range(len(chain.sources)):
        if chain.unit_changes[unit, flow] != 0.0:
            chain.critical[flow] = True
            # Critical and leaping flows take turns at a source, which is fair only if few leave it meanwhile.
            if chain.sources[flow] != OUTSIDE:
                fastest = max(fastest, _exit_hazard(chain, chain.sources[flow]))
    return _LEAVING / fastest


@compiled
def _traffic(chain: Chain, changes: Array) -> float:
    """People a day into a group or out of it, whichever is more."""
    entering, leaving = 0.0, 0.0
    for flow in range(len(changes)):
        if changes[flow] > 0.0:
            entering += changes[flow] * row_sum(chain.rates, flow)
        elif changes[flow] < 0.0:
            leaving -= changes[flow] * row_sum(chain.rates, flow)
    return max(entering, leaving)


@inlined
def _exit_hazard(chain: Chain, compartment: int) -> float:
    """The mean over the bands."""
    total = 0.0
    for flow in range(chain.first_exits[compartment], chain.first_exits[compartment + 1]):
        total += row_sum(chain.hazards, flow)
    return float(total / chain.hazards.shape[1])
