"""IBGE's populations by municipality: its yearly estimates, its census, or any table of codes and people."""

import re
from collections.abc import Mapping
from dataclasses import replace

from ..errors import InputError, quoted
from ..places.loaded import PopulationTable
from ..reading.columns import at_line
from ..reading.long_tables import Grid
from ..reading.sheets import Cell, folded, text_of
from ..text import Text
from .cells import Header, code_of, find_header, is_blank, whole_count
from .municipalities import Municipalities

_COLUMNS = {
    "state_code": "cod(igo)?(da)?uf",
    "code": "cod|code|codigo|(co|cod|codigo)?ibge|(co|cod|codigo)(do)?mun(ic|icipio)?(ibge)?",
    "name": "(nomedo)?municipio|nome|name",
    # A table from IBGE's SIDRA has a column for each year.
    "people": "(populacao|population|estimativa|estimate|censo|census)[a-z0-9]{0,20}|pop[0-9]*|20[0-9]{2}",
}
_YEAR = re.compile(r"(?<![0-9])20[0-9]{2}(?![0-9])")

_NO_YEAR = Text(
    "The table does not say which year it is for. Give it, as in `--year 2025`.",
    "A tabela não diz de que ano é. Informe-o, como em `--year 2025`.",
)
_NO_ROWS = Text(
    "This table has no municipality's IBGE code, of six or seven digits, with its population.",
    "Esta tabela não traz o código IBGE, de seis ou sete dígitos, e a população de nenhum município.",
)
_TWICE = Text(
    "{name} is listed twice. Keep one row for each municipality, of one year.",
    "{name} aparece duas vezes. Deixe uma linha por município, de um só ano.",
)
_NOT_A_CODE = Text(
    "{value} is not a municipality's IBGE code. Correct it, or remove the row.",
    "{value} não é o código IBGE de um município. Corrija-o ou remova a linha.",
)
_NOBODY = Text("The population is 0. Correct it, or remove the row.", "A população é 0. Corrija ou remova.")


def population_header(grid: Grid) -> Header | None:
    """None if this is no table of municipalities' people. Of several years' columns, it takes the latest."""
    header = find_header(grid, _COLUMNS)
    if not {"code", "people"} <= header.columns.keys():
        return None
    names = [folded(text_of(cell)) for cell in grid.row(header.row)]
    rivals = [column for column, name in enumerate(names) if re.fullmatch(_COLUMNS["people"], name)]
    latest = max(rivals, key=lambda column: _YEAR.findall(names[column]))
    return replace(header, columns={**header.columns, "people": latest})


def read_population(header: Header, field: str, year: int | None) -> tuple[PopulationTable, list[Text]]:
    """`field` is the file's name, which may tell the year."""
    towns = Municipalities()
    counts: dict[str, int] = {}
    seen: set[str] = set()
    for line, row in header.rows():
        digits = _digits(row)
        # Footnotes have no people, and the totals of states and regions have no code or a short one.
        if is_blank(row["people"]) or len(digits) <= 2:
            continue
        if not (re.fullmatch("[0-9]{6,7}", digits) and (state := towns.state(digits[:2]))):
            raise at_line(field, line, _NOT_A_CODE.format(value=quoted(digits)))
        name = text_of(row.get("name", ""))
        if digits[:6] in seen:
            raise at_line(field, line, _TWICE.format(name=quoted(name or digits)))
        seen.add(digits[:6])
        if not (people := whole_count(row["people"], line, field)):
            raise at_line(field, line, _NOBODY)
        town = towns.find(digits, state, name)
        counts[town] = counts.get(town, 0) + people
    if not counts:
        raise InputError(field, _NO_ROWS)
    return PopulationTable(str(year or _year(header, field)), counts), towns.notices()


def _digits(row: Mapping[str, Cell]) -> str:
    """The estimates split the code into the state's two digits and five more, which lose leading zeros."""
    code = code_of(row["code"])
    is_split = "state_code" in row and 0 < len(code) <= 5
    return code_of(row["state_code"]) + code.zfill(5) if is_split else code


def _year(header: Header, file: str) -> str:
    """That of the column's name, or else of the title above it, or else of the file's name."""
    column = header.grid.columns[header.columns["people"]][header.row]
    titles = [cell for row in range(header.row) for cell in header.grid.row(row)]
    for text in (*map(text_of, (column, *titles)), file):
        if year := _YEAR.search(text):
            return year[0]
    raise InputError(file, _NO_YEAR)
