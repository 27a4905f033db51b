"""Tables of millions of rows, held by column, in which repeated texts are shared."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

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

_CHUNK_ROWS = 250
# Enough for Brazil's towns. Remembering every count would take longer than the rest of the reading.
_MOST_REMEMBERED = 12_000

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


class _Column:
    """Held in tuples, which the garbage collector walks through only once."""

    def __init__(self, blanks: int) -> None:
        self._pieces = [("",) * blanks]
        self._seen: dict[str, str] = {}

    def extend(self, cells: Sequence[str]) -> None:
        if len(self._seen) > _MOST_REMEMBERED:
            self._seen.clear()
        self._pieces.append(tuple(map(self._seen.setdefault, cells, cells)))

    def taken(self) -> tuple[str, ...]:
        pieces, self._pieces = self._pieces, []
        return tuple(chain.from_iterable(pieces))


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


def _by_column(rows: Iterable[tuple[int, list[str]]], most_cells: int, too_much: InputError) -> Grid:
    lines: list[int] = []
    columns: list[_Column] = []
    filled = (row for row in rows if any(row[1]))
    while chunk := list(islice(filled, _CHUNK_ROWS)):
        check_time()
        numbers, cells = zip(*chunk, strict=True)
        width = max(len(columns), *map(len, cells))
        if width > MOST_LONG_COLUMNS or width * (len(lines) + len(chunk)) > most_cells:
            raise too_much
        columns += [_Column(len(lines)) for _ in range(width - len(columns))]
        turned = zip_longest(*cells, fillvalue="")
        for column in columns:
            column.extend(next(turned, ("",) * len(chunk)))
        lines += numbers
    return Grid("", lines, list(filter(any, (column.taken() for column in columns))))
