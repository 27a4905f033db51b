"""A table's columns as arrays: places, age bands and counts. Each distinct cell is read once."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import compress, filterfalse, islice, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError, quoted
from ...reading.columns import (
    AMBIGUOUS,
    EITHER_WAY,
    LineError,
    at_line,
    cell_number,
    is_number,
    number_styles,
)
from ...reading.sheets import Cell, folded, text_of
from ...scenario.evidence import Ages
from ...text import Language, Text
from ..headers import TOTALS, UNKNOWN, UNKNOWN_AGE, read_band
from ..questions import FIELD, Findings
from .layouts import Layout
from .table import Table, distinct

_MOST_COUNT = 1e12
# As most counts are written, which `float` reads as it stands.
_WHOLE = re.compile(r"[0-9]{1,12}(?:\.0)?")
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
_NO_BAND = Text(
    "{label} is not an age band. Write it like 5-9 or 80+. If a spreadsheet made a date of it, "
    "write “5 to 9”.",
    "{label} não é uma faixa etária. Escreva-a como 5-9 ou 80+. Se a planilha a transformou em data, escreva "
    "“5 a 9”.",
)
_OVERLAP = Text(
    "The age bands that start at {one} and {other} overlap. Keep one set of bands.",
    "As faixas etárias que começam em {one} e {other} se sobrepõem. Deixe um só conjunto de faixas.",
)


class Numbers(NamedTuple):
    """A column's values, NaN where there is none, and the error of each row that has something else."""

    values: NDArray[np.float64]
    faults: dict[int, InputError]


def records(
    table: Table, when: str, is_time: Callable[[Cell], bool], counted: Sequence[str], findings: Findings
) -> Table:
    """Without the lines of totals, the footnotes, which have no date and no count, and repeated headers."""
    cells = table.columns[when]
    suspect = {cell for cell in set(cells) if not is_time(cell)}
    kept = [True] * len(cells)
    for at in compress(range(len(cells)), map(suspect.__contains__, cells)):
        is_label = cells[at] != "" and not is_number(cells[at])
        labels = [cells[at]] if is_label else [column[at] for column in table.columns.values()]
        is_total = any(label in TOTALS or label.startswith(_SUMMARIES) for label in map(folded, labels))
        # TabNet has a line for the people whose week is not known.
        is_total |= bool(UNKNOWN.fullmatch(folded(cells[at])))
        has_counts = any(text_of(table.columns[header][at])[:1].isdigit() for header in counted)
        kept[at] = has_counts and not is_total and folded(cells[at]) != folded(when)
    if all(kept):
        return table
    lines = {line for line, keep in zip(table.lines, kept, strict=True) if not keep}
    findings.tell(_LEFT_OUT.format(count=len(lines), line=str(min(lines))))
    return table.only(kept)


def counts_of(
    table: Table, headers: Sequence[str], language: Language | None, findings: Findings
) -> dict[str, Numbers]:
    """The decimal mark is told from all these columns together."""
    cells = {header: dict.fromkeys(table.columns[header]) for header in headers}
    texts = [cell for own in cells.values() for cell in own if isinstance(cell, str) and not cell.isdecimal()]
    # One 12.0 proves as much as a million.
    written = [*map(_bare, filterfalse(_WHOLE.fullmatch, texts)), *islice(filter(_WHOLE.fullmatch, texts), 1)]
    proved = number_styles(written)
    either = [cell for cell in written if isinstance(cell, str) and EITHER_WAY.fullmatch(cell)]
    marks = {cell[-4]: cell for cell in reversed(either)}
    if len(proved) == 1:
        [language] = proved
    elif language is None and either:
        language = "pt" if either[0][-4] == "." else "en"
        if proved or len(marks) > 1:
            findings.ask("language", AMBIGUOUS.format(value=quoted(either[0])))
        else:
            number = either[0].replace(either[0][-4], "")
            findings.tell(_THOUSANDS.format(value=quoted(either[0]), number=number))
    return {header: _numbers(table, header, cells[header], language) for header in headers}


def percents_of(table: Table, header: str) -> Numbers:
    """With or without their sign. No percentage has thousands, so any mark is a decimal one."""
    cells = [
        cell.rstrip("% ").replace(",", ".") if isinstance(cell, str) else cell
        for cell in table.columns[header]
    ]
    return _numbers(replace(table, columns={header: cells}), header, set(cells), "en")


def _numbers(table: Table, header: str, cells: Iterable[Cell], language: Language | None) -> Numbers:
    read, problems = {}, {}
    for cell in cells:
        try:
            is_whole = isinstance(cell, str) and _WHOLE.fullmatch(cell)
            read[cell] = float(str(cell)) if is_whole else _count(_bare(cell), language)
        except LineError as error:
            read[cell], problems[cell] = np.nan, error.problem
    column = table.columns[header]
    rows = compress(range(len(column)), map(problems.__contains__, column)) if problems else ()
    faults = {row: at_line(FIELD, table.lines[row], problems[column[row]]) for row in rows}
    return Numbers(np.fromiter(map(read.__getitem__, column), float), faults)


def _bare(cell: Cell) -> Cell:
    """A star points to a footnote."""
    return cell.rstrip("* ") if isinstance(cell, str) else cell


def _count(cell: Cell, language: Language | None) -> float:
    if isinstance(cell, str) and not cell.isdecimal() and folded(cell) in _NO_VALUE:
        return np.nan
    if abs(count := cell_number(cell, 0, language, FIELD)) > _MOST_COUNT:
        raise at_line(FIELD, 0, _TOO_MANY.format(value=quoted(cell)))
    return count


def places_of(
    table: Table, headers: Sequence[str], layout: Layout
) -> tuple[list[tuple[str, str] | None], NDArray[np.intp]]:
    """The places as the layout names them, and which of them each row has."""
    rows = zip(*(table.columns[header] for header in headers), strict=True)
    written, codes = distinct(rows if headers else [()] * len(table.lines))
    keys = list(map(folded, headers))
    named = [layout.namer(dict(zip(keys, map(text_of, row), strict=True))) for row in written]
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
    for cell in dict.fromkeys(table.columns[header]):
        if (label := folded(cell)) in TOTALS:
            read[cell] = None
        elif label in layout.bands or not label or UNKNOWN.fullmatch(label):
            read[cell] = layout.bands.get(label) or UNKNOWN_AGE
        elif band := read_band(cell):
            read[cell] = band
        else:
            raise at_line(
                FIELD, table.lines[table.columns[header].index(cell)], _NO_BAND.format(label=quoted(cell))
            )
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
