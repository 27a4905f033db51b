"""Where a scenario takes place: its people by band, and what the place fills in."""

import math
from typing import Any

import numpy as np

from ..engine.declaration import Model
from ..engine.formulas import Array
from ..errors import InputError
from ..places import Place, find_place
from ..text import Text
from .bands import Bands, has_ages
from .document import Beds, Variant

# No count of ventilators exists for Brazil's places, so this many per ICU bed is assumed.
_VENTILATORS_PER_ICU_BED = 0.25
# Its ages and contacts serve a scenario that names no place.
_USUAL_PLACE = "BR-BA"


class Locality:
    def __init__(self, document: Variant, model: Model) -> None:
        self.place = None if document.place is None else find_place(document.place)
        self.bands = (
            Bands(document, self.place or find_place(_USUAL_PLACE)) if has_ages(document, model) else None
        )
        figures = place_figures(self.place, document.beds) if self.place else {}
        if document.ages and document.ages.population:
            figures["population"] = _agreed_population(sum(document.ages.population), document)
        # The parameters that the place or the ages fill in.
        self.filled = {p.name: figures[p.from_place] for p in model.parameters if p.from_place in figures}
        self.defaults: dict[str, Any] = {p.name: p.default for p in model.parameters} | self.filled
        if self.bands:
            by_age = {name: value for name, value in self.defaults.items() if isinstance(value, tuple)}
            self.defaults |= {name: self.bands.average(value) for name, value in by_age.items()}

    def shares(self) -> Array:
        """Of the population, by (band, region)."""
        if self.bands is None:
            return np.ones((1, 1))
        shares: Array = self.bands.population[:, None] / self.bands.population.sum()
        return shares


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
