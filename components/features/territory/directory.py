"""What the page needs to know in order to name and search a territory's regions."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data
from surto.components.protocol.requests import MALFORMED, ScenarioRequest
from surto.components.scenarios.limits import check_regions
from surto.models.catalog import MODELS
from surto.models.errors import InputError
from surto.models.places import Place, all_places
from surto.models.reading.sheets import MOST_BYTES
from surto.models.scenario import Scenario
from surto.models.scenario.territory_edits import bare
from surto.models.text import Text


@dataclass(frozen=True)
class ListedRegion:
    people: int
    code: str
    name: str
    # A state's two letters.
    short: str
    # Whether it is a state that holds several regions.
    whole: bool


@dataclass(frozen=True)
class Directory:
    label: Text
    places: list[ListedRegion]
    compartments: dict[str, Text]


@cache
def _states() -> dict[str | None, Place]:
    states = sorted(all_places("state"), key=lambda one: one.name.pt)
    return {place.state: place for place in states}


def editor_setup() -> Component:
    setup = {
        "states": [[place.code, place.name] for place in _states().values()],
        "models": [model.name for model in MODELS.values() if model.takes_territory],
        "mostBytes": MOST_BYTES,
    }
    return html.Div(id="territory-setup", hidden=True, **data(setup=setup))


def _places(scenario: Scenario) -> list[ListedRegion]:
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
        ListedRegion(round(people), code, name, short, whole)
        for people, code, name, short, whole in sorted(places, key=lambda place: -place[0])
    ]


def describe(request: ScenarioRequest) -> Directory:
    if not (territory := request.document.get("territory")):
        raise InputError("territory", MALFORMED)
    check_regions(territory)
    scenario = bare(request.document)
    assert scenario.territory is not None
    compartments = {item.name: item.label for item in scenario.declaration.compartments}
    return Directory(scenario.territory.label, _places(scenario), compartments)
