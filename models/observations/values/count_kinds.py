"""Whether a column of events is new in each period or a running total, by its header and its values."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...errors import quoted
from ...text import Text
from ..headers import BEDS_OF, PATIENTS_OF, PER_PERIOD
from ..questions import Choice, Question
from ..vocabulary import said
from . import patterns
from .measures import Measure, paired

KIND_OF_PERIOD = {"day": "daily", "week": "weekly", "month": "monthly"}
# A wave's weekly counts may well rise for months.
_LONGEST_WAVE = 25
# So many new ICU patients a day are rare enough to be asked about.
_MANY_ICU_ADMISSIONS = 10

_WHICH_KIND = {
    "day": Text(
        "It is not clear whether {header} is daily or cumulative. Say which.",
        "Não está claro se {header} é diário ou acumulado. Informe qual dos dois.",
    ),
    "week": Text(
        "It is not clear whether {header} is weekly or cumulative. Say which.",
        "Não está claro se {header} é semanal ou acumulado. Informe qual dos dois.",
    ),
    "month": Text(
        "It is not clear whether {header} is monthly or cumulative. Say which.",
        "Não está claro se {header} é mensal ou acumulado. Informe qual dos dois.",
    ),
}
_CENSUS = Text(
    "{header} changes little from day to day, as the patients in beds do. Say whether it is occupancy "
    "(patients on the day) or admissions (new on the day).",
    "{header} varia pouco de um dia para o outro, como os pacientes nos leitos. Informe se é ocupação "
    "(pacientes no dia) ou admissões (novas no dia).",
)
_ROLLING = Text(
    "{header} moves as a rolling seven-day sum does, and adding up its days would count each person seven "
    "times. Say whether it is weekly (that sum, to be read once a week) or daily.",
    "{header} varia como uma soma móvel de sete dias, e somar os seus dias contaria cada pessoa sete vezes. "
    "Informe se é semanal (essa soma, lida uma vez por semana) ou diário.",
)
_TAKEN = {
    "cumulative": Text(
        "{header} is taken as cumulative, since it keeps rising. If it is not, say so.",
        "{header} foi lido como acumulado, pois sobe sempre. Se não for, informe.",
    ),
    "daily": Text(
        "{header} is taken as daily counts. If it is cumulative, say so.",
        "{header} foi lido como contagem diária. Se for acumulado, informe.",
    ),
    "weekly": Text(
        "{header} is taken as weekly counts. If it is cumulative, say so.",
        "{header} foi lido como contagem semanal. Se for acumulado, informe.",
    ),
    "monthly": Text(
        "{header} is taken as monthly counts. If it is cumulative, say so.",
        "{header} foi lido como contagem mensal. Se for acumulado, informe.",
    ),
}
_NEVER_FALLS = Text(
    "{header} is taken as new counts, as its header says, but it keeps rising. If it is cumulative, say so.",
    "{header} foi lido como contagem de novos, como diz o título, mas sobe sempre. Se for acumulado, "
    "informe.",
)


def settle_counts(alike: Sequence[Measure], others: Sequence[Measure], is_by_week: bool) -> None:
    """Gives a kind or a doubt to columns that are judged together, as the bands of one quantity are.

    `is_by_week` is whether the file names its weeks or months, as those that give a count for each do.
    """
    first, runs = alike[0], [run for measure in alike for run in measure.runs]
    trend, stated, new = patterns.trend(runs), first.meaning.kind, KIND_OF_PERIOD[first.period]
    kind, told = stated or _evident_kind(first, others), None
    if kind is None:
        kind = _kind_by_values(first, trend, others, is_by_week)
        told = _TAKEN.get(str(kind))
    elif stated == "cumulative" and (trend.wavers or (trend.falls and _is_total_of_stays(first))):
        kind = None
    elif stated == "daily" and trend.rises and first.period == "day":
        told = _NEVER_FALLS
    doubt: Text | None = None if kind else _WHICH_KIND[first.period]
    answers = [(first.meaning.role, new), (first.meaning.role, "cumulative")]
    if kind != "cumulative" and stated not in PER_PERIOD and _may_be_census(first, others):
        doubt, answers = (
            _CENSUS,
            [(PATIENTS_OF[first.meaning.role], "occupancy"), *answers[: 1 if kind else 2]],
        )
    elif kind == "daily" and first.period == "day" and patterns.is_rolling(runs):
        doubt, answers = _ROLLING, [(first.meaning.role, "weekly"), answers[0]]
    for measure in alike:
        measure.meaning = replace(measure.meaning, kind=None if doubt else kind)
        if doubt:
            choices = [Choice(measure.header, *answer) for answer in answers]
            measure.doubt = Question("columns", doubt.format(header=quoted(measure.header)), choices)
    if told and not doubt:
        first.notices.append(told.format(header=quoted(first.header)))


def _evident_kind(measure: Measure, others: Sequence[Measure]) -> str | None:
    """Beside "new cases", "cases" is their total, which is checked later. Zeros read alike either way."""
    if measure.meaning.ages:
        return None
    beside = {other.meaning.kind for other in others if replace(other.meaning, kind=None) == measure.meaning}
    new = KIND_OF_PERIOD[measure.period]
    if beside & {"daily", new} and not patterns.trend(measure.runs).wavers:
        return "cumulative"
    if "cumulative" in beside:
        return new
    return None if measure.values.any() else "cumulative"


def _kind_by_values(
    measure: Measure, trend: patterns.Trend, others: Sequence[Measure], is_by_week: bool
) -> str | None:
    new, is_admissions = KIND_OF_PERIOD[measure.period], measure.meaning.role in PATIENTS_OF
    is_wave = measure.period != "day" and trend.longest < _LONGEST_WAVE
    if trend.wavers or (is_admissions and (is_wave or _is_below_patients(measure, others))):
        return new
    if trend.rises:
        return None if is_wave and (is_by_week or patterns.is_growing(measure.runs)) else "cumulative"
    # With nothing but zeros before the last value, both readings are alike.
    is_alike = not any(run.values[:-1].any() for run in measure.runs) and trend.ups > 0
    return new if trend.falls or is_alike or (trend.downs and measure.period != "day") else None


def _is_below_patients(measure: Measure, others: Sequence[Measure]) -> bool:
    """Admissions that are far fewer than the patients in beds are neither those patients nor a total."""
    units = ["icu"] if measure.meaning.role == "icu_admissions" else list(BEDS_OF)
    for other in others:
        if other.meaning.role in units and other.meaning.kind != "percent":
            admitted, patients = paired(measure, other)
            if len(admitted) > 1 and 2 * admitted.sum() < patients.sum() and admitted[-1] < patients[-1]:
                return True
    return False


def _is_total_of_stays(measure: Measure) -> bool:
    """As "total de internações" or "total admissions", which may be over all hospitals and not over time."""
    ideas = said(measure.header)
    return bool(ideas & {"stays", "admissions"}) and "cumulative" not in ideas


def _may_be_census(measure: Measure, others: Sequence[Measure]) -> bool:
    """ "Internações" and "hospitalizations" are said of those who enter, and of those who are in."""
    ideas = said(measure.header)
    if measure.is_declared or measure.period != "day" or "stays" not in ideas or "admissions" in ideas:
        return False
    if measure.meaning.role not in PATIENTS_OF or _is_below_patients(measure, others):
        return False
    is_many = measure.meaning.role == "icu_admissions" and np.median(measure.values) >= _MANY_ICU_ADMISSIONS
    return bool(is_many) or patterns.is_census(measure.runs)
