"""Which columns say when: dates, the first or last days of weeks, numbered weeks, months or days."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ...reading.columns import is_number
from ...reading.dates import is_date, read_dates
from ...reading.sheets import Cell, folded
from ...reading.weeks import is_past_december, month_label, week_label, year_label
from ..vocabulary import said
from .table import Table

_MONDAY, _SUNDAY = 0, 6
# A holiday or a slip may move a few of the dates.
_ON_ONE_WEEKDAY = 0.8


def time_columns(table: Table, roles: Mapping[str, str]) -> dict[str, str]:
    """The columns that say when, with their roles. `roles` has what each header alone suggests."""
    timed = [header for header, role in roles.items() if role in ("date", "week", "month", "day")]
    dated = [
        header
        for header in roles
        if table.mostly(header, is_date) and (header in timed or not table.mostly(header, is_number))
    ]
    year = dict.fromkeys(_holding(table, roles, "year", year_label)[:1], "year")
    weeks, months = _holding(table, roles, "week", week_label), _holding(table, roles, "month", month_label)
    if dated:
        header = min(dated, key=lambda header: _date_rank(header, header in timed))
        role = _date_role(table, header, weeks)
        # A week's number slips less often than the date that is worked out from it.
        numbered = [week for week in weeks if all(map(_has_year, set(table.columns[week])))]
        is_sunday = role == "week_start" and _weekdays(table, header).argmax() == _SUNDAY
        return {numbered[0]: "week"} if numbered and is_sunday else {header: role}
    if year and months and (days := _holding(table, roles, "day", is_number)):
        return {days[0]: "day", months[0]: "month"} | year
    for header in (header for header in roles if roles[header] in ("date", "day", "year", "ignore")):
        # "2024-W10" and "March 2024" say what they are under any header, and "2024-03" does under "date".
        if table.mostly(header, lambda cell: (label := week_label(cell)) and label.is_marked):
            weeks.append(header)
        elif table.mostly(header, month_label) and not table.mostly(header, is_number):
            (weeks if any(map(is_past_december, set(table.columns[header]))) else months).append(header)
    if weeks:
        return {weeks[0]: "iso_week" if "iso" in said(weeks[0]) else "week"} | year
    if months:
        return {months[0]: "month"} | year
    for header in unclear_periods(
        table, (header for header in roles if header in timed or roles[header] == "ignore")
    ):
        return {header: "week"} if any(map(is_past_december, set(table.columns[header]))) else {}
    timed.sort(key=lambda header: folded(header) not in ("date", "data"))
    return {header: "day" if table.mostly(header, is_number) else "date" for header in timed[:1]}


def unclear_periods(table: Table, headers: Iterable[str]) -> list[str]:
    """The columns of labels such as 202403, which may be weeks or months."""
    return [header for header in headers if table.mostly(header, _has_year)]


def _has_year(cell: Cell) -> bool:
    return (label := week_label(cell)) is not None and label.year is not None


def _holding(table: Table, roles: Mapping[str, str], role: str, read: Callable[[Cell], object]) -> list[str]:
    return [header for header in roles if roles[header] == role and table.mostly(header, read)]


def _date_rank(header: str, is_timed: bool) -> tuple[bool, ...]:
    ideas = said(header)
    return "version" in ideas, folded(header) not in ("date", "data"), not is_timed, "last" not in ideas


def _weekdays(table: Table, header: str) -> NDArray[np.intp]:
    """How many of the different dates fall on each day of the week, from Monday."""
    dates = set(read_dates(set(table.columns[header]), None)[0].values())
    return np.bincount([date.weekday() for date in dates], minlength=7)


def _date_role(table: Table, header: str, weeks: Sequence[str]) -> str:
    """Whether the dates begin or end weeks, by the header and by their day of the week."""
    ideas, days = said(header), _weekdays(table, header)
    is_weekly = days.max() >= _ON_ONE_WEEKDAY * days.sum()
    if not is_weekly or not ("week" in ideas or weeks or ("first" in ideas and days.sum() > 2)):
        return "date"
    if "last" in ideas:
        return "week_end"
    # Epidemiological weeks begin on Sunday. ISO weeks begin on Monday, and end on Sunday.
    is_iso = any(
        "iso" in said(week) or table.mostly(week, lambda cell: (label := week_label(cell)) and label.is_iso)
        for week in weeks
    )
    begins = days.argmax() == _MONDAY or (days.argmax() == _SUNDAY and not is_iso)
    return "week_start" if begins or ideas >= {"first", "week"} else "week_end" if days.sum() > 1 else "date"
