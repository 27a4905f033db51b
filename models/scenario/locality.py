"""Where a scenario takes place: its people by band and region, and what the place fills in."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..engine.declaration import Model
from ..engine.formulas import Array
from ..errors import InputError
from ..places import Place, find_place
from ..text import Text
from .bands import Bands, has_ages
from .document import Beds, Variant
from .territory import Territory

# No count of ventilators exists for Brazil's places, so this many per ICU bed is assumed.
_VENTILATORS_PER_ICU_BED = 0.25
# Its ages and contacts serve a scenario that names no place.
_USUAL_PLACE = "BR-BA"


class Locality:
    def __init__(self, document: Variant, model: Model) -> None:
        self.place = None if document.place is None else find_place(document.place)
        self.territory = None if document.territory is None else Territory(document, model)
        self._choice = document.territory
        self.bands = Bands(document, self.age_source) if has_ages(document, model) else None
        # Whether the beds are Brazil's per person, for want of any count.
        self.beds_assumed = self.territory is None and self.place is not None and self.place.country != "BR"
        # How the population and the beds are shared out, by (band or 1, region or 1).
        self._patterns: dict[str, Array] = {}
        figures = place_figures(self.place, document.beds) if self.place else {}
        if self.territory:
            self.territory.check_size(document, model, len(self.bands) if self.bands else 1)
            self._share_out(self.territory, document.beds)
            figures = {figure: round(float(pattern.sum()), 3) for figure, pattern in self._patterns.items()}
        elif self.bands:
            self._patterns["population"] = self.bands.population[:, None]
        if (document.ages and document.ages.population) or (self.territory and not self.territory.outlines):
            figures["population"] = _agreed_population(float(self._patterns["population"].sum()), document)
        # The parameters that the place, the ages or the territory fill in.
        self.filled = {p.name: figures[p.from_place] for p in model.parameters if p.from_place in figures}
        self.defaults: dict[str, Any] = {p.name: p.default for p in model.parameters} | self.filled
        if self.bands:
            by_age = {name: value for name, value in self.defaults.items() if isinstance(value, tuple)}
            self.defaults |= {name: self.bands.average(value) for name, value in by_age.items()}

    def spread(self, total: Array, figure: str | None, regions: NDArray[np.bool_] | None = None) -> Array:
        """A total of people or beds, shared out as they are now; by population where there are none."""
        if figure not in self._patterns:
            return total
        people = self._patterns["population"].sum(axis=0, keepdims=True)
        chosen = np.ones(people.shape, bool) if regions is None else regions
        pattern = next(p for p in (self._patterns[figure] * chosen, people * chosen, chosen) if p.any())
        shared: Array = pattern * (total / pattern.sum())
        return shared

    @property
    def age_source(self) -> Place:
        """The place whose contacts and age shape the bands take."""
        if self._choice and self._choice.level:
            return find_place(self._choice.within or "BR")
        return self.place or find_place("BR" if self._choice else _USUAL_PLACE)

    def _share_out(self, territory: Territory, choice: Beds) -> None:
        people = self._patterns["population"] = territory.people(self.bands)
        places = [place_figures(region.place, choice) for region in territory.regions if region.place]
        for figure in ("ward", "icu"):
            counted = [own[figure] for own in places] or [getattr(r, figure) for r in territory.regions]
            if counted[0] is None:
                brazil = place_figures(find_place("BR"), choice)
                counted = (people.sum(axis=0) * (brazil[figure] / brazil["population"])).tolist()
                self.beds_assumed = True
            self._patterns[figure] = np.array([counted], dtype=np.float64)


def place_figures(place: Place, choice: Beds) -> dict[str, float]:
    """A Brazilian place with no beds on record has none. Other countries are given Brazil's per person."""
    counted = place if place.country == "BR" else find_place("BR")
    ward, icu = 0, 0
    if (beds := counted.beds) is not None:
        ward, icu = (beds.ward, beds.icu) if choice.sector == "all" else (beds.public_ward, beds.public_icu)
    free = choice.free / 100 * (place.population / counted.population)
    return {
        "population": place.population,
        "ward": round(ward * free),
        "icu": round(icu * free),
        "ventilators": round(icu * free * _VENTILATORS_PER_ICU_BED),
    }


def _agreed_population(counted: float, document: Variant) -> float:
    written = document.parameters.get("N", counted)
    if isinstance(written, float | int) and not math.isclose(written, counted, rel_tol=1e-6):
        message = Text(
            "The population table adds up to {counted}. Leave N out, or change the table.",
            "A tabela de população soma {counted}. Omita N ou altere a tabela.",
        )
        raise InputError("parameters.N", message.format(counted=counted))
    return counted
