"""The beds that a scenario needs, and by when."""

from dataclasses import dataclass

import numpy as np

from ..analysis.assessment import Assessment
from ..analysis.ensemble import Ensemble, ensemble
from ..analysis.shortages import Shortage, over_capacity, whole_beds
from ..engine.declaration import Resource
from ..scenario import Scenario

_DAYS_A_STEP = 14


@dataclass(frozen=True)
class Need:
    resource: Resource
    # On the day of the peak.
    capacity: float
    peak: int
    # The last day if demand is highest then; None if nobody needs one.
    peak_day: int | None
    # Demand is still rising on the last day.
    unfinished: bool
    # Enough for 95% of the runs over the scenario's ranges; None without ranges.
    with_margin: int | None
    # By this day, have this many, or this many with the margin.
    steps: list[tuple[int, int, int | None]]


def beds_needed(scenario: Scenario) -> list[Need]:
    spread = ensemble(scenario)
    return [_need(shortage, spread) for shortage in Assessment(scenario).shortages]


def _need(shortage: Shortage, spread: Ensemble | None) -> Need:
    name, peak = shortage.resource.name, shortage.peak_demand
    high, margin = shortage.demand, None
    if spread:
        high = np.maximum(high, spread.bands[name][-1])
        margin = whole_beds(max(spread.outcomes[f"{name}_peak_demand"][-1], peak.value))
    steps: list[tuple[int, int, int | None]] = []
    short = over_capacity(high, shortage.capacity)
    first, peak_day = int(short.argmax()), int(shortage.demand.argmax())
    for day in range(first, len(short), _DAYS_A_STEP) if short.any() else ():
        ahead = day + _DAYS_A_STEP
        # An earlier peak had its beds, and says nothing about a shortage that a later cut brings.
        so_far = slice(first, ahead)
        beds = (whole_beds(shortage.demand[so_far].max()), whole_beds(high[so_far].max()) if spread else None)
        if short[day:ahead].any() and (not steps or beds != steps[-1][1:]):
            steps.append((day, *beds))
    return Need(
        shortage.resource,
        float(shortage.capacity[peak_day]),
        whole_beds(peak.value),
        peak_day if peak.value else None,
        peak.rising,
        margin,
        steps,
    )
