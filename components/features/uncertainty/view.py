"""The layout of the Uncertainty view, and its scripts' phrases."""

from dash import html
from dash.development.base_component import Component

from surto.components.markup import say
from surto.models.text import Text

_INTRODUCTION = Text(
    "Give a range to what you are unsure of. Every value in it counts as equally likely, and replaces the "
    "slider's until a dated change. The bands show only this doubt, not that of the model itself.",
    "Dê um intervalo ao que é incerto. Todos os valores dele contam como igualmente prováveis e substituem o "
    "do controle até uma mudança datada. As faixas mostram só essa dúvida, não a do próprio modelo.",
)
WORDS = {
    "addRange": Text("Add a range to…", "Dar um intervalo a…"),
    "addRangeButton": Text("Add", "Adicionar"),
    "rangeLow": Text("from", "de"),
    "rangeHigh": Text("to", "até"),
    "removeRange": Text("Remove", "Remover"),
    "runs": Text("Runs", "Simulações"),
    "outcome": Text("Outcome", "Resultado"),
}


def layout() -> Component:
    ranges = [
        say(html.H3, Text("How sure is this?", "Qual é a certeza?")),
        say(html.P, _INTRODUCTION, className="explanation"),
        html.Div(id="bands-basis"),
        html.Ul(id="ranges"),
        html.Div(id="range-adder"),
        html.P(id="bands-error", className="error", role="alert"),
    ]
    results = [
        html.Dl(id="risk-figures", className="figures major"),
        html.Div(id="band-charts", className="charts"),
        html.Dl(id="spread-figures", className="figures minor"),
    ]
    tornado = [
        say(html.H3, Text("What matters most", "O que mais pesa")),
        html.Div(id="tornado-choice"),
        html.P(id="tornado-note", className="explanation"),
        html.Ol(id="tornado"),
    ]
    return html.Div(
        [
            html.Section(ranges, className="doubt"),
            html.Div([*results, html.Section(tornado, className="doubt")], id="band-results"),
        ]
    )
