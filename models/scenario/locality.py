"""Where a scenario takes place: its people by band and region, and what its place and disease fill in."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..catalog.common import BAHIA_ICU_BEDS
from ..catalog.diseases import Disease, find_disease
from ..engine.declaration import Model
from ..engine.formulas import Array
from ..errors import InputError
from ..places import Place, find_place
from ..text import Text
from .bands import Bands, average_over_all, has_ages
from .document import Beds, Variant
from .edition import Edition
from .territory import Territory

# No count of ventilators exists for Brazil's places, so this many per ICU bed is assumed.
_VENTILATORS_PER_ICU_BED = 0.25
# Its ages and contacts serve a scenario that names no place.
_USUAL_PLACE = "BR-BA"


class Locality:
    def __init__(self, document: Variant, model: Model) -> None:
        self.edition = edition = Edition(document)
        self.territory = None if document.territory is None else Territory(document, model, edition)
        self.place = None
        if document.place is not None:
            self.place = find_place(document.place) if self.territory else edition.places[0]
        self.bands = Bands(document, self.age_source) if has_ages(document, model) else None
        # Whether the beds are Brazil's per person, for want of any count.
        self.beds_assumed = False
        # How the population and the beds are shared out, by (band or 1, region or 1).
        self._patterns: dict[str, Array] = {}
        figures = {} if self.territory else self._figures(document, model)
        if self.territory:
            self.territory.check_size(document, model, len(self.bands) if self.bands else 1)
            self._share_out(self.territory, document.beds)
            figures = {figure: round(float(pattern.sum()), 3) for figure, pattern in self._patterns.items()}
        elif self.bands:
            self._patterns["population"] = self.bands.population[:, None]
        if (document.ages and document.ages.population) or (self.territory and not self.territory.outlines):
            figures["population"] = _agreed_population(float(self._patterns["population"].sum()), document)
        icu = [document.parameters.get(p.name) for p in model.parameters if p.from_place == "icu"]
        if icu and isinstance(icu[0], float | int) and not edition.format_1:
            figures["ventilators"] = round(icu[0] * _VENTILATORS_PER_ICU_BED)
        # The parameters that the place, the ages or the territory fill in.
        self.filled = {p.name: figures[p.from_place] for p in model.parameters if p.from_place in figures}
        self.defaults: dict[str, Any] = {p.name: p.default for p in model.parameters}
        if edition.format_1:
            self.defaults |= _defaults_of_format_1(model, edition)
        self.defaults |= self.filled
        if self.bands:
            by_age = {name: value for name, value in self.defaults.items() if isinstance(value, tuple)}
            self.defaults |= {name: self.bands.average(value) for name, value in by_age.items()}
        self.disease = _disease(document, model)
        # The parameters that the disease fills in, for the ages of the people here.
        self.from_disease = self.disease.parameters(self.average) if self.disease else {}
        self.defaults |= self.from_disease

    def average(self, five_yearly: Sequence[float]) -> list[float]:
        """A rate by five-year band, as its mean in each of the scenario's bands, or over all its people."""
        if self.bands:
            return self.bands.average(five_yearly)
        return [average_over_all(self.age_source, tuple(five_yearly))]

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
        if self.territory and self.edition.whole:
            return self.edition.standard(self.edition.whole.code)
        if self.place:
            return self.edition.standard(self.place.code) if self.territory else self.place
        return self.edition.standard("BR" if self.territory else _USUAL_PLACE)

    def _figures(self, document: Variant, model: Model) -> dict[str, float]:
        """A Brazilian place with no beds on record has none. Other places are given Brazil's per person."""
        place, own = self.place, document.place_name is not None
        figures: dict[str, float] = {"population": place.population} if place else {}
        if place and place.country == "BR" and not own:
            return figures | free_beds(place, document.beds)
        if not (place or own):
            return {}
        people: Any = figures.get("population", model.parameter["N"].default)
        if own:
            table = document.ages.population if document.ages else None
            people = document.parameters.get("N", sum(table) if table else people)
        brazil, self.beds_assumed = self.edition.standard("BR"), True
        return figures | free_beds(brazil, document.beds, float(np.sum(people)) / brazil.population)

    def _share_out(self, territory: Territory, choice: Beds) -> None:
        people = self._patterns["population"] = territory.people(self.bands)
        places = [free_beds(region.place, choice) for region in territory.regions if region.place]
        for figure in ("ward", "icu"):
            counted = [own[figure] for own in places] or [getattr(r, figure) for r in territory.regions]
            if counted[0] is None:
                brazil = self.edition.standard("BR")
                per_person = free_beds(brazil, choice)[figure] / brazil.population
                counted, self.beds_assumed = (people.sum(axis=0) * per_person).tolist(), True
            self._patterns[figure] = np.array([counted], dtype=np.float64)


def free_beds(place: Place, choice: Beds, scale: float = 1) -> dict[str, float]:
    """The place's ward beds, ICU beds and ventilators that count, times `scale`."""
    ward, icu = 0, 0
    if (beds := place.beds) is not None:
        ward, icu = (beds.ward, beds.icu) if choice.sector == "all" else (beds.public_ward, beds.public_icu)
    free = choice.free / 100 * scale
    return {
        "ward": round(ward * free),
        "icu": round(icu * free),
        "ventilators": round(icu * free * _VENTILATORS_PER_ICU_BED),
    }


def _defaults_of_format_1(model: Model, edition: Edition) -> dict[str, float]:
    """With no place, the ICU beds and ventilators that are declared as Bahia's go back to the old count."""
    declared = {"icu": BAHIA_ICU_BEDS, "ventilators": BAHIA_ICU_BEDS // 4}
    old = free_beds(edition.standard(_USUAL_PLACE), Beds())
    return {
        p.name: old[p.from_place]
        for p in model.parameters
        if p.from_place in declared and p.default == declared[p.from_place]
    }


def _disease(document: Variant, model: Model) -> Disease | None:
    if document.disease is None:
        return None
    if not model.takes_disease:
        message = Text(
            "The model {model} takes no named disease. Leave “disease” out, or choose another model.",
            "O modelo {model} não aceita uma doença pelo nome. Omita “disease” ou escolha outro modelo.",
        )
        raise InputError("disease", message.format(model=model.name))
    return find_disease(document.disease)


def _agreed_population(counted: float, document: Variant) -> float:
    written = document.parameters.get("N", counted)
    if isinstance(written, float | int) and not math.isclose(written, counted, rel_tol=1e-6):
        message = Text(
            "The population table adds up to {counted}. Leave N out, or change the table.",
            "A tabela de população soma {counted}. Omita N ou altere a tabela.",
        )
        raise InputError("parameters.N", message.format(counted=counted))
    return counted
