"""CSV and xlsx. A cell is a number, a date, a truth value, a string, a `Text` or None."""

import csv
import datetime as dt
import io
import math
from collections.abc import Iterable, Iterator, Mapping
from numbers import Real

import numpy as np

from ..text import Language, Text, format_number

Table = Mapping[str, Iterable[object]]
_Cell = float | dt.date | str

_YES, _NO = Text("yes", "sim"), Text("no", "não")
_FORMULA_STARTS = ("=", "+", "-", "@")
# Excel has no dates before 1900, and takes that year for a leap year.
_FIRST_EXCEL_DATE = dt.date(1900, 3, 1)
_DATE_FORMATS = {"en": "yyyy-mm-dd", "pt": "dd/mm/yyyy"}
_NARROWEST, _WIDEST = 14, 60


def _cell(value: object, language: Language) -> _Cell:
    if isinstance(value, bool | np.bool_):
        value = _YES if value else _NO
    if isinstance(value, Text):
        return value(language)
    if isinstance(value, Real):
        # Adding zero turns -0.0 into 0.0.
        number = float(value) + 0.0
        if math.isfinite(number):
            return number
        return "" if math.isnan(number) else format_number(number, language)
    if isinstance(value, dt.date):
        return value if value >= _FIRST_EXCEL_DATE else value.isoformat()
    return "" if value is None else str(value)


def _rows(table: Table, language: Language) -> Iterator[list[_Cell]]:
    yield list(table)
    for row in zip(*table.values(), strict=True):
        yield [_cell(value, language) for value in row]


def to_csv(table: Table, language: Language) -> bytes:
    """Portuguese gets semicolons and decimal commas. The byte-order mark tells Excel that it is UTF-8."""
    separator, point = (";", ",") if language == "pt" else (",", ".")

    def written(cell: _Cell) -> str:
        if isinstance(cell, float):
            return f"{cell:.12g}".replace(".", point)
        if isinstance(cell, dt.date):
            return cell.isoformat()
        return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell

    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(map(written, row) for row in _rows(table, language))
    return text.getvalue().encode("utf-8-sig")


def to_xlsx(sheets: Mapping[str, Table], language: Language) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        dated = book.add_format({"num_format": _DATE_FORMATS[language]})
        for name, table in sheets.items():
            sheet, rows = book.add_worksheet(name), list(_rows(table, language))
            sheet.freeze_panes(1, 0)
            for across, column in enumerate(zip(*rows, strict=True)):
                longest = max(len(cell) for cell in column if isinstance(cell, str))
                sheet.set_column(across, across, min(max(longest + 2, _NARROWEST), _WIDEST))
                for down, cell in enumerate(column):
                    if isinstance(cell, float):
                        sheet.write_number(down, across, cell)
                    elif isinstance(cell, dt.date):
                        sheet.write_datetime(down, across, cell, dated)
                    elif cell:
                        sheet.write_string(down, across, cell, None if down else bold)
    return file.getvalue()
