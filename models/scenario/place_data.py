"""The part of a scenario file that keeps the population and beds that the scenario was made with."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Annotated, Any

from pydantic import Field, PlainValidator

from ..errors import InputError
from ..places import Place
from ..places.place import Beds
from ..places.sources import SOURCE_PATTERN, Source, Sources
from ..text import Text
from .fields import Section

_BEDS = [field.name for field in fields(Beds)]
_DAMAGED = Text(
    "These are not the figures that Surto saved. Remove “place_data” to use today's, and give your own "
    "under “parameters”.",
    "Estes não são os números que o Surto salvou. Remova “place_data” para usar os atuais e informe os "
    "seus em “parameters”.",
)


def _read_counts(value: object) -> object:
    if not all(type(n) is int and 0 <= n <= 10**10 for n in (value if isinstance(value, list) else [value])):
        raise InputError("", _DAMAGED)
    return value


# One number for a place, or a list with one for each region of a territory.
Counts = Annotated[Any, PlainValidator(_read_counts)]
WrittenSource = Annotated[str, Field(pattern=SOURCE_PATTERN)]


class WrittenSources(Section):
    population: WrittenSource
    ward: WrittenSource
    icu: WrittenSource


class PlaceData(Section):
    # A place's code, or a territory's as in "BR-BA/municipality". Figures of any other are ignored.
    of: Annotated[str, Field(max_length=120)]
    population: Counts
    ward: Counts = None
    icu: Counts = None
    public_ward: Counts = None
    public_icu: Counts = None
    sources: WrittenSources

    def read_sources(self) -> Sources:
        return Sources(*(Source(*getattr(self.sources, name).split()) for name in Sources._fields))

    def applied_to(self, places: Sequence[Place]) -> list[Place]:
        """The same places with these figures."""
        names = ["population", *(_BEDS if any(getattr(self, name) is not None for name in _BEDS) else [])]
        columns = [getattr(self, name) for name in names]
        columns = [column if isinstance(column, list) else [column] for column in columns]
        if any(len(column) != len(places) or None in column for column in columns) or 0 in columns[0]:
            raise InputError("place_data", _DAMAGED)
        sources = self.read_sources()
        return [
            replace(place, population=people, beds=Beds(*beds) if beds else None, sources=sources)
            for place, people, *beds in zip(places, *columns, strict=True)
        ]


def write_place_data(of: str, places: Sequence[Place], sources: Sources) -> dict[str, Any]:
    columns = {"population": [place.population for place in places]}
    if any(place.beds for place in places):
        columns |= {name: [getattr(place.beds, name, 0) for place in places] for name in _BEDS}
    return {
        "of": of,
        **{name: column if len(places) > 1 else column[0] for name, column in columns.items()},
        "sources": {name: str(source) for name, source in sources._asdict().items()},
    }
