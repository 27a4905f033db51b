"""The last day to act, and what each week's delay costs."""

from typing import Any

from surto.components.jobs.work import Progress
from surto.components.results.headline import Tone
from surto.models.analysis.past import first_open_day
from surto.models.planning import last_day_to_act
from surto.models.planning.deadline import with_measure
from surto.models.text import Text, rounded

from .reply import DEATHS, ENOUGH, NOTHING, RUN_OUT, Conclusion, PlanAnswer, PlanTable
from .request import Question

_TONES: dict[str, Tone] = {"deadline": "caution", "not_needed": "good", "too_late": "alarm"}
_TITLE = Text("The price of waiting, in deaths up to {date}", "O preço da espera, em óbitos até {date}")
_HEAD = (
    Text("Start", "Início"),
    DEATHS,
    Text("Added by this week's delay", "A mais por esta semana de atraso"),
    Text("Beds", "Leitos"),
)
_PASSED = Text(
    "That day has passed: your data run to {date}.", "Esse dia já passou: seus dados vão até {date}."
)
_ADD = Text("Add this measure from {date}", "Adicionar esta medida a partir de {date}")


def answer(question: Question, _: Progress) -> PlanAnswer:
    scenario, strength = question.scenario, question.number("strength")
    duration: Any = question.number("duration") if question.text("duration") else None
    found = last_day_to_act(scenario, strength, duration)
    rows = [
        [
            question.date(day),
            rounded(deaths),
            rounded(added) if day else NOTHING,
            RUN_OUT if short else ENOUGH,
        ]
        for day, deaths, added, short in found.weeks
    ]
    start = found.last_day or first_open_day(scenario)
    measured = with_measure(scenario, start, strength, duration and int(duration))
    marked = None if found.last_day is None else sum(day <= start for day, *_ in found.weeks) - 1
    weeks = PlanTable(_TITLE.format(date=scenario.date(scenario.days)), _HEAD, rows, marked)
    today = first_open_day(scenario)
    passed = found.last_day is not None and found.last_day < today
    tone: Tone = "caution" if found.overflows_later else _TONES[found.status]
    return PlanAnswer(
        verdict=Conclusion(found.verdict, "alarm" if passed else tone),
        notices=[_PASSED.format(date=scenario.date(today))] if passed else [],
        tables=[weeks],
        documents={"measure": measured.to_document()},
        labels={"measure": _ADD.format(date=scenario.date(start))},
    )
