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
from surto.models.scenario.provenance import figure_source
from surto.models.text import Text, join_texts

from .fields import field_control

_PLACE_DETAIL = Text("{kind} · {people} people", "{kind} · {people} habitantes")
_IN_FORCE = {
    "population": Text("{value} people ({source})", "{value} habitantes ({source})"),
    "ward": Text("{value} free ward beds ({source})", "{value} leitos de enfermaria livres ({source})"),
    "icu": Text("{value} free ICU beds ({source})", "{value} leitos de UTI livres ({source})"),
}

PLACE_WORDS = {
    "search": Text("City, region, state or country", "Município, região, estado ou país"),
    "noPlace": Text(
        "No place has that name. Try fewer letters.", "Nenhum local tem esse nome. Tente com menos letras."
    ),
    "madeUpPlace": Text("Use “{name}” as a made-up place", "Usar “{name}” como local fictício"),
    "madeUpDetail": Text("You give its people and beds", "Você informa a população e os leitos"),
    "ownFigures": Text("Give your own figures", "Usar seus números"),
    "useTodaysFigures": Text("Use today's figures", "Usar os números atuais"),
    "undoSwitch": Text("Undo", "Desfazer"),
    "keepSwitch": Text("OK"),
}


def place_picker() -> Component:
    label = say(html.Label, Text("Place", "Local"), id="place-label", htmlFor="field-place")
    return html.Div([label, html.Div(id="place-picker")], className="place")


def territory_line() -> Component:
    """Shown in place of the picker when the scenario has a territory."""
    name = [say(html.B, Text("Territory", "Território")), html.Span(id="territory-name")]
    change = say(html.Button, Text("Change", "Alterar"), id="territory-open", className="link")
    return html.Div([*name, change], className="territory-named", hidden=True)


def place_sources() -> Component:
    title = Text("Sources and limits", "Fontes e limites")
    return html.Details([say(html.Summary, title), html.Div(id="place-sources")], className="sources")


def bed_controls(opening: Scenario) -> list[Component]:
    only_places = Text(
        "It applies to the place's beds. Beds that you type stay as they are.",
        "Vale para os leitos do local. Os leitos que você digitar ficam como estão.",
    )
    return [
        field_control(
            "beds.sector",
            Text("Which beds count", "Quais leitos contam"),
            only_places,
            opening.document.beds.sector,
            kind="choice",
            choices={"all": Text("All", "Todos"), "public": Text("Public (SUS)", "Públicos (SUS)")},
            needs="place",
        ),
        field_control(
            "beds.free",
            Text("Share free for the epidemic", "Parcela livre para a epidemia"),
            Text(
                "Other patients take the rest. The opening value is assumed. {only_places}",
                "O restante é ocupado por outros pacientes. O valor inicial é suposto. {only_places}",
            ).format(only_places=only_places),
            opening.document.beds.free,
            unit=Text("%"),
            needs="place",
        ),
    ]


def place_hints(scenario: Scenario) -> dict[str, Text]:
    """By field: the source and date of each figure, and for the place all of the figures as they are used."""
    hints, figures = {}, []
    for parameter in scenario.declaration.parameters:
        if parameter.from_place:
            source = hints[f"parameters.{parameter.name}"] = figure_source(scenario, parameter)
            if phrase := _IN_FORCE.get(parameter.from_place):
                figures.append(phrase.format(value=scenario.value(parameter.name), source=source))
    return hints | {"place": join_texts(figures, " · ")}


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
