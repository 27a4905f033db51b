"""The scenario file's structure. What depends on the model is checked in `resolve`."""

import datetime as dt
import json
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, StrictBool, model_validator

from ..errors import InputError, quoted
from ..text import Text
from .evidence import Evidence, FitChoice
from .fields import Date, Number, Section, between, date_or, number_or_list, number_or_table, validated
from .fitted import Fitted
from .place_data import PlaceData

# Format 1 counted every "complementary" bed as an ICU bed, and its files keep those figures.
FORMAT = 2
# The keys that say where a scenario is and which figures it takes from there. They travel together.
PLACE_KEYS = ("format", "place", "place_name", "place_data", "beds")
MOST_DAYS = 3650
MOST_CHANGES = 1000
MOST_NAMES = 200
MOST_MEASURES = 50
MOST_PINNED = 4
MOST_BANDS = 101
MOST_REGIONS = 6000
MOST_TRIPS = 400_000
MOST_RUNS = 10_000
MOST_RANDOM_RUNS = 100_000
MOST_SEED = 2**32

Name = Annotated[str, Field(max_length=120)]
_DAY = between(0, 10 * MOST_DAYS)
Day = Annotated[float, _DAY]
Moment = Annotated[Any, date_or(_DAY)]
Range = Annotated[list[Number], Field(min_length=2, max_length=2)]
ByBand = Annotated[Any, number_or_list(MOST_BANDS)]
Values = Annotated[dict[Name, ByBand], Field(max_length=MOST_NAMES)]
Counts = Annotated[dict[Name, Annotated[Any, number_or_table(MOST_REGIONS)]], Field(max_length=MOST_NAMES)]
BandList = Annotated[list[Annotated[float, between(0, 1e11)]], Field(min_length=1, max_length=MOST_BANDS)]
Matrix = Annotated[list[BandList], Field(min_length=1, max_length=MOST_BANDS)]


Amount = Annotated[float, between(0, 1e11)]
Latitude = Annotated[float, between(-90, 90)]
Longitude = Annotated[float, between(-180, 180)]
RegionNames = Annotated[list[Name], Field(min_length=1, max_length=MOST_REGIONS)]


class Beds(Section):
    """Which of the place's beds count."""

    sector: Literal["all", "public"] = "all"
    free: Annotated[float, between(0, 100)] = 100


class Contacts(Section):
    home: Matrix
    work: Matrix
    school: Matrix
    other: Matrix


class Ages(Section):
    population: BandList | None = None
    edges: BandList | None = None
    contacts: Contacts | None = None


class OwnRegion(Section):
    name: Name
    lat: Latitude
    lon: Longitude
    population: ByBand
    beds_ward: Amount | None = None
    beds_icu: Amount | None = None


class Grid(Section):
    """People per km², in rows from north to south, around a centre."""

    density: Annotated[
        list[
            Annotated[list[Annotated[float, between(0, 1e6)]], Field(min_length=1, max_length=MOST_REGIONS)]
        ],
        Field(min_length=1, max_length=MOST_REGIONS, fail_fast=True),
    ]
    cell_km: Annotated[float, between(0.01, 2000)]
    lat: Latitude = 0
    lon: Longitude = 0


