"""A table's columns as arrays: days, places, age bands and counts. Each distinct cell is read once."""

import datetime as dt
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from itertools import compress, pairwise
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, quoted
from ..reading.columns import EITHER_WAY, at_line, cell_number, number_styles
from ..reading.dates import is_date, read_dates, swapped_back
from ..reading.sheets import Cell, folded, text_of
from ..scenario.evidence import Ages
from ..text import Language, Text
from .headers import NO_AGE, TOTALS, UNKNOWN_AGE, read_band
from .layouts import Layout
from .table import Table

_Key = TypeVar("_Key", bound=Hashable)

FIELD = "file"

_MOST_COUNT = 1e12
_MOST_DAY = 36_500
_NO_VALUE = ("", "na", "nan", "nd", "null", "none", "si", "semdados")
_SUMMARIES = ("total", "subtotal", "soma", "acumulado", "media", "mean", "average")

_LEFT_OUT = Text(
    "{count} line(s) of totals, notes or repeated headers were left out, the first being line {line}.",
    "{count} linha(s) de totais, notas ou cabeçalhos repetidos ficaram de fora; a primeira é a linha {line}.",
)
_THOUSANDS = Text(
    "{value} is read as {number}, since people are counted whole. If its mark is a decimal one, say how the "
    "file writes numbers.",
    "{value} foi lido como {number}, pois pessoas se contam por inteiro. Se o separador for decimal, informe "
    "como o arquivo escreve os números.",
)
_TOO_MANY = Text(
    "{value} is too large for a count of people. Check it.",
    "{value} é grande demais para uma contagem de pessoas. Confira o valor.",
)
_TURNED = Text(
    "A spreadsheet swapped day and month in {count} date(s), first on line {line}, and left the rest as "
    "text. They were swapped back.",
    "A planilha trocou dia e mês em {count} data(s), a começar pela linha {line}, e deixou as demais como "
    "texto. A troca foi desfeita.",
)
_NO_START = Text(
    "{header} numbers the days. Give the date of day 0.", "{header} numera os dias. Informe a data do dia 0."
)
_NOT_A_DAY = Text(
    "{value} is not a day's number. Give whole days.", "{value} não é o número de um dia. Use dias inteiros."
)
_NO_BAND = Text(
    "{label} is not an age band. Write it like 5-9 or 80+. If a spreadsheet made a date of it, "
    "write “5 to 9”.",
    "{label} não é uma faixa etária. Escreva-a como 5-9 ou 80+. Se a planilha a transformou em data, escreva "
    "“5 a 9”.",
)
_NO_PLACE = Text(
    "The place is missing. Fill it in on every line, or say that its column is to be ignored.",
    "Falta o local. Preencha-o em todas as linhas ou informe que a coluna deve ser ignorada.",
)
_OVERLAP = Text(
    "The age bands that start at {one} and {other} overlap. Keep one set of bands.",
    "As faixas etárias que começam em {one} e {other} se sobrepõem. Deixe um só conjunto de faixas.",
)


def distinct(cells: Iterable[_Key]) -> tuple[list[_Key], NDArray[np.intp]]:
    """The different cells, and which of them each row has."""
    seen: dict[_Key, int] = {}
    codes = np.fromiter((seen.setdefault(cell, len(seen)) for cell in cells), np.intp)
    return list(seen), codes


def _first_lines(table: Table, header: str) -> dict[Cell, int]:
    lines = dict(zip(reversed(table.columns[header]), reversed(table.lines), strict=True))
    return dict(sorted(lines.items(), key=lambda pair: pair[1]))


def records(table: Table, when: str, counted: Sequence[str], notices: list[Text]) -> Table:
    """Without the lines of totals, the footnotes, which have no date and no count, and repeated headers."""
    cells = table.columns[when]
    suspect = {cell for cell in set(cells) if not is_date(cell) and not text_of(cell).isdecimal()}
    kept = [True] * len(cells)
    for at in compress(range(len(cells)), map(suspect.__contains__, cells)):
        labels = [cells[at]] if cells[at] != "" else [column[at] for column in table.columns.values()]
        is_total = any(label in TOTALS or label.startswith(_SUMMARIES) for label in map(folded, labels))
        has_counts = any(text_of(table.columns[header][at])[:1].isdigit() for header in counted)
        kept[at] = has_counts and not is_total and folded(cells[at]) != folded(when)
    if all(kept):
        return table
    lines = {line for line, keep in zip(table.lines, kept, strict=True) if not keep}
    notices.append(_LEFT_OUT.format(count=len(lines), line=str(min(lines))))
    return table.only(kept)


def dates_of(
    table: Table, header: str, day_first: bool | None, layout: Layout, notices: list[Text]
) -> NDArray[np.datetime64]:
    lines = _first_lines(table, header)
    read = read_dates(lines, FIELD, day_first, layout.day_first)
    if mended := swapped_back(read):
        notices.append(_TURNED.format(count=len(mended), line=str(min(map(lines.__getitem__, mended)))))
        read |= mended
    cells, codes = distinct(table.columns[header])
    return np.array([read[cell] for cell in cells], "datetime64[D]")[codes]


