"""Choosing a place and which of its beds count. assets/js/shell/place-picker.js draws the search box."""

from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from surto.components.markup import say
from surto.components.protocol.replies import Localised
from surto.components.protocol.requests import Request
from surto.models.places import search_places
from surto.models.places.place import KIND_LABELS
from surto.models.scenario import Scenario
from surto.models.text import Language, Text

from .fields import field_control

_PLACE_DETAIL = Text("{kind} · {people} people", "{kind} · {people} habitantes")
_IN_FORCE = {
    "population": Text("{value} people", "{value} habitantes"),
    "ward": Text("{value} free ward beds", "{value} leitos de enfermaria livres"),
    "icu": Text("{value} free ICU beds", "{value} leitos de UTI livres"),
}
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
    title = Text("Sources and limits", "Fontes e limites")
    return html.Details([say(html.Summary, title), html.Div(id="place-sources")], className="sources")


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
    """The place's figures as they are used."""
    figures = []
    for parameter in scenario.declaration.parameters:
        if parameter.from_place in _IN_FORCE:
            value = scenario.value(parameter.name)
            edited = _EDITED(language) if scenario.origin(parameter.name) == "written" else ""
            figures.append(_IN_FORCE[parameter.from_place](language, value=value) + edited)
    return " · ".join(figures)


class PlaceQuery(Request):
    query: str


@dataclass(frozen=True)
class FoundPlace:
    code: str
    label: Text
    detail: Text


def find_places(request: PlaceQuery) -> Localised[list[FoundPlace]]:
    return [
        FoundPlace(
            one.code, one.label, _PLACE_DETAIL.format(kind=KIND_LABELS[one.kind], people=one.population)
        )
        for one in search_places(request.query, 30, abroad=True)
    ]
