"""A population by age band, and a contact matrix, from a user's own file."""

import datetime as dt
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..errors import InputError, quoted
from ..text import Language, Text
from .columns import at_line, is_number, read_amounts
from .sheets import Cell, Row, Sheet, folded, from_one, read_sheets

_PEOPLE = ["population", "people", "pop", "count", "total", "both sexes"]
_PEOPLE += ["população", "pessoas", "habitantes", "população residente"]
_SETTING_SHEETS = {
    "home": ("home", "casa", "domicilio"),
    "work": ("work", "trabalho"),
    "school": ("school", "escola"),
    "other": ("other", "others", "otherlocations", "outros", "outroslocais"),
}
_FILLER = re.compile(r"\b(years?|yrs?|old|of age|aged?|ages|from|anos?|de idade|idade|de)\b|\s")
_SPAN = re.compile(r"(\d{1,3})(?:[-–—−_]|a|to|ate)(\d{1,3})")
_INTERVAL = re.compile(r"\[(\d{1,3})[,;](\d{1,3})\)")
_UNDER = re.compile(r"(?:<|under|lessthan|menos|menor)(?:que)?(\d{1,3})")
_FROM = re.compile(r"(?:>=|≥)?(\d{1,3})(?:\+|(?:ou|e)(?:mais|\+)|(?:and|or)(?:over|more|older|above)|plus)?")

_NO_POPULATION = Text(
    "No population was found. Give one band a line, with its ages (as in 0-4) and its people.",
    "Nenhuma população foi encontrada. Informe uma faixa por linha, com as idades (como 0-4) e as pessoas.",
)
_WHICH_COLUMN = Text(
    "Several columns hold numbers. Head the right one “population”, or remove the others.",
    "Há várias colunas com números. Dê à coluna certa o título “população” ou remova as outras.",
)
_NO_BAND = Text(
    "{label} is not an age band. Write it like 5-9 or 80+, or remove the line. If a spreadsheet made a date "
    "of it, write “5 to 9”.",
    "{label} não é uma faixa etária. Escreva-a como 5-9 ou 80+, ou remova a linha. Se a planilha a "
    "transformou em data, escreva “5 a 9”.",
)
_OUT_OF_STEP = Text(
    "The band {label} leaves a gap or overlaps. Bands must start at age 0 and follow one another.",
    "A faixa {label} deixa uma lacuna ou se sobrepõe a outra. As faixas devem começar em 0 e ser seguidas.",
)
_WRONG_TOTAL = Text(
    "The total is {total}, but the bands add up to {sum}. Add the missing band, or remove this line.",
    "O total é {total}, mas as faixas somam {sum}. Inclua a faixa que falta ou remova esta linha.",
)
_NOT_SQUARE = Text(
    "The table has {rows} rows and {columns} columns of numbers. A contact matrix has one row and one "
    "column for each band.",
    "A tabela tem {rows} linhas e {columns} colunas de números. Uma matriz de contatos tem uma linha e uma "
    "coluna para cada faixa.",
)
_LABELS_DIFFER = Text(
    "The rows and the columns name different bands. Give both the same bands, in the same order.",
    "As linhas e as colunas têm faixas diferentes. Use as mesmas faixas, na mesma ordem.",
)


@dataclass(frozen=True)
class Population:
    # Each band's lowest age, if the file names the bands.
    edges: list[int] | None
    people: list[float]


@dataclass(frozen=True)
class Contacts:
    edges: list[int] | None
    # A row holds the daily contacts of one person of that band.
    matrix: list[list[float]]


def read_population(data: bytes, field: str, language: Language | None = None) -> Population:
    """Bands down a column or along a row, each with its people; or a bare list of numbers."""
    return from_one(read_sheets(data, field), lambda sheet: _population(sheet, field, language), field)


def read_contacts(data: bytes, setting: str, field: str, language: Language | None = None) -> Contacts:
    """A square table, with or without labels. In a workbook, the sheet named after `setting` comes first."""
    sheets = read_sheets(data, field)
    named = [sheet for sheet in sheets if folded(sheet.name) in _SETTING_SHEETS[setting]]
    return from_one(named or sheets, lambda sheet: _contacts(sheet, field, language), field)


def age_span(cell: Cell) -> tuple[int, int | None] | None:
    """A label's lowest age, and its highest if it gives one."""
    if isinstance(cell, dt.date):
        return None
    written = f"{cell:g}" if isinstance(cell, float) else cell[:80]
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", written.casefold()))
    label = _FILLER.sub("", plain).lstrip("'")
    if span := _SPAN.fullmatch(label) or _INTERVAL.fullmatch(label):
        return int(span[1]), int(span[2])
    if under := _UNDER.fullmatch(label):
        return 0, int(under[1])
    return (int(low[1]), None) if (low := _FROM.fullmatch(label)) else None


def names_a_band(cell: Cell) -> bool:
    return not is_number(cell) and age_span(cell) is not None


def band_edges(labels: Sequence[tuple[int, Cell]], field: str) -> list[int]:
    edges: list[int] = []
    end: int | None = None
    for line, label in labels:
        if (band := age_span(label)) is None:
            raise at_line(field, line, _NO_BAND.format(label=quoted(label)))
        # Both 0-4, 5-9 and 0-5, 5-10 are in use.
        follows = band[0] > edges[-1] and (end is None or band[0] - end in (0, 1)) if edges else band[0] == 0
        if not follows:
            raise at_line(field, line, _OUT_OF_STEP.format(label=quoted(label)))
        edges.append(band[0])
        end = band[1]
    return edges


