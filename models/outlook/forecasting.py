"""From observations to an outlook."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from numbers import Integral, Real

from ..allowance import check_time
from ..errors import InputError, unknown_name
from ..observations import Observations
from ..observations.series import quantity_label
from ..scenario.fields import read_date
from ..text import Text, join_texts
from .forecaster import Forecaster
from .network import learnt_method
from .notices import Notice
from .place import PlaceOutlook
from .preparation import Prepared, histories_of, prepare
from .result import Outlook
from .risk import PATIENTS, UNITS, Unit

MOST_INCOMPLETE_WEEKS = 8
# Data are stale when they end more than this many days ago. A weekly report takes a week longer to come.
_FRESH_DAYS, _FRESH_DAYS_WEEKLY = 7, 14

_BAD_BEDS = Text("Give the beds as a number, 0 or more.", "Informe os leitos como um número, 0 ou mais.")
_BAD_WEEKS = Text(
    "Give a whole number of weeks from 0 to {most}.", "Informe um número inteiro de semanas de 0 a {most}."
)
_NOTHING = Text(
    "The data have no patients in hospital, admissions, cases or deaths to forecast.",
    "Os dados não têm pacientes internados, internações, casos nem óbitos para prever.",
)
_NO_PATIENTS = Text(
    "There is no usable count of {quantity}, so the outlook cannot tell whether their beds will fill.",
    "Não há contagem utilizável de {quantity}; a previsão não pode dizer se esses leitos vão lotar.",
)
_STALE = Text(
    "The data end on {date}, {days} days ago. The outlook is for the four weeks after that date, not after "
    "today. Add the latest rows before you act on it.",
    "Os dados terminam em {date}, há {days} dias. A previsão vale para as quatro semanas após essa data, e "
    "não após hoje. Acrescente as linhas mais recentes antes de agir.",
)


def outlook(
    observations: Observations,
    until: dt.date | str | None = None,
    beds: Mapping[str, float | None] | None = None,
    *,
    place: str | None = None,
    beds_by_place: Mapping[str, Mapping[str, float | None]] | None = None,
    incomplete_weeks: int | None = None,
    today: dt.date | str | None = None,
) -> Outlook:
    """Forecast the four weeks after the data end, for every place in them.

    Args:
        observations: Four weeks or more of patients, admissions, cases or deaths, by day or by week.
        until: The last day of data to use. Nothing later has any effect.
        beds: Beds by unit (`icu`, `ward` or `hospital`), for every place. A unit that is left out has the
            beds that the file gives, if any.
        place: The name in the data of the only place to forecast. The others still inform it.
        beds_by_place: The beds of some places, by name and unit. They come before `beds`.
        incomplete_weeks: How many of the last weeks of the counts are still being reported. If None, a late
            drop that looks like that is treated as such, with a notice.
        today: The day from which the age of the data is judged: `until` if that is given, or else the
            calendar's.

    Returns:
        The outlook. Places that cannot be forecast are in its `failures`.

    Raises:
        InputError: If an argument is invalid, or no place can be forecast.
    """
    given_beds = _checked_beds(beds or {})
    beds_of = {name: _checked_beds(own) for name, own in (beds_by_place or {}).items()}
    if incomplete_weeks is not None and not (
        isinstance(incomplete_weeks, Integral) and 0 <= incomplete_weeks <= MOST_INCOMPLETE_WEEKS
    ):
        raise InputError("incomplete_weeks", _BAD_WEEKS.format(most=MOST_INCOMPLETE_WEEKS))
    last = None if until is None else _date(until, "until")
    today = (last or dt.date.today()) if today is None else _date(today, "today")
    if last:
        observations = observations.until(last)

    if place is not None and place not in observations.places:
        raise unknown_name("place", place, observations.places)
    by_place = _by_place(observations)
    read = {name: histories_of(own.series) for name, own in by_place.items()}
    forecaster = Forecaster(
        {name: found for name, (found, _) in read.items()}, incomplete_weeks, learnt_method()
    )

    places, failures = {}, {}
    for name in by_place if place is None else [place]:
        check_time()
        own, (histories, notices) = by_place[name], read[name]
        own_beds = _checked_beds(own.beds()) | given_beds | beds_of.get(name, {})
        capacities = {PATIENTS[unit]: count for unit, count in own_beds.items()}
        prepared = prepare(histories, capacities, incomplete_weeks) if histories else None
        notices += prepared.notices if prepared else []
        if not prepared or not prepared.trusted:
            failures[name] = join_texts([notice.text for notice in notices] or [_NOTHING], " ")
            continue
        places[name] = PlaceOutlook(
            name,
            prepared.last_day,
            forecaster.forecast(prepared),
            own_beds,
            own.population(),
            [*_staleness(prepared, today), *notices, *_without_patients(prepared, own_beds)],
            partial(forecaster.forecast_on, name),
        )
    if not places:
        raise InputError("observations", next(iter(failures.values()), _NOTHING))
    return Outlook(places, failures, observations.known)


def _by_place(observations: Observations) -> dict[str, Observations]:
    """In one pass, since a file may hold thousands of places."""
    series, capacities = defaultdict(list), defaultdict(list)
    for one in observations.series:
        series[one.place].append(one)
    for capacity in observations.capacities:
        capacities[capacity.place].append(capacity)
    return {
        name: replace(observations, series=own, capacities=capacities[name]) for name, own in series.items()
    }


def _without_patients(prepared: Prepared, beds: Mapping[Unit, float]) -> list[Notice]:
    return [
        Notice(_NO_PATIENTS.format(quantity=quantity_label(PATIENTS[unit])), quantity=PATIENTS[unit])
        for unit in beds
        if PATIENTS[unit] not in prepared.trusted
    ]


def _staleness(prepared: Prepared, today: dt.date) -> list[Notice]:
    weekly = all(history.weekly for history in prepared.trusted.values())
    days = (today - prepared.last_day).days
    if days <= (_FRESH_DAYS_WEEKLY if weekly else _FRESH_DAYS):
        return []
    return [Notice(_STALE.format(date=prepared.last_day, days=days), doubt=True)]


def _checked_beds(beds: Mapping[str, float | None]) -> dict[Unit, float]:
    for unit, count in beds.items():
        if unit not in UNITS:
            raise unknown_name("beds", str(unit), UNITS)
        if count is not None and not (isinstance(count, Real) and 0 <= float(count) < math.inf):
            raise InputError(f"beds.{unit}", _BAD_BEDS)
    return {unit: float(count) for unit in UNITS if (count := beds.get(unit)) is not None}


def _date(given: dt.date | str, field: str) -> dt.date:
    try:
        return read_date(given)
    except InputError as error:
        raise InputError(field, error.message) from None
