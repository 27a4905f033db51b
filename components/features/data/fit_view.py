"""The layout of the Data view's last two steps: what to fit, and the result."""

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data, say
from surto.models.text import Text

from .parts import ALERT, heading

_OBJECTIVES = {
    "scaled": Text("Totals, with every series alike", "Os totais, com igual peso para cada série"),
    "plain": Text("Totals, with larger series first", "Os totais, com mais peso para as séries maiores"),
    "counts": Text("Each day's or week's new counts", "As novas contagens de cada dia ou semana"),
    "plausible": Text(
        "The latest weeks most, within plausible values",
        "Sobretudo as últimas semanas, com valores plausíveis",
    ),
}
_METHODS = {
    "together": Text("All values at once", "Todos os valores de uma vez"),
    "alternating": Text(
        "The course and the rates by age in turn", "O curso e as taxas por idade, alternadamente"
    ),
}


def choices() -> Component:
    setup = {"objective": list(_OBJECTIVES.items()), "method": list(_METHODS.items())}
    own = [
        say(html.Summary, Text("Choose what to fit, and how", "Escolher o que ajustar, e como")),
        html.Div(id="fit-free"),
        html.Div(id="fit-settings", className="data-line", **data(setup=setup)),
    ]
    run = say(html.Button, Text("Fit", "Ajustar"), id="fit-run", className="plan-button")
    parts = [
        heading(Text("3. Fit the model", "3. Ajuste o modelo")),
        html.Div(id="fit-recipes"),
        html.Ul(id="fit-recipe-notices", className="data-notices"),
        html.Details(own, id="fit-own"),
        html.P(id="fit-error", **ALERT),
        html.Div(run, className="data-line"),
        html.Div(id="fit-progress"),
    ]
    return html.Section(parts, className="plan-card")


def result() -> Component:
    stale = Text(
        "The scenario has changed since this fit. Putting it on the sliders undoes those changes.",
        "O cenário mudou depois deste ajuste. Levá-lo aos controles desfaz essas mudanças.",
    )
    help = Text(
        "The intervals take the model and the values left fixed as right. Long runs of differences on one "
        "side of zero mean that the model misses something.",
        "Os intervalos supõem corretos o modelo e os valores fixos. Longas sequências de diferenças de um só "
        "lado do zero indicam que o modelo deixa algo de fora.",
    )
    apply = Text("Put it on the sliders", "Levar aos controles")
    actions = [
        say(html.Button, apply, id="fit-apply", className="plan-button"),
        say(html.Button, Text("Save the result", "Salvar o resultado"), id="fit-save", className="chip"),
    ]
    parts = [
        heading(Text("4. The fit", "4. O ajuste")),
        html.P(id="fit-summary"),
        html.Ul(id="fit-notices", className="data-notices"),
        say(html.P, stale, id="fit-stale", hidden=True),
        html.Div(actions, className="data-line"),
        html.Div(id="fit-estimates"),
        html.Ul(id="fit-errors"),
        say(html.P, help, className="hint"),
    ]
    card = html.Section(parts, className="plan-card")
    return html.Div([card, html.Div(id="fit-charts", className="charts")], id="fit-result", hidden=True)
