"""A spreadsheet as the page keeps it, and as its link carries it: the series read, and the user's answers."""

import datetime as dt
from collections import defaultdict
from dataclasses import replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from surto.models.errors import InputError
from surto.models.observations import Observations
from surto.models.observations.dataset import Capacity
from surto.models.observations.faults import Fault
from surto.models.observations.matching import Naming
from surto.models.observations.series import from_observed, to_observed
from surto.models.outlook import Outlook, outlook
from surto.models.outlook.forecasting import MOST_INCOMPLETE_WEEKS
from surto.models.outlook.risk import Unit
from surto.models.scenario.evidence import MOST_POINTS, MOST_SERIES, Count, Observed, Quantity
from surto.models.scenario.fields import Date, Section, validated
from surto.models.scenario.fitted import Remark, remarks
from surto.models.text import BLANK, Text

MOST_PLACES = 1000
# Days between the first and last value, over all series.
MOST_VALUES = 1_000_000

_TOO_LARGE = Text(
    "The page takes at most {places} places and {values} days of values in all. Keep only the recent rows, "
    "or the places that you need, or use the `surto outlook` command.",
    "A página admite no máximo {places} locais e {values} dias de valores no total. Deixe só as linhas "
    "recentes ou os locais necessários, ou use o comando `surto outlook`.",
).format(places=MOST_PLACES, values=MOST_VALUES)


class SheetCapacity(Section):
    name: Literal["ward_beds", "icu_beds", "hospital_beds", "population"]
    # Only the days on which it changes.
    steps: Annotated[list[tuple[Date, Count]], Field(min_length=1, max_length=MOST_POINTS)]


class SheetPlace(Section):
    name: Annotated[str, Field(max_length=300)]
    series: Annotated[list[Observed], Field(max_length=MOST_SERIES, fail_fast=True)]
    capacities: Annotated[list[SheetCapacity], Field(max_length=4)] = []
    # What the reader noticed in these series.
    notes: Annotated[list[Remark], Field(max_length=MOST_SERIES)] = []


class SetAside(Section):
    """A series that the reader could not use."""

    place: Annotated[str, Field(max_length=300)]
    quantity: Quantity
    cause: Remark


class Sheet(Section):
    format: Literal[1]
    source: Annotated[str, Field(max_length=300)]
    places: Annotated[list[SheetPlace], Field(min_length=1, max_length=MOST_PLACES, fail_fast=True)]
    notes: Annotated[list[Remark], Field(max_length=MOST_SERIES)] = []
    set_aside: Annotated[list[SetAside], Field(max_length=MOST_PLACES * 10, fail_fast=True)] = []
    # What kind of place the file's headers say that its names are, if they do.
    level: Annotated[str, Field(max_length=20)] = ""
    # The beds that the user gave, by place. They replace the file's.
    beds: dict[str, dict[Unit, Count]] = {}
    incomplete_weeks: Annotated[int, Field(ge=0, le=MOST_INCOMPLETE_WEEKS)] | None = None
    # The place that is open. Without one, several places are shown as a table.
    place: str | None = None

    @property
    def size(self) -> int:
        return sum(len(series.values) for place in self.places for series in place.series)

    def observations(self) -> Observations:
        series = [
            replace(from_observed(one), place=place.name) for place in self.places for one in place.series
        ]
        capacities = [_capacity(place.name, one) for place in self.places for one in place.capacities]
        faults = [
            Fault(one.place, "", one.quantity, np.zeros(0), InputError("file", one.cause.text))
            for one in self.set_aside
        ]
        naming = Naming([place.name for place in self.places], self.level)
        return Observations(series, BLANK, capacities=capacities, faults=faults, naming=naming)

    def outlook(self, today: dt.date) -> Outlook:
        """Of the open place, or else of all."""
        if self.size > MOST_VALUES:
            raise InputError("file", _TOO_LARGE)
        return outlook(
            self.observations(),
            beds_by_place={
                name: {str(unit): count for unit, count in own.items()} for name, own in self.beds.items()
            },
            place=self.place,
            incomplete_weeks=self.incomplete_weeks,
            today=today,
        )

    def notes_on(self, name: str | None) -> list[Text]:
        own = [note for place in self.places if place.name == name for note in place.notes]
        return [note.text for note in (*self.notes, *own)]


def _capacity(place: str, kept: SheetCapacity) -> Capacity:
    dates, values = zip(*sorted(kept.steps), strict=True)
    return Capacity(place, kept.name, np.array(dates, "datetime64[D]"), np.array(values, float))


def _steps(capacity: Capacity) -> list[tuple[str, float]]:
    changed = np.flatnonzero(np.diff(capacity.values, prepend=np.nan))[-MOST_POINTS:]
    return [(str(capacity.dates[index]), float(capacity.values[index])) for index in changed]


def sheet_document(observations: Observations, source: str) -> dict[str, Any]:
    series, capacities = defaultdict(list), defaultdict(list)
    for one in observations.series:
        series[one.place].append(one)
    for capacity in observations.capacities:
        capacities[capacity.place].append({"name": capacity.name, "steps": _steps(capacity)})
    spans = (int((one.dates[-1] - one.dates[0]).astype(int)) + 1 for one in observations.series)
    if len(series) > MOST_PLACES or sum(min(span, MOST_POINTS) for span in spans) > MOST_VALUES:
        raise InputError("file", _TOO_LARGE)
    places = [
        {
            "name": name,
            "series": list(map(to_observed, own)),
            "capacities": capacities[name],
            "notes": remarks([note for one in own for note in one.notes])[:MOST_SERIES],
        }
        for name, own in series.items()
    ]
    document = {
        "format": 1,
        "source": source[:300],
        "places": places,
        "notes": remarks(list(observations.file_notices))[:MOST_SERIES],
        "set_aside": [
            {"place": one.place, "quantity": one.quantity, "cause": remarks([one.error.message])[0]}
            for one in observations.faults
        ],
        "level": observations.naming.level,
    }
    validated(Sheet, document)
    return document
