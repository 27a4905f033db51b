"""Reads an xls or ods workbook from standard input, and writes its visible sheets' names and rows, pickled.

`workbooks` runs it as a script, with the most cells allowed as its argument.
"""

import io
import pickle
import sys
from contextlib import suppress

_MOST_MEMORY_BYTES = 600_000_000
_TOO_LARGE = 3


def main(most_cells: int) -> int:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY_BYTES, _MOST_MEMORY_BYTES))
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read())), []
    for about in book.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            last_row, last_column = sheet.end or (0, 0)
            if (most_cells := most_cells - (last_row + 1) * (last_column + 1)) < 0:
                return _TOO_LARGE
            sheets.append((about.name, sheet.to_python(skip_empty_area=False)))
    pickle.dump(sheets, sys.stdout.buffer)
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
