"""Tables of millions of rows, held by column, with each repeated text stored once."""

import gzip
import io
import sys
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from ..errors import InputError
from ..text import Text
from .decoding import decode
from .sheets import EMPTY, Cell, read_sheets, text_rows

MOST_LONG_BYTES = 500_000_000
MOST_LONG_CELLS = 80_000_000
MOST_LONG_COLUMNS = 4_000

_CHUNK_ROWS = 500
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

_TOO_MUCH = Text(
    "The file is past the limit of {size} MB unpacked, {columns} columns or {cells} cells. Keep only the "
    "places that are needed.",
    "O arquivo passa do limite de {size} MB descompactados, {columns} colunas ou {cells} células. Deixe só "
    "os locais necessários.",
)
_DAMAGED = Text(
    "This compressed file is damaged or cut short. Download it again.",
    "Este arquivo compactado está danificado ou incompleto. Baixe-o de novo.",
)


@dataclass(frozen=True)
class Grid:
    """A sheet with no blank row or column. `lines` numbers its rows as an editor would."""

    name: str
    lines: Sequence[int]
    columns: Sequence[Sequence[Cell]]

    def row(self, index: int) -> list[Cell]:
        return [column[index] for column in self.columns]


def read_grids(data: bytes, field: str, most_bytes: int) -> list[Grid]:
    """The sheets of a workbook, or the one of a text file, which may be gzipped."""
    most_cells = min(MOST_LONG_CELLS, most_bytes)
    too_much = InputError(
        field, _TOO_MUCH.format(size=most_bytes / 1e6, columns=MOST_LONG_COLUMNS, cells=most_cells)
    )
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(most_bytes + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(field, _DAMAGED) from None
    if len(data) > most_bytes:
        raise too_much
    if data.startswith(_WORKBOOK_MARKS):
        return [
            Grid(
                sheet.name,
                [row.line for row in sheet.rows],
                list(zip(*(row.cells for row in sheet.rows), strict=True)),
            )
            for sheet in read_sheets(data, field)
        ]
    grid = _by_column(text_rows(decode(data, field), field), most_cells, too_much)
    if not grid.lines:
        raise InputError(field, EMPTY)
    return [grid]


def _by_column(rows: Iterable[tuple[int, list[Cell]]], most_cells: int, too_much: InputError) -> Grid:
    filled = (row for row in rows if any(row[1]))
    lines: list[int] = []
    columns: list[list[Cell]] = []
    while chunk := list(islice(filled, _CHUNK_ROWS)):
        width = max(len(columns), *(len(cells) for _, cells in chunk))
        if width > MOST_LONG_COLUMNS or width * (len(lines) + len(chunk)) > most_cells:
            raise too_much
        columns += [[""] * len(lines) for _ in range(width - len(columns))]
        turned = zip_longest(*(cells for _, cells in chunk), fillvalue="")
        for column in columns:
            column.extend(map(sys.intern, map(str, next(turned, [""] * len(chunk)))))
        lines += [line for line, _ in chunk]
    return Grid("", lines, [column for column in columns if any(column)])
