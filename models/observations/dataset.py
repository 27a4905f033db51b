"""The series of one or more files, and the choice of a place among them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, quoted, unknown_name
from ..lazy import lazy
from ..places import all_places
from ..reading.sheets import folded
from ..text import Text
from .periods import Dates
from .series import Series, ages_label, falls, kind_of, known_place, merged, to_observed, total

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
_JOINED = Text("{one}; {other}")


@dataclass(frozen=True, eq=False)
class Capacity:
    """Beds or people by date. `name` is `ward_beds`, `icu_beds`, `hospital_beds` or `population`."""

    place: str
    name: str
    dates: Dates
    values: NDArray[np.float64]


_Dated = TypeVar("_Dated", Series, Capacity)


@dataclass(frozen=True)
class Observations:
    series: Sequence[Series]
    layout: Text
    file_notices: Sequence[Text] = field(default_factory=list)
    capacities: Sequence[Capacity] = ()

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

    def beds(self, place: str | None = None) -> dict[str, float]:
        """The file's latest number of `ward`, `icu` and `hospital` beds, for those that it gives."""
        latest = self._latest(place)
        return {name.removesuffix("_beds"): beds for name, beds in latest.items() if name != "population"}

    def population(self, place: str | None = None) -> float | None:
        """The people in a place, if the file has a column of them."""
        return self._latest(place).get("population")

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
            return replace(
                self,
                series=[series for series in self.series if series.place == name],
                capacities=[one for one in self.capacities if one.place == name],
            )
        if (wanted := known_place(place)) and wanted.kind == "country":
            codes = {state.code for state in all_places("state") if state.country == wanted.country}
            if codes and codes <= self._by_code.keys():
                states = {self._by_code[code] for code in codes}
                return self._sum(wanted.name.en, [series for series in self.series if series.place in states])
        raise unknown_name("place", place, self._names)

    def until(self, date: dt.date | str | np.datetime64) -> "Observations":
        last = np.datetime64(date).astype("datetime64[D]")
        if not (kept := _until(self.series, last)):
            raise InputError("until", _NOTHING_BEFORE.format(date=last.item()))
        return replace(self, series=kept, capacities=_until(self.capacities, last))

    def __add__(self, other: "Observations") -> "Observations":
        """Other quantities, places or days. The days that both have must agree."""
        joined = {(series.place, series.quantity, series.ages): series for series in self.series}
        for series in other.series:
            key = (series.place, series.quantity, series.ages)
            joined[key] = merged(joined[key], series) if key in joined else series
        is_same = other.layout == self.layout
        layout = self.layout if is_same else _JOINED.format(one=self.layout, other=other.layout)
        notices = list(dict.fromkeys([*self.file_notices, *other.file_notices]))
        return Observations(list(joined.values()), layout, notices, [*self.capacities, *other.capacities])

    def to_document(self) -> dict[str, Any]:
        """A scenario's `observations`."""
        if len(places := self.places) > 1:
            raise InputError("place", _CHOOSE_PLACE.format(count=len(places), place=quoted(places[0])))
        source = ": ".join(filter(None, [self.layout.en, *places]))
        return {"source": source[:300], "series": list(map(to_observed, self.series))}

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

    def _latest(self, place: str | None) -> dict[str, float]:
        if place is None and len(places := self.places) > 1:
            raise InputError("place", _CHOOSE_PLACE.format(count=len(places), place=quoted(places[0])))
        own = [one for one in self.capacities if place in (None, one.place)]
        return {one.name: float(one.values[-1]) for one in sorted(own, key=lambda one: one.dates[-1].item())}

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


def _until(dated: Sequence[_Dated], last: np.datetime64) -> list[_Dated]:
    return [
        replace(one, dates=one.dates[early], values=one.values[early])
        for one in dated
        if (early := one.dates <= last).any()
    ]
