"""One observed series: its values, its counts by period, and its form in a scenario."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..scenario.evidence import CUMULATIVE, MOST_POINTS, Ages, Observed, Period, Quantity
from ..text import Text
from . import periods
from .periods import Dates

# A Monday that holds the weekend has about three days' counts, and one that does not has about one.
_WEEKEND_IN_MONDAY = 2.0

_IN_BOTH = Text(
    "Two files give different values of {quantity} for the same place and days. Use only one of them.",
    "Dois arquivos dão valores diferentes de {quantity} para o mesmo local e os mesmos dias. Use só um.",
)


class Counts(NamedTuple):
    """New events in the `days` days that end on each date."""

    dates: Dates
    values: NDArray[np.float64]
    days: NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Series:
    """Only the dates that have a value. Counts are running totals, whatever the file had."""

    place: str
    quantity: Quantity
    # None for all ages.
    ages: Ages | None
    dates: Dates
    values: NDArray[np.float64]
    # The country of a province, where the file's provinces add up to it.
    within: str = ""
    notes: tuple[Text, ...] = ()
    # A week's or a month's value stands on its last day.
    period: Period = "day"
    # The file gave a count for each period, so the total starts from zero and lacks the missing periods.
    summed: bool = False

    @property
    def skips_weekends(self) -> bool:
        return self.period == "day" and periods.skips_weekends(self.dates)

    def counts(self) -> Counts:
        """The new events behind a running total. A period that the file lacks has no entry."""
        since_last = np.diff(self.dates).astype(np.int64)
        if not self.summed:
            return Counts(self.dates[1:], np.diff(self.values), since_last)
        new, days = np.diff(self.values, prepend=0), periods.lengths(self.dates, self.period)
        if self.skips_weekends:
            after_weekend = np.append(periods.weekdays(self.dates[:1]) == 0, since_last == 3)
            after_weekend &= periods.weekdays(self.dates) == 0
            if after_weekend.any() and (
                new[after_weekend].mean() > _WEEKEND_IN_MONDAY * new[~after_weekend].mean()
            ):
                days[after_weekend] = 3
        return Counts(self.dates, new, days)


def from_observed(observed: Observed) -> Series:
    """A scenario's series, which names no place."""
    values = np.array(observed.values, dtype=np.float64)
    days = np.flatnonzero(~np.isnan(values))
    dates = np.datetime64(observed.start, "D") + days.astype("timedelta64[D]")
    return Series(
        "",
        observed.quantity,
        observed.ages,
        dates,
        values[days],
        period=observed.period,
        summed=observed.summed,
    )


def to_observed(series: Series) -> dict[str, Any]:
    """As a scenario holds it, which is the last `MOST_POINTS` days at most."""
    first = int(np.searchsorted(series.dates, series.dates[-1] - np.timedelta64(MOST_POINTS - 1, "D")))
    values = series.values[first:] - (series.values[first - 1] if first and series.summed else 0)
    days = (series.dates[first:] - series.dates[first]).astype(int).tolist()
    by_day = dict(zip(days, values.tolist(), strict=True))
    return (
        {
            "quantity": series.quantity,
            "start": str(series.dates[first]),
            "values": [by_day.get(day) for day in range(days[-1] + 1)],
        }
        | ({"ages": list(series.ages)} if series.ages else {})
        | ({"period": series.period} if series.period != "day" else {})
        | ({"summed": True} if series.summed else {})
    )


def merged(one: Series, other: Series) -> Series:
    """One series from two files. The dates that both have must agree."""
    # Each file's own total starts from zero, so it is their counts that are joined.
    summed = one.summed and other.summed
    values = np.concatenate([part.counts().values if summed else part.values for part in (one, other)])
    dates, first, position = np.unique(
        np.concatenate([one.dates, other.dates]), return_index=True, return_inverse=True
    )
    if (summed and one.period != other.period) or not np.allclose(
        values[first][position], values, rtol=1e-12
    ):
        raise InputError("file", _IN_BOTH.format(quantity=series_label(one)))
    joined = replace(
        one,
        dates=dates,
        values=values[first].cumsum() if summed else values[first],
        period=one.period if one.period == other.period else "day",
        summed=summed,
    )
    return replace(joined, notes=(*one.notes, *other.notes, *falls(joined)))


_FALLS = Text(
    "The cumulative count of {quantity} falls on {count} day(s), first on {date}, from {high} to {low}. The "
    "values are kept as published, so the change on such a day is a revision and no daily count.",
    "O acumulado de {quantity} cai em {count} dia(s), primeiro em {date}, de {high} para {low}. Os valores "
    "ficam como publicados; a variação nesses dias é uma revisão, não uma contagem diária.",
)


def falls(series: Series) -> Iterable[Text]:
    if series.quantity in CUMULATIVE and len(days := np.flatnonzero(np.diff(series.values) < 0)):
        high, low = series.values[days[0] : days[0] + 2]
        date = series.dates[days[0] + 1].item()
        yield _FALLS.format(quantity=series_label(series), count=len(days), date=date, high=high, low=low)


def total(parts: Sequence[Series]) -> Series:
    """On the days when every part has a value, or is a count that has not yet begun."""
    dates = np.unique(np.concatenate([part.dates for part in parts]))
    values = np.zeros(len(dates))
    for part in parts:
        spread = np.where((dates < part.dates[0]) & (part.quantity in CUMULATIVE), 0, np.nan)
        spread[np.searchsorted(dates, part.dates)] = part.values
        values += spread
    known = ~np.isnan(values)
    summed = all(part.summed for part in parts)
    if summed and not known.all():
        # A period that one part lacks is left out whole, or the others' counts would fall on the next.
        new = np.zeros(len(dates))
        for part in parts:
            new[np.searchsorted(dates, part.dates)] += np.diff(part.values, prepend=0)
        values = np.cumsum(new * known)
    return replace(parts[0], dates=dates[known], values=values[known], notes=(), summed=summed)


def kind_of(quantity: Quantity) -> str:
    return "cumulative" if quantity in CUMULATIVE else "occupancy"


def ages_label(ages: Ages | None) -> str:
    # A spreadsheet would make a date of 10-19.
    return "all" if ages is None else f"{ages[0]}+" if ages[1] is None else f"{ages[0]} to {ages[1] - 1}"


_QUANTITY_NAMES: dict[Quantity, Text] = {
    "cases": Text("cases", "casos"),
    "recovered": Text("recoveries", "recuperados"),
    "admissions": Text("admissions", "internações"),
    "icu_admissions": Text("ICU admissions", "admissões em UTI"),
    "hospital_deaths": Text("hospital deaths", "óbitos hospitalares"),
    "deaths": Text("deaths", "óbitos"),
    "active": Text("active cases", "casos ativos"),
    "ward": Text("ward patients", "pacientes em enfermaria"),
    "icu": Text("ICU patients", "pacientes em UTI"),
    "hospitalised": Text("hospital patients", "pacientes internados"),
}


def quantity_label(quantity: Quantity) -> Text:
    return _QUANTITY_NAMES[quantity]


def series_label(series: Series) -> Text:
    name, band = _QUANTITY_NAMES[series.quantity], ages_label(series.ages).replace(" to ", "–")
    return name if series.ages is None else Text("{name} ({band})").format(name=name, band=band)
