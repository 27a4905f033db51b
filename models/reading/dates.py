"""Dates as people save them. The order of day and month is told from all of them together."""

import datetime as dt
import re
from collections.abc import Collection, Mapping

from ..errors import InputError, quoted
from ..text import Language, Text
from .sheets import Cell, folded

_TIME = r"(?:(?:t|,? +)\d{1,2}:\d\d[\d:.]* ?(?:[ap]m|z|utc|[-+][\d:]+)?)?"
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)" + _TIME)
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
# R puts an X before a header that starts with a digit.
_YEAR_LAST = re.compile(r"x?(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)" + _TIME)
_DAY_MONTH = re.compile(r"(?P<day>\d\d?)º?[-/. ]*(?:de )?(?P<month>[a-zç]{3,9})[-/., ]*(?:de )?(\d{4}|\d\d)")
_MONTH_DAY = re.compile(r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? (\d{4})")
_WEEKDAY = re.compile(r"^(?:seg|ter|qua|qui|sex|s[aá]b|dom|mon|tue|wed|thu|fri|sat|sun)[a-zç.-]*,? ")
# A week that is written from its first day to its last stands on the last.
_FIRST_OF_TWO = re.compile(r"^(?:de )?\d+(?:[-/.]\d+){1,2} (?:a|até|to|-|–) ")
_SERIAL = re.compile(r"([2-6]\d{4})(?:[.,]\d+)?")
# What a table's cell may hold, and a typed date may not: a bare number, a time of day or a range.
_NOT_ONE_DAY = re.compile(r"^\d*[.,]?\d*$|:(?!00(:00)?$)|(?<![T :]00):|\d (a|até|to|-|–) \d")
_YEARS = range(1900, 2201)
_EXCEL_DAY_ZERO = dt.date(1899, 12, 30)
_MONTH_NAMES = ("jan", "feb fev", "mar", "apr abr", "may mai", "jun", "jul", "aug ago", "sep set", "oct out")
MONTHS = {
    name: month for month, names in enumerate((*_MONTH_NAMES, "nov", "dec dez"), 1) for name in names.split()
}

_NOT_A_DATE = Text(
    "{value} is not a date with day, month and year. Write it like 2020-03-25 or 25/03/2020.",
    "{value} não é uma data com dia, mês e ano. Escreva-a como 2020-03-25 ou 25/03/2020.",
)
_NOT_TYPED = Text(
    "{value} is not a date between 1900 and 2200. Write year-month-day, as in 2020-03-01.",
    "{value} não é uma data entre 1900 e 2200. Escreva ano-mês-dia, como em 2020-03-01.",
)
_WHICH_ORDER = Text(
    "{value} is an ambiguous date: it may be {one} or {other}. Say whether the day or the month comes first.",
    "{value} é uma data ambígua: pode ser {one} ou {other}. Informe se o dia ou o mês vem primeiro.",
)
_WRONG_ORDER = Text(
    "{value} has day and month in the other order. Write all dates in one way.",
    "{value} tem dia e mês na outra ordem. Escreva todas as datas do mesmo jeito.",
)


def _date(cell: Cell, day_first: bool) -> dt.date | None:
    if isinstance(cell, dt.date):
        return cell
    text = f"{cell:.15g}" if isinstance(cell, float) else " ".join(cell[:60].casefold().lstrip("'").split())
    text = _FIRST_OF_TWO.sub("", _WEEKDAY.sub("", text)).rstrip("* ")
    if serial := _SERIAL.fullmatch(text):
        return _EXCEL_DAY_ZERO + dt.timedelta(int(serial[1]))
    if found := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        year, month, day = map(int, found.groups())
    elif found := _YEAR_LAST.fullmatch(text):
        day, month, year = (int(found[at]) for at in ((1, 2, 3) if day_first else (2, 1, 3)))
    elif found := _DAY_MONTH.fullmatch(text) or _MONTH_DAY.fullmatch(text):
        day, month, year = int(found["day"]), MONTHS.get(folded(found["month"])[:3], 0), int(found[3])
    else:
        return None
    if year < 100:
        year += 2000 if year < 69 else 1900
    try:
        return dt.date(year, month, day)
    except ValueError:
        return None


def is_date(cell: Cell) -> bool:
    return (_date(cell, True) or _date(cell, False)) is not None


def parse_date(value: object, field: str, language: Language | None = None) -> dt.date:
    """One date that a user typed or a program gave: year first, or with the month's name.

    Only in Portuguese is 01/06/2020 taken too, since readers of English take it for different days.
    """
    date = None
    if isinstance(value, dt.date):
        date = dt.date(value.year, value.month, value.day)
    elif isinstance(value, str) and not _NOT_ONE_DAY.search(text := value.strip()):
        date = _date(text, True) if language == "pt" or not _YEAR_LAST.match(text) else None
    if date is None or date.year not in _YEARS:
        raise InputError(field, _NOT_TYPED.format(value=quoted(value)))
    return date


def swapped_back(read: Mapping[Cell, dt.date]) -> dict[Cell, dt.date]:
    """A spreadsheet set to the other order makes 4 January of 01/04, and leaves 13/04 as text."""
    made = {cell: date for cell, date in read.items() if not isinstance(cell, str)}
    left = [date for cell, date in read.items() if isinstance(cell, str)]
    if not left or any(date.day <= 12 for date in left) or any(date.day > 12 for date in made.values()):
        return {}
    back: dict[Cell, dt.date] = {
        cell: dt.date(date.year, date.day, date.month) for cell, date in made.items()
    }
    before, after = ([*left, *dates.values()] for dates in (made, back))
    return back if max(after) - min(after) < max(before) - min(before) else {}


def read_dates(
    cells: Collection[Cell], day_first: bool | None, usual: bool | None = None
) -> tuple[dict[Cell, dt.date], Text | None]:
    """The date of each cell that has one, and the question to ask if their order had to be supposed.

    `usual` is the publisher's order, for cells that prove none.
    """
    readings = {
        order: {cell: date for cell in cells if (date := _date(cell, order))} for order in (True, False)
    }
    if day_first is not None:
        return readings[day_first], None
    by_day, by_month = readings[True], readings[False]
    if by_day.keys() != by_month.keys() or by_day == by_month:
        return max(by_day, by_month, key=len), None
    # A spreadsheet may have turned them round, and a bulletin's days follow one another.
    likely = [by_month, by_day] if usual is False else [by_day, by_month]
    read = min(likely, key=lambda dates: max(dates.values()) - min(dates.values()))
    cell = next(cell for cell in by_day if by_day[cell] != by_month[cell])
    question = _WHICH_ORDER.format(value=quoted(cell), one=by_day[cell], other=by_month[cell])
    return read, question if usual is None else None


def date_fault(cell: Cell) -> Text:
    """Why `read_dates` left this cell out."""
    return (_WRONG_ORDER if is_date(cell) else _NOT_A_DATE).format(value=quoted(cell))
