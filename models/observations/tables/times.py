"""The date of each row. A week or a month stands on its last day."""

import datetime as dt
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TypeVar

import numpy as np

from ...errors import InputError, quoted
from ...reading.columns import cell_number
from ...reading.dates import date_fault, is_date, read_dates, swapped_back
from ...reading.sheets import Cell, folded, text_of
from ...reading.weeks import Label, month_end, month_label, week_end, week_label, year_label
from ...scenario.evidence import Period
from ...text import Text
from ..headers import DATES
from ..periods import DAY, Dates
from ..questions import FIELD, Answers, Findings
from .table import Table, distinct

_Key = TypeVar("_Key", bound=Hashable)

_MOST_DAY = 36_500
# Stands in while the start or the year is being asked. It has 53 weeks.
_SUPPOSED = dt.date(2020, 1, 1)

_TURNED = Text(
    "A spreadsheet swapped day and month in {count} date(s), first on line {line}, and left the rest as "
    "text. They were swapped back.",
    "A planilha trocou dia e mês em {count} data(s), a começar pela linha {line}, e deixou as demais como "
    "texto. A troca foi desfeita.",
)
_NO_START = Text(
    "{header} numbers the days. Give the date of day 0.", "{header} numera os dias. Informe a data do dia 0."
)
_NO_YEAR = Text(
    "The file does not say in which year its weeks or months begin. Give that year.",
    "O arquivo não diz em que ano começam as suas semanas ou meses. Informe esse ano.",
)
_NOT_A_DAY = Text(
    "{value} is not a day's number. Give whole days.", "{value} não é o número de um dia. Use dias inteiros."
)
_NOT_A_PERIOD = {
    "week": Text(
        "{value} is not a week of its year. Write it like 202410, or like 2024-W10 for an ISO week.",
        "{value} não é uma semana do seu ano. Escreva-a como 202410, ou como 2024-W10 se for semana ISO.",
    ),
    "month": Text(
        "{value} is not a month with its year. Write it like 2024-03.",
        "{value} não é um mês com o ano. Escreva-o como 2024-03.",
    ),
}
_STANDS_ON = {
    "week": Text(
        "The weeks are read as epidemiological ones, from Sunday to Saturday. Each stands on its Saturday.",
        "As semanas foram lidas como epidemiológicas, de domingo a sábado. Cada uma fica no seu sábado.",
    ),
    "iso_week": Text(
        "The weeks are read as ISO ones, from Monday to Sunday. Each stands on its Sunday.",
        "As semanas foram lidas como ISO, de segunda a domingo. Cada uma fica no seu domingo.",
    ),
    "week_start": Text(
        "{header} is read as each week's first day. A week stands on its last day, six days later.",
        "{header} foi lido como o primeiro dia de cada semana. A semana fica no último, seis dias depois.",
    ),
}


@dataclass(frozen=True)
class Timing:
    # NaT for a row whose date cannot be read, and then `faults` has the reason by row.
    dates: Dates
    # None where only the spacing of the rows can tell.
    period: Period | None = None
    faults: Mapping[int, Text] = field(default_factory=dict)


