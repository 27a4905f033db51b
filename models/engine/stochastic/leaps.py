"""Many events at once: binomial draws, with the hazards that are expected halfway through the leap."""

import math

from ..formulas import Array
from .chain import OUTSIDE, Chain, compiled, deliver, evaluate, inlined
from .draws import binomial, poisson
from .step_size import occupancy

# Halfway hazards are trusted once working them out again changes no flow by more than this share.
_SETTLED = 0.1
# Expected arrivals below this share of a compartment are not followed further.
_NEGLIGIBLE = 1e-5
# People can go round a loop of instant stages for ever; after this many rounds they stay where they are.
_MOST_ROUNDS = 200
_MOST_ATTEMPTS = 100_000


@compiled
def leap(chain: Chain, days: float, rates_at: float) -> float:
    """Moves the flows that are not critical on by so many days, starting from the hazards last worked out.

    Returns the number of attempts that it took: infinite if it gave up, and NaN if a rate makes no sense.
    """
    step, settling, attempts = days, False, 0.0
    while days > 0.0:
        step, attempts = min(step, days), attempts + 1.0
        if attempts > _MOST_ATTEMPTS:
            return math.inf
        _copy(chain.people, chain.trial)
        _advance(chain, step / 2.0, False)
        _copy(chain.hazards, chain.earlier_hazards)
        if not evaluate(chain, rates_at, chain.trial) < math.inf:
            return math.nan
        if not _settled(chain, step):
            # A second pass at the same length is enough where a stage is much shorter than the leap.
            step, settling = step / 2.0 if settling else step, not settling
            continue
        _copy(chain.people, chain.trial)
        _advance(chain, step, True)
        if _overfills(chain):
            step /= 2.0
        else:
            _copy(chain.trial, chain.people)
            days, step, settling = days - step, 2.0 * step, False
    return attempts


@compiled
def _advance(chain: Chain, step: float, at_random: bool) -> None:
    """Moves `trial` along the flows that are not critical, by draws or else by their means.

    Those who arrive during the step may leave within it too, so a stage can be as short as it likes.
    """
    people, arrivals = chain.trial, chain.arrivals
    for band in range(people.shape[1]):
        for flow in range(chain.first_exits[0]):
            if not chain.critical[flow]:
                mean = chain.hazards[flow, band] * step
                deliver(chain, flow, band, poisson(chain.stream, mean) if at_random else mean, arrivals)
        for rounds in range(_MOST_ROUNDS):
            moved = 0.0
            for compartment in range(people.shape[0]):
                present = people[compartment, band] if rounds == 0 else 0.0
                arrived, arrivals[compartment, band] = arrivals[compartment, band], 0.0
                people[compartment, band] += arrived
                least = 0.0 if at_random else _NEGLIGIBLE * (people[compartment, band] + 1.0)
                if present + arrived > least:
                    moved += _leave(chain, compartment, band, present, arrived, step, at_random)
            if moved == 0.0:
                break
        for compartment in range(people.shape[0]):
            people[compartment, band] += arrivals[compartment, band]
            arrivals[compartment, band] = 0.0


@inlined
def _leave(
    chain: Chain, compartment: int, band: int, present: float, arrived: float, step: float, at_random: bool
) -> float:
    """Sends on those who leave a compartment, and returns how many they are."""
    first, last = chain.first_exits[compartment], chain.first_exits[compartment + 1]
    hazard, final = 0.0, first
    for flow in range(first, last):
        if not chain.critical[flow] and chain.hazards[flow, band] > 0.0:
            hazard, final = hazard + chain.hazards[flow, band], flow
    if hazard == 0.0:
        return 0.0
    chance = -math.expm1(-hazard * step)
    # Arrivals are spread evenly over the step, and have only the rest of it in which to leave.
    late_chance = max(1.0 - chance / (hazard * step), 0.0)
    leaving = _some(chain, present, chance, at_random) + _some(chain, arrived, late_chance, at_random)
    chain.trial[compartment, band] -= leaving
    left = leaving
    for flow in range(first, final + 1):
        if left > 0.0 and not chain.critical[flow]:
            own = chain.hazards[flow, band]
            count = left if flow == final or own >= hazard else _some(chain, left, own / hazard, at_random)
            deliver(chain, flow, band, count, chain.arrivals)
            left, hazard = left - count, hazard - own
    return float(leaving)


@inlined
def _some(chain: Chain, people: float, chance: float, at_random: bool) -> float:
    return float(binomial(chain.stream, people, chance)) if at_random else people * chance


@inlined
def _settled(chain: Chain, step: float) -> bool:
    for flow in range(len(chain.sources)):
        source, change, rate = chain.sources[flow], 0.0, 0.0
        for band in range(chain.hazards.shape[1]):
            exposed = 1.0 if source == OUTSIDE else chain.trial[source, band]
            change += abs(chain.hazards[flow, band] - chain.earlier_hazards[flow, band]) * exposed
            rate += chain.rates[flow, band]
        if (change - _SETTLED * rate) * step > 1.0 and not chain.critical[flow]:
            return False
    return True


@inlined
def _overfills(chain: Chain) -> bool:
    """Whether the trial took a unit past its capacity. Only a single event may, if the model lets it."""
    for unit in range(len(chain.capacities)):
        beds = chain.capacities[unit]
        if beds > 0.0 and occupancy(chain, unit, chain.people) <= beds < occupancy(chain, unit, chain.trial):
            return True
    return False


@inlined
def _copy(table: Array, copy: Array) -> None:
    for row in range(table.shape[0]):
        for band in range(table.shape[1]):
            copy[row, band] = table[row, band]
