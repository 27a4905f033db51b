"""The plan: measures and dated changes, beside the charts that they move."""

from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from surto.components.charts.beds import resource_charts
from surto.components.charts.spec import Charts, charts_to_browser
from surto.components.charts.standard import infected_chart
from surto.components.charts.timeline import effect_charts, lever_charts, marked
from surto.components.markup import data, say
from surto.components.scenarios.relevance import parameters_in_use
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.text import Language, Text

WORDS = {
    "entryName": Text("Name", "Nome"),
    "entryOptionalName": Text("Name (optional)", "Nome (opcional)"),
    "entryFrom": Text("From", "A partir de"),
    "entryUntil": Text("Lifted on (optional)", "Suspensa em (opcional)"),
    "entryFromDay": Text("From day", "A partir do dia"),
    "entryUntilDay": Text("Lifted on day (optional)", "Suspensa no dia (opcional)"),
    "entryDay": Text("or day", "ou dia"),
    "entryStrength": Text("Contacts cut, %", "Redução de contatos, %"),
    "entryPercent": Text("Strength, %", "Intensidade, %"),
    "entryParameter": Text("What changes", "O que muda"),
    "entryValue": Text("New value", "Novo valor"),
    "entryAnother": Text("Change something else on this day", "Mudar outro valor neste dia"),
    "entryDone": Text("Done", "Concluir"),
    "entryCancel": Text("Cancel", "Cancelar"),
    "entryEdit": Text("Edit", "Editar"),
    "entryRemove": Text("Remove", "Remover"),
    "entryMeasure": Text("Measure", "Medida"),
    "entryFitted": Text("Fitted phase (not a measure)", "Fase ajustada (não é uma medida)"),
    "entryChange": Text("Dated change", "Mudança com data"),
    "entryOnwards": Text("onwards", "em diante"),
    "entryDayNumber": Text("day", "dia"),
    "entryLate": Text("after the horizon: no effect", "após o horizonte: sem efeito"),
    "entryUnsent": Text(
        "The server did not answer, so this is not applied yet. Trying again…",
        "O servidor não respondeu, e isto ainda não foi aplicado. Tentando de novo…",
    ),
}


def _section(key: str, title: Text, add: Text, empty: Text) -> Component:
    head = [say(html.H3, title), say(html.Button, add, id=f"add-{key}", className="plan-button")]
    return html.Section(
        [
            html.Div(head, className="plan-head"),
            html.Ul(id=f"{key}-list", className="entries"),
            say(html.P, empty, className="hint"),
        ],
        id=f"{key}-section",
        className="plan-card",
    )


def layout() -> Component:
    measures = _section(
        "measures",
        Text("Measures", "Medidas"),
        Text("Add a measure", "Adicionar medida"),
        Text(
            "A measure cuts contacts for a time, as closing schools does. Two of 40% and 60% make 76%.",
            "Uma medida, como fechar escolas, reduz os contatos por um tempo. Duas, de 40% e 60%, dão 76%.",
        ),
    )
    changes = _section(
        "changes",
        Text("Dated changes", "Mudanças com data"),
        Text("Add a change", "Adicionar mudança"),
        Text(
            "A change replaces a value from a date on. For a field hospital, give the new total of beds.",
            "Uma mudança troca um valor a partir de uma data. "
            "Para um hospital de campanha, informe o novo total de leitos.",
        ),
    )
    undo = say(html.Button, Text("Undo the removal", "Desfazer a remoção"), id="entry-undo", className="link")
    charts = html.Div(
        id="timeline-charts",
        className="charts",
        role="group",
        tabIndex="0",
        **data(name=Text("Charts", "Gráficos")),
    )
    return html.Div(
        [html.Div([html.Div(id="entry-editor"), measures, changes, undo], className="plan"), charts],
        className="timeline",
    )


@dataclass(frozen=True)
class Choice:
    value: float
    label: Text


@dataclass(frozen=True)
class Changeable:
    label: Text
    group: Text
    unit: Text
    only_choices: bool
    choices: list[Choice]


@dataclass(frozen=True)
class TimelineReply:
    charts: Charts
    language: Language
    lever: str | None
    parameters: dict[str, Changeable]


def answer(assessment: Assessment, request: ViewRequest) -> TimelineReply:
    scenario, model = assessment.scenario, assessment.model
    charts = [
        *resource_charts(assessment),
        *effect_charts(assessment),
        infected_chart(assessment),
        *lever_charts(assessment),
    ]
    parameters = {
        one.name: Changeable(
            one.label, one.group, one.unit, one.only_choices, [Choice(*pair) for pair in one.choices.items()]
        )
        for one in parameters_in_use(scenario)
        if not one.fixed
    }
    return TimelineReply(
        charts_to_browser(marked(charts, scenario), scenario, request.skip),
        request.language,
        model.lever.parameter if model.lever else None,
        parameters,
    )
