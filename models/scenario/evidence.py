"""The parts of a scenario file that hold observations, and what a fit may change to match them."""

from typing import Annotated, Literal, get_args

from pydantic import Field, StrictBool

from .fields import Date, Number, Section, between

MOST_SERIES = 400
MOST_POINTS = 3660
MOST_FREE = 120

# Counted since the start of the epidemic.
CumulativeQuantity = Literal[
    "cases", "recovered", "admissions", "icu_admissions", "hospital_deaths", "deaths"
]
# People in that state on the day.
OccupancyQuantity = Literal["active", "ward", "icu", "hospitalised"]
Quantity = Literal[CumulativeQuantity, OccupancyQuantity]
CUMULATIVE: tuple[Quantity, ...] = get_args(CumulativeQuantity)
QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)
# What one value covers. A week's or a month's stands on its last day.
Period = Literal["day", "week", "month"]
DAYS_IN: dict[Period, int] = {"day": 1, "week": 7, "month": 30}
# From the first age up to but not including the second, which is None for an open band.
Ages = tuple[int, int | None]

Count = Annotated[float, Field(ge=0, le=1e12, strict=True)]
Age = Annotated[int, between(0, 150, whole=True)]
Share = Annotated[float, between(1e-6, 1)]


class Observed(Section):
    """One value a day from `start`, None where there is none. Counts are stored as running totals."""

    quantity: Quantity
    start: Date
    values: Annotated[list[Count | None], Field(min_length=1, max_length=MOST_POINTS)]
    # As `Ages`; None for all of them.
    ages: tuple[Age, Age | None] | None = None
    period: Period = "day"
    # The totals were added up from a count for each period: they start from zero, and lack missing periods.
    summed: bool = False


class Evidence(Section):
    source: Annotated[str, Field(max_length=300)] = ""
    series: Annotated[list[Observed], Field(max_length=MOST_SERIES, fail_fast=True)]
    # Quantity → the share of the model's count that is reported. 1 where left out.
    detection: dict[Quantity, Share] = Field(default_factory=dict)


class Free(Section):
    # "parameters.beta", "changes.2.set.beta", "changes.2.day", "initial.E" or "detection.cases".
    field: Annotated[str, Field(max_length=120)]
    low: Number
    high: Number
    # Only these age bands, by their place in the list, share the value.
    bands: Annotated[list[Age], Field(min_length=1, max_length=101)] | None = None


class FitChoice(Section):
    free: Annotated[list[Free], Field(max_length=MOST_FREE)] = Field(default_factory=list)
    objective: Literal["scaled", "plain", "counts", "plausible"] = "scaled"
    method: Literal["together", "alternating"] = "together"
    # The quantities to match, each with None for the model's own reading of it, or a compartment's name.
    match: dict[Quantity, Annotated[str, Field(max_length=120)] | None] | None = None
    # Day 0 lies in mid-wave: the observed census is in its beds, and the other stages follow from the seed.
    mid_wave: StrictBool = False
    until: Date | None = None
    starts: Annotated[int, between(1, 64, whole=True)] = 6
    seed: Annotated[int, between(0, 2**32 - 1, whole=True)] = 0
