"""The rows of a workbook's visible sheets: xlsx through openpyxl, and xls and ods through python-calamine."""

import io
import pickle
import re
import subprocess
import sys
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

XLS_MARK, ZIP_MARK = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
MOST_UNPACKED_BYTES = 30_000_000

_CALAMINE = Path(__file__).with_name("calamine_process.py")
_MOST_CALAMINE_SECONDS = 30
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_CALCULATED = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^>]*/>)\s*<(?:\w+:)?v>(?!0?<)")

Rows = Iterable[Sequence[object]]


class TooLargeError(Exception):
    pass


def visible_sheets(data: bytes, most_cells: int) -> Iterator[tuple[str, Rows]]:
    """Each sheet's name and rows. A damaged file fails in some library, with that one's own errors."""
    if data.startswith(XLS_MARK):
        return _by_calamine(data, most_cells)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise TooLargeError
        if "content.xml" in archive.namelist():
            return _by_calamine(data, most_cells)
        return _by_openpyxl(data, _is_uncalculated(archive))


def _is_uncalculated(archive: zipfile.ZipFile) -> bool:
    """A program that writes formulas leaves their values blank or 0, for a spreadsheet to calculate."""
    parts = [archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/")]
    if not any(map(_FORMULA.search, parts)) or any(map(_CALCULATED.search, parts)):
        return False
    is_asked = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
    return bool(is_asked) or not any(re.search(rb"f>\s*<(\w+:)?v>0<", part) for part in parts)


def _by_openpyxl(data: bytes, as_formulas: bool) -> Iterator[tuple[str, Rows]]:
    import openpyxl

    # openpyxl warns of the styles and extensions that it drops, and no value depends on them.
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=not as_formulas, keep_links=False
        )
        for page in book.worksheets:
            if page.sheet_state == "visible":
                # Some programs write a wrong size, which would cut the table short.
                page.reset_dimensions()
                yield page.title, page.iter_rows(values_only=True)


def _by_calamine(data: bytes, most_cells: int) -> Iterator[tuple[str, Rows]]:
    """In a process of its own: a small file can make it ask for gigabytes, and abort without them."""
    command = [sys.executable, "-P", str(_CALAMINE), str(most_cells)]
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=_MOST_CALAMINE_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise TooLargeError from None
    # Python ends with 1 on an error, which here means a damaged file.
    if done.returncode not in (0, 1):
        raise TooLargeError
    done.check_returncode()
    yield from pickle.loads(done.stdout)