class TerritoryChoice(Section):
    mobility: Literal["gravity", "distance", "prescribed"] = "gravity"
    level: Literal["state", "microregion", "municipality"] | None = None
    within: Name | None = None
    grid: Grid | None = None
    regions: Annotated[list[OwnRegion], Field(min_length=1, max_length=MOST_REGIONS)] | None = None
    trips: Annotated[list[tuple[Name, Name, Amount]], Field(max_length=MOST_TRIPS, fail_fast=True)] | None = (
        None
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if [self.level, self.grid, self.regions].count(None) != 2 or (self.within and not self.level):
            message = Text(
                "Give just one of “level” (which may have “within”), “grid” and “regions”.",
                "Informe só um entre “level” (que pode ter “within”), “grid” e “regions”.",
            )
            raise InputError("", message)
        if (self.mobility == "prescribed") != (self.trips is not None):
            message = Text(
                "“trips” and the mobility “prescribed” go together: give both or neither.",
                "“trips” e a mobilidade “prescribed” vão juntos: informe os dois ou nenhum.",
            )
            raise InputError("trips", message)
        return self


class Translated(Section):
    en: Name
    pt: Name


class Change(Section):
    name: Name | Translated | None = None
    day: Day | None = None
    date: Date | None = None
    set: Values
    regions: RegionNames | None = None
    # A fit chose its value or its day: it stands for whatever changed in the data, not for a known measure.
    fitted: StrictBool = False

    @property
    def label(self) -> Text | None:
        if isinstance(self.name, Translated):
            return Text(self.name.en, self.name.pt)
        if self.name:
            return Text(self.name)
        return Text("Fitted phase", "Fase ajustada") if self.fitted else None

    @model_validator(mode="after")
    def _dated_once(self) -> Self:
        if (self.day is None) == (self.date is None):
            raise InputError(
                "", Text("Give either “day” or “date”.", "Informe “day” ou “date”, só um deles.")
            )
        return self


class NamedMeasure(Section):
    name: Name = ""
    start: Moment
    end: Moment | None = None
    strength: Annotated[float, between(0, 100)]
    regions: RegionNames | None = None


class Uncertainty(Section):
    ranges: dict[Name, Range] = Field(default_factory=dict, max_length=MOST_NAMES)
    runs: Annotated[int, between(20, MOST_RUNS, whole=True)] = 1000
    seed: Annotated[int, between(0, MOST_SEED, whole=True)] = 0


class RandomRuns(Section):
    runs: Annotated[int, between(1, MOST_RANDOM_RUNS, whole=True)] | None = None
    seed: Annotated[int, between(0, MOST_SEED, whole=True)] = 0


class Variant(Section):
    """A scenario that holds no other."""

    format: Annotated[int, between(1, FORMAT, whole=True)] = FORMAT
    name: Name | None = None
    model: Name
    start: Date = dt.date(2020, 3, 1)
    days: Annotated[int, between(1, MOST_DAYS, whole=True)] = 365
    place: Name | None = None
    disease: Name | None = None
    beds: Beds = Beds()
    # Of a made-up place. `place` then lends only its ages and contacts, and a population if none is written.
    place_name: Annotated[str, Field(min_length=1, max_length=120)] | None = None
    ages: Ages | None = None
    territory: TerritoryChoice | None = None
    parameters: Values = Field(default_factory=dict)
    initial: Counts | None = None
    changes: list[Change] = Field(default_factory=list, max_length=MOST_CHANGES, fail_fast=True)
    measures: list[NamedMeasure] = Field(default_factory=list, max_length=MOST_MEASURES)
    uncertainty: Uncertainty = Uncertainty()
    random: RandomRuns = RandomRuns()
    observations: Evidence | None = None
    fit: FitChoice | None = None
    fitted: Fitted | None = None
    place_data: PlaceData | None = None

    def written(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def _flag_or_name(value: object) -> object:
    if isinstance(value, bool) or (isinstance(value, str) and len(value) <= 120):
        return value
    message = Text(
        "Give true, false or the name of a comparison.", "Informe true, false ou o nome de uma comparação."
    )
    raise InputError("", message)


class Document(Variant):
    # The name of one of the model's ready comparisons; true is its first.
    alternatives: Annotated[bool | str, PlainValidator(_flag_or_name)] = False
    pinned: list[Variant] = Field(default_factory=list, max_length=MOST_PINNED)

    def pinned_json(self) -> list[str]:
        """Each pinned scenario as a file of its own. One that names no format has this document's."""
        return [json.dumps({"format": self.format} | pinned.written()) for pinned in self.pinned]


def read_document(content: object) -> Document:
    # Checked first, since a newer format's new keys would otherwise be reported as misspellings.
    found = content.get("format", FORMAT) if isinstance(content, dict) else FORMAT
    if not any(found in (known, str(known)) for known in range(1, FORMAT + 1)):
        message = Text(
            "This Surto reads formats 1 to {known}, not {found}. If the scenario is newer, update Surto.",
            "Este Surto lê os formatos 1 a {known}, não {found}. Para um mais novo, atualize o Surto.",
        )
        raise InputError("format", message.format(known=FORMAT, found=quoted(found)))
    return validated(Document, content)
