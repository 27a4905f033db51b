"""Where a territory's regions lie, for assets/js/features/map/drawing.js."""

from hashlib import sha256

from surto.components.markup import to_json
from surto.components.results.regions import region_names
from surto.models.scenario import Scenario
from surto.models.scenario.territory import Territory


def geometry(scenario: Scenario, territory: Territory) -> dict[str, object]:
    """`key` changes with anything else in it, so the page need not be sent what it has."""
    written, regions = scenario.document.territory, territory.regions
    grid = written and written.grid
    drawn = {
        "kind": "grid" if grid else "states" if written and written.level == "state" else "points",
        "cellKm": grid.cell_km if grid else None,
        "outlines": territory.outlines,
        "states": sorted({f"BR-{region.state}" for region in regions if region.state}),
        "codes": [region.code for region in regions],
        "names": region_names(scenario),
        "lat": [round(region.lat, 5) for region in regions],
        "lon": [round(region.lon, 5) for region in regions],
        "population": scenario.population_by_region.round(1).tolist(),
    }
    return drawn | {"key": sha256(to_json(drawn).encode()).hexdigest()[:16]}
