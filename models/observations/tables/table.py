"""Finds the table in a sheet, below its titles and with its headers."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...reading.columns import is_number
from ...reading.dates import is_date
from ...reading.long_tables import Grid
from ...reading.sheets import Cell, text_of
from ...text import Text
from ..headers import guess
from ..questions import FIELD

_Key = TypeVar("_Key", bound=Hashable)

_MOST_TITLE_ROWS = 50
_SAMPLE_ROWS = 40
_ALWAYS_ROOM, _MOST_GROWTH = 60_000_000, 2

_GROWS = Text(
    "The table would be too large with a line for each date and a column for each count. Remove the columns "
    "or the lines that are not needed.",
    "A tabela ficaria grande demais com uma linha por data e uma coluna por contagem. Remova as colunas ou "
    "as linhas desnecessárias.",
)


@dataclass(frozen=True)
class Table:
    lines: Sequence[int]
    # By header. A column with none is "column 1" and so on.
    columns: dict[str, Sequence[Cell]]
    titles: Sequence[str] = ()
    # The columns that were made from the rows of one indicator, and are blank on the others' rows.
    spread: frozenset[str] = frozenset()
    # Whether the headers are Surto's own, which leave nothing to doubt.
    is_tidy: bool = False
    notices: tuple[Text, ...] = ()

    def only(self, kept: Sequence[bool]) -> "Table":
        columns = {header: list(compress(cells, kept)) for header, cells in self.columns.items()}
        return replace(self, lines=list(compress(self.lines, kept)), columns=dict(columns))

    def sample(self, header: str) -> list[Cell]:
        """Some filled cells, from the top of a column and from all along it."""
        cells = self.columns[header]
        step = len(cells) // _SAMPLE_ROWS | 1
        return [cell for cell in (*cells[:_SAMPLE_ROWS], *cells[_SAMPLE_ROWS::step]) if cell != ""]

    def mostly(self, header: str, test: Callable[[Cell], object]) -> bool:
        sample = self.sample(header)
        return 2 * sum(bool(test(cell)) for cell in sample) > len(sample)


def distinct(cells: Iterable[_Key]) -> tuple[list[_Key], NDArray[np.intp]]:
    """The different cells, and which of them each row has."""
    seen: dict[_Key, int] = {}
    codes = np.fromiter((seen.setdefault(cell, len(seen)) for cell in cells), np.intp)
    return list(seen), codes


def check_growth(table: Table, cells: int) -> None:
    """Turning a table repeats some of its columns, which may make far more `cells` than the file had."""
    if cells > max(_ALWAYS_ROOM, _MOST_GROWTH * len(table.lines) * len(table.columns)):
        raise InputError(FIELD, _GROWS)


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
    if first and first in scores and _is_wordy(top[first - 1]) and filled[first - 1] >= filled[first]:
        # Under a full row of words, "Semana 01; Hospital Geral; 5" is data, however many names it has.
        del scores[first]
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
    top = [grid.row(index) for index in range(min(len(grid.lines), _MOST_TITLE_ROWS))]
    names, below = _headers(top)
    columns: dict[str, Sequence[Cell]] = {}
    for at, (name, column) in enumerate(zip(names, grid.columns, strict=True), 1):
        header = name[:200] or f"column {at}"
        columns[f"{header} (column {at})" if header in columns else header] = column[below:]
    titles = [" ".join(filter(None, map(text_of, row)))[:200] for row in top[: max(below - 1, 0)]]
    return Table(grid.lines[below:], columns, titles)
