"""The last day to act, and what each week's delay costs."""

from typing import Any

from surto.components.jobs.work import Progress
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.past import first_open_day
from surto.models.planning import last_day_to_act
from surto.models.planning.deadline import with_measure
from surto.models.text import Text, rounded

from .reply import DEATHS, NOTHING, RUN_OUT, TIGHT, WITHIN, Conclusion, PlanAnswer, PlanTable, own_notices
from .request import Question

_TITLE = Text("The price of waiting, in deaths up to {date}", "O preço da espera, em óbitos até {date}")
_HEAD = (
    Text("Start", "Início"),
    DEATHS,
    Text("Added by this week's delay", "A mais por esta semana de atraso"),
    Text("Beds", "Leitos"),
)
_ADD = Text("Add this measure from {date}", "Adicionar esta medida a partir de {date}")


def answer(question: Question, _: Progress) -> PlanAnswer:
    scenario, strength = question.scenario, question.number("strength")
    duration: Any = question.number("duration") if question.text("duration") else None
    found = last_day_to_act(scenario, strength, duration)
    first = first_open_day(scenario)
    rows = [
        [
            question.date(day),
            rounded(deaths),
            rounded(added) if day > first else NOTHING,
            RUN_OUT if short else TIGHT if day in found.tight_days else WITHIN,
        ]
        for day, deaths, added, short in found.weeks
    ]
    start = found.last_day or first
    measured = with_measure(scenario, start, strength, duration and int(duration))
    marked = None if found.last_day is None else sum(day <= start for day, *_ in found.weeks) - 1
    return PlanAnswer(
        verdict=Conclusion(found.verdict, found.tone),
        notices=own_notices(found.notices, Assessment(scenario)),
        tables=[PlanTable(_TITLE.format(date=scenario.date(scenario.days)), _HEAD, rows, marked)],
        documents={"measure": measured.to_document()},
        labels={"measure": _ADD.format(date=scenario.date(start))},
    )
