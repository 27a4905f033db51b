"""The beds that a scenario needs, and by when."""

from dataclasses import dataclass

import numpy as np

from ..analysis.assessment import Assessment
from ..analysis.ensemble import Ensemble, ensemble
from ..analysis.shortages import Shortage
from ..analysis.verdicts import TIGHT_LOAD, over_capacity
from ..analysis.wording import whole_beds
from ..engine.declaration import Resource
from ..scenario import Scenario

_DAYS_A_STEP = 14


@dataclass(frozen=True)
class Need:
    """The beds of one `resource` that demand calls for, from the end of the data on.

    `peak` beds are needed on `peak_day`, when there are `capacity`. `with_room` keeps that peak at 85%
    of the beds, and `with_margin` covers the peak of 95% of the runs over the scenario's ranges or fit.
    Each of `steps` is a day, the beds to have by then, and the same with the margin.
    """

    resource: Resource
    capacity: float
    peak: int
    # The last day if demand is highest then; None if nobody needs one.
    peak_day: int | None
    # Demand is still rising on the last day.
    unfinished: bool
    # None without ranges or a fit.
    with_margin: int | None
    steps: list[tuple[int, int, int | None]]
    with_room: int


def beds_needed(scenario: Scenario) -> list[Need]:
    """Work out how many beds the scenario's patients need, and by when.

    Returns:
        A `Need` for each of the model's resources, in beds and in days from the scenario's start.
    """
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
    short[: shortage.since] = False
    first, peak_day = int(short.argmax()), shortage.since + int(shortage.demand[shortage.since :].argmax())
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
        whole_beds(peak.value / TIGHT_LOAD),
    )
