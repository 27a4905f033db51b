"""Choosing a place and which of its beds count. assets/js/shell/place-picker.js draws the search box."""

from dash import html
from dash.development.base_component import Component

from surto.components.markup import say
from surto.components.protocol.services import Request, language_of
from surto.models.places import search_places
from surto.models.places.place import KIND_LABELS
from surto.models.places.sources import BEDS_SOURCE, CONTACTS_SOURCE, POPULATION_SOURCE
from surto.models.scenario import Scenario
from surto.models.text import Language, Text

from .fields import field_control

_PLACE_DETAIL = Text("{kind} · {people} people", "{kind} · {people} habitantes")
_IN_FORCE = {
    "population": Text("{value} people", "{value} habitantes"),
    "ward": Text("{value} free ward beds", "{value} leitos de enfermaria livres"),
    "icu": Text("{value} free ICU beds", "{value} leitos de UTI livres"),
}
_POPULATION_ABROAD = Text(
    "Population: the country's estimate in the mundi-demography package of May 2020.",
    "População: a estimativa do país no pacote mundi-demography, de maio de 2020.",
)
_BEDS_ABROAD = Text(
    "No beds are on record for this country, so Brazil's beds per person are assumed.",
    "Não há registro de leitos para este país; supõem-se os leitos por habitante do Brasil.",
)
_EDITED = Text(" (edited)", " (editado)")


def place_picker() -> Component:
    label = say(html.Label, Text("Place", "Local"), id="place-label", htmlFor="field-place")
    return html.Div([label, html.Div(id="place-picker")], className="place")


def territory_line() -> Component:
    """Shown in place of the picker when the scenario has a territory."""
    name = [say(html.B, Text("Territory", "Território")), html.Span(id="territory-name")]
    change = say(html.Button, Text("Change", "Alterar"), id="territory-open", className="link")
    return html.Div([*name, change], className="territory-named")


def place_sources() -> Component:
    title = Text("Data of 2020: sources and limits", "Dados de 2020: fontes e limites")
    return html.Details([say(html.Summary, title), html.Div(id="place-sources")], className="sources")


def counts_beds(scenario: Scenario) -> bool:
    return any(item.from_place not in (None, "population") for item in scenario.declaration.parameters)


def source_notes(scenario: Scenario) -> list[Text]:
    """Where the figures that the scenario takes from its place come from."""
    place = (
        scenario.locality.age_source
        if scenario.territory and scenario.territory.outlines
        else scenario.location
    )
    if place is None:
        return []
    notes = [POPULATION_SOURCE if place.country == "BR" else _POPULATION_ABROAD]
    if counts_beds(scenario):
        notes += [BEDS_SOURCE] if place.country == "BR" else [_BEDS_ABROAD, BEDS_SOURCE]
    if scenario.problem.mixing is not None and not (
        scenario.document.ages and scenario.document.ages.contacts
    ):
        notes.append(CONTACTS_SOURCE)
    return notes


def bed_controls(opening: Scenario) -> list[Component]:
    refills = Text(
        "Changing it fills in the beds below again from the place.",
        "Ao alterar, os leitos abaixo são preenchidos de novo a partir do local.",
    )
    return [
        field_control(
            "beds.sector",
            Text("Which beds count", "Quais leitos contam"),
            refills,
            opening.document.beds.sector,
            kind="choice",
            choices={"all": Text("All", "Todos"), "public": Text("Public (SUS)", "Públicos (SUS)")},
            needs="place",
        ),
        field_control(
            "beds.free",
            Text("Share free for the epidemic", "Parcela livre para a epidemia"),
            Text(
                "Other patients take the rest. The opening value is assumed. {refills}",
                "O restante é ocupado por outros pacientes. O valor inicial é suposto. {refills}",
            ).format(refills=refills),
            opening.document.beds.free,
            unit=Text("%"),
            needs="place",
        ),
    ]


def place_hint(scenario: Scenario, language: Language) -> str:
    """The place's figures as they are used, and any doubt about them."""
    figures = []
    for parameter in scenario.declaration.parameters:
        if parameter.from_place in _IN_FORCE:
            value = scenario.value(parameter.name)
            edited = _EDITED(language) if scenario.origin(parameter.name) == "written" else ""
            figures.append(_IN_FORCE[parameter.from_place](language, value=value) + edited)
    notes = scenario.location.notes if scenario.location else ()
    return " ".join([" · ".join(figures) + ("." if notes else ""), *(note(language) for note in notes)])


def find_places(request: Request) -> list[dict[str, str]]:
    language = language_of(request)
    return [
        {
            "code": place.code,
            "label": place.label(language),
            "detail": _PLACE_DETAIL(language, kind=KIND_LABELS[place.kind], people=place.population),
        }
        for place in search_places(str(request.get("query", "")), 30, abroad=True)
    ]
