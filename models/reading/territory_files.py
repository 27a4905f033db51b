"""A user's own regions, the trips between them, and a grid of densities."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import InputError, quoted
from ..text import Language, Text
from .age_files import band_edges, names_a_band
from .columns import at_line, is_number, number_styles, read_amounts, read_numbers
from .sheets import Row, Sheet, folded, from_one, read_sheets, text_of

_REGION_COLUMNS = {
    "lat": ("lat", "latitude"),
    "lon": ("lon", "long", "lng", "longitude"),
    "population": ("population", "pop", "people", "total", "população", "pessoas", "habitantes"),
    "beds_ward": (
        "beds_ward",
        "ward",
        "ward beds",
        "enfermaria",
        "leitos enfermaria",
        "leitos de enfermaria",
    ),
    "beds_icu": ("beds_icu", "icu", "icu beds", "uti", "leitos uti", "leitos de uti"),
}
# In order of preference: a table may have both a city and its state.
_NAME_COLUMNS = {
    "name": ("name", "nome"),
    "district": ("district", "distrito", "bairro"),
    "city": ("city", "municipality", "place", "cidade", "município", "local"),
    "region": ("region", "região"),
    "state": ("state", "estado"),
}
_TRIP_COLUMNS = {
    "origin": ("origin", "from", "source", "origem", "de"),
    "destination": ("destination", "to", "target", "destino", "para"),
    "people": (
        *("people", "trips", "people a day", "people per day", "travellers", "flow", "count"),
        *("pessoas", "viagens", "pessoas por dia", "viajantes", "fluxo"),
    ),
}
_TOTALS = ("total", "totalgeral", "grandtotal", "sum", "soma")
_MOST_DEGREES = {"lat": 90, "lon": 180}
_NO_CONTEXT = Sheet("", [])

_NO_REGIONS = Text(
    "No regions were found under a header with {missing}. Head the columns name, lat, lon and population (or "
    "one for each age band, as in 0-19), and give one region a line.",
    "Não há regiões sob um cabeçalho com {missing}. Dê às colunas os títulos nome, lat, lon e população (ou "
    "uma por faixa etária, como 0-19) e informe uma região por linha.",
)
_NO_NAME = Text("A name is missing. Fill it in.", "Falta um nome. Preencha-o.")
_TWICE = Text(
    "{name} is also on line {line}. Keep one, or give them different names.",
    "{name} também está na linha {line}. Deixe só uma ou use nomes diferentes.",
)
_OFF_THE_GLOBE = Text(
    "{value} is not a valid {column}. Give decimal degrees from −{most} to {most}, as in −23.55.",
    "{value} não é uma {column} válida. Informe graus decimais de −{most} a {most}, como −23,55.",
)
_WRONG_TOTAL = Text(
    "The population is {total}, but the bands add up to {sum}. Add the missing band, or remove that column.",
    "A população é {total}, mas as faixas somam {sum}. Inclua a faixa que falta ou remova essa coluna.",
)
_NO_TRIPS = Text(
    "No trips were found. Head three columns origin, destination and people; or give a square table with the "
    "origins down the side and the same regions along the top.",
    "Nenhuma viagem foi encontrada. Use três colunas, origem, destino e pessoas; ou uma tabela quadrada, com "
    "as origens na lateral e as mesmas regiões no topo.",
)
_NO_GRID = Text(
    "No densities were found. Give rows of people per km², from north to south, with no labels.",
    "Nenhuma densidade foi encontrada. Informe linhas de habitantes por km², de norte a sul, sem rótulos.",
)
_NUMBERED_GRID = Text(
    "This looks like a numbering of the columns. Remove the labels, and keep the densities alone.",
    "Isto parece uma numeração das colunas. Remova os rótulos e deixe só as densidades.",
)


@dataclass(frozen=True)
class Regions:
    # As the scenario's `territory.regions`.
    regions: list[dict[str, Any]]
    # Each band's lowest age, if the people are given by band.
    edges: list[int] | None


def read_regions(data: bytes, field: str, language: Language | None = None) -> Regions:
    return from_one(read_sheets(data, field), lambda sheet: _regions(sheet, field, language), field)


def read_trips(data: bytes, field: str, language: Language | None = None) -> list[list[Any]]:
    """[origin, destination, people a day], without the trips that move nobody to another region."""
    trips = from_one(read_sheets(data, field), lambda sheet: _trips(sheet, field, language), field)
    return [[origin, to, people] for origin, to, people in trips if people and folded(origin) != folded(to)]


def read_densities(data: bytes, field: str, language: Language | None = None) -> list[list[float]]:
    return from_one(read_sheets(data, field), lambda sheet: _densities(sheet, field, language), field)


def _names(rows: Sequence[Row], column: int, field: str) -> list[str]:
    for row in rows:
        if row.cells[column] == "":
            raise at_line(field, row.line, _NO_NAME)
    return [text_of(row.cells[column]) for row in rows]


def _check_once(names: Sequence[str], rows: Sequence[Row], field: str) -> None:
    lines: dict[str, int] = {}
    for name, row in zip(names, rows, strict=True):
        if (first := lines.setdefault(name.casefold(), row.line)) != row.line:
            raise at_line(field, row.line, _TWICE.format(name=quoted(name), line=str(first)))


def _records(rows: Sequence[Row]) -> list[Row]:
    """Without a line of totals, or the footnotes, which fill one cell each."""
    kept = [row for row in rows if folded(next(cell for cell in row.cells if cell != "")) not in _TOTALS]
    while kept and sum(cell != "" for cell in kept[-1].cells) == 1:
        kept.pop()
    return kept


def _is_units(row: Row, columns: Mapping[str, int]) -> bool:
    """A line under the header such as "degrees, degrees, people", which has no number at all."""
    cells = [row.cells[columns[key]] for key in _MOST_DEGREES if key in columns]
    return any(cells) and not any(char.isdigit() for cell in cells for char in str(cell))


def _people(
    sheet: Sheet, rows: Sequence[Row], column: int, field: str, language: Language | None
) -> list[float]:
    """Coordinates often come with a point in a table whose 12.500 is thousands, so they prove no fraction."""
    cells = [row.cells[column] for row in rows]
    counts = read_amounts(sheet, rows, [column], field, language)[0]
    marked = (
        count
        for cell, count in zip(cells, counts, strict=True)
        if isinstance(cell, str) and not cell.isdecimal()
    )
    if not number_styles(cells) and any(count < 1000 for count in marked):
        return read_amounts(_NO_CONTEXT, rows, [column], field, language)[0]
    return counts


def _degrees(rows: Sequence[Row], column: int, key: str, field: str) -> list[float]:
    # Degrees have no thousands, so the mark in −23.550 is a decimal one.
    style: Language = "pt" if any("," in str(row.cells[column]) for row in rows) else "en"
    degrees, most = read_numbers(_NO_CONTEXT, rows, [column], field, style)[0], _MOST_DEGREES[key]
    for row, value in zip(rows, degrees, strict=True):
        if abs(value) > most:
            name = _REGION_COLUMNS[key][-1]
            raise at_line(field, row.line, _OFF_THE_GLOBE.format(value=value, column=name, most=most))
    return degrees


def _regions(sheet: Sheet, field: str, language: Language | None) -> Regions:
    columns, below = sheet.header(_REGION_COLUMNS | _NAME_COLUMNS)
    head, rows = sheet.rows[-len(below) - 1 if columns else 0], _records(below)
    if rows and _is_units(rows[0], columns):
        rows = rows[1:]
    bands = [column for column, cell in enumerate(head.cells) if names_a_band(cell)]
    named = next((columns[word] for word in _NAME_COLUMNS if word in columns), None)
    missing = [key for key in ("lat", "lon", *([] if bands else ["population"])) if key not in columns]
    if named is None or missing or not rows:
        wanted = ["name"] * (named is None) + missing or ["name"]
        raise InputError(field, _NO_REGIONS.format(missing=", ".join(wanted)))
    table: dict[str, Sequence[Any]] = {"name": _names(rows, named, field)}
    _check_once(table["name"], rows, field)
    table |= {key: _degrees(rows, columns[key], key, field) for key in _MOST_DEGREES}
    for key in ("population", "beds_ward", "beds_icu"):
        if key in columns and any(row.cells[columns[key]] != "" for row in rows):
            table[key] = _people(sheet, rows, columns[key], field, language)
    edges = band_edges([(head.line, head.cells[column]) for column in bands], field) if bands else None
    if bands:
        by_band = zip(*(_people(sheet, rows, column, field, language) for column in bands), strict=True)
        people = [list(counts) for counts in by_band]
        for row, counts, total in zip(rows, people, table.get("population", ()), strict=False):
            # Each band may have been rounded by itself.
            if abs(sum(counts) - total) > len(bands):
                raise at_line(field, row.line, _WRONG_TOTAL.format(total=total, sum=sum(counts)))
        table["population"] = people
    elif "population" not in table:
        raise InputError(field, _NO_REGIONS.format(missing="population"))
    return Regions([dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)], edges)


def _trips(sheet: Sheet, field: str, language: Language | None) -> list[tuple[str, str, float]]:
    columns, below = sheet.header(_TRIP_COLUMNS)
    if len(columns) < len(_TRIP_COLUMNS) or not (rows := _records(below)):
        return _trip_matrix(sheet, field, language)
    origins, destinations = (_names(rows, columns[key], field) for key in ("origin", "destination"))
    _check_once([f"{one} → {other}" for one, other in zip(origins, destinations, strict=True)], rows, field)
    people = read_amounts(sheet, rows, [columns["people"]], field, language)[0]
    return list(zip(origins, destinations, people, strict=True))


def _trip_matrix(sheet: Sheet, field: str, language: Language | None) -> list[tuple[str, str, float]]:
    start = next((index for index, row in enumerate(sheet.rows) if any(row.cells[2:])), len(sheet.rows))
    rows = _records(sheet.rows[start + 1 :])
    top = enumerate(sheet.rows[start].cells) if rows else ()
    columns: Mapping[int, str] = {
        at: folded(text_of(cell)) for at, cell in top if at and folded(cell) not in _TOTALS
    }
    if not rows or sorted(columns.values()) != sorted(folded(text_of(row.cells[0])) for row in rows):
        raise InputError(field, _NO_TRIPS)
    names = _names(rows, 0, field)
    _check_once(names, rows, field)
    name_of = {folded(name): name for name in names}
    trips = []
    for column, key in columns.items():
        # The diagonal is often left blank or dashed.
        others = [row for row in rows if folded(text_of(row.cells[0])) != key]
        people = read_amounts(sheet, others, [column], field, language)[0]
        trips += [
            (text_of(row.cells[0]), name_of[key], count) for row, count in zip(others, people, strict=True)
        ]
    return trips


def _densities(sheet: Sheet, field: str, language: Language | None) -> list[list[float]]:
    held = [index for index, row in enumerate(sheet.rows) if any(map(is_number, row.cells))]
    if not held:
        raise InputError(field, _NO_GRID)
    rows = sheet.rows[held[0] : held[-1] + 1]
    columns = [at for at in range(len(rows[0].cells)) if any(row.cells[at] != "" for row in rows)]
    density = [list(row) for row in zip(*read_amounts(sheet, rows, columns, field, language), strict=True)]
    if len(columns) > 2 and density[0] in (list(range(len(columns))), list(range(1, len(columns) + 1))):
        raise at_line(field, rows[0].line, _NUMBERED_GRID)
    return density