def _body(rows: Sequence[Row]) -> Sequence[Row]:
    """From the first row that has a number, or opens with a band, to the last: no titles or footnotes."""
    held = [
        index
        for index, row in enumerate(rows)
        if any(map(is_number, row.cells))
        or (names_a_band(row.cells[0]) and not any(map(names_a_band, row.cells[1:])))
    ]
    return rows[held[0] : held[-1] + 1] if held else []


def _upright(sheet: Sheet) -> Sheet:
    """A table that runs along one row, turned to run down."""
    body = _body(sheet.rows)
    if len(body) != 1 or sum(map(is_number, body[0].cells)) < 2:
        return sheet
    above = [row for row in sheet.rows if row.line < body[0].line and any(map(names_a_band, row.cells))]
    columns = zip(*(row.cells for row in [*above[-1:], *body]), strict=True)
    return Sheet(sheet.name, [Row(body[0].line, cells) for cells in columns])


def _population(sheet: Sheet, field: str, language: Language | None) -> Population:
    sheet = _upright(sheet)
    if not (body := _body(sheet.rows)):
        raise InputError(field, _NO_POPULATION)
    heading, _ = Sheet("", [row for row in sheet.rows if row.line < body[0].line]).header({"people": _PEOPLE})
    totals = [row for row in body if any(folded(cell) in ("total", "allages") for cell in row.cells)]
    lines = {id(row) for row in totals}
    rows = [row for row in body if id(row) not in lines]
    used = [at for at in range(len(body[0].cells)) if any(row.cells[at] != "" for row in rows)]
    numeric = [at for at in used if 2 * sum(is_number(row.cells[at]) for row in rows) >= len(rows)]
    labels = next((at for at in used if any(names_a_band(row.cells[at]) for row in rows)), None)
    if labels is None and len(used) > 1:
        labels = used[0]
    numeric = [at for at in numeric if at != labels]
    if len(numeric) > 1 and heading.get("people") in numeric:
        numeric = [heading["people"]]
    if len(numeric) != 1:
        raise InputError(field, _WHICH_COLUMN if numeric else _NO_POPULATION)
    edges = None if labels is None else band_edges([(row.line, row.cells[labels]) for row in rows], field)
    [values] = read_amounts(sheet, [*rows, *totals], numeric, field, language)
    people = values[: len(rows)]
    for row, total in zip(totals, values[len(rows) :], strict=True):
        # Each band may have been rounded.
        if abs(total - sum(people)) > len(people):
            raise at_line(field, row.line, _WRONG_TOTAL.format(total=total, sum=sum(people)))
    return Population(edges, people)


def _named_edges(labels: Sequence[tuple[int, Cell]], field: str) -> list[int] | None:
    """None for labels such as X1, X2 or 1, 2, which tell no ages."""
    tells = labels and (age_span(labels[0][1]) == (0, None) or any(names_a_band(cell) for _, cell in labels))
    # pandas numbers rows and columns from 0.
    counted = all(is_number(cell) and age_span(cell) == (at, None) for at, (_, cell) in enumerate(labels))
    return band_edges(labels, field) if tells and not counted else None


def _rises(cells: Sequence[Cell]) -> bool:
    bands = [age_span(cell) for cell in cells]
    return all(a is not None and b is not None and a[0] < b[0] for a, b in pairwise(bands))


def _contacts(sheet: Sheet, field: str, language: Language | None) -> Contacts:
    rows = list(_body(sheet.rows))
    if not rows:
        raise InputError(field, _NOT_SQUARE.format(rows=0, columns=0))
    head = next((row for row in reversed(sheet.rows) if row.line < rows[0].line), None)
    columns = [at for at in range(len(rows[0].cells)) if any(row.cells[at] != "" for row in rows)]
    first, *rest = (rows[0].cells[at] for at in columns)
    # Ages as bare numbers head the columns if the corner is no number, or if there is a row too many.
    is_corner = not is_number(first) and age_span(first) is None and len(rows) == len(columns)
    is_extra = len(rows) > len(columns) and age_span(first) == (0, None) and _rises([first, *rest])
    if len(rows) > 1 and ((is_corner and _rises(rest)) or is_extra):
        head = rows.pop(0)
    side = [(row.line, row.cells[columns[0]]) for row in rows]
    cells = [cell for _, cell in side]
    if 2 * sum(map(is_number, cells)) < len(rows) or (len(columns) == len(rows) + 1 and _rises(cells)):
        columns.pop(0)
    else:
        side = []
    if len(rows) != len(columns):
        raise InputError(field, _NOT_SQUARE.format(rows=len(rows), columns=len(columns)))
    top = [(head.line, head.cells[at]) for at in columns if head.cells[at] != ""] if head else []
    down, across = _named_edges(side, field), _named_edges(top if len(top) == len(rows) else [], field)
    if down and across and down != across:
        raise InputError(field, _LABELS_DIFFER)
    by_column = read_amounts(sheet, rows, columns, field, language)
    return Contacts(down or across, [list(row) for row in zip(*by_column, strict=True)])
