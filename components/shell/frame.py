"""The frame of the page: header, the column of controls and the column of results."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from surto.components.charts.locales import plotly_locales
from surto.components.features import VIEWS
from surto.components.features.sharing.files import SHARING_WORDS, actions
from surto.components.features.territory.words import TERRITORY_WORDS
from surto.components.jobs.api import JOB_WORDS
from surto.components.markup import data, say
from surto.models.catalog import MODELS
from surto.models.scenario import Scenario
from surto.models.text import Text

from .controls import controls_for
from .model_picker import MODEL_WORDS, model_picker
from .words import WORDS

_LIVE: dict[str, Any] = {"aria-live": "polite"}
_EXPANDED: dict[str, Any] = {"aria-expanded": "true", "aria-controls": "model-controls"}


def _header() -> Component:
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
            actions(),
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
    body = html.Div(
        [model_picker(), html.Div(controls_for(opening.declaration), id="model-fields")], id="model-controls"
    )
    return html.Aside([html.Div(head, className="controls-head"), body], id="controls", **data(name=title))


def _results() -> Component:
    summary = [html.P(id="headline-context"), html.H2(id="headline-title"), html.P(id="headline-detail")]
    tabs = [say(html.Button, view.title, **data(tab=view.name)) for view in VIEWS]
    return html.Main(
        [
            html.P(id="status", role="status"),
            html.Div(id="note", role="status"),
            html.Div(id="problem", role="alert"),
            html.Div(id="run"),
            html.Section([html.Div(summary), html.Ul(id="notices")], id="summary"),
            html.P(id="announcement", className="unseen", **_LIVE),
            html.Nav(tabs, className="tabs", **data(name=Text("Views", "Seções"))),
            *(html.Div(view.layout(), hidden=view is not VIEWS[0], **data(view=view.name)) for view in VIEWS),
        ],
        id="results",
        tabIndex="-1",
    )


def shell(stores: list[Component]) -> Component:
    opening = Scenario.preset(next(iter(MODELS)))
    boot = {
        "document": opening.to_document(),
        "words": WORDS
        | JOB_WORDS
        | MODEL_WORDS
        | SHARING_WORDS
        | TERRITORY_WORDS
        | {name: text for view in VIEWS for name, text in view.words.items()},
        "plotlyLocales": plotly_locales(),
        "scripts": [*(view.script for view in VIEWS if view.script), "features/sharing/index.js"],
    }
    parts = [_header(), _controls(opening), _results(), dcc.Store(id="controls-model"), *stores]
    return html.Div(parts, id="page", **data(boot=boot))
