"""Tables as people save them, in CSV, TSV, xlsx, xls or ods. `columns` reads the numbers in them."""

import csv
import datetime as dt
import io
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import TypeVar

from ..allowance import OutOfTimeError, check_time
from ..errors import InputError, quoted
from ..text import Text
from .decoding import decode
from .workbooks import MOST_UNPACKED_BYTES, XLS_MARK, ZIP_MARK, TooLargeError, visible_sheets

MOST_BYTES = 5_000_000
MOST_ROWS = 200_000
MOST_COLUMNS = 1_000
# Of all sheets together, blank cells included.
MOST_CELLS = 2_000_000

# A blank cell is "". Only a workbook holds floats and dates; in a text file all is text.
Cell = str | float | dt.date
_Read = TypeVar("_Read")

_SAMPLE_LINES = 100
_BLOCK_CHARACTERS = 1_000_000
_DECLARED_DELIMITER = re.compile(r'"?sep=([^\r\n])"?[,; \t]*(?=[\r\n])', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")
_DECIMAL = re.compile(r"-?[0-9][0-9.]*,[0-9]+")

TOO_LARGE = Text(
    "The file is larger than the limit of {limit} MB. Keep only the table that is needed.",
    "O arquivo passa do limite de {limit} MB. Deixe só a tabela necessária.",
).format(limit=MOST_BYTES / 1e6)
_TOO_MUCH = Text(
    "The file is past the limit of {rows} rows, {columns} columns, {cells} cells or {size} MB unpacked. "
    "Copy only the table that is needed to a new file.",
    "O arquivo passa do limite de {rows} linhas, {columns} colunas, {cells} células ou {size} MB "
    "descompactados. Copie só a tabela necessária para um arquivo novo.",
).format(rows=MOST_ROWS, columns=MOST_COLUMNS, cells=MOST_CELLS, size=MOST_UNPACKED_BYTES / 1e6)
_OTHER_FORMAT = Text(
    "This is a protected or damaged workbook, or an archive with no table that can be read here. Open it and "
    "save it as .xlsx or CSV, with no password.",
    "Esta é uma planilha protegida ou danificada, ou um pacote sem tabela que se possa ler aqui. Abra-a e "
    "salve-a como .xlsx ou CSV, sem senha.",
)
EMPTY = Text("The file is empty. Check that it was saved.", "O arquivo está vazio. Confira se ele foi salvo.")
_WHICH_SHEET = Text(
    "Several sheets hold such a table: {names}. Save the right one by itself.",
    "Várias abas têm uma tabela assim: {names}. Salve só a aba certa.",
)
_OPEN_QUOTE = Text(
    "Line {line} has a quotation mark out of place or never closed. Remove it.",
    "A linha {line} tem aspas fora do lugar ou sem fechamento. Remova-as.",
)


@dataclass(frozen=True, slots=True)
class Row:
    # As an editor or a spreadsheet numbers it.
    line: int
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Sheet:
    """Rows of one length, trimmed, with no blank row or column. Titles and footnotes are rows too."""

    name: str
    rows: Sequence[Row]

    def header(self, names: Mapping[str, Collection[str]]) -> tuple[dict[str, int], Sequence[Row]]:
        """The column of each key, known by any of its `names`, and the rows below that header.

        The header is the early row that has most keys. Without one: no columns, and all the rows.
        """
        keys = {folded(name): key for key, spellings in names.items() for name in spellings}
        best: dict[str, int] = {}
        below = 0
        for index, row in enumerate(self.rows[:_SAMPLE_LINES]):
            cells = reversed(list(enumerate(map(folded, row.cells))))
            found = {keys[cell]: column for column, cell in cells if cell in keys}
            if len(found) > len(best):
                best, below = found, index + 1
        return best, self.rows[below:]


def folded(cell: Cell) -> str:
    """Without case, accents, spacing or punctuation: `Faixa etária` and `faixa_etaria` are alike."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", str(cell)[:200]).casefold()))


def text_of(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())


def read_sheets(data: bytes, field: str) -> list[Sheet]:
    """The visible sheets that hold anything: at least one. A text file is one sheet with no name."""
    if len(data) > MOST_BYTES:
        raise InputError(field, TOO_LARGE)
    if data.startswith((XLS_MARK, ZIP_MARK)):
        sheets = _workbook(data, field)
    else:
        sheets = [_sheet("", text_rows(decode(data, field), field), field, MOST_CELLS)[0]]
    if filled := [sheet for sheet in sheets if sheet.rows]:
        return filled
    raise InputError(field, EMPTY)


def from_one(sheets: Sequence[Sheet], read: Callable[[Sheet], _Read], field: str) -> _Read:
    """What `read` makes of the only sheet that it can read."""
    found, errors = {}, []
    for sheet in sheets:
        try:
            found[sheet.name] = read(sheet)
        except InputError as error:
            errors.append((len(sheet.rows), error))
    if len(found) > 1:
        raise InputError(field, _WHICH_SHEET.format(names=quoted(", ".join(found))))
    # A smaller sheet of notes must not stand in for a table that has a fault.
    longest = max((len(sheet.rows) for sheet in sheets if sheet.name in found), default=0)
    if errors and (worst := max(errors, key=lambda pair: pair[0]))[0] > 2 * longest:
        raise worst[1]
    return next(iter(found.values()))


def _sheet(name: str, rows: Iterable[tuple[int, Sequence[Cell]]], field: str, room: int) -> tuple[Sheet, int]:
    """The sheet, and how many cells of `room` are left."""
    kept, width = [], 0
    for count, (line, cells) in enumerate(rows, 1):
        check_time()
        width = max(width, len(cells))
        if count > MOST_ROWS or width > MOST_COLUMNS or count * width > room:
            raise InputError(field, _TOO_MUCH)
        if cells.count("") < len(cells):
            kept.append(Row(line, cells))
    grid = [[*row.cells, *[""] * (width - len(row.cells))] for row in kept]
    used = [column for column in range(width) if any(cells[column] != "" for cells in grid)]
    if len(used) < width:
        grid = [[cells[column] for column in used] for cells in grid]
    tidy = [Row(row.line, cells) for row, cells in zip(kept, grid, strict=True)]
    return Sheet(name, tidy), room - len(tidy) * width


def _delimiter(text: str) -> str:
    filled = (line for line in io.StringIO(_QUOTED.sub("q", text[:MOST_BYTES]), newline=None) if line.strip())
    lines = [line.strip(" \n") for line in islice(filled, _SAMPLE_LINES)]
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|,"}
    # Commas also come in numbers and titles, so any other mark that is common wins.
    other = max("\t;|", key=counts.__getitem__)
    if counts[other] and 2 * counts[other] >= counts[","]:
        return other
    with_commas = [line for line in lines if "," in line]
    one_column = all(map(_THOUSANDS.fullmatch, with_commas)) or (
        all(map(_DECIMAL.fullmatch, with_commas)) and any(map(str.isdigit, lines))
    )
    return "\t" if one_column else ","


def _blocks(text: str) -> Iterator[str]:
    """Whole lines at a time, since StringIO holds a second copy at four bytes a character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK_CHARACTERS) + 1 or len(text)
        yield text[start:end]
        start = end


