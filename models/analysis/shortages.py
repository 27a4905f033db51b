"""When each resource runs out, for how long and by how much."""

from dataclasses import dataclass, replace

import numpy as np

from ..engine.declaration import Resource
from ..engine.formulas import Array
from ..scenario import Result
from .shape import Peak, find_peak
from .verdicts import NOBODY, over_capacity


@dataclass(frozen=True)
class Shortage:
    """The curves run from day 0. The figures leave out the days before `since`, which are past."""

    resource: Resource
    since: int
    demand: Array
    capacity: Array
    # Given where a full unit turns patients away. Above capacity it is overcrowding.
    occupancy: Array | None
    peak_demand: Peak
    # None if demand never exceeds capacity. With no beds at all, the day of the first transfer.
    first_day: int | None
    last_day: int | None
    days_over: int
    peak_shortfall: float
    # With no beds at all, the patients who come to need one; None if there are beds.
    transfers: float | None

    @property
    def unfinished(self) -> bool:
        """Demand is still over capacity on the last day, so `days_over` is a lower bound."""
        return self.last_day == len(self.demand) - 1

    @property
    def overcrowding(self) -> float:
        """The most patients ever held beyond capacity."""
        if self.occupancy is None:
            return 0.0
        return max(float((self.occupancy - self.capacity)[self.since :].max()), 0.0)


def shortages(result: Result, since: int = 0) -> list[Shortage]:
    return [_shortage(result, resource, since) for resource in result.scenario.declaration.resources]


def _shortage(result: Result, resource: Resource, since: int) -> Shortage:
    demand, capacity = result.unlimited.total(resource.demand), result.total(resource.capacity)
    days = since + np.flatnonzero(over_capacity(demand, capacity)[since:])
    peak, first, transfers = find_peak(demand[since:]), days, None
    if not capacity[since:].any():
        patients = _patients_so_far(result.unlimited, resource, since)
        first, transfers = since + np.flatnonzero(patients >= NOBODY), float(patients[-1])
    return Shortage(
        resource,
        since,
        demand,
        capacity,
        result.total(resource.occupancy) if resource.occupancy else None,
        replace(peak, day=None if peak.day is None else since + peak.day),
        int(first[0]) if first.size else None,
        int(days[-1]) if days.size else None,
        days.size,
        float((demand - capacity)[days].max()) if days.size else 0.0,
        transfers,
    )


def _patients_so_far(unlimited: Result, resource: Resource, since: int) -> Array:
    """By day from `since`: those who needed the resource then, and all who have come to need it after."""
    model, demand = unlimited.scenario.declaration, unlimited.total(resource.demand)[since:]
    inside, arriving = model.formula(resource.demand).names, np.zeros_like(demand)
    for flow, rate in zip(model.flows, unlimited.flows or (), strict=False):
        if flow.target in inside and flow.source not in inside:
            arriving += rate[since:]
    arrived = demand[0] + np.append(0, np.cumsum(arriving[1:] + arriving[:-1]) / 2)
    # Daily rates miss a rush within a day, and a very large run keeps no rates. Demand is a lower bound.
    return np.asarray(np.maximum(arrived, np.maximum.accumulate(demand)))
