"""What the page needs to know in order to name and search a territory's regions."""

from collections import defaultdict
from functools import cache

from surto.components.protocol.replies import in_both
from surto.components.protocol.requests import MALFORMED
from surto.components.protocol.services import Request
from surto.components.scenarios.limits import check_regions
from surto.models.catalog import MODELS
from surto.models.errors import InputError
from surto.models.places import Place, all_places
from surto.models.reading.sheets import MOST_BYTES
from surto.models.scenario import Scenario
from surto.models.scenario.territory_edits import bare


@cache
def _states() -> dict[str | None, Place]:
    states = sorted(all_places("state"), key=lambda one: one.name.pt)
    return {place.state: place for place in states}


def editor_setup() -> dict[str, object]:
    return {
        "states": [[place.code, place.name] for place in _states().values()],
        "models": [model.name for model in MODELS.values() if model.takes_territory],
        "mostBytes": MOST_BYTES,
    }


def _places(scenario: Scenario) -> list[dict[str, object]]:
    """The regions, and the states that hold several, from the most populous down."""
    assert scenario.territory is not None
    places, by_state = [], defaultdict(list)
    for region, people in zip(
        scenario.territory.regions, scenario.population_by_region.tolist(), strict=True
    ):
        state = _states().get(region.state)
        finer = state is not None and state.code != region.code
        name = (
            f"{region.name}, {region.state}"
            if finer and not region.name.endswith(f", {region.state}")
            else region.name
        )
        places.append((people, region.code, name, "" if finer else region.state or "", False))
        if finer:
            by_state[region.state or ""].append(people)
    if len(by_state) > 1:
        places += [
            (sum(people), _states()[key].code, _states()[key].name.pt, key, True)
            for key, people in by_state.items()
        ]
    return [
        {"people": round(people), "code": code, "name": name, "short": short, "whole": whole}
        for people, code, name, short, whole in sorted(places, key=lambda place: -place[0])
    ]


def describe(request: Request) -> dict[str, object]:
    try:
        if not (territory := request["document"].get("territory")):
            raise InputError("territory", MALFORMED)
        check_regions(territory)
        scenario = bare(request["document"])
    except InputError as error:
        return {"error": in_both(error.message)}
    assert scenario.territory is not None
    return {
        "label": in_both(scenario.territory.label),
        "places": _places(scenario),
        "compartments": {item.name: in_both(item.label) for item in scenario.declaration.compartments},
    }
