"""Whether a column about a unit holds its patients, a percentage of its beds, or the beds themselves."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...errors import quoted
from ...reading.columns import at_line
from ...text import Text
from ..headers import BEDS_OF, PATIENTS_OF, Meaning, as_kind, unit_of
from ..questions import FIELD, Choice, Question
from ..vocabulary import said, words
from . import patterns
from .measures import Measure, Run, paired

# A crowded unit may be reported at over 100%.
_HIGHEST_PERCENT, _IMPOSSIBLE_PERCENT = 105, 300
_HIGHEST_SHARE = 1.5
# The units that are reported in percent are seldom emptier than this.
_USUAL_PERCENT, _BUSY_PERCENT = 40, 55

_WHICH = Text(
    "It is not clear whether {header} is occupancy (patients on the day), or daily or cumulative admissions. "
    "Say which.",
    "Não está claro se {header} é ocupação (pacientes no dia) ou admissões diárias ou acumuladas. "
    "Informe qual.",
)
_PERCENT = Text(
    "{header} stays between {low} and {high}, so it may be a percentage of the beds. Say whether it is "
    "occupancy in patients or a percent; for a percent, give the number of beds too.",
    "{header} fica entre {low} e {high}, e pode ser uma porcentagem dos leitos. Informe se é ocupação em "
    "pacientes ou porcentagem; se for porcentagem, informe também o número de leitos.",
)
_SHARE = Text(
    "{header} has fractions, such as {value}, so it may be a share of the beds. Say whether it is occupancy "
    "in patients or a percent; for a percent, give the number of beds too.",
    "{header} tem frações, como {value}, e pode ser uma proporção dos leitos. Informe se é ocupação em "
    "pacientes ou porcentagem; se for porcentagem, informe também o número de leitos.",
)
_TAKEN = Text(
    "{header} is taken as patients on the day. If it counts admissions, say so.",
    "{header} foi lido como pacientes no dia. Se contar admissões, informe.",
)
_NOT_PERCENT = Text(
    "{header} is taken as patients. If it is a percentage of the beds, say so.",
    "{header} foi lido como pacientes. Se for uma porcentagem dos leitos, informe.",
)
_NEVER_FALLS = Text(
    "{header} is taken as patients on the day, but it keeps rising. If it counts all who ever entered, say "
    "that it is cumulative.",
    "{header} foi lido como pacientes no dia, mas sobe sempre. Se conta todos os que já entraram, "
    "informe que "
    "é acumulado.",
)
_CONVERTED = Text(
    "{header} is a percentage of the beds, and was turned into patients.",
    "{header} é uma porcentagem dos leitos e foi convertido em pacientes.",
)
_NO_PERCENT = Text(
    "{header} comes to {value}, which is no percentage of the beds. Check it.",
    "{header} chega a {value}, o que não é uma porcentagem dos leitos. Confira o valor.",
)


def settle_census(measure: Measure, others: Sequence[Measure], given: Mapping[str, float]) -> None:
    """Gives the column a kind or a doubt. `given` has the beds that the user has named, by unit."""
    header, role, stated = measure.header, measure.meaning.role, measure.meaning.kind
    name, trend, values = quoted(header), patterns.trend(measure.runs), measure.values
    if stated == "percent":
        return
    if stated is None and "beds" in said(header) and patterns.is_stepwise(measure.runs):
        measure.meaning = Meaning(BEDS_OF[role])
        return
    patients = Choice(header, role, "occupancy")
    other = Choice(header, role, "percent") if role in BEDS_OF else Choice(header, "ignore")
    beds = given.get(unit_of(role))
    # Surto's own name for the quantity means it, and so does giving the unit's beds.
    is_meant = header == role or beds is not None or _has_company(measure, others)
    never_falls = trend.rises or (trend.ups > 0 and not trend.downs)
    if len(fractions := values[values % 1 != 0]):
        measure.doubt = Question("columns", _SHARE.format(header=name, value=fractions[0]), [patients, other])
    elif stated is None and never_falls and not is_meant:
        entries = [Choice(header, as_kind(role, kind), kind) for kind in ("daily", "cumulative")]
        measure.doubt = Question("columns", _WHICH.format(header=name), [patients, *entries])
    elif _may_be_percent(measure, others):
        # The usual header for patients is asked about only if the unit would be busy all along.
        is_usual = len(words(header).replace(" de ", " ").replace(" da ", " ").split()) <= 2
        is_busy = values.min() >= _BUSY_PERCENT and not (beds and values.max() <= beds <= _HIGHEST_PERCENT)
        if is_busy if is_usual else np.median(values) >= _USUAL_PERCENT:
            doubt = _PERCENT.format(header=name, low=values.min(), high=values.max())
            measure.doubt = Question("columns", doubt, [patients, other])
        elif values.max() >= _USUAL_PERCENT:
            measure.notices.append(_NOT_PERCENT.format(header=name))
    if trend.rises and role != "active":
        measure.notices.append(_NEVER_FALLS.format(header=name))
    elif stated is None:
        measure.notices.append(_TAKEN.format(header=name))
    measure.meaning = replace(measure.meaning, kind=None if measure.doubt else "occupancy")


def _has_company(measure: Measure, others: Sequence[Measure]) -> bool:
    """Nobody adds up the wards' entries alone, and beside admissions or beds stand patients."""
    role, roles = measure.meaning.role, {other.meaning.role for other in others}
    return role == "ward" or bool(roles & {"ward", BEDS_OF.get(role), *PATIENTS_OF})


