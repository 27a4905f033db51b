"""Tables of millions of rows, held by column, with each repeated text stored once."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from ..allowance import check_time
from ..errors import InputError
from ..text import Text
from .archives import unpacked
from .decoding import decode
from .sheets import EMPTY, Cell, Sheet, read_sheets, text_rows
from .workbooks import XLS_MARK, ZIP_MARK

MOST_LONG_BYTES = 500_000_000
MOST_LONG_CELLS = 80_000_000
MOST_LONG_COLUMNS = 4_000

_CHUNK_ROWS = 500

_TOO_MUCH = Text(
    "The file is past the limit of {size} MB unpacked, {columns} columns or {cells} cells. Keep only the "
    "places that are needed.",
    "O arquivo passa do limite de {size} MB descompactados, {columns} colunas ou {cells} células. Deixe só "
    "os locais necessários.",
)


@dataclass(frozen=True)
class Grid:
    """A sheet with no blank row or column. `lines` numbers its rows as an editor would."""

    name: str
    lines: Sequence[int]
    columns: Sequence[Sequence[Cell]]

    def row(self, index: int) -> list[Cell]:
        return [column[index] for column in self.columns]


def read_files(data: bytes, field: str, most_bytes: int) -> Iterator[tuple[str, list[Grid]]]:
    """The sheets of each table in a zip archive, by its name, or of a single file, whose name is ""."""
    most_cells = min(MOST_LONG_CELLS, most_bytes)
    too_much = InputError(
        field, _TOO_MUCH.format(size=most_bytes / 1e6, columns=MOST_LONG_COLUMNS, cells=most_cells)
    )
    for name, content in unpacked(data, field, most_bytes, too_much):
        if content.startswith((XLS_MARK, ZIP_MARK)):
            yield name, list(map(_grid, read_sheets(content, field)))
        elif (grid := _by_column(text_rows(decode(content, field), field), most_cells, too_much)).lines:
            yield name, [grid]
        else:
            raise InputError(field, EMPTY)


def _grid(sheet: Sheet) -> Grid:
    columns = list(zip(*(row.cells for row in sheet.rows), strict=True))
    return Grid(sheet.name, [row.line for row in sheet.rows], columns)


def _by_column(rows: Iterable[tuple[int, list[Cell]]], most_cells: int, too_much: InputError) -> Grid:
    filled = (row for row in rows if any(row[1]))
    lines: list[int] = []
    columns: list[list[Cell]] = []
    while chunk := list(islice(filled, _CHUNK_ROWS)):
        check_time()
        width = max(len(columns), *(len(cells) for _, cells in chunk))
        if width > MOST_LONG_COLUMNS or width * (len(lines) + len(chunk)) > most_cells:
            raise too_much
        columns += [[""] * len(lines) for _ in range(width - len(columns))]
        turned = zip_longest(*(cells for _, cells in chunk), fillvalue="")
        for column in columns:
            column.extend(map(sys.intern, map(str, next(turned, [""] * len(chunk)))))
        lines += [line for line, _ in chunk]
    return Grid("", lines, [column for column in columns if any(column)])
