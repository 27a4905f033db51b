"""From observations to an outlook."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from numbers import Integral

from ..allowance import check_time
from ..errors import InputError, unknown_name
from ..observations import Observations
from ..reading.dates import parse_date
from ..text import Text, join_texts
from .beds import beds_for, checked_beds, without_patients
from .forecaster import Forecaster
from .history import WEEK
from .network import learnt_method
from .notices import Notice
from .place import PlaceOutlook
from .preparation import Prepared, histories_of, prepare
from .result import Outlook
from .risk import PATIENTS, Unit

MOST_INCOMPLETE_WEEKS = 8
# Data are stale when they end more than this many days ago. A weekly report takes a week longer to come.
_FRESH_DAYS, _FRESH_DAYS_WEEKLY = 7, 14

_BAD_WEEKS = Text(
    "Give a whole number of weeks from 0 to {most}.", "Informe um número inteiro de semanas de 0 a {most}."
)
_NOTHING = Text(
    "The data have no patients in hospital, admissions, cases or deaths to forecast.",
    "Os dados não têm pacientes internados, internações, casos nem óbitos para prever.",
)
_AHEAD = Text(
    "The data run to {date}, which has not come yet. Mend the dates, or remove rows that are not counts.",
    "Os dados vão até {date}, que ainda não chegou. Corrija as datas ou remova as linhas que não são "
    "contagens.",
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
    common_beds = checked_beds(beds or {})
    own_beds = {name: checked_beds(own) for name, own in (beds_by_place or {}).items()}
    if incomplete_weeks is not None and not (
        isinstance(incomplete_weeks, Integral) and 0 <= incomplete_weeks <= MOST_INCOMPLETE_WEEKS
    ):
        raise InputError("incomplete_weeks", _BAD_WEEKS.format(most=MOST_INCOMPLETE_WEEKS))
    last = None if until is None else parse_date(until, "until")
    today = (last or dt.date.today()) if today is None else parse_date(today, "today")
    by_place = _by_place(observations.until(last) if last else observations)
    if place is not None and place not in by_place:
        raise unknown_name("place", place, by_place)

    read = {name: histories_of(own) for name, own in by_place.items()}
    histories = {name: found for name, (found, _) in read.items()}
    forecaster = Forecaster(histories, incomplete_weeks, learnt_method())
    places, failures = {}, {}
    for name in by_place if place is None else [place]:
        check_time()
        given = checked_beds(by_place[name].beds()) | common_beds | own_beds.get(name, {})
        made = _place_outlook(forecaster, name, given, by_place[name].population(), read[name][1], today)
        if isinstance(made, Text):
            failures[name] = made
        else:
            places[name] = made
    if not places:
        raise InputError("observations", next(iter(failures.values()), _NOTHING))
    return Outlook(places, failures, observations.known)


def _by_place(observations: Observations) -> dict[str, Observations]:
    """In one pass, since a file may hold thousands of places."""
    series, capacities, faults = defaultdict(list), defaultdict(list), defaultdict(list)
    for one in observations.series:
        series[one.place].append(one)
    for capacity in observations.capacities:
        capacities[capacity.place].append(capacity)
    for fault in observations.faults:
        faults[fault.place].append(fault)
    return {
        name: replace(observations, series=series[name], capacities=capacities[name], faults=faults[name])
        for name in dict.fromkeys([*series, *faults])
    }


def _place_outlook(
    forecaster: Forecaster,
    name: str,
    given_beds: Mapping[Unit, float],
    population: float | None,
    left_out: Sequence[Notice],
    today: dt.date,
) -> PlaceOutlook | Text:
    """Or else why the place has none."""
    histories = forecaster.histories[name]
    if not histories:
        return join_texts([notice.text for notice in left_out] or [_NOTHING], " ")
    beds, assumed = beds_for(histories, given_beds)
    capacities = {PATIENTS[unit]: count for unit, count in beds.items()}
    prepared = prepare(histories, forecaster.pools, capacities, forecaster.incomplete_weeks, today)
    notices = [*left_out, *prepared.notices]
    if not prepared.trusted:
        return join_texts([notice.text for notice in notices], " ")
    notices = [*_date_doubts(prepared, today), *notices, *assumed, *without_patients(prepared.trusted, beds)]
    earlier = partial(forecaster.forecast_on, name)
    return PlaceOutlook(
        name, prepared.last_day, forecaster.forecast(prepared), beds, population, notices, earlier
    )


def _date_doubts(prepared: Prepared, today: dt.date) -> list[Notice]:
    weekly = all(history.weekly for history in prepared.trusted.values())
    days = (today - prepared.last_day).days
    # A week that is under way stands on its last day, and the sheet may come from a later time zone.
    if -days > (WEEK if any(history.weekly for history in prepared.reported.values()) else 1):
        return [Notice(_AHEAD.format(date=prepared.last_day), doubt=True)]
    if days <= (_FRESH_DAYS_WEEKLY if weekly else _FRESH_DAYS):
        return []
    return [Notice(_STALE.format(date=prepared.last_day, days=days), doubt=True)]
