"""Weeks and months as health services label them."""

import calendar
import datetime as dt
import re
import unicodedata
from typing import NamedTuple

from epiweeks import Week

from .dates import MONTHS
from .sheets import Cell, text_of

_YEAR = r"(?P<year>(?:19|20|21)\d\d)"
_NUMBER = r"(?P<number>\d\d?)"
_MARK = r"(?P<mark>w|wk|ew|se|s|sem|week|semana|epi ?week|semana epi\w*)"
_BREAK = r"(?: de | of |[-/._, ]*)"
_WEEKS = [
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}[-/._ ]*(?:{_MARK}[._ ]*)?{_NUMBER}",
        rf"(?:{_MARK}[._ ]*)?{_NUMBER}(?:(?: de | of |[-/._, ]+){_YEAR})?",
        rf"{_MARK}[._ ]*{_YEAR}[-/._ ]*{_NUMBER}",
    )
]
_NAME = r"(?P<name>[a-z]{3,9})\.?"
_MONTHS = [
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}{_BREAK}(?:m?{_NUMBER}|{_NAME})",
        rf"{_NUMBER}(?:[-/. ]+{_YEAR})?",
        rf"{_NAME}(?:{_BREAK}(?P<year>(?:19|20|21)?\d\d))?",
    )
]
_FULL_NAMES = (
    *("janeiro", "fevereiro", "marco", "abril", "maio", "junho", "julho", "agosto", "setembro", "outubro"),
    *("novembro", "dezembro", "january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)


class Label(NamedTuple):
    """A week's or a month's number, and its year if the label has one."""

    year: int | None
    number: int
    # Whether the label itself says that it is a week or a month, as "SE 10" and "March" do.
    is_marked: bool = False
    is_iso: bool = False


def _plain(cell: Cell) -> str:
    text = unicodedata.normalize("NFKD", text_of(cell)[:40]).encode("ascii", "ignore").decode()
    # A spreadsheet may have set off the thousands of 202410.
    text = re.sub(r"^(\d{3})[., ](\d{3})$", r"\1\2", text)
    return text.casefold().strip("'* ").removesuffix(".0")


def week_label(cell: Cell) -> Label | None:
    """From 202410, 10/2024, SE 10, Semana 10 and the like. 2024-W10 is an ISO week."""
    text = _plain(cell)
    for found in filter(None, (pattern.fullmatch(text) for pattern in _WEEKS)):
        if 1 <= (number := int(found["number"])) <= 53:
            year = int(found["year"]) if found["year"] else None
            return Label(year, number, bool(found["mark"]), found["mark"] == "w" and year is not None)
    return None


def month_label(cell: Cell) -> Label | None:
    """From 2024-03, 03/2024, 2024/Mar, março de 2024, mar/24, March or 3."""
    text = _plain(cell)
    for found in filter(None, (pattern.fullmatch(text) for pattern in _MONTHS)):
        name, year = found.groupdict().get("name"), found["year"]
        if name and not any(full.startswith(name) for full in _FULL_NAMES):
            continue
        if 1 <= (number := MONTHS[name[:3]] if name else int(found["number"])) <= 12:
            return Label(int(year if len(year) == 4 else f"20{year}") if year else None, number, bool(name))
    return None


def is_past_december(cell: Cell) -> bool:
    """Whether it has a number that only a week can have."""
    return (label := week_label(cell)) is not None and label.number > 12


def year_label(cell: Cell) -> int | None:
    return int(text) if re.fullmatch(_YEAR, text := _plain(cell)) else None


def week_end(year: int, number: int, is_iso: bool) -> dt.date | None:
    """An epidemiological week's Saturday or an ISO week's Sunday. None if the year has no such week."""
    try:
        return Week(year, number, "iso" if is_iso else "cdc").enddate()
    except ValueError:
        return None


def month_end(year: int, number: int) -> dt.date:
    return dt.date(year, number, calendar.monthrange(year, number)[1])
