"""The layout of the Chance view, and its part of the live answer."""

from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from surto.components.markup import say
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.chance import runs_and_seed
from surto.models.engine.stochastic.sampling import obstacle
from surto.models.text import Text

_OFFERED_RUNS = (100, 500, 2000)
_INTRODUCTION = Text(
    "Each run follows whole people through this same scenario, with different luck. The runs show chance "
    "alone, and not doubt about the assumptions, which is under Uncertainty.",
    "Cada simulação acompanha pessoas inteiras neste mesmo cenário, com outra sorte. Elas mostram só o "
    "acaso, e não a dúvida sobre as premissas, que fica em Incerteza.",
)
WORDS = {
    "randomRuns": Text("Runs", "Simulações"),
    "randomSeed": Text("Seed {seed}; a link keeps it.", "Semente {seed}; o link a guarda."),
    "seeChance": Text("See random runs", "Ver simulações aleatórias"),
}


def layout() -> Component:
    choices = [
        html.Label(id="chance-runs"),
        say(html.Button, Text("Draw again", "Sortear de novo"), id="chance-again", className="chip"),
        html.Span(id="chance-seed"),
    ]
    head = [
        say(html.H3, Text("What could chance do?", "O que o acaso pode fazer?")),
        say(html.P, _INTRODUCTION, className="explanation"),
        html.Div(choices, id="chance-choices"),
        html.P(id="chance-obstacle", role="status"),
        html.P(id="chance-error", className="error", role="alert"),
    ]
    results = [
        html.Dl(id="chance-beds", className="figures major"),
        html.Dl(id="chance-figures", className="figures minor"),
        html.Div(id="chance-charts", className="charts"),
    ]
    return html.Div([html.Section(head, className="doubt"), html.Div(results, id="chance-results")])


@dataclass(frozen=True)
class ChanceReply:
    # Why this scenario has no random runs, if it has none.
    obstacle: Text | None
    runs: int
    offered_runs: list[int]
    seed: int


def answer(assessment: Assessment, request: ViewRequest) -> ChanceReply:
    runs, seed = runs_and_seed(assessment.scenario)
    return ChanceReply(obstacle(assessment.scenario.problem), runs, sorted({*_OFFERED_RUNS, runs}), seed)
