"""The frame of the page: header, the column of controls and the column of results."""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from surto.components.charts.locales import plotly_locales
from surto.components.jobs.api import JOB_WORDS
from surto.components.markup import data, say
from surto.models.catalog import MODELS
from surto.models.scenario import Scenario
from surto.models.scenario.examples import with_example
from surto.models.text import Text

from .controls import controls_for
from .disease_picker import disease_picker
from .feature import Feature, first_features
from .intake import INTAKE_SETUP
from .intake_words import INTAKE_WORDS
from .model_picker import MODEL_WORDS, model_picker
from .place_picker import PLACE_WORDS, place_picker, place_sources, territory_line
from .words import WORDS

_ASSUMED = Text("What the data could not tell, and was assumed", "O que os dados não diziam e foi suposto")
_LIVE: dict[str, Any] = {"aria-live": "polite"}
_EXPANDED: dict[str, Any] = {"aria-expanded": "true", "aria-controls": "model-controls"}


def _doors(features: Sequence[Feature]) -> Component:
    doors = [say(html.Button, Text("Scenarios", "Cenários"), **data(opens="scenarios"))]
    doors += [
        say(html.Button, one.view.title, **data(opens=one.name, tab=one.name))
        for one in features
        if one.view and one.view.door
    ]
    return html.Nav(doors, className="doors", **data(name=Text("Parts of Surto", "Partes do Surto")))


def _header(features: Sequence[Feature]) -> Component:
    tagline = Text("Epidemic curves and hospital capacity", "Curvas epidêmicas e capacidade hospitalar")
    languages = [
        html.Button("English", lang="en", **data(language="en")),
        html.Button("Português", lang="pt-BR", **data(language="pt")),
    ]
    return html.Header(
        [
            say(
                html.A,
                Text("Skip to the results", "Ir para os resultados"),
                href="#results",
                className="skip",
            ),
            html.H1("Surto"),
            say(html.P, tagline),
            _doors(features),
            *(one.header() for one in features if one.header),
            html.Div(languages, className="languages", role="group", **data(name=Text("Language", "Idioma"))),
        ]
    )


def _controls(opening: Scenario) -> Component:
    title = Text("Assumptions", "Premissas")
    head = [
        say(html.H2, title),
        say(html.Button, Text("Reset all", "Restaurar tudo"), id="reset-all", className="link"),
        html.Button(id="sheet-toggle", **_EXPANDED, **data(name=title)),
    ]
    locality = html.Div([territory_line(), place_picker(), place_sources()], id="locality")
    fields = html.Div(controls_for(opening.declaration), id="model-fields")
    body = html.Div([locality, disease_picker(), model_picker(), fields], id="model-controls")
    return html.Aside([html.Div(head, className="controls-head"), body], id="controls", **data(name=title))


def _span_choice() -> Component:
    """How many days the charts show. assets/js/charts/spans.js reads it."""
    spans = {
        "": Text("All dates", "Tudo"),
        "91": Text("3 months", "3 meses"),
        "28": Text("4 weeks", "4 semanas"),
    }
    options = [say(html.Option, label, value=days) for days, label in spans.items()]
    name = Text("Period that the charts show", "Período que os gráficos mostram")
    return html.Select(options, id="chart-span", className="box", hidden=True, **data(name=name))


def _results(features: Sequence[Feature]) -> Component:
    views = {one.name: one.view for one in features if one.view}
    summary = [html.P(id="headline-context"), html.H2(id="headline-title"), html.P(id="headline-detail")]
    tabs = [
        say(html.Button, view.title, hidden=bool(view.needs), **data(tab=name, needs=view.needs))
        for name, view in views.items()
        if not view.door
    ]
    navigation = html.Nav(tabs, className="tabs", **data(name=Text("Views", "Seções")))
    panels = [
        html.Div(
            view.layout(), hidden=index > 0, **data(view=name, behind=name if view.door else "scenarios")
        )
        for index, (name, view) in enumerate(views.items())
    ]
    return html.Main(
        [
            html.P(id="status", role="status"),
            html.Div(id="note", role="status"),
            html.Div(id="problem", role="alert"),
            html.Div(id="carried", className="banner", role="status"),
            html.Div(id="outdated", className="banner", hidden=True),
            html.Div(id="run"),
            html.Section([html.Div(summary), html.Ul(id="notices")], id="summary"),
            html.Details([say(html.Summary, _ASSUMED), html.Ul()], id="assumed", hidden=True),
            html.P(id="announcement", className="unseen", **_LIVE),
            html.Div([navigation, _span_choice()], className="tab-row"),
            *panels,
        ],
        id="results",
        tabIndex="-1",
    )


def opening_scenario() -> Scenario:
    """What the page opens on. Its script moves day 0 to the visitor's own today."""
    return Scenario.from_document(with_example({}, next(iter(MODELS.values()))))


def frame(features: Sequence[Feature], stores: list[Component]) -> Component:
    opening = opening_scenario()
    boot = {
        "document": opening.to_document(),
        "words": WORDS
        | JOB_WORDS
        | MODEL_WORDS
        | PLACE_WORDS
        | INTAKE_WORDS
        | {name: text for one in features for name, text in one.words.items()},
        "intake": INTAKE_SETUP,
        "plotlyLocales": plotly_locales(),
        "features": first_features(features),
    }
    parts = [
        _header(features),
        _controls(opening),
        _results(features),
        dcc.Store(id="controls-model"),
        *stores,
    ]
    return html.Div(parts, id="page", **data(boot=boot))
