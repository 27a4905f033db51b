"""A scenario's age bands: their people and their contacts, from the document or else from the place."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ..engine.contacts import SETTINGS, Mixing
from ..engine.declaration import Model
from ..engine.formulas import Array
from ..errors import InputError
from ..places import Place, contact_matrices
from ..text import Text
from .document import Ages, Variant

_WIDTH = 5
_USUAL_COUNT = 16
# The place's open last band is spread evenly over this many years.
_LAST_YEARS = 10
# Keeps the contacts of an empty band defined.
_HARDLY_ANYONE = 1e-9


class Bands:
    def __init__(self, document: Variant, place: Place) -> None:
        ages = document.ages or Ages()
        count = _count(document, ages)
        self.edges = np.array(ages.edges or range(0, _WIDTH * count, _WIDTH), dtype=np.float64)
        # Slices of age so fine that each lies within one of these bands and one five-year band.
        self._cuts = np.union1d(self.edges, np.arange(0, _WIDTH * len(place.ages) + _LAST_YEARS, _WIDTH))
        self._member = _membership(self.edges, self._cuts)
        self.population = (
            self.gather(place.ages) if ages.population is None else np.array(ages.population, float)
        )
        if not self.population.any():
            message = Text("Put someone in at least one band.", "Coloque alguém em pelo menos uma faixa.")
            raise InputError("ages.population", message)
        shape = self._member * (self._slicing(len(place.ages)) @ place.ages + _HARDLY_ANYONE)
        # (band, slice): how each band's people are spread.
        self._spread = shape / shape.sum(axis=1, keepdims=True)
        self.mixing = Mixing(self.edges, self._contacts(ages, place))
        if self.mixing.scale == 0:
            message = Text("These matrices hold no contacts.", "Estas matrizes não contêm contatos.")
            raise InputError("ages.contacts", message)

    def __len__(self) -> int:
        return len(self.edges)

    @property
    def labels(self) -> list[str]:
        closed = [
            f"{low:g}"
            if high - low == 1
            else f"{low:g}–{high - 1 if high.is_integer() and high > 1 else high:g}"
            for low, high in pairwise(self.edges.tolist())
        ]
        return [*closed, f"{self.edges[-1]:g}+"]

    def gather(self, five_yearly: ArrayLike) -> Array:
        """People by five-year band, along the first axis, as people in these bands."""
        counts = np.asarray(five_yearly)
        people: Array = self._member @ self._slicing(len(counts)) @ counts
        return people

    def average(self, five_yearly: Sequence[float]) -> list[float]:
        """A rate by five-year band, as its mean over the people of each of these bands."""
        by_slice = np.array(five_yearly) @ _membership(_WIDTH * np.arange(len(five_yearly)), self._cuts)
        return [float(f"{mean:.12g}") for mean in self._spread @ by_slice]

    def _slicing(self, count: int) -> Array:
        """(slice, five-year band): the share of the band's people in each slice."""
        widths = np.append(np.full(count - 1, _WIDTH), _LAST_YEARS)
        younger = np.clip((self._cuts[:, None] - _WIDTH * np.arange(count)) / widths, 0, 1)
        return np.asarray(np.diff(younger, axis=0, append=1))

    def _contacts(self, ages: Ages, place: Place) -> Array:
        if ages.contacts is None:
            published = np.array([contact_matrices(place)[name] for name in SETTINGS])
        else:
            # Prem's own 16 bands may be given for the report's 17, and are then split like the place's.
            of_report = np.array_equal(self.edges, _WIDTH * np.arange(_USUAL_COUNT + 1))
            size = _USUAL_COUNT if of_report and len(ages.contacts.home) == _USUAL_COUNT else len(self)
            published = np.array([_square(name, getattr(ages.contacts, name), size) for name in SETTINGS])
            if size == len(self):
                return published
        theirs = _membership(_WIDTH * np.arange(published.shape[1]), self._cuts)
        people = theirs * ((self.population + _HARDLY_ANYONE) @ self._spread)
        # A person has the contacts of their own five-year band, and those met are shared out by population.
        met = np.divide(people, whole := people.sum(axis=1, keepdims=True), where=whole > 0, out=0 * people)
        contacts: Array = self._spread @ theirs.T @ published @ met @ self._member.T
        return contacts


# Every frame of a drag asks for the same ones.
@lru_cache(maxsize=256)
def average_over_all(place: Place, five_yearly: tuple[float, ...]) -> float:
    """As `Bands.average`, for one band that holds all of the place's people."""
    rates = np.take(five_yearly, range(len(place.ages)), mode="clip")
    return float(np.average(rates, weights=np.add(place.ages, _HARDLY_ANYONE)))


def _square(name: str, rows: list[list[float]], size: int) -> list[list[float]]:
    if {len(rows), *map(len, rows)} != {size}:
        message = Text(
            "Give {count} rows of {count} numbers, one for each age band.",
            "Informe {count} linhas de {count} números, um para cada faixa etária.",
        )
        raise InputError(f"ages.contacts.{name}", message.format(count=size))
    return rows


def has_ages(document: Variant, model: Model) -> bool:
    if not model.takes_ages:
        if document.ages is not None:
            message = Text(
                "The model {model} has no age bands. Leave “ages” out, or choose another model.",
                "O modelo {model} não tem faixas etárias. Omita “ages” ou escolha outro modelo.",
            )
            raise InputError("ages", message.format(model=model.name))
        return False
    written = [document.parameters, *(change.set for change in document.changes), document.uncertainty.ranges]
    asks_for_ages = any(
        values.get(parameter.name, parameter.default) != parameter.default
        for parameter in model.parameters
        if parameter.needs == "ages"
        for values in written
    )
    return model.needs_ages or document.ages is not None or any(_lengths(document)) or asks_for_ages


def check_length(values: Sequence[float], count: int, field: str) -> None:
    if len(values) != count:
        message = Text(
            "There are {count} age bands but {given} values. Give one for each band.",
            "Há {count} faixas etárias, mas {given} valores. Informe um para cada faixa.",
        )
        raise InputError(field, message.format(count=count, given=len(values)))


def _lengths(document: Variant) -> Iterator[int]:
    for region in (document.territory and document.territory.regions) or ():
        if isinstance(region.population, list):
            yield len(region.population)
    for values in (document.parameters, *(change.set for change in document.changes)):
        yield from (len(value) for value in values.values() if isinstance(value, list))


def _count(document: Variant, ages: Ages) -> int:
    if ages.edges is not None:
        if any(low >= high for low, high in pairwise(ages.edges)) or (ages.edges[0] and not ages.population):
            message = Text(
                "Give each band's lowest age, rising from 0, as in 0, 20, 60.",
                "Informe a menor idade de cada faixa, em ordem crescente a partir de 0, como em 0, 20, 60.",
            )
            raise InputError("ages.edges", message)
        check_length(ages.population or ages.edges, len(ages.edges), "ages.population")
    given = ages.edges or ages.population or (ages.contacts and ages.contacts.home)
    return len(given) if given else next(_lengths(document), _USUAL_COUNT)


def _membership(edges: np.ndarray, cuts: Array) -> Array:
    """(band, slice)"""
    band = np.searchsorted(edges, cuts, side="right") - 1
    return np.asarray(band == np.arange(len(edges))[:, None], np.float64)
