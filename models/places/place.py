"""What is known about one place."""

from dataclasses import dataclass
from typing import Literal

from ..text import Text
from .shares import apportion
from .sources import SOURCES_OF_2020, Sources

Kind = Literal["country", "state", "health_region", "microregion", "municipality"]

KIND_LABELS: dict[Kind, Text] = {
    "country": Text("country", "país"),
    "state": Text("state", "estado"),
    "health_region": Text("health macroregion", "macrorregião de saúde"),
    "microregion": Text("microregion", "microrregião"),
    "municipality": Text("municipality", "município"),
}
REGION_KINDS: tuple[Kind, ...] = ("health_region", "microregion")


@dataclass(frozen=True, slots=True)
class Beds:
    """`ward` leaves out the ICU, and `icu` counts adult beds. The public beds are part of the totals."""

    ward: int
    icu: int
    public_ward: int
    public_icu: int

    def __add__(self, other: "Beds") -> "Beds":
        return Beds(
            self.ward + other.ward,
            self.icu + other.icu,
            self.public_ward + other.public_ward,
            self.public_icu + other.public_icu,
        )


@dataclass(frozen=True, slots=True)
class Place:
    """A country, or a state, region or municipality of Brazil.

    `population` is in people. `beds` is None where the data list none. `sources` gives the origin and date
    of the population, the ward beds and the ICU beds. `lat` and `lon` are in degrees.
    """

    code: str
    name: Text
    kind: Kind
    state: str | None
    country: str
    population: int
    # People in each five-year band in 2020.
    age_shape: tuple[int, ...]
    beds: Beds | None
    lat: float | None
    lon: float | None
    approximate_location: bool = False
    # The codes of the larger places that it is part of.
    within: tuple[str, ...] = ()
    sources: Sources = SOURCES_OF_2020

    @property
    def ages(self) -> tuple[int, ...]:
        """People in five-year bands, the last one open. They add up to the population."""
        if sum(self.age_shape) == self.population:
            return self.age_shape
        return tuple(apportion(self.population, self.age_shape))

    @property
    def notes(self) -> tuple[Text, ...]:
        """What each of its figures counts, and how far to trust it."""
        sources = self.sources[: 3 if self.beds else 1]
        return tuple(dict.fromkeys(source.note(self.country) for source in sources))

    @property
    def label(self) -> Text:
        """A name that no other place has."""
        if self.kind in ("country", "state"):
            return self.name
        if self.kind == "municipality":
            return Text(f"{self.name.en}, {self.state}", f"{self.name.pt}, {self.state}")
        kind = KIND_LABELS[self.kind]
        return Text(f"{self.name.en} ({kind.en}), {self.state}", f"{self.name.pt} ({kind.pt}), {self.state}")
