"""Observed series, and the choice of a place among them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, quoted, unknown_name
from ..lazy import lazy
from ..places import Place, all_places, find_place
from ..reading.sheets import folded
from ..scenario.evidence import CUMULATIVE, Ages, Quantity
from ..text import Text

if TYPE_CHECKING:
    import pandas as pd


_MOST_NOTES = 12

_AT_PLACE = Text("{place}: {note}")
_MORE_NOTES = Text(
    "There are {count} more notices like these. Choose one place to see its own.",
    "Há mais {count} avisos como estes. Escolha um local para ver os dele.",
)
_SUMMED = Text(
    "{place} is the sum of {count} places in the file, on the days that all of them cover. Each counts as "
    "zero before its first report.",
    "{place} é a soma de {count} locais do arquivo, nos dias que todos cobrem. Cada um conta como zero antes "
    "do seu primeiro registro.",
)
_NO_PLACE_NAMED = Text(
    "The file names no place, so it is taken to be about {place}.",
    "O arquivo não indica o local; considera-se que é {place}.",
)
_CHOOSE_PLACE = Text(
    "The data hold {count} places. Choose one, such as {place}.",
    "Os dados têm {count} locais. Escolha um, como {place}.",
)
_NOTHING_BEFORE = Text(
    "There are no observations up to {date}. Choose a later date.",
    "Não há observações até {date}. Escolha uma data posterior.",
)
_IN_BOTH = Text(
    "Two files give different values of {quantity} for the same place and days. Use only one of them.",
    "Dois arquivos dão valores diferentes de {quantity} para o mesmo local e os mesmos dias. Use só um.",
)
_JOINED = Text("{one}; {other}")


@dataclass(frozen=True, eq=False)
class Series:
    """Only the days that have a value. Counts are cumulative, whatever the file had."""

    place: str
    quantity: Quantity
    # None for all ages.
    ages: Ages | None
    dates: NDArray[np.datetime64]
    values: NDArray[np.float64]
    # The country of a province, where the file's provinces add up to it.
    within: str = ""
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True)
class Observations:
    series: Sequence[Series]
    layout: Text
    file_notices: Sequence[Text] = field(default_factory=list)

    @property
    def notices(self) -> list[Text]:
        """What was assumed or found amiss, in the file and in the series that are held."""
        notes = list(
            dict.fromkeys(
                _AT_PLACE.format(place=series.place, note=note) if series.place else note
                for series in self.series
                for note in series.notes
            )
        )
        if len(notes) > _MOST_NOTES and len(self.places) > 1:
            notes[_MOST_NOTES:] = [_MORE_NOTES.format(count=len(notes) - _MOST_NOTES)]
        return [*self.file_notices, *notes]

    @property
    def places(self) -> list[str]:
        return list(dict.fromkeys(series.place for series in self.series))

    def of(self, place: str) -> "Observations":
        """One place, by its name in the file or any name or code of it. A country's parts are summed."""
        if self.places == [""]:
            told = [_NO_PLACE_NAMED.format(place=quoted(place))] if place else []
            return replace(self, file_notices=[*self.file_notices, *told])
        name = self._name_of(place)
        if name and any(series.within == name for series in self.series):
            return self._sum(
                name, [series for series in self.series if name in (series.within, series.place)]
            )
        if name is not None:
            return replace(self, series=[series for series in self.series if series.place == name])
        if (wanted := known_place(place)) and wanted.kind == "country":
            codes = {state.code for state in all_places("state") if state.country == wanted.country}
            if codes and codes <= self._by_code.keys():
                states = {self._by_code[code] for code in codes}
                return self._sum(wanted.name.en, [series for series in self.series if series.place in states])
        raise unknown_name("place", place, self._names)

    def until(self, date: dt.date | str | np.datetime64) -> "Observations":
        last = np.datetime64(date).astype("datetime64[D]")
        kept = [
            replace(series, dates=series.dates[early], values=series.values[early])
            for series in self.series
            if (early := series.dates <= last).any()
        ]
        if not kept:
            raise InputError("until", _NOTHING_BEFORE.format(date=last.item()))
        return replace(self, series=kept)

    def __add__(self, other: "Observations") -> "Observations":
        """Other quantities, places or days. The days that both have must agree."""
        joined = {(series.place, series.quantity, series.ages): series for series in self.series}
        for series in other.series:
            key = (series.place, series.quantity, series.ages)
            joined[key] = _merged(joined[key], series) if key in joined else series
        is_same = other.layout == self.layout
        layout = self.layout if is_same else _JOINED.format(one=self.layout, other=other.layout)
        notices = list(dict.fromkeys([*self.file_notices, *other.file_notices]))
        return Observations(list(joined.values()), layout, notices)

    def to_document(self) -> dict[str, Any]:
        """A scenario's `observations`."""
        if len(places := self.places) > 1:
            raise InputError("place", _CHOOSE_PLACE.format(count=len(places), place=quoted(places[0])))
        source = ": ".join(filter(None, [self.layout.en, *places]))
        return {"source": source[:300], "series": list(map(_document, self.series))}

    def to_table(self) -> "pd.DataFrame":
        """One row a value: date, place, quantity, ages, kind and value."""
        import pandas as pd

        sizes = [len(series.dates) for series in self.series]
        labels = {
            "place": [series.place for series in self.series],
            "quantity": [series.quantity for series in self.series],
            "ages": [ages_label(series.ages) for series in self.series],
            "kind": [kind_of(series.quantity) for series in self.series],
        }
        return pd.DataFrame(
            {"date": np.concatenate([series.dates for series in self.series])}
            | {name: np.repeat(np.array(column, object), sizes) for name, column in labels.items()}
            | {"value": np.concatenate([series.values for series in self.series])}
        )

    @lazy
    def _names(self) -> list[str]:
        return list(
            dict.fromkeys([*self.places, *(series.within for series in self.series if series.within)])
        )

    @lazy
    def _by_code(self) -> dict[str, str]:
        provinces = {series.place for series in self.series if series.within}
        known = ((known_place(name), name) for name in reversed(self._names) if name not in provinces)
        return {place.code: name for place, name in known if place}

    def _name_of(self, place: str) -> str | None:
        if place in self._names:
            return place
        key = folded(place)
        if len(alike := [name for name in self._names if folded(name) == key]) == 1:
            return alike[0]
        if (wanted := known_place("TOTAL" if key == "total" else place)) and wanted.code in self._by_code:
            return self._by_code[wanted.code]
        # A town must not stand in for the state of the same name.
        if wanted and wanted.kind in ("state", "country"):
            return None
        short = [name for name in self._names if folded(name.rpartition(",")[0]) == key]
        return short[0] if len(short) == 1 else None

    def _sum(self, name: str, parts: Sequence[Series]) -> "Observations":
        alike = defaultdict(list)
        for series in parts:
            alike[series.quantity, series.ages].append(series)
        sums = [replace(total(group), place=name, within="") for group in alike.values()]
        notice = _SUMMED.format(place=name, count=len({series.place for series in parts}))
        kept = [replace(series, notes=tuple(falls(series))) for series in sums if len(series.dates)]
        return Observations(kept, self.layout, [*self.file_notices, notice])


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
    return replace(parts[0], dates=dates[known], values=values[known], notes=())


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