def _may_be_percent(measure: Measure, others: Sequence[Measure]) -> bool:
    ideas, role = said(measure.header), measure.meaning.role
    if measure.is_declared or "occupancy" not in ideas or "patients" in ideas or role not in BEDS_OF:
        return False
    if measure.values.max() > _HIGHEST_PERCENT:
        return False
    for other in others:
        own, beside = paired(measure, other)
        if other.meaning.role == BEDS_OF[role] and len(own) and beside.max() < 100:
            return bool(np.mean(own > 1.2 * beside) > 0.5)
        # One file words both units alike, and as patients the wards have far more.
        if other.meaning.role in BEDS_OF and "occupancy" in said(other.header) and len(own):
            icu, ward = (own, beside) if role == "icu" else (beside, own)
            if (
                other.meaning.kind == "percent"
                or beside.max() > _HIGHEST_PERCENT
                or ward.sum() > 1.5 * icu.sum()
            ):
                return False
    return True


def as_patients(measure: Measure, others: Sequence[Measure], given: Mapping[str, float]) -> bool:
    """Turns a percentage into patients, by the file's beds or the `given` ones. False if any are lacking."""
    unit, name = BEDS_OF[measure.meaning.role], quoted(measure.header)
    beds = {run.place: run for other in others if other.meaning.role == unit for run in other.runs}
    places = {run.place for run in measure.runs}
    # One number cannot be the beds of several places.
    number = given.get(unit_of(measure.meaning.role)) if len(places) == 1 else None
    if number is None and not places <= beds.keys():
        return False
    values = measure.values
    whole = 1 if len(values) and values.max() <= _HIGHEST_SHARE and (values % 1).any() else 100

    def converted(run: Run) -> Run:
        for at in np.flatnonzero(run.values > _IMPOSSIBLE_PERCENT)[:1]:
            raise at_line(FIELD, int(run.lines[at]), _NO_PERCENT.format(header=name, value=run.values[at]))
        if run.place not in beds:
            return replace(run, values=run.values * (number or 0) / whole)
        own = beds[run.place]
        latest = (np.searchsorted(own.dates, run.dates, side="right") - 1).clip(0)
        return replace(run, values=run.values * own.values[latest] / whole)

    measure.revise(converted)
    measure.notices.append(_CONVERTED.format(header=name))
    return True
