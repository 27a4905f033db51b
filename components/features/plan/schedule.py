"""The mildest schedule, beside the current scenario and a plan of suppression."""

from dataclasses import replace
from typing import Any

from surto.components.charts.beds import against_beds
from surto.components.charts.spec import BLUE, GREEN, VERMILION, ChartSpec, Dash, Line, charts_to_browser
from surto.components.jobs.work import Progress
from surto.models.analysis.wording import whole_beds
from surto.models.planning import Option, plan
from surto.models.text import Text, rounded

from .reply import COST, DEATHS, NOTHING, RESTRICTION, Conclusion, PlanAnswer, PlanTable, own_notices
from .request import Question

_SEARCHING = Text("Searching for the mildest schedule…", "Procurando o plano mais brando…")
_COMPARED = Text("Up to {date}", "Até {date}")
_SHORT = Text("{resource}: short at the peak", "{resource}: déficit no pico")
_LATER = Text("If restrictions end then, beds run out on", "Se as restrições acabarem aí, faltam leitos em")
_UNDER_PLAN = Text("{resource}, with the mildest plan", "{resource}, com o plano mais brando")
_STYLES: tuple[tuple[str, Dash], ...] = ((BLUE, "solid"), (VERMILION, "dot"), (GREEN, "dash"))


def answer(question: Question, progress: Progress) -> PlanAnswer:
    progress(None, _SEARCHING)
    rules: dict[str, Any] = {name: question.number(name) for name in ("every", "harshest", "step")}
    found = plan(
        question.scenario,
        **rules,
        earliest=question.earliest,
        progress=lambda share: progress(share, _SEARCHING),
    )
    options = [found.mildest, found.current, found.suppression]
    charts = _charts(options)
    return PlanAnswer(
        verdict=Conclusion(found.verdict, found.tone),
        notices=own_notices(found.notices, found.current.assessment),
        tables=[_comparison(question, options)],
        charts=charts_to_browser(charts, question.scenario),
        documents={
            "mildest": found.mildest.scenario.to_document(),
            "suppression": found.suppression.scenario.to_document(),
        },
    )


def _comparison(question: Question, options: list[Option]) -> PlanTable:
    scenario = question.scenario
    rows = [
        [DEATHS, *(rounded(option.deaths) for option in options)],
        [COST, *(rounded(option.cost, 1) for option in options)],
    ]
    for resource in scenario.declaration.resources:
        shortfalls = (rounded(whole_beds(option.shortfalls[resource.name])) for option in options)
        rows.append([_SHORT.format(resource=resource.label), *shortfalls])
    if any(later := [option.overflows_later for option in options]):
        rows.append([_LATER, *(Text("{date}").format(date=date) if date else NOTHING for date in later)])
    title = _COMPARED.format(date=scenario.date(scenario.days))
    return PlanTable(title, [Text("Outcome", "Resultado"), *(option.label for option in options)], rows)


def _charts(options: list[Option]) -> list[ChartSpec]:
    lines = [
        Line(option.label.en, option.label, option.restriction, *style, step=True)
        for option, style in zip(options, _STYLES, strict=True)
    ]
    demand = [
        replace(
            against_beds(one.resource, one.demand, one.capacity),
            name=f"planned-{one.resource.name}",
            title=_UNDER_PLAN.format(resource=one.resource.label),
        )
        for one in options[0].assessment.shortages
    ]
    return [ChartSpec("planned-restriction", RESTRICTION, lines, decimals=1, least_top=100), *demand]
