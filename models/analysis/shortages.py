"""When each resource runs out, for how long and by how much."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..engine.declaration import Resource
from ..engine.formulas import Array
from ..scenario import Result
from .shape import Peak, find_peak

# Demand within the solver's error of capacity is not over it, or an empty unit with no beds would overflow.
SLACK_PEOPLE = 1e-3


@dataclass(frozen=True)
class Shortage:
    resource: Resource
    demand: Array
    capacity: Array
    # Given where a full unit turns patients away. Above capacity it is overcrowding.
    occupancy: Array | None
    peak_demand: Peak
    # None if demand never exceeds capacity.
    first_day: int | None
    last_day: int | None
    days_over: int
    peak_shortfall: float

    @property
    def unfinished(self) -> bool:
        """Demand is still over capacity on the last day, so `days_over` is a lower bound."""
        return self.last_day == len(self.demand) - 1

    @property
    def overcrowding(self) -> float:
        """The most patients ever held beyond capacity."""
        return 0.0 if self.occupancy is None else max(float((self.occupancy - self.capacity).max()), 0.0)


def over_capacity(demand: Array, capacity: Array) -> NDArray[np.bool_]:
    return demand > capacity + SLACK_PEOPLE


def whole_beds(people: float) -> int:
    """How demand and shortfalls are counted wherever they are shown: 0.3 of a patient takes a bed."""
    return math.ceil(people - SLACK_PEOPLE)


def shortages(result: Result) -> list[Shortage]:
    found = []
    for resource in result.scenario.declaration.resources:
        demand, capacity = result.unlimited.total(resource.demand), result.total(resource.capacity)
        days = np.flatnonzero(over_capacity(demand, capacity))
        found.append(
            Shortage(
                resource,
                demand,
                capacity,
                result.total(resource.occupancy) if resource.occupancy else None,
                find_peak(demand),
                int(days[0]) if days.size else None,
                int(days[-1]) if days.size else None,
                days.size,
                float((demand - capacity).max()) if days.size else 0.0,
            )
        )
    return found
