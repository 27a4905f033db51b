"""The last day on which a measure can start and still keep everyone in a bed."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

import numpy as np

from ..analysis.levers import check_can_plan
from ..analysis.outcomes import Measured
from ..engine.batches import workers
from ..engine.formulas import Array
from ..engine.run import solve
from ..engine.setup import Measure, Setup
from ..scenario import Scenario
from ..scenario.document import MOST_DAYS
from ..scenario.fields import Section, between, validated
from ..text import Text
from .beyond import carried_on, runs_out_later

_RUNS_AT_ONCE = 24
_MOST_WEEKS = 60

_VERDICTS = {
    "deadline": Text(
        "Start by {date}: a day later, beds run out.", "Comece até {date}: um dia depois, faltarão leitos."
    ),
    "not_needed": Text(
        "Beds do not run out within the horizon even without this measure.",
        "Não faltam leitos dentro do horizonte mesmo sem esta medida.",
    ),
    "too_late": Text(
        "Whenever it starts, this measure does not keep everyone in a bed. Make it stronger or longer.",
        "Seja qual for o início, esta medida não garante leito a todos. Torne-a mais forte ou mais longa.",
    ),
}
_NOT_TOO_EARLY = Text(
    "{verdict} Do not start before {date}: it would end too soon.",
    "{verdict} Não comece antes de {date}: ela acabaria cedo demais.",
)
_RUNS_OUT_LATER = Text(
    "{verdict} Even so, they run out on {date}, after the horizon. Lengthen it.",
    "{verdict} Mesmo assim, eles faltam em {date}, depois do horizonte. Aumente-o.",
)


class _Choice(Section):
    strength: Annotated[float, between(0, 100)]
    duration: Annotated[int, between(1, MOST_DAYS, whole=True)] | None


@dataclass(frozen=True)
class Deadline:
    status: Literal["deadline", "not_needed", "too_late"]
    last_day: int | None
    verdict: Text
    # Start day, deaths by the horizon, how many more than starting a week earlier, and whether beds run out.
    weeks: list[tuple[int, float, float, bool]]
    # When beds run out after the horizon, with the measure from `last_day`, or with none if none is needed.
    overflows_later: dt.date | None


def with_measure(
    scenario: Scenario, start_day: int, strength: float, duration: int | None = None
) -> Scenario:
    measure = {"start": start_day, "strength": strength} | ({"end": start_day + duration} if duration else {})
    return scenario.replace(measures=[*scenario.to_document().get("measures", []), measure])


def last_day_to_act(scenario: Scenario, strength: float, duration: int | None = None) -> Deadline:
    """The measure removes `strength` percent of contacts, on top of the scenario's own timeline."""
    check_can_plan(scenario)
    choice, setup = validated(_Choice, {"strength": strength, "duration": duration}), scenario.setup

    def measured(starts: Array) -> Setup:
        measure = Measure(starts, starts + (choice.duration or np.inf), choice.strength / 100)
        return replace(setup, measures=[*setup.measures, measure])

    def work(starts: Array) -> Array:
        runs = Measured(solve(measured(starts).problem()))
        deaths = runs.outcomes().get("deaths", np.zeros_like(starts))
        return np.stack([deaths, np.any(list(runs.over.values()), axis=(0, 2))])

    # Starting on the last day is the same as not at all.
    days = np.arange(scenario.days + 1.0)
    batches = np.array_split(days, max(1, len(days) // _RUNS_AT_ONCE))
    deaths, saturates = np.concatenate(list(workers().map(work, batches)), axis=1)
    safe = np.flatnonzero(saturates == 0)
    status: Any = "too_late" if not safe.size else "deadline" if saturates[-1] else "not_needed"
    last = int(safe[-1]) if status == "deadline" else None
    verdict = _VERDICTS[status].format(date=scenario.date(last or 0))
    if last and (early := np.flatnonzero(saturates[:last])).size:
        verdict = _NOT_TOO_EARLY.format(verdict=verdict, date=scenario.date(early[-1] + 1))
    later = None
    if safe.size:
        later = runs_out_later(carried_on(setup if last is None else measured(days[[last]])), scenario)
    if later:
        verdict = _RUNS_OUT_LATER.format(verdict=verdict, date=later)
    weekly = range(0, scenario.days, 7)[:_MOST_WEEKS]
    weeks = [
        (day, float(deaths[day]), float(deaths[day] - deaths[max(day - 7, 0)]), bool(saturates[day]))
        for day in weekly
    ]
    return Deadline(status, last, verdict, weeks, later)
