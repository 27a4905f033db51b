"""Chooses the series of a place that can be forecast, and says what was left out or assumed."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..observations import Observations
from ..observations.series import Series, quantity_label, total
from ..scenario.evidence import CUMULATIVE, Quantity
from ..text import Text
from .history import WEEK, History
from .incomplete import FEWEST_COMPLETE_WEEKS, complete_part
from .notices import Notice
from .pool import Pool
from .saturation import before_saturation
from .slips import without_slips, without_unfilled_rows

FORECAST: tuple[Quantity, ...] = (
    "icu", "ward", "hospitalised", "admissions", "icu_admissions", "cases", "deaths", "hospital_deaths",
)  # fmt: skip
# Four weeks of a sheet that runs from a Monday to a Friday, as differences of its totals.
FEWEST_DAYS = 25
# A series that ends longer than this before the place's last day is left out.
_MOST_DAYS_BEHIND = 14

_FAULTY = Text(
    "The {quantity} could not be read, so they are left out. {fault}",
    "Não foi possível ler os dados de {quantity}, que ficam de fora. {fault}",
)
_MONTHLY = Text(
    "The {quantity} are by month, so they are left out. An outlook needs a row for each day or week.",
    "Os dados de {quantity} são mensais e ficam de fora. A previsão precisa de uma linha por dia ou semana.",
)
_TOO_SHORT = Text(
    "The {quantity} cover only {days} day(s), so they are left out. An outlook needs the last four weeks.",
    "Os dados de {quantity} cobrem só {days} dia(s) e ficam de fora. A previsão precisa das últimas quatro "
    "semanas.",
)
_TOO_FEW_COMPLETE = Text(
    "Without their last {weeks} week(s), the {quantity} cover under three weeks, so they are left out.",
    "Sem a(s) última(s) {weeks} semana(s), os dados de {quantity} cobrem menos de três semanas e ficam "
    "de fora.",
)
_TOO_SPARSE = Text(
    "The {quantity} have values in only one of the last four weeks, so they are left out. Fill in the gap.",
    "Os dados de {quantity} só têm valores em uma das últimas quatro semanas e ficam de fora. Preencha a "
    "lacuna.",
)
_ENDED = Text(
    "The {quantity} end on {date}, long before the other series, so they are left out.",
    "Os dados de {quantity} terminam em {date}, muito antes dos demais, e ficam de fora.",
)
_WARD_DERIVED = Text(
    "Ward patients are taken to be the hospital patients less those in the ICU.",
    "Os pacientes em enfermaria são calculados como os internados menos os que estão em UTI.",
)


@dataclass(frozen=True)
class Prepared:
    """One place's data, ready to forecast."""

    last_day: dt.date
    # As the file has them.
    reported: Mapping[Quantity, History]
    # Without slips and backlogs.
    cleaned: Mapping[Quantity, History]
    # Also without an end that understates the truth: incomplete weeks, or the days of a full unit.
    trusted: Mapping[Quantity, History]
    notices: Sequence[Notice]


def histories_of(place: Observations) -> tuple[dict[Quantity, History], list[Notice]]:
    """One place's series for all ages together, with the wards worked out if the file leaves them implied."""
    histories = {}
    notices = [
        _left_out(
            _FAULTY.format(quantity=quantity_label(fault.quantity), fault=fault.error.message), fault.quantity
        )
        for fault in place.faults
        if fault.quantity in FORECAST
    ]
    for one in _all_ages(place.series):
        if one.period == "month":
            notices.append(_left_out(_MONTHLY.format(quantity=quantity_label(one.quantity)), one.quantity))
        elif history := History.of(one):
            histories[one.quantity] = history
    histories, unfilled = without_unfilled_rows(histories)
    notices += unfilled
    if "ward" not in histories and (ward := _ward(histories)):
        histories["ward"] = ward
        notices.append(Notice(_WARD_DERIVED, quantity="ward"))
    return {quantity: histories[quantity] for quantity in FORECAST if quantity in histories}, notices


def prepare(
    histories: Mapping[Quantity, History],
    pools: Mapping[Quantity, Pool],
    beds: Mapping[Quantity, float],
    incomplete_weeks: int | None,
    today: dt.date = dt.date.max,
) -> Prepared:
    """`beds` are by the quantity that fills them. Nothing is trusted if no series can be forecast."""
    last_day = max(history.last_day for history in histories.values())
    cleaned, trusted, notices = {}, {}, []
    for quantity, history in histories.items():
        if fault := _fault(history, last_day, incomplete_weeks or 0):
            notices.append(_left_out(fault, quantity))
            continue
        cleaned[quantity], slips = without_slips(history)
        if history.is_count:
            pool = pools[quantity]
            trusted[quantity], cuts = complete_part(cleaned[quantity], pool, incomplete_weeks, today)
        else:
            trusted[quantity], cuts = before_saturation(cleaned[quantity], beds.get(quantity))
        notices += [*slips, *cuts]
    return Prepared(last_day, histories, cleaned, trusted, notices)


def _left_out(reason: Text, quantity: Quantity) -> Notice:
    """Without one unit's patients, the room in the others is no ground for calm."""
    return Notice(reason, quantity not in CUMULATIVE, quantity)


def _fault(history: History, last_day: dt.date, incomplete_weeks: int) -> Text | None:
    """Why the series cannot be forecast, if it cannot."""
    label = quantity_label(history.quantity)
    if (last_day - history.last_day).days > _MOST_DAYS_BEHIND:
        return _ENDED.format(quantity=label, date=history.last_day)
    if history.days < FEWEST_DAYS:
        return _TOO_SHORT.format(quantity=label, days=history.days)
    if history.is_count and history.days < WEEK * (incomplete_weeks + FEWEST_COMPLETE_WEEKS):
        return _TOO_FEW_COMPLETE.format(quantity=label, weeks=incomplete_weeks)
    end = history.last_day - dt.timedelta(WEEK * incomplete_weeks * history.is_count)
    weeks_known = np.isfinite(history.window(4 * WEEK, end)).reshape(4, WEEK).any(axis=1)
    return _TOO_SPARSE.format(quantity=label) if weeks_known.sum() < 2 else None


def _all_ages(series: Sequence[Series]) -> Iterator[Series]:
    by_quantity = defaultdict(list)
    for one in series:
        if one.quantity in FORECAST:
            by_quantity[one.quantity].append(one)
    for bands in by_quantity.values():
        yield next((band for band in bands if band.ages is None), None) or total(bands)


def _ward(histories: Mapping[Quantity, History]) -> History | None:
    if "hospitalised" not in histories or "icu" not in histories:
        return None
    everyone = histories["hospitalised"]
    ward = everyone.daily - histories["icu"].window(len(everyone.daily), everyone.last_day)
    return replace(everyone, quantity="ward", daily=np.where(ward < 0, np.nan, ward)).until(everyone.last_day)