def title_year(table: Table) -> int | None:
    """The one year that the titles name. TabNet's line of the period goes before the others."""
    titles = [title for title in table.titles if folded(title).startswith("periodo")] or table.titles
    years = {year for title in titles for year in re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", title)}
    return int(years.pop()) if len(years) == 1 else None


def is_time(cell: Cell, role: str) -> bool:
    """Whether a cell in a column of this role is more than a note or a total."""
    read = month_label if role == "month" else week_label if role.endswith("week") else is_date
    return bool(read(cell)) or (read is is_date and text_of(cell).isdecimal())


def timing_of(
    table: Table, headers: Mapping[str, str], answers: Answers, usual_order: bool | None, findings: Findings
) -> Timing:
    """`headers` has the header for each role. `usual_order` is whether the publisher puts the day first."""
    if headers.keys() >= {"day", "month", "year"}:
        rows = zip(*(table.columns[headers[role]] for role in ("year", "month", "day")), strict=True)
        cells = [f"{text_of(y)}-{(month_label(m) or Label(0, 0)).number}-{text_of(d)}" for y, m, d in rows]
        return _by_row(cells, read_dates(set(cells), True)[0], date_fault)
    role, header = next((role, header) for role, header in headers.items() if role != "year")
    if role == "day":
        return _numbered_days(table, header, answers.start, findings)
    if role not in DATES:
        return _labelled(table, header, role, headers.get("year"), answers.year, findings)
    timing = _dated(table, header, answers.day_first, usual_order, findings)
    if role == "week_start":
        findings.tell(_STANDS_ON[role].format(header=quoted(header)))
        return Timing(timing.dates + 6 * DAY, "week", timing.faults)
    return Timing(timing.dates, "week" if role == "week_end" else None, timing.faults)


def _by_row(
    cells: Iterable[_Key], read: Mapping[_Key, dt.date | None], fault: Callable[[_Key], Text]
) -> Timing:
    keys, codes = distinct(cells)
    dates = np.array([read.get(key) for key in keys], "datetime64[D]")[codes]
    reasons = {code: fault(key) for code, key in enumerate(keys) if read.get(key) is None}
    return Timing(dates, None, {row: reasons[codes[row]] for row in np.flatnonzero(np.isnat(dates)).tolist()})


def _dated(
    table: Table, header: str, day_first: bool | None, usual: bool | None, findings: Findings
) -> Timing:
    cells = table.columns[header]
    read, question = read_dates(dict.fromkeys(cells), day_first, usual)
    if question:
        findings.ask("day_first", question)
    if mended := swapped_back(read):
        line = next(line for line, cell in zip(table.lines, cells, strict=True) if cell in mended)
        findings.tell(_TURNED.format(count=len(mended), line=str(line)))
    return _by_row(cells, read | mended, date_fault)


def _numbered_days(table: Table, header: str, start: dt.date | None, findings: Findings) -> Timing:
    read = {}
    for cell in set(table.columns[header]):
        with suppress(InputError, OverflowError):
            if (day := cell_number(cell, 0, None, FIELD)).is_integer() and abs(day) <= _MOST_DAY:
                read[cell] = (start or _SUPPOSED) + dt.timedelta(day)
    if start is None and read:
        findings.ask("start", _NO_START.format(header=quoted(header)))
    return _by_row(table.columns[header], read, lambda cell: _NOT_A_DAY.format(value=quoted(cell)))


def _labelled(
    table: Table, header: str, role: str, year_header: str | None, year: int | None, findings: Findings
) -> Timing:
    period: Period = "month" if role == "month" else "week"
    read = month_label if period == "month" else week_label
    labels = {cell: label for cell in dict.fromkeys(table.columns[header]) if (label := read(cell))}
    if year_header is None and not all(label.year for label in labels.values()):
        if not (year := year or title_year(table)):
            findings.ask("year", _NO_YEAR)
        labels = _with_years(labels, year or _SUPPOSED.year, 12 if period == "month" else 52)
    is_iso = role == "iso_week" or any(label.is_iso for label in labels.values())
    if period == "week":
        findings.tell(_STANDS_ON["iso_week" if is_iso else "week"])
    years = table.columns[year_header] if year_header else [""] * len(table.lines)
    rows, ends = list(zip(table.columns[header], years, strict=True)), {}
    for cell, beside in set(rows):
        if (label := labels.get(cell)) and (own := label.year or year_label(beside)):
            end = month_end(own, label.number) if period == "month" else week_end(own, label.number, is_iso)
            ends[cell, beside] = end
    timing = _by_row(rows, ends, lambda row: _NOT_A_PERIOD[period].format(value=quoted(row[0])))
    return Timing(timing.dates, period, timing.faults)


def _with_years(labels: Mapping[Cell, Label], year: int, last: int) -> dict[Cell, Label]:
    """`year` is the earliest's. Where a season runs from week 40 past 52, the next year begins at 1."""
    steps = [other.number - one.number for one, other in pairwise(labels.values())]
    cells = list(labels)[:: -1 if steps.count(-1) > steps.count(1) else 1]
    dated, before = {}, 0
    for cell in cells:
        label = labels[cell]
        year += before >= last and label.number == 1
        dated[cell], before = label._replace(year=label.year or year), label.number
    return dated