def days_of(table: Table, header: str, start: dt.date | None) -> NDArray[np.datetime64]:
    days = {}
    for cell, line in _first_lines(table, header).items():
        days[cell] = day = cell_number(cell, line, None, FIELD)
        if not day.is_integer() or abs(day) > _MOST_DAY:
            raise at_line(FIELD, line, _NOT_A_DAY.format(value=quoted(cell)))
    if start is None:
        raise InputError("start", _NO_START.format(header=quoted(header)))
    offsets = np.array([int(days[cell]) for cell in table.columns[header]], "timedelta64[D]")
    dates: NDArray[np.datetime64] = np.datetime64(start, "D") + offsets
    return dates


def counts_of(
    table: Table, headers: Sequence[str], language: Language | None, notices: list[Text]
) -> dict[str, NDArray[np.float64]]:
    """NaN where there is no value."""
    lines = {header: _first_lines(table, header) for header in headers}
    written = [_unstarred(cell) for cells in lines.values() for cell in cells]
    proved = number_styles(written)
    either = [cell for cell in written if EITHER_WAY.fullmatch(text_of(cell))]
    marks = {cell[-4]: cell for cell in reversed(either) if isinstance(cell, str)}
    if len(proved) == 1:
        [language] = proved
    elif language is None and not proved and len(marks) == 1:
        [(mark, value)] = marks.items()
        language = "pt" if mark == "." else "en"
        notices.append(_THOUSANDS.format(value=quoted(value), number=value.replace(mark, "")))
    counts = {}
    for header, cells in lines.items():
        read = {cell: _count(_unstarred(cell), line, language) for cell, line in cells.items()}
        counts[header] = np.fromiter(map(read.__getitem__, table.columns[header]), float)
    return counts


def _unstarred(cell: Cell) -> Cell:
    """A star points to a footnote."""
    return cell.rstrip("* ") if isinstance(cell, str) else cell


def _count(cell: Cell, line: int, language: Language | None) -> float:
    if isinstance(cell, str) and not cell.isdecimal() and folded(cell) in _NO_VALUE:
        return np.nan
    if abs(count := cell_number(cell, line, language, FIELD)) > _MOST_COUNT:
        raise at_line(FIELD, line, _TOO_MANY.format(value=quoted(cell)))
    return count


def places_of(
    table: Table, headers: Sequence[str], layout: Layout
) -> tuple[list[tuple[str, str] | None], NDArray[np.intp]]:
    """The places as the layout names them, and which of them each row has."""
    rows = zip(*(table.columns[header] for header in headers), strict=True)
    written, codes = distinct(rows if headers else [()] * len(table.lines))
    keys = list(map(folded, headers))
    named = [layout.namer(dict(zip(keys, map(text_of, row), strict=True))) for row in written]
    if len(named) > 1 and ("", "") in named:
        raise at_line(FIELD, table.lines[int((codes == named.index(("", ""))).argmax())], _NO_PLACE)
    # "Bahia" and "BAHIA" are one place, spelt as most rows have it.
    by_use = (named[at] for at in np.argsort(-np.bincount(codes), kind="stable")[::-1])
    spelt = {_spelling(place[0]): place for place in by_use if place}
    places, alike = distinct(place and spelt[_spelling(place[0])] for place in named)
    return places, alike[codes]


def _spelling(name: str) -> str:
    # Accents count: Paranã is a town and Paraná a state.
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold())) or name


def bands_of(table: Table, header: str, layout: Layout) -> list[Ages | None]:
    """Each row's band as written; None for all ages."""
    read: dict[Cell, Ages | None] = {}
    for cell, line in _first_lines(table, header).items():
        if (label := folded(cell)) in TOTALS:
            read[cell] = None
        elif label in layout.bands or not label or NO_AGE.fullmatch(label):
            read[cell] = layout.bands.get(label) or UNKNOWN_AGE
        elif band := read_band(cell):
            read[cell] = band
        else:
            raise at_line(FIELD, line, _NO_BAND.format(label=quoted(cell)))
    return [read[cell] for cell in table.columns[header]]


def half_open(written: Iterable[Ages | None]) -> dict[Ages | None, Ages | None]:
    """Each band up to but not including its end. Both 0-9, 10-19 and 0-10, 10-20 are in use."""
    bands = sorted({band for band in written if band and band != UNKNOWN_AGE}, key=lambda band: band[0])
    read: dict[Ages | None, Ages | None] = {None: None, UNKNOWN_AGE: UNKNOWN_AGE}
    past_end = 0 if any(one[1] == other[0] for one, other in pairwise(bands)) else 1
    for one, other in pairwise(bands):
        if one[0] == other[0] or (one[1] or 0) > other[0]:
            raise InputError(FIELD, _OVERLAP.format(one=one[0], other=other[0]))
        read[one] = (one[0], other[0] if one[1] is None else min(one[1] + past_end, other[0]))
        if one[1] == other[0] - 1:
            read[one] = (one[0], other[0])
    for low, high in bands[-1:]:
        read[low, high] = (low, None if high is None else high + past_end)
    return read
