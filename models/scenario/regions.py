"""The regions of a territory, from Brazil's places, a grid or the user's own list."""

import math
from dataclasses import dataclass

from ..errors import InputError, quoted
from ..places import Place
from ..text import Text
from .document import MOST_REGIONS, Grid, OwnRegion, TerritoryChoice
from .edition import Edition

_KM_PER_DEGREE = 6371 * math.pi / 180
_LEVELS = {
    "state": Text("The {count} states of {whole}", "Os {count} estados do {whole}"),
    "microregion": Text("The {count} microregions of {whole}", "{whole}, em {count} microrregiões"),
    "municipality": Text("The {count} municipalities of {whole}", "{whole}, em {count} municípios"),
}


@dataclass(frozen=True)
class Region:
    # What a document writes to name it.
    code: str
    name: str
    state: str | None
    lat: float
    lon: float
    # One number, or one for each band.
    population: float | list[float]
    place: Place | None = None
    ward: float | None = None
    icu: float | None = None


def regions_of(choice: TerritoryChoice, edition: Edition) -> tuple[tuple[Region, ...], Text]:
    """With a name for the whole."""
    if choice.level and edition.whole:
        label = _LEVELS[choice.level].format(count=len(edition.places), whole=edition.whole.name)
        return tuple(map(_of_brazil, edition.places)), label
    if choice.grid is not None:
        regions, label = (
            _of_grid(choice.grid),
            Text("A grid of {count} cells", "Uma grade de {count} células"),
        )
    else:
        regions, label = _own(choice.regions or []), Text("{count} regions", "{count} regiões")
    return regions, label.format(count=len(regions))


def _of_brazil(place: Place) -> Region:
    assert place.lat is not None and place.lon is not None
    return Region(place.code, place.name("pt"), place.state, place.lat, place.lon, place.population, place)


def _of_grid(grid: Grid) -> tuple[Region, ...]:
    rows, columns = len(grid.density), len(grid.density[0])
    if any(len(row) != columns for row in grid.density):
        message = Text(
            "Give every row the same count of cells.", "Dê a todas as linhas o mesmo número de células."
        )
        raise InputError("territory.grid.density", message)
    _check_count(rows * columns, "territory.grid.density")
    north = grid.cell_km / _KM_PER_DEGREE
    east = north / max(math.cos(math.radians(grid.lat)), 1e-9)
    if abs(grid.lat) + north * rows / 2 > 85 or east * columns > 180:
        message = Text(
            "This grid reaches a pole or half way round the Earth. Use smaller cells.",
            "Esta grade alcança um polo ou dá meia volta na Terra. Use células menores.",
        )
        raise InputError("territory.grid.cell_km", message)
    return tuple(
        Region(
            name := f"R{row + 1}C{column + 1}",
            name,
            None,
            grid.lat - north * (row - (rows - 1) / 2),
            grid.lon + east * (column - (columns - 1) / 2),
            density * grid.cell_km**2,
        )
        for row, densities in enumerate(grid.density)
        for column, density in enumerate(densities)
    )


def _own(written: list[OwnRegion]) -> tuple[Region, ...]:
    seen: set[str] = set()
    for index, region in enumerate(written):
        field = f"territory.regions.{index}"
        if region.name in seen:
            message = Text(
                "Two regions are named {name}; rename one.", "Há duas regiões {name}; renomeie uma."
            )
            raise InputError(f"{field}.name", message.format(name=quoted(region.name)))
        seen.add(region.name)
        people = region.population if isinstance(region.population, list) else [region.population]
        if not all(0 <= count <= 1e11 for count in people):
            raise InputError(
                f"{field}.population", Text("Give 0 to 10¹¹ people.", "Informe de 0 a 10¹¹ pessoas.")
            )
        for key in ("beds_ward", "beds_icu"):
            if (getattr(region, key) is None) != (getattr(written[0], key) is None):
                message = Text(
                    "Give these beds for every region (0 where there are none), or for no region.",
                    "Informe esses leitos para todas as regiões (0 onde não houver) ou para nenhuma.",
                )
                raise InputError(f"{field}.{key}", message)
    return tuple(
        Region(r.name, r.name, None, r.lat, r.lon, r.population, ward=r.beds_ward, icu=r.beds_icu)
        for r in written
    )


def _check_count(count: int, field: str) -> None:
    if count > MOST_REGIONS:
        message = Text(
            "A territory may have at most {most} regions, and this has {count}. Merge some.",
            "Um território pode ter no máximo {most} regiões, e este tem {count}. Agrupe algumas.",
        )
        raise InputError(field, message.format(most=MOST_REGIONS, count=count))
