"""Which columns are used: each is given its kind, and of those for one quantity one is chosen."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...errors import quoted
from ...scenario.evidence import CUMULATIVE, QUANTITIES
from ...text import Text
from .. import periods
from ..headers import CAPACITIES, PER_PERIOD
from ..questions import Choice, Findings, Question, listed
from ..vocabulary import is_qualified, words
from .census_kinds import as_patients, settle_census
from .count_kinds import KIND_OF_PERIOD, settle_counts
from .measures import Measure, Run, paired

# Daily and cumulative counts differ by their revisions: up to this share, and a few people more.
_REVISED_SHARE, _REVISED_PEOPLE = 0.3, 5

_SAME_QUANTITY = Text(
    "{headers} hold the same quantity. Say which to use, or head each with its ages, as in 0-9.",
    "{headers} trazem a mesma grandeza. Informe qual usar ou dê a cada uma suas idades, como 0-9.",
)
_DISAGREE = Text(
    "{daily} adds up to {added} on days when {cumulative} rises by {rise}, so they do not count the same "
    "thing. Say which to use.",
    "{daily} soma {added} nos dias em que {cumulative} sobe {rise}; elas não contam a mesma coisa. Informe "
    "qual usar.",
)
_SUM_OF_OTHERS = Text(
    "{header} is used, since it is the sum of {parts}.", "Usa-se {header}, que é a soma de {parts}."
)
_OVERLAPS = Text(
    "{header} gives a week's or a month's sum on every day, and adding those up would count each person many "
    "times. To read it once a period, say that it is weekly or monthly.",
    "{header} traz a soma de uma semana ou de um mês em cada dia, e somá-las contaria cada pessoa várias "
    "vezes. Para lê-lo uma vez por período, informe que é semanal ou mensal.",
)
_THINNED = Text(
    "{header} is read once a period, so that no day counts twice.",
    "{header} foi lido uma vez por período, para que nenhum dia conte duas vezes.",
)
_NO_BEDS = Text(
    "{header} is a percentage of the beds. To turn it into patients, give the number of beds, or for several "
    "places a column of them.",
    "{header} é uma porcentagem dos leitos. Para convertê-lo em pacientes, informe o número de leitos ou, "
    "para vários locais, uma coluna com eles.",
)
_LEFT_OUT = Text("Left out: {reason}", "Ficou de fora: {reason}")


def selected(
    measures: Sequence[Measure], beds: Mapping[str, float], is_by_week: bool, findings: Findings
) -> list[Measure]:
    """The columns to use, with those that faults have emptied. Only their doubts are asked."""
    held = [measure for measure in measures if measure.runs]
    _settle_kinds(held, beds, is_by_week)
    unfit = {one.header: need for one in held if (need := _need(one, held, beds))}
    rivals = defaultdict(list)
    for measure in measures:
        if (measure.runs or measure.faults) and measure.header not in unfit:
            rivals[measure.meaning.role, measure.meaning.ages].append(measure)
    used = [one for group in rivals.values() for one in _preferred(group, findings)]
    roles = {measure.meaning.role for measure in used if measure.runs}
    for measure in held:
        if need := unfit.get(measure.header):
            if measure.is_declared or not roles & {*QUANTITIES}:
                findings.ask(need.field, need.message, need.choices)
            elif measure.meaning.role not in roles:
                findings.tell(_LEFT_OUT.format(reason=need.message))
    for measure in used:
        if measure.doubt:
            findings.ask(measure.doubt.field, measure.doubt.message, measure.doubt.choices)
        else:
            findings.notices += measure.notices
    return used


def _settle_kinds(held: Sequence[Measure], beds: Mapping[str, float], is_by_week: bool) -> None:
    stated = [replace(measure) for measure in held]
    alike = defaultdict(list)
    for measure in held:
        if measure.meaning.role in QUANTITIES and not (measure.is_certain and measure.meaning.kind):
            meaning = measure.meaning
            is_band = meaning.ages is not None and meaning.role in CUMULATIVE
            alike[meaning.role, meaning.kind, is_band or measure.header].append(measure)
    for group in alike.values():
        others = [other for other in stated if other.header != group[0].header]
        if group[0].meaning.role in CUMULATIVE:
            settle_counts(group, others, is_by_week)
        else:
            settle_census(group[0], others, beds)


def _need(measure: Measure, others: Sequence[Measure], beds: Mapping[str, float]) -> Question | None:
    """Makes a percentage or a rolling sum fit for use, or says what that takes."""
    kind, name = measure.meaning.kind, quoted(measure.header)
    if kind == "percent" and not as_patients(measure, others, beds):
        return Question("beds", _NO_BEDS.format(header=name))
    if kind in ("weekly", "monthly") and any(run.period == "day" for run in measure.runs):
        if not measure.is_certain:
            return Question(
                "columns", _OVERLAPS.format(header=name), [Choice(measure.header, measure.meaning.role, kind)]
            )
        measure.revise(lambda run: _thinned(run, kind) if run.period == "day" else run)
        measure.notices.append(_THINNED.format(header=name))
    return None


def _thinned(run: Run, kind: str) -> Run:
    if kind == "monthly":
        return replace(run.only(run.dates == periods.month_ends(run.dates)), period="month")
    days = periods.weekdays(run.dates)
    return replace(run.only(days == days[-1]), period="week")


def _preferred(rivals: list[Measure], findings: Findings) -> list[Measure]:
    """One of the columns for a series, or none while that is being asked."""
    if sound := [one for one in rivals if one.runs]:
        rivals = sound if not any(one.is_declared for one in rivals) else rivals
    else:
        return rivals[:1]
    if len(rivals) == 1:
        return rivals
    if named := [one for one in rivals if one.is_declared]:
        # A running total holds revisions and earlier counts as well, so it stands in for its daily counts.
        totals = [one for one in rivals if one.meaning.kind == "cumulative" and not one.is_declared]
        is_new = len(named) == 1 and named[0].meaning.kind in PER_PERIOD
        rivals = [one for one in totals if is_new and not _disagreement(named[0], one)][:1] or named
    rivals = [one for one in rivals if one.meaning.kind != "percent"] or rivals
    totals = _narrowed([one for one in rivals if one.meaning.kind == "cumulative"], findings)
    rest = _narrowed([one for one in rivals if one.meaning.kind != "cumulative"], findings)
    if len(totals) + len(rest) == 1:
        return totals + rest
    if rivals[0].meaning.role in CAPACITIES:
        # As "population" is beside "population over 60".
        said = [set(words(one.header).split()) for one in rest]
        return [one for one, own in zip(rest, said, strict=True) if all(own <= other for other in said)][:1]
    message = _SAME_QUANTITY.format(headers=listed([one.header for one in totals + rest]))
    if len(totals) == 1 and all(one.meaning.kind in PER_PERIOD for one in rest):
        doubts = [
            _disagreement(one, totals[0]) for one in rest if not (one.is_certain and totals[0].is_certain)
        ]
        if not (len(doubts) == len(rest) and all(doubts)):
            return totals
        message = doubts[0] or message
    findings.ask("columns", message, (choice for one in totals + rest for choice in _choices(one)))
    return []


def _choices(measure: Measure) -> Sequence[Choice]:
    meaning = measure.meaning
    kind = KIND_OF_PERIOD[measure.period] if meaning.kind == "daily" else meaning.kind
    return measure.doubt.choices if measure.doubt else [Choice(measure.header, meaning.role, kind)]


def _narrowed(rivals: list[Measure], findings: Findings) -> list[Measure]:
    """Copies yield to the first, parts to their sum, and "severe cases" to "cases"."""
    if len(rivals) < 2 or any(one.is_declared for one in rivals):
        return rivals
    first, *others = rivals
    if all(
        len(first.values) == len(one.values) and np.array_equal(first.values, one.values) for one in others
    ):
        return [first]
    whole = max(rivals, key=lambda one: one.values.sum())
    parts = [one for one in rivals if one is not whole]
    if len(parts) > 1 and _is_sum(whole, parts):
        findings.tell(
            _SUM_OF_OTHERS.format(header=quoted(whole.header), parts=listed([one.header for one in parts]))
        )
        return [whole]
    return [one for one in rivals if not is_qualified(one.header)] or rivals


def _is_sum(whole: Measure, parts: Sequence[Measure]) -> bool:
    pairs = [paired(whole, part) for part in parts]
    if not all(len(own) for own, _ in pairs):
        return False
    return bool(abs(sum(part.sum() / max(own.sum(), 1) for own, part in pairs) - 1) < 0.01)


def _disagreement(daily: Measure, cumulative: Measure) -> Text | None:
    """A daily column gives way to a cumulative one only if that is its running total."""
    counts = {(run.place, run.ages): run for run in daily.runs}
    added = rise = 0.0
    for totals in cumulative.runs:
        if new := counts.get((totals.place, totals.ages)):
            ends = totals.dates[1:]
            follows = (np.diff(totals.dates).astype(int) == periods.lengths(ends, new.period)) & np.isin(
                ends, new.dates
            )
            rise += np.diff(totals.values)[follows].sum()
            added += new.values[np.isin(new.dates, ends[follows])].sum()
    if abs(added - rise) <= _REVISED_SHARE * max(added, rise) + _REVISED_PEOPLE:
        return None
    return _DISAGREE.format(
        added=added, rise=rise, daily=quoted(daily.header), cumulative=quoted(cumulative.header)
    )
