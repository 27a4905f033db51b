"""What is known about one place."""

from dataclasses import dataclass
from typing import Literal

from ..text import Text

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
    """`ward` leaves out the ICU. The public beds are part of the totals."""

    ward: int
    icu: int
    public_ward: int
    public_icu: int


@dataclass(frozen=True, slots=True)
class Place:
    """`ages` counts people in five-year bands, the last one open. `notes` are caveats to show beside them."""

    code: str
    name: Text
    kind: Kind
    state: str | None
    country: str
    population: int
    ages: tuple[int, ...]
    beds: Beds | None
    lat: float | None
    lon: float | None
    approximate_location: bool = False
    notes: tuple[Text, ...] = ()

    @property
    def label(self) -> Text:
        """A name that no other place has."""
        if self.kind in ("country", "state"):
            return self.name
        if self.kind == "municipality":
            return Text(f"{self.name.en}, {self.state}", f"{self.name.pt}, {self.state}")
        kind = KIND_LABELS[self.kind]
        return Text(f"{self.name.en} ({kind.en}), {self.state}", f"{self.name.pt} ({kind.pt}), {self.state}")
