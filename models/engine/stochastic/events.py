"""One event at a time, by Gillespie's direct method, which is exact."""

import math

from .chain import OUTSIDE, Chain, compiled, deliver, evaluate, inlined
from .draws import uniform, waiting_time


@compiled
def take_events(chain: Chain, t: float, end: float, rates_at: float, most: int) -> float:
    """Goes on to `end`, or for `most` events. Returns the time reached, or NaN if a rate makes no sense."""
    for _ in range(most):
        total = evaluate(chain, rates_at, chain.people)
        if not total < math.inf:
            return math.nan
        t += waiting_time(chain.stream, total)
        if t >= end:
            return end
        flow, band = pick_event(chain, total, False)
        if chain.sources[flow] != OUTSIDE:
            chain.people[chain.sources[flow], band] -= 1.0
        deliver(chain, flow, band, 1.0, chain.people)
    return t


@inlined
def pick_event(chain: Chain, total: float, critical_only: bool) -> tuple[int, int]:
    """A flow and a band, in proportion to their rates, which add up to `total`."""
    left, picked = total * uniform(chain.stream), (0, 0)
    for flow in range(chain.rates.shape[0]):
        if chain.critical[flow] or not critical_only:
            for band in range(chain.rates.shape[1]):
                if chain.rates[flow, band] > 0.0:
                    left, picked = left - chain.rates[flow, band], (flow, band)
                    if left <= 0.0:
                        return picked
    return picked
