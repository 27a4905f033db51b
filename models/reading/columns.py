"""The numbers of a table, whose decimal mark is told from all of them together."""

import math
import re
from collections.abc import Iterable, Sequence

from ..errors import InputError, quoted
from ..text import Language, Text
from .numbers import MAX_LENGTH, parse_number
from .sheets import Cell, Row, Sheet

_NUMERAL = re.compile(r"[-+−]?[.,]?\d[\d.,'’\s]*([eE][-+]?\d+)?")
EITHER_WAY = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")
# One decimal mark, or thousands marks that come twice or before a decimal one.
_POINT = r"[-+−]?([\d'’\s]*P\d+([eE][-+]?\d+)?|\d{1,3}(T\d{3})+P\d+|\d{1,3}(T\d{3}){2,})"
_STYLES: dict[Language, re.Pattern[str]] = {
    "en": re.compile(_POINT.replace("P", r"\.").replace("T", ",")),
    "pt": re.compile(_POINT.replace("P", ",").replace("T", r"\.")),
}

_AT_LINE = Text("Line {line}: {problem}", "Linha {line}: {problem}")
_BLANK = Text(
    "A number is missing. Fill it in, with 0 for none.", "Falta um número. Preencha-o, com 0 se não houver."
)
_NOT_PLAIN = Text(
    "{value} is not a plain number. Write it in digits, with no unit.",
    "{value} não é um número simples. Escreva-o em algarismos, sem unidade.",
)
UNCALCULATED = Text(
    "{value} is a formula that was never calculated, so the file does not have its value. Open the file in "
    "a spreadsheet program and save it again.",
    "{value} é uma fórmula que nunca foi calculada, e o arquivo não traz o seu valor. Abra o arquivo em um "
    "programa de planilhas e salve-o de novo.",
)
_NEGATIVE = Text("{value} is negative. Give 0 or more.", "{value} é negativo. Informe 0 ou mais.")
AMBIGUOUS = Text(
    "{value} is ambiguous: its mark may set off thousands or decimals. Say how the file writes numbers, "
    "or save it without thousands marks.",
    "{value} é ambíguo: o separador pode ser de milhar ou decimal. Informe como o arquivo escreve os "
    "números ou salve-o sem separador de milhar.",
)


class LineError(InputError):
    line: int
    problem: Text


def at_line(field: str, line: int, problem: Text) -> InputError:
    error = LineError(field, _AT_LINE.format(line=line, problem=problem))
    error.line, error.problem = line, problem
    return error


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return len(cell) <= MAX_LENGTH and _NUMERAL.fullmatch(cell) is not None
    return isinstance(cell, float)


def is_formula(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith("=")


def number_styles(cells: Iterable[Cell]) -> set[Language]:
    """The ways of writing that these cells prove: "en" for a decimal point, "pt" for a decimal comma."""
    marked = (cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell))
    telling = [cell for cell in marked if len(cell) <= MAX_LENGTH and not EITHER_WAY.fullmatch(cell)]
    return {style for style, pattern in _STYLES.items() if any(map(pattern.fullmatch, telling))}


def read_numbers(
    sheet: Sheet, rows: Sequence[Row], columns: Sequence[int], field: str, language: Language | None = None
) -> list[list[float]]:
    """Each of those columns, over those rows. `1.500` follows its column, the sheet, or else `language`."""
    table, of_sheet = [], None
    for column in columns:
        cells = [row.cells[column] for row in rows]
        styles = number_styles(cells)
        if not styles and any(isinstance(cell, str) and EITHER_WAY.fullmatch(cell) for cell in cells):
            if of_sheet is None:
                of_sheet = number_styles(cell for row in sheet.rows for cell in row.cells)
            styles = of_sheet
        style = next(iter(styles)) if len(styles) == 1 else language
        table.append([cell_number(row.cells[column], row.line, style, field) for row in rows])
    return table


def read_amounts(
    sheet: Sheet, rows: Sequence[Row], columns: Sequence[int], field: str, language: Language | None
) -> list[list[float]]:
    """As `read_numbers`, where none may be negative."""
    table = read_numbers(sheet, rows, columns, field, language)
    for column in table:
        for row, value in zip(rows, column, strict=True):
            if value < 0:
                raise at_line(field, row.line, _NEGATIVE.format(value=value))
    return table


def cell_number(cell: Cell, line: int, style: Language | None, field: str) -> float:
    if isinstance(cell, float) and math.isfinite(cell):
        return cell
    if is_formula(cell):
        raise at_line(field, line, UNCALCULATED.format(value=quoted(cell)))
    if not (isinstance(cell, str) and is_number(cell)):
        raise at_line(field, line, _BLANK if cell == "" else _NOT_PLAIN.format(value=quoted(cell)))
    if cell.isdecimal():
        return float(cell)
    if style is None and EITHER_WAY.fullmatch(cell):
        raise at_line(field, line, AMBIGUOUS.format(value=quoted(cell)))
    try:
        return parse_number(cell, style, field)
    except InputError as error:
        raise at_line(field, line, error.message) from None
