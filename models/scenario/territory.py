"""A scenario's territory: its regions by name, their people and beds, and how they are linked."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..engine.declaration import Model
from ..engine.formulas import Array
from ..engine.travel import Geography
from ..errors import InputError, quoted, unknown_name
from ..lazy import lazy
from ..places import find_place
from ..text import Text
from .bands import Bands, check_length
from .document import Variant
from .edition import Edition
from .regions import regions_of

# Regions × bands, regions × days, and the values that the changes lay out.
MOST_CELLS = 126_000
MOST_REGION_DAYS = 5_000_000
MOST_CHANGED_VALUES = 30_000_000

_NOTES = {
    "gravity": Text(
        "Travel here is a model built from populations and distances, not measured travel.",
        "As viagens aqui são um modelo feito de populações e distâncias, não viagens medidas.",
    ),
    "distance": Text(
        "Travel here is a model built from distances, not measured travel. Its flows do not balance, so big "
        "cities drain into their neighbours.",
        "As viagens aqui são um modelo feito de distâncias, não viagens medidas. Os fluxos não se "
        "equilibram, e as cidades grandes se esvaziam para as vizinhas.",
    ),
    "prescribed": Text(
        "Travel follows your table. Where trips out and back differ, populations drift.",
        "As viagens seguem a sua tabela. Onde idas e voltas diferem, as populações mudam.",
    ),
}


class Territory:
    def __init__(self, document: Variant, model: Model, edition: Edition) -> None:
        assert document.territory is not None
        if not model.takes_territory:
            message = Text(
                "The model {model} has no regions. Leave “territory” out, or choose another model.",
                "O modelo {model} não tem regiões. Omita “territory” ou escolha outro modelo.",
            )
            raise InputError("territory", message.format(model=model.name))
        self._choice = choice = document.territory
        self.regions, self.label = regions_of(choice, edition)
        # Whether the regions are Brazil's own places, which a map can draw over the states' outlines.
        self.outlines = choice.level is not None
        self.note = _NOTES[choice.mobility]

    def __len__(self) -> int:
        return len(self.regions)

    def check_size(self, document: Variant, model: Model, bands: int) -> None:
        regional = {name for change in document.changes if change.regions for name in change.set}
        matrices = any(name in model.parameter and model.parameter[name].needs == "ages" for name in regional)
        written = (document.parameters, *(change.set for change in document.changes))
        by_band = {name for values in written for name, value in values.items() if isinstance(value, list)}
        per_change = len(self) * bands * max(len(regional & by_band), bands if matrices else 1)
        limits = [
            ("ages", bands, MOST_CELLS // len(self), Text("age bands", "faixas etárias")),
            ("days", document.days, MOST_REGION_DAYS // len(self), Text("days", "dias")),
            (
                "changes",
                len(document.changes) + 2 * len(document.measures),
                MOST_CHANGED_VALUES // per_change,
                Text("changes", "mudanças"),
            ),
        ]
        for field, count, most, things in limits:
            if count > most:
                message = Text(
                    "With {regions} regions the limit is {most} {things}, and this has {count}. Use fewer.",
                    "Com {regions} regiões, o limite é de {most} {things}, e há {count}. Use menos.",
                )
                raise InputError(
                    field, message.format(regions=len(self), most=most, things=things, count=count)
                )

    def people(self, bands: Bands | None) -> Array:
        """(band, region)"""
        if bands is None:
            people = np.array([[region.population for region in self.regions]], dtype=np.float64)
        elif self.outlines:
            people = bands.gather(np.array([region.place.ages for region in self.regions if region.place]).T)
        else:
            people = np.empty((len(bands), len(self)))
            for index, region in enumerate(self.regions):
                if isinstance(region.population, list):
                    check_length(region.population, len(bands), f"territory.regions.{index}.population")
                    people[:, index] = region.population
                else:
                    people[:, index] = region.population * bands.population / bands.population.sum()
        if not people.any():
            raise InputError("territory", Text("Put someone in a region.", "Coloque alguém em uma região."))
        return people

    @lazy
    def geography(self) -> Geography:
        lat, lon = zip(*((region.lat, region.lon) for region in self.regions), strict=True)
        return Geography(self._choice.mobility, lat, lon, self._trips())

    def find(self, name: str, field: str) -> NDArray[np.bool_]:
        return self.find_all([name], field)

    def find_all(self, names: Iterable[str], field: str) -> NDArray[np.bool_]:
        mask = np.zeros(len(self), bool)
        for name in names:
            mask[self._indices(name, field)] = True
        return mask

    def _indices(self, name: str, field: str) -> list[int]:
        """A region's own, or those of a state. A name that several regions share is refused."""
        if (index := self._by_code.get(name)) is not None:
            return [index]
        state = _state_named(name) if self.outlines else None
        if state and (
            inside := [index for index, region in enumerate(self.regions) if region.state == state]
        ):
            return inside
        found = self._by_name.get(name.strip().casefold(), [])
        if len(found) > 1:
            message = Text(
                "{name} could be any of {codes}; use one of these.", "{name} pode ser {codes}; use um destes."
            )
            codes = ", ".join(self.regions[index].code for index in found[:10])
            raise InputError(field, message.format(name=quoted(name), codes=codes))
        if not found:
            raise unknown_name(field, name, [region.name for region in self.regions])
        return found

    @lazy
    def _by_code(self) -> dict[str, int]:
        return {region.code: index for index, region in enumerate(self.regions)}

    @lazy
    def _by_name(self) -> dict[str, list[int]]:
        indices = defaultdict(list)
        for index, region in enumerate(self.regions):
            names = {region.name}
            if place := region.place:
                names |= {place.label.en, place.label("pt"), f"{region.name}, {region.state}", place.code[3:]}
            for name in {name.casefold() for name in names}:
                indices[name].append(index)
        return indices

    def _trips(self) -> Array | None:
        if self._choice.trips is None:
            return None
        trips = np.zeros((len(self), len(self)))
        known: dict[str, int] = {}
        for row, (origin, destination, people) in enumerate(self._choice.trips):
            for name in {origin, destination} - known.keys():
                known[name], *others = self._indices(name, f"territory.trips.{row}")
                if others:
                    message = Text(
                        "{name} holds several regions; name one.", "{name} tem várias regiões; indique uma."
                    )
                    raise InputError(f"territory.trips.{row}", message.format(name=quoted(name)))
            trips[known[origin], known[destination]] += people
        np.fill_diagonal(trips, 0)
        return trips


@lru_cache(maxsize=256)
def _state_named(name: str) -> str | None:
    try:
        place = find_place(name)
    except InputError:
        return None
    return place.state if place.kind == "state" else None
