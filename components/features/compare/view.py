"""Pinned scenarios beside the current one: a table of differences, then the overlays."""

from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from surto.components.charts.spec import Charts, charts_to_browser
from surto.components.markup import data, say
from surto.components.results.comparison import ComparisonTable, comparison_section
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.comparison import chosen_comparison, ready_comparisons
from surto.models.text import BLANK, Text

WORDS = {
    "pin": Text("Pin this scenario", "Fixar este cenário"),
    "pinName": Text("Name of the scenario", "Nome do cenário"),
    "pinDefault": Text("Scenario", "Cenário"),
    "pinLoad": Text("Load", "Carregar"),
    "pinFirst": Text("Make reference", "Tornar referência"),
    "pinRemove": Text("Remove", "Remover"),
    "pinOutcome": Text("Outcome", "Resultado"),
    "pinFull": Text(
        "Four scenarios are pinned. Remove one to pin another.",
        "Já há quatro cenários fixados. Remova um para fixar outro.",
    ),
    "pinTaken": Text(
        "Another pinned scenario has that name. Choose a different one.",
        "Outro cenário fixado já tem esse nome. Escolha outro.",
    ),
    "alternativesOff": Text("Back to the pinned scenarios", "Voltar aos cenários fixados"),
    "pinLarge": Text(
        "This scenario is too large to pin. Pin it by state, or save it as a file.",
        "Este cenário é grande demais para fixar. Fixe-o por estado ou salve-o como arquivo.",
    ),
    "pinUnnamed": Text("Give it a name.", "Dê um nome."),
    "pinRefused": Text(
        "Some values were not accepted. Mend them before pinning.",
        "Há valores que não foram aceitos. Corrija-os antes de fixar.",
    ),
}

_TOO_LARGE = Text(
    "This territory is too large to run all the alternatives on the page. Compare them by state.",
    "Este território é grande demais para simular todas as alternativas na página. Compare-as por estado.",
)


def layout() -> Component:
    help = Text(
        "Pin a scenario, then move the sliders or edit the timeline to see the difference. Up to four can be "
        "pinned. The first is the reference, and shows as a faint line on the Overview.",
        "Fixe um cenário e depois mova os controles ou edite o cronograma para ver a diferença. É possível "
        "fixar até quatro. O primeiro é a referência e aparece como uma linha clara na Visão geral.",
    )
    pins = [
        html.Div(id="pin-form"),
        html.Ul(id="pins"),
        say(html.P, help, className="hint"),
        say(html.Button, Text("Undo", "Desfazer"), id="pin-undo", className="link"),
    ]
    table = html.Div(
        id="comparison-table",
        role="group",
        tabIndex="0",
        **data(name=Text("Table of differences", "Tabela de diferenças")),
    )
    return html.Div(
        [
            html.Div(id="alternatives"),
            html.P(id="alternatives-error", className="error", role="alert"),
            html.Div(pins, className="plan-card"),
            html.Div([table, html.Ul(id="comparison-notes")], id="comparison", className="plan-card"),
            html.Div(id="compare-charts", className="charts"),
        ]
    )


@dataclass(frozen=True)
class ReadyComparison:
    name: str
    label: Text
    shown: bool


@dataclass(frozen=True)
class CompareReply:
    alternatives: list[ReadyComparison]
    refusal: Text
    table: ComparisonTable | None
    charts: Charts


def answer(assessment: Assessment, request: ViewRequest) -> CompareReply:
    scenario = assessment.scenario
    chosen = chosen_comparison(scenario)
    refused = chosen is not None and not scenario.live
    table, charts = (None if refused else comparison_section(assessment)) or (None, [])
    return CompareReply(
        [ReadyComparison(one.name, one.label, one is chosen) for one in ready_comparisons(scenario)],
        _TOO_LARGE if refused else BLANK,
        table,
        charts_to_browser(charts, scenario, request.skip),
    )
