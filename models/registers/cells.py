"""The headers and counts of an official table."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ..errors import quoted
from ..reading.columns import at_line
from ..reading.long_tables import Grid
from ..reading.sheets import Cell, folded, text_of
from ..text import Text

_EARLY_ROWS = 30
_NOTHING = ("", "-", "...", "na", "nan", "null")
# IBGE marks its footnotes in the cell, as in "12.345(1)" or "(*) 12.345".
_FOOTNOTE = re.compile(r"\([0-9*]{1,3}\)|[*⁽⁾⁰¹²³⁴-⁹]")
_COUNT = re.compile(r"(?P<whole>[0-9]{1,9}|[1-9][0-9]{0,2}([.,' ][0-9]{3}){1,2})([.,]0{1,2})?")

_NOT_A_COUNT = Text(
    "{value} is not a whole count. Correct it, or download the table again.",
    "{value} não é uma contagem inteira. Corrija-a ou baixe a tabela de novo.",
)


@dataclass(frozen=True)
class Header:
    """The row of a grid that names its columns."""

    grid: Grid
    row: int
    columns: Mapping[str, int]

    def rows(self) -> Iterator[tuple[int, dict[str, Cell]]]:
        """Each later row's line and cells, by key."""
        for index in range(self.row + 1, len(self.grid.lines)):
            cells = {key: self.grid.columns[column][index] for key, column in self.columns.items()}
            yield self.grid.lines[index], cells


def find_header(grid: Grid, patterns: Mapping[str, str]) -> Header:
    """The early row with most keys, each known by a pattern for its folded header. The last match wins."""
    found = []
    for row in range(min(_EARLY_ROWS, len(grid.lines))):
        names = [folded(text_of(cell)) for cell in grid.row(row)]
        columns = {
            key: column
            for column, name in enumerate(names)
            for key, pattern in patterns.items()
            if re.fullmatch(pattern, name)
        }
        found.append(Header(grid, row, columns))
    return max(found, key=lambda header: len(header.columns))


def code_of(cell: Cell) -> str:
    """Without the ".0" that a program adds when it takes a code for a number."""
    return text_of(cell).removesuffix(".0")


def is_blank(cell: Cell) -> bool:
    return text_of(cell).casefold() in _NOTHING


def whole_count(cell: Cell, line: int, field: str) -> int:
    """People and beds are whole, so a point or a comma before three digits sets off thousands."""
    is_fraction = isinstance(cell, float) and not cell.is_integer()
    if is_fraction or not (count := _COUNT.fullmatch(_FOOTNOTE.sub("", text_of(cell)).strip())):
        raise at_line(field, line, _NOT_A_COUNT.format(value=quoted(cell)))
    return int(re.sub("[^0-9]", "", count["whole"]))
