"""Finds the table in a sheet, and turns it so that each row has one date."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

from ..reading.columns import is_number
from ..reading.dates import is_date
from ..reading.long_tables import Grid
from ..reading.sheets import Cell, folded, text_of
from ..scenario.evidence import QUANTITIES
from .headers import TOTALS, UNNAMED, guess

_MOST_TITLE_ROWS = 50
_MOST_INDICATORS = 50
_TIDY = ("date", "place", "quantity", "ages", "kind", "value")


@dataclass(frozen=True)
class Table:
    lines: Sequence[int]
    # By header. A column with none is "column 1" and so on.
    columns: dict[str, Sequence[Cell]]

    def only(self, kept: Sequence[bool]) -> "Table":
        columns = {header: list(compress(cells, kept)) for header, cells in self.columns.items()}
        return Table(list(compress(self.lines, kept)), dict(columns))


def _is_written_date(cell: Cell) -> bool:
    return not is_number(cell) and is_date(cell)


def _header_score(cells: Sequence[Cell]) -> int:
    """How much a row looks like a header: by the names that it holds, or by a run of dates."""
    names = sum(guess(text_of(cell)).role != "ignore" for cell in cells if not is_number(cell))
    dates = sum(map(is_date if names > 1 else _is_written_date, cells))
    if dates > 2 and 2 * dates >= len(cells) - 4 and all(map(is_date, cells[-3:-1])):
        return names + dates
    return 0 if dates or any(map(is_number, cells[:1])) else names


def _header_row(top: Sequence[Sequence[Cell]]) -> tuple[int | None, int]:
    """Which row is the header, if any, and the first below it."""
    filled = [sum(cell != "" for cell in row) for row in top]
    # Titles fill a cell or two; the data begin with the first full row that has a number.
    full = [at for at in range(len(top)) if filled[at] > 1 and 2 * filled[at] > max(filled)]
    first = next((at for at in full if any(map(is_number, top[at]))), len(top) - 1)
    scores = {at: (_header_score(top[at]), at) for at in range(first + 1) if filled[at] > 1}
    head = max(scores, key=scores.__getitem__, default=None)
    if head is None or scores[head][0] < 2:
        # A title may have a number too, as in "População; 250.000".
        for at in range(first + 1, len(top)):
            if _is_wordy(top[at]) and _header_score(top[at]) > 1:
                return at, at + 1
    if head is not None and scores[head][0] == 0:
        head = first - 1 if first and filled[first - 1] > 1 else None
    return head, first if head is None else head + 1


def _is_wordy(cells: Sequence[Cell]) -> bool:
    filled = [cell for cell in cells if cell != ""]
    return len(filled) > 1 and not any(is_number(cell) or is_date(cell) for cell in filled)


def _headers(top: Sequence[Sequence[Cell]]) -> tuple[list[str], int]:
    """The headers, joined where they take two rows, and the first row of data."""
    head, below = _header_row(top)
    if head is None:
        return [""] * len(top[0]), below
    names = list(map(text_of, top[head]))
    if "" in names and below < len(top) and _is_wordy(top[below]):
        return _joined(top[head], top[below]), below + 1
    if head and ("" in names or len(set(names)) < len(names)) and _spans(top[head - 1], top[head]):
        return _joined(top[head - 1], top[head]), below
    return names, below


def _spans(upper: Sequence[Cell], lower: Sequence[Cell]) -> bool:
    named = [cell for cell in lower if cell != ""]
    return _is_wordy(upper) and (len(set(named)) < len(named) or (upper[0] != "" and lower[0] == ""))


def _joined(upper: Sequence[Cell], lower: Sequence[Cell]) -> list[str]:
    """A merged cell above heads each of the columns below it."""
    names, group = [], ""
    for above, under in zip(map(text_of, upper), map(text_of, lower), strict=True):
        group = above or (group if under else "")
        names.append(f"{group} {under}".strip())
    return names


def find_table(grid: Grid) -> Table:
    names, below = _headers([grid.row(index) for index in range(min(len(grid.lines), _MOST_TITLE_ROWS))])
    columns: dict[str, Sequence[Cell]] = {}
    for at, (name, column) in enumerate(zip(names, grid.columns, strict=True), 1):
        header = name[:200] or f"column {at}"
        columns[f"{header} (column {at})" if header in columns else header] = column[below:]
    table = Table(grid.lines[below:], columns)
    if tuple(map(folded, columns)) == _TIDY:
        *_, quantity, _, kind, value = columns
        named = [f"{one} {other}" for one, other in zip(columns[quantity], columns[kind], strict=True)]
        return _spread(table, named, value, (quantity, kind))
    dated = [header for header in columns if is_date(header)]
    return _by_indicator(_stacked(table, dated) if len(dated) > 1 else table)


def _by_indicator(table: Table) -> Table:
    """Where one column has all the values, another may say what each counts."""
    roles = {header: guess(header).role for header in table.columns}
    counts = [header for header, role in roles.items() if role in (UNNAMED, *QUANTITIES)]
    if [roles[header] for header in counts] != [UNNAMED]:
        return table
    for header in (header for header, role in roles.items() if role == "ignore"):
        names = set(table.columns[header])
        if len(names) <= _MOST_INDICATORS and any(
            guess(text_of(name)).role in ("cases", "deaths") for name in names
        ):
            return _spread(table, list(map(text_of, table.columns[header])), counts[0], (header,))
    return table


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


def _spread(table: Table, names: Sequence[str], values: str, naming: Sequence[str]) -> Table:
    """To a column for each of `names`, which the `naming` columns give row by row."""
    columns = {header: cells for header, cells in table.columns.items() if header not in (values, *naming)}
    for name in list(dict.fromkeys(filter(None, names)))[:_MOST_INDICATORS]:
        rows = zip(names, table.columns[values], strict=True)
        columns.setdefault(name, [value if own == name else "" for own, value in rows])
    return Table(table.lines, columns)
