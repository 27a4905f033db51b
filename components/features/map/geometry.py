"""Where a territory's regions lie, for assets/js/features/map/drawing.js."""

from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any, Literal

from surto.components.protocol.replies import to_json
from surto.components.protocol.requests import Request
from surto.components.results.regions import region_names
from surto.models.places.store import state_outlines
from surto.models.scenario import Scenario
from surto.models.scenario.territory import Territory


@dataclass(frozen=True)
class Geometry:
    kind: Literal["grid", "states", "points"]
    cell_km: float | None
    outlines: bool
    states: list[str]
    codes: list[str]
    names: list[str]
    lat: list[float]
    lon: list[float]
    population: list[float]
    # It changes with anything else here, so the page need not be sent what it has.
    key: str = ""


def geometry(scenario: Scenario, territory: Territory) -> Geometry:
    written, regions = scenario.document.territory, territory.regions
    grid = written and written.grid
    drawn = Geometry(
        kind="grid" if grid else "states" if written and written.level == "state" else "points",
        cell_km=grid.cell_km if grid else None,
        outlines=territory.outlines,
        states=sorted({f"BR-{region.state}" for region in regions if region.state}),
        codes=[region.code for region in regions],
        names=region_names(scenario),
        lat=[round(region.lat, 5) for region in regions],
        lon=[round(region.lon, 5) for region in regions],
        population=scenario.population_by_region.round(1).tolist(),
    )
    return replace(drawn, key=sha256(to_json(drawn).encode()).hexdigest()[:16])


def outlines(request: Request) -> dict[str, Any]:
    """The states, as GeoJSON."""
    return state_outlines()