def series_label(series: Series) -> Text:
    name, band = _QUANTITY_NAMES[series.quantity], ages_label(series.ages).replace(" to ", "–")
    return name if series.ages is None else Text("{name} ({band})").format(name=name, band=band)


def known_place(name: str) -> Place | None:
    """The place that a file means by this name. Files by state call the nation TOTAL."""
    try:
        return find_place("BR" if name == "TOTAL" else name)
    except InputError:
        return None


def _merged(one: Series, other: Series) -> Series:
    dates, values = np.concatenate([one.dates, other.dates]), np.concatenate([one.values, other.values])
    days, first, position = np.unique(dates, return_index=True, return_inverse=True)
    if (values[first][position] != values).any():
        raise InputError("file", _IN_BOTH.format(quantity=series_label(one)))
    merged = replace(one, dates=days, values=values[first])
    return replace(merged, notes=(*one.notes, *other.notes, *falls(merged)))


def _document(series: Series) -> dict[str, Any]:
    days = (series.dates - series.dates[0]).astype(int).tolist()
    by_day = dict(zip(days, series.values.tolist(), strict=True))
    document = {
        "quantity": series.quantity,
        "start": str(series.dates[0]),
        "values": [by_day.get(day) for day in range(days[-1] + 1)],
    }
    return document | ({"ages": list(series.ages)} if series.ages else {})
