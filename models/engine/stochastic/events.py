"""One event at a time, by Gillespie's direct method, which is exact."""

import math

from .chain import OUTSIDE, Chain, compiled, deliver, evaluate, inlined, row_sum
from .draws import uniform, waiting_time


@compiled
def take_events(chain: Chain, t: float, end: float, rates_at: float, most: float) -> tuple[float, float]:
    """Goes on to `end`, or for `most` events, along the flows that are marked as critical.

    Returns the time reached, which is NaN if a rate makes no sense, and the number of events.
    """
    events = 0.0
    while events < most:
        if not evaluate(chain, rates_at, chain.people) < math.inf:
            return math.nan, events
        total = 0.0
        for flow in range(len(chain.sources)):
            if chain.critical[flow]:
                total += row_sum(chain.rates, flow)
        t += waiting_time(chain.stream, total)
        if t >= end:
            return end, events
        flow, band = _pick_event(chain, total)
        if chain.sources[flow] != OUTSIDE:
            chain.people[chain.sources[flow], band] -= 1.0
        deliver(chain, flow, band, 1.0, chain.people)
        events += 1.0
    return t, events


@inlined
def _pick_event(chain: Chain, total: float) -> tuple[int, int]:
    """A flow and a band, in proportion to their rates, which add up to `total`."""
    left, picked = total * uniform(chain.stream), (0, 0)
    for flow in range(len(chain.sources)):
        if chain.critical[flow]:
            for band in range(chain.rates.shape[1]):
                if chain.rates[flow, band] > 0.0:
                    left, picked = left - chain.rates[flow, band], (flow, band)
                    if left <= 0.0:
                        return picked
    return picked