def text_rows(text: str, field: str) -> Iterator[tuple[int, list[str]]]:
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    # Spaces after a closing quote would count as a stray quote.
    text = re.sub(rf'" +(?={re.escape(delimiter)}|[\r\n]|\Z)', '"', text)
    line = 1
    try:
        lines = chain.from_iterable(io.StringIO(block, newline=None) for block in _blocks(text))
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
        for cells in reader:
            yield line, list(map(str.strip, cells))
            line = reader.line_num + 1
    except (csv.Error, ValueError):
        raise InputError(field, _OPEN_QUOTE.format(line=line)) from None


def _cell(value: object) -> Cell:
    if isinstance(value, dt.datetime):
        return value.date()
    if isinstance(value, dt.date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()


def _workbook(data: bytes, field: str) -> list[Sheet]:
    sheets, room = [], MOST_CELLS
    try:
        for name, values in visible_sheets(data, MOST_CELLS):
            rows = ([_cell(value) for value in row] for row in values)
            sheet, room = _sheet(name, enumerate(rows, 1), field, room)
            sheets.append(sheet)
    except TooLargeError:
        raise InputError(field, _TOO_MUCH) from None
    except (InputError, OutOfTimeError):
        raise
    # A damaged workbook fails in the zip, XML or workbook layer, each with errors of its own.
    except Exception:
        raise InputError(field, _OTHER_FORMAT) from None
    return sheets
