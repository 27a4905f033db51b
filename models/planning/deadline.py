"""The last day on which a measure can start and still keep demand within capacity."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

import numpy as np

from ..analysis.assessment import Assessment
from ..analysis.findings import overall_tone
from ..analysis.levers import check_can_plan
from ..analysis.outcomes import Measured
from ..analysis.past import first_open_day
from ..analysis.verdicts import Tone
from ..engine.batches import workers
from ..engine.formulas import Array
from ..engine.run import solve
from ..engine.setup import Measure, Setup
from ..scenario import Scenario
from ..scenario.document import MOST_DAYS
from ..scenario.fields import Section, between, validated
from ..text import Text
from .beyond import carried_on, runs_out_later
from .cautions import as_set, cautions, grounds, qualified
from .start import hindsight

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
        "Even from {date}, this measure does not keep demand within capacity. Make it stronger or longer, "
        "or add beds.",
        "Mesmo a partir de {date}, esta medida não mantém a demanda dentro da capacidade. Torne-a mais forte "
        "ou mais longa, ou acrescente leitos.",
    ),
}
_NOT_TOO_EARLY = Text(
    "{verdict} Do not start before {date}: it would end too soon.",
    "{verdict} Não comece antes de {date}: ela acabaria cedo demais.",
)
_WITH_ROOM = Text(
    "That leaves no margin. To keep demand under 85% of the beds, start by {date}.",
    "Isso não deixa folga. Para manter a demanda abaixo de 85% dos leitos, comece até {date}.",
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
    """The `last_day` on which a measure can start, if `status` is "deadline", and the `verdict` in words.

    Each of `weeks` is a start day, the deaths by the horizon, how many more those are than with a start
    a week earlier, and whether beds run out. `overflows_later` is the date on which they do so after
    the horizon, or None. `notices` are the warnings that belong with the verdict.
    """

    status: Literal["deadline", "not_needed", "too_late"]
    last_day: int | None
    verdict: Text
    weeks: list[tuple[int, float, float, bool]]
    overflows_later: dt.date | None
    notices: list[Text]
    tone: Tone
    # The start days on which the measure leaves beds tight, or short.
    tight_days: frozenset[int]


def with_measure(
    scenario: Scenario, start_day: int, strength: float, duration: int | None = None
) -> Scenario:
    measure = {"start": start_day, "strength": strength} | ({"end": start_day + duration} if duration else {})
    return scenario.replace(measures=[*scenario.to_document().get("measures", []), measure])


def last_day_to_act(scenario: Scenario, strength: float, duration: int | None = None) -> Deadline:
    """Find the last day on which one measure can start and still keep demand within capacity.

    Args:
        scenario: The measure comes on top of its timeline, and starts no earlier than its data end.
        strength: The contacts that the measure removes, in percent.
        duration: How many days it lasts; None is to the horizon.

    Returns:
        The day, counted from the scenario's start, and the deaths that each week's delay adds.

    Raises:
        InputError: If the scenario cannot be planned, or the measure is out of range.
    """
    check_can_plan(scenario)
    choice, setup = validated(_Choice, {"strength": strength, "duration": duration}), scenario.setup

    def measured(starts: Array) -> Setup:
        measure = Measure(starts, starts + (choice.duration or np.inf), choice.strength / 100)
        return replace(setup, measures=[*setup.measures, measure])

    def work(starts: Array) -> Array:
        runs = Measured(solve(measured(starts).problem()), since=first)
        return np.stack([runs.outcomes().get("deaths", np.zeros_like(starts)), runs.runs_out, runs.tight])

    first = first_open_day(scenario)
    # Starting on the last day is the same as not at all.
    days = np.arange(first, scenario.days + 1.0)
    batches = np.array_split(days, max(1, len(days) // _RUNS_AT_ONCE))
    deaths, saturates, tight = np.concatenate(list(workers().map(work, batches)), axis=1)
    safe = days[saturates == 0]
    status: Any = "too_late" if not safe.size else "deadline" if saturates[-1] else "not_needed"
    last = int(safe[-1]) if status == "deadline" else None
    verdict = _VERDICTS[status].format(date=scenario.date(last or first))
    if last and (early := days[(saturates > 0) & (days < last)]).size:
        verdict = _NOT_TOO_EARLY.format(verdict=verdict, date=scenario.date(early[-1] + 1))
    later = None
    if safe.size:
        later = runs_out_later(carried_on(setup if last is None else measured(safe[-1:])), scenario)
    if later:
        verdict = _RUNS_OUT_LATER.format(verdict=verdict, date=later)
    weeks = [
        (first + k, float(deaths[k]), float(deaths[k] - deaths[max(k - 7, 0)]), bool(saturates[k]))
        for k in range(0, len(days) - 1, 7)[:_MOST_WEEKS]
    ]
    current = Assessment(scenario)
    notices = [*grounds(current), *hindsight(scenario, first), *as_set(scenario)]
    tone: Tone = "alarm" if status == "too_late" else "caution"
    if status == "not_needed":
        notices += cautions(current)
        tone = "caution" if later else overall_tone(current.findings)
    elif last is not None and (roomy := days[(tight == 0) & (days <= last)]).size and roomy[-1] < last:
        notices.append(_WITH_ROOM.format(date=scenario.date(roomy[-1])))
    tight_days = frozenset(map(int, days[tight > 0]))
    return Deadline(status, last, qualified(verdict, current), weeks, later, notices, tone, tight_days)
