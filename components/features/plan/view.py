"""An official's four questions, one section each."""

from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data, say
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.levers import can_plan
from surto.models.analysis.outcomes import outcome_labels
from surto.models.analysis.past import first_open_day
from surto.models.text import Text, format_number

from .axes import axis_parameters, usual_range
from .reply import RUN_OUT, TIGHT, WITHIN
from .request import as_typed_date

_PICK = Text(
    "Click a point to load its scenario, or use the arrow keys and Enter.",
    "Clique em um ponto para carregar o cenário dele, ou use as setas e Enter.",
)
WORDS = {
    "planStale": Text(
        "Out of date: the scenario or the settings have changed.",
        "Desatualizado: o cenário ou as opções mudaram.",
    ),
    "planLoaded": Text("The scenario has been changed.", "O cenário foi alterado."),
    "planOnTimeline": Text("The timeline has been changed.", "O cronograma foi alterado."),
    "planUndo": Text("Undo", "Desfazer"),
    "planRunOut": RUN_OUT,
    "planWithin": WITHIN,
    "planTight": TIGHT,
    "planPresent": Text("Current scenario", "Cenário atual"),
    "planRefused": Text("The model refuses this pair", "O modelo recusa este par"),
    "planPick": _PICK,
}


def _box(name: str, label: Text, value: str = "", blank: Text | None = None) -> dict[str, object]:
    return {"name": name, "label": label, "value": value, "blank": blank}


def _choice(name: str, label: Text) -> dict[str, object]:
    return {"name": name, "label": label, "choice": True}


def _axis(name: str, label: Text) -> list[dict[str, object]]:
    ends = (_box(f"{name}-low", Text("from", "de")), _box(f"{name}-high", Text("to", "até")))
    return [_choice(name, label), *ends]


def _button(name: str, label: Text, style: str = "chip") -> Component:
    return say(html.Button, label, id=f"plan-{name}", className=style, **data(load=name))


def _question(name: str, help: Text, fields: list[dict[str, object]], *actions: Component) -> Component:
    """assets/js/features/plan/question.js fills it in."""
    parts = [say(html.P, help, className="hint"), html.Div(list(actions), className="data-line", hidden=True)]
    return html.Div(parts, id=f"plan-{name}", className="question", **data(fields=fields))


def _section(title: Text, *parts: Component) -> Component:
    return html.Section([say(html.H3, title), *parts], className="plan-card")


def _schedule() -> Component:
    help = Text(
        "Searches for the schedule with the least restriction that keeps demand within capacity on every "
        "day. Two days with half of the contacts removed count as one day of full restriction.",
        "Procura o plano com a menor restrição que mantém a demanda dentro da capacidade todos os dias. "
        "Dois dias com metade dos contatos eliminados contam como um dia de restrição total.",
    )
    fields: list[dict[str, object]] = [
        _box("every", Text("Days between changes", "Dias entre mudanças"), "14"),
        _box("harshest", Text("Harshest level (%)", "Nível mais duro (%)"), "100"),
        _box("step", Text("Largest step (points)", "Maior passo (pontos)"), "100"),
        _box("earliest", Text("Earliest start (date or day)", "A partir de (data ou dia)")),
        {"submit": Text("Find the schedule", "Encontrar o plano")},
    ]
    actions = (
        _button("mildest", Text("Put this plan on the timeline", "Levar ao cronograma"), "plan-button"),
        _button("suppression", Text("Use suppression instead", "Usar a supressão")),
    )
    title = Text(
        "What is the least restriction that keeps demand within capacity?",
        "Qual é a menor restrição que mantém a demanda dentro da capacidade?",
    )
    return _section(title, _question("schedule", help, fields, *actions))


def _beds() -> Component:
    help = Text(
        "The beds that the current scenario's patients need at its peak.",
        "Os leitos de que os pacientes do cenário atual precisam no pico.",
    )
    title = Text("How many beds are needed, and by when?", "Quantos leitos são necessários, e até quando?")
    return _section(title, _question("beds", help, []))


def _deadline() -> Component:
    help = Text(
        "For one measure, on top of what is already on the timeline.",
        "Para uma medida, somada ao que já está no cronograma.",
    )
    fields = [
        _box("strength", Text("Contacts removed (%)", "Contatos eliminados (%)"), "70"),
        _box("duration", Text("Lasting (days)", "Duração (dias)"), "", Text("to the end", "até o fim")),
    ]
    add = _button("measure", Text("Add this measure", "Adicionar esta medida"), "plan-button")
    title = Text("What is the last day to act?", "Qual é o último dia para agir?")
    return _section(title, _question("deadline", help, fields, add))


def _trade_off() -> Component:
    curve = Text(
        "Deaths with one level of restriction kept to the end, in place of the timeline's own measures.",
        "Óbitos com um só nível de restrição mantido até o fim, no lugar das medidas do cronograma.",
    )
    heat = Text(
        "Any outcome over any two parameters. Dated changes still apply.",
        "Qualquer resultado em função de dois parâmetros. As mudanças datadas continuam valendo.",
    )
    start = _box("earliest", Text("Start (date or day)", "Início (data ou dia)"))
    fields = [
        *_axis("x", Text("Across", "Na horizontal")),
        *_axis("y", Text("Up", "Na vertical")),
        _choice("outcome", Text("Outcome", "Resultado")),
    ]
    title = Text("What does each level of restriction buy?", "O que se ganha com cada nível de restrição?")
    return _section(title, _question("curve", curve, [start]), _question("heat", heat, fields))


def layout() -> Component:
    return html.Div([_schedule(), _beds(), _deadline(), _trade_off()], id="plan")


@dataclass(frozen=True)
class PlanReply:
    earliest: str
    parameters: dict[str, Text]
    # The usual ends of each parameter, as they would be typed.
    ranges: dict[str, list[str]]
    outcomes: dict[str, Text]


def answer(assessment: Assessment, request: ViewRequest) -> PlanReply | None:
    scenario, language = assessment.scenario, request.language
    if not can_plan(scenario):
        return None
    parameters = axis_parameters(scenario)
    return PlanReply(
        as_typed_date(scenario.date(first_open_day(scenario)), language),
        {name: one.label for name, one in parameters.items()},
        {
            name: [format_number(end, language) for end in usual_range(scenario, one)]
            for name, one in parameters.items()
        },
        outcome_labels(assessment.model),
    )
