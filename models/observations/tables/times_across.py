"""Tables whose days, weeks, months or years run across, as Johns Hopkins' and TabNet's do."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...reading.columns import is_number
from ...reading.dates import is_date
from ...reading.sheets import Cell, folded
from ...reading.weeks import is_past_december, month_label, week_end, week_label, year_label
from ...text import Text
from ..headers import TOTALS, guess
from ..questions import listed
from ..vocabulary import said
from .table import Table, check_growth
from .times import title_year

_DASH = Text("A dash is read as zero, as TabNet means it.", "O traço foi lido como zero, como no TabNet.")
_NO_SUCH_WEEK = Text(
    "{header} was left out, since {year} has no such week.",
    "{header} ficou de fora, pois {year} não tem essa semana.",
)


def is_tabnet(table: Table) -> bool:
    """DATASUS's TabNet puts "Período:2024" under a title such as "Casos por Município"."""
    return any(re.match(r"(?i)per[ií]odo ?:", title) for title in table.titles[1:]) and any(
        re.search(r" (por|segundo) ", title) for title in table.titles
    )


def times_across(table: Table) -> Table | None:
    """The table with a row for each date, if it had a column for each."""
    headers = list(table.columns)
    if len(days := list(filter(is_date, headers))) > 1:
        return _stacked(table, "date", days)
    if guess(headers[0]).role in ("week", "month"):
        years = list(filter(year_label, headers))
        return _years_across(table, years) if years else None
    # Beside "0-9" and "20+", "out/19" is an age band that a spreadsheet made a date of.
    if any(
        guess(header).role in ("date", "day") and table.mostly(header, _is_when) for header in headers[:3]
    ):
        return None
    told = said(" ".join(table.titles[-2:]).replace(" por ", " "))
    weeks, months = ({h: label for h in headers if (label := read(h))} for read in (week_label, month_label))
    if len(months) > 1 and all(label.is_marked for label in months.values()):
        return _periods_across(table, "month", list(months))
    is_marked = all(label.is_marked for label in weeks.values())
    if len(weeks) < 2 or not (
        is_marked or told & {"week", "month"} or all(one.year for one in weeks.values())
    ):
        return None
    is_week = is_marked or "week" in told or any(map(is_past_december, weeks))
    return _periods_across(
        table, "week" if is_week else "month" if "month" in told else "period", list(weeks)
    )


def without_totals(table: Table) -> Table:
    """Without a column of totals beside at least two others of values."""
    kept = {header: cells for header, cells in table.columns.items() if folded(header) not in TOTALS}
    return replace(table, columns=kept) if len(kept) > 2 else table


def dashes_as_zeros(table: Table, headers: Sequence[str]) -> Table:
    dashed = [header for header in headers if "-" in table.columns[header]]
    zeros = {header: ["0" if cell == "-" else cell for cell in table.columns[header]] for header in dashed}
    return replace(table, columns=table.columns | zeros, notices=table.notices + (_DASH,) * bool(dashed))


def _is_when(cell: Cell) -> bool:
    return is_date(cell) or is_number(cell)


def _periods_across(table: Table, name: str, headers: list[str]) -> Table:
    # Weeks that are still to come have nothing but dashes, and are no weeks without cases.
    unfilled = []
    while len(headers) > 1 and set(table.columns[headers[-1]]) <= {"", "-"}:
        unfilled.append(headers.pop())
    year = title_year(table)
    if name == "week" and year and _is_no_week(headers[-1], year):
        unfilled.append(headers.pop())
        notice = _NO_SUCH_WEEK.format(header=listed(unfilled[-1:]), year=str(year))
        table = replace(table, notices=(*table.notices, notice))
    table = replace(
        table, columns={key: cells for key, cells in table.columns.items() if key not in unfilled}
    )
    return _stacked(dashes_as_zeros(table, headers), name, headers)


def _years_across(table: Table, years: Sequence[str]) -> Table:
    labels, columns = next(iter(table.columns.values())), dict(table.columns)
    periods = [at for at, label in enumerate(labels) if week_label(label) or month_label(label)]
    for year in years:
        columns[year] = cells = list(columns[year])
        if year == max(years):
            last = max((at for at in periods if cells[at] not in ("", "-")), default=-1)
            cells[last + 1 :] = [""] * (len(cells) - last - 1)
    turned = _stacked(dashes_as_zeros(replace(table, columns=columns), years), "year", years)
    rows = zip(
        next(iter(turned.columns.values())), turned.columns["year"], turned.columns["values"], strict=True
    )
    # Only some of the years have a week 53.
    return turned.only(
        [value not in ("", "0", 0) or not _is_no_week(week, year_label(year)) for week, year, value in rows]
    )


def _is_no_week(cell: Cell, year: int | None) -> bool:
    label = week_label(cell)
    return bool(label and year and not week_end(label.year or year, label.number, label.is_iso))


def _stacked(table: Table, name: str, headers: Sequence[str]) -> Table:
    """The cells of these columns become `values`, and their headers a column called `name`."""
    # A footnote may run into the next cell or two.
    rows = zip(*(table.columns[header] for header in headers), strict=True)
    table = table.only([any(map(is_number, row)) or 2 * row.count("") < len(row) for row in rows])
    check_growth(table, len(table.lines) * len(headers) * (len(table.columns) - len(headers) + 2))
    stacked = {*headers, *(header for header in table.columns if folded(header) in TOTALS)}
    columns: dict[str, Sequence[Cell]] = {
        header: list(cells) * len(headers) for header, cells in table.columns.items() if header not in stacked
    }
    first, labels = next(((key, table.columns[key]) for key in columns), ("", [""] * len(table.lines)))
    # A row of totals gets no date, and is left out as any other line of totals is.
    totals = [folded(cell) in TOTALS and guess(first).role != "age" for cell in labels]
    columns[name] = ["total" if total else header for header in headers for total in totals]
    columns["values"] = [cell for header in headers for cell in table.columns[header]]
    return replace(
        table, lines=list(table.lines) * len(headers), columns=columns, spread=frozenset({"values"})
    )
