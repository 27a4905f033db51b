"""Finds the table in a sheet, and turns it so that each row has one date."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..reading.columns import is_number
from ..reading.dates import is_date
from ..reading.long_tables import Grid
from ..reading.sheets import Cell, folded
from .headers import TOTALS, guess

_MOST_TITLE_ROWS = 50
_TIDY = ("date", "place", "quantity", "ages", "kind", "value")


@dataclass(frozen=True)
class Table:
    lines: Sequence[int]
    # By header. A column with none is "column 1" and so on.
    columns: dict[str, Sequence[Cell]]


def text_of(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())


def _is_written_date(cell: Cell) -> bool:
    return not is_number(cell) and is_date(cell)


def _header_score(cells: Sequence[Cell]) -> int:
    """How much a row looks like a header: by the names that it holds, or by a run of dates."""
    names = sum(guess(text_of(cell)).role != "ignore" for cell in cells if not is_number(cell))
    dates = sum(map(is_date if names > 1 else _is_written_date, cells))
    if dates > 2 and 2 * dates >= len(cells) - 4 and all(map(is_date, cells[-3:-1])):
        return names + dates
    return 0 if dates or any(map(is_number, cells[:1])) else names


def find_table(grid: Grid) -> Table:
    top = [grid.row(index) for index in range(min(len(grid.lines), _MOST_TITLE_ROWS))]
    filled = [sum(cell != "" for cell in row) for row in top]
    # Titles fill a cell or two; the data begin with the first full row that has a number.
    full = [at for at in range(len(top)) if filled[at] > 1 and 2 * filled[at] > max(filled)]
    first = next((at for at in full if any(map(is_number, top[at]))), len(top) - 1)
    scores = {at: (_header_score(top[at]), at) for at in range(first + 1) if filled[at] > 1}
    head = max(scores, key=scores.__getitem__, default=None)
    if head is not None and scores[head][0] == 0:
        head = first - 1 if first and filled[first - 1] > 1 else None
    below = first if head is None else head + 1
    columns: dict[str, Sequence[Cell]] = {}
    for at, column in enumerate(grid.columns, 1):
        header = (text_of(column[head]) if head is not None else "")[:200] or f"column {at}"
        columns[f"{header} (column {at})" if header in columns else header] = column[below:]
    table = Table(grid.lines[below:], columns)
    if tuple(map(folded, columns)) == _TIDY:
        return _spread(table)
    dated = [header for header in columns if is_date(header)]
    return _stacked(table, dated) if len(dated) > 1 else table


def _stacked(table: Table, dated: Sequence[str]) -> Table:
    """From a column a day."""
    days = set(dated)
    columns: dict[str, Sequence[Cell]] = {
        header: list(cells) * len(dated) for header, cells in table.columns.items() if header not in days
    }
    # A row of totals gets no date, and is left out as any other line of totals is.
    totals = [folded(cell) in TOTALS for cell in next(iter(table.columns.values()))]
    is_by_age = guess(next(iter(table.columns))).role == "age"
    columns["date"] = ["total" if total and not is_by_age else header for header in dated for total in totals]
    columns["values"] = [cell for header in dated for cell in table.columns[header]]
    return Table(list(table.lines) * len(dated), columns)


def _spread(table: Table) -> Table:
    """From our own tidy table, to a column a quantity."""
    dates, places, quantities, ages, kinds, values = table.columns.values()
    named = list(zip(quantities, kinds, strict=True))
    columns = {"date": dates, "place": places, "ages": ages}
    for pair in list(dict.fromkeys(named))[:_MOST_TITLE_ROWS]:
        cells = [value if name == pair else "" for name, value in zip(named, values, strict=True)]
        columns[f"{pair[0]} {pair[1]}"] = cells
    return Table(table.lines, columns)
