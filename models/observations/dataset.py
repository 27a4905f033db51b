"""The series of one or more files, and the choice of a place among them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, quoted, unknown_name
from ..lazy import lazy
from ..places import Place, all_places
from ..places.lookup import places_named
from ..reading.dates import parse_date
from ..reading.sheets import folded
from ..text import Text
from .faults import Fault, fault_notices
from .matching import Naming, known_place, short_names
from .periods import Dates
from .series import Series, falls, merged, to_observed, total
from .tidy import tidy_table

if TYPE_CHECKING:
    import pandas as pd

_MOST_NOTES = 12
# A country is still summed without a faulty part that is smaller than this share of it.
_NEGLIGIBLE = 0.01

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
    """The series that were read from one or more files, each for a place, a quantity and an age band."""

    series: Sequence[Series]
    layout: Text
    file_notices: Sequence[Text] = field(default_factory=list)
    capacities: Sequence[Capacity] = ()
    faults: Sequence[Fault] = ()
    naming: Naming = field(default_factory=Naming)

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
        return [*self.file_notices, *fault_notices(self.faults, self.places), *notes]

    @property
    def places(self) -> list[str]:
        """The names of the places, as the files write them. A file that names none has the one name ""."""
        return list(dict.fromkeys(series.place for series in self.series))

    def known(self, place: str) -> Place | None:
        """The known place that one of `places` means, beside the others in its file. None if in doubt."""
        return self._matches.get(place)

    def beds(self, place: str | None = None) -> dict[str, float]:
        """The latest number of `ward`, `icu` and `hospital` beds, for those that the file gives.

        `place` is one of `places`, and may be left out if there is only one.
        """
        latest = self._latest(place)
        return {name.removesuffix("_beds"): beds for name, beds in latest.items() if name != "population"}

    def population(self, place: str | None = None) -> float | None:
        """The people in `place`, one of `places`, or None if the file has no column of them."""
        return self._latest(place).get("population")

    def of(self, place: str) -> "Observations":
        """The observations of one place, by its name in the file or any name or code of it.

        A country's parts are summed, and a file that names no place is taken to be about this one.
        """
        unnamed = replace(self._only({""}), faults=[], file_notices=[], naming=Naming())
        told = [_NO_PLACE_NAMED.format(place=quoted(place))] if place and unnamed.series else []
        if self.places == [""] or (unnamed.series and not place):
            return replace(self._only({""}), file_notices=[*self.file_notices, *told])
        named = self._named(place)
        return named + replace(unnamed._renamed(named.places[0]), file_notices=told) if told else named

    def until(self, date: dt.date | str | np.datetime64) -> "Observations":
        """The values and beds up to and including a date. A week counts once its last day has come."""
        day = date.astype("datetime64[D]").item() if isinstance(date, np.datetime64) else date
        last = np.datetime64(parse_date(day, "until"))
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
        capacities, faults = [*self.capacities, *other.capacities], [*self.faults, *other.faults]
        return Observations(
            list(joined.values()), layout, notices, capacities, faults, self.naming + other.naming
        )

    def to_document(self) -> dict[str, Any]:
        """A scenario's `observations`, which hold one place and the last 3,660 days of each series."""
        if len(places := self.places) > 1:
            raise InputError("place", _CHOOSE_PLACE.format(count=len(places), place=quoted(places[0])))
        source = ": ".join(filter(None, [self.layout.en, *places]))
        return {"source": source[:300], "series": list(map(to_observed, self.series))}

    def to_table(self) -> "pd.DataFrame":
        """One row a value: `date`, `place`, `quantity`, `ages`, `kind` and `value`, with counts as totals.

        Weekly or monthly data add `period`, and `new`: the period's own count, where the file gave that.
        """
        return tidy_table(self.series)

    def _only(self, places: Collection[str]) -> "Observations":
        return replace(
            self,
            series=[series for series in self.series if series.place in places],
            capacities=[one for one in self.capacities if one.place in places],
        )

    def _renamed(self, place: str) -> "Observations":
        """With all its series under this name, so that they join another file's."""
        return replace(
            self,
            series=[replace(series, place=place) for series in self.series],
            capacities=[replace(one, place=place) for one in self.capacities],
        )

    def _under_any_name(self, name: str) -> "Observations":
        """One file may write BA where another writes Bahia."""
        found = self._only({name})
        if self.naming.is_joined and (place := self.known(name)):
            for other in self.places:
                if other != name and (alike := self.known(other)) and alike.code == place.code:
                    found += replace(self._only({other}), faults=[])._renamed(name)
        return found

    def _named(self, place: str) -> "Observations":
        if (name := self._name_of(place)) is not None:
            parts = {one.place for one in self._held if name in (one.within, one.place)}
            found = self._under_any_name(name) if parts == {name} else self._sum(name, parts)
            if not found.series:
                raise next(fault.error for fault in self.faults if fault.place in parts)
            return found
        if (wanted := known_place(place)) and wanted.kind == "country":
            codes = {state.code for state in all_places("state") if state.country == wanted.country}
            if codes and codes <= self._by_code.keys():
                whole = self._sum(wanted.name.en, {self._by_code[code] for code in codes})
                return replace(whole, naming=Naming((wanted.name.en,), "country"))
        raise unknown_name("place", place, self._names)

    def _latest(self, place: str | None) -> dict[str, float]:
        if place is None and len(places := self.places) > 1:
            raise InputError("place", _CHOOSE_PLACE.format(count=len(places), place=quoted(places[0])))
        own = [one for one in self.capacities if place in (None, one.place)]
        return {one.name: float(one.values[-1]) for one in sorted(own, key=lambda one: one.dates[-1].item())}

    @property
    def _held(self) -> list[Series | Fault]:
        return [*self.series, *self.faults]

    @lazy
    def _names(self) -> list[str]:
        held = self._held
        return list(
            filter(None, dict.fromkeys([*(one.place for one in held), *(one.within for one in held)]))
        )

    @lazy
    def _matches(self) -> Mapping[str, Place]:
        return (self.naming if self.naming.names else Naming(self._names)).matches

    @lazy
    def _by_code(self) -> dict[str, str]:
        known = ((self.known(name), name) for name in reversed(self._names))
        return {place.code: name for place, name in known if place}

    def _name_of(self, place: str) -> str | None:
        if place in self._names:
            return place
        key = folded(place)
        if len(alike := [name for name in self._names if folded(name) == key]) == 1:
            return alike[0]
        meant = places_named(
            "BR" if key == "total" else place, None if self.naming.level != "country" else ["country"]
        )
        if len(held := [self._by_code[one.code] for one in meant if one.code in self._by_code]) == 1:
            return held[0]
        # A town must not stand in for the state or the country of the same name.
        if any(one.kind in ("state", "country") for one in meant) and len(meant) == 1:
            return None
        short = [name for name in self._names if key in short_names(name)]
        return short[0] if len(short) == 1 else None

    def _sum(self, name: str, places: Collection[str]) -> "Observations":
        alike = defaultdict(list)
        for series in self._only(places).series:
            alike[series.quantity, series.ages].append(series)
        sums = [one for group in alike.values() if len((one := total(group)).dates)]
        highest = {one.quantity: one.values.max() for one in sums if one.ages is None}
        short = {
            fault.quantity
            for fault in self.faults
            if fault.place in places
            and not np.nan_to_num(fault.values).max() < _NEGLIGIBLE * highest.get(fault.quantity, 0)
        }
        kept = [
            replace(one, place=name, within="", notes=tuple(falls(one)))
            for one in sums
            if one.quantity not in short
        ]
        notices = [*self.file_notices, _SUMMED.format(place=name, count=len(places))]
        return replace(self, series=kept, file_notices=notices, capacities=())


def _until(dated: Sequence[_Dated], last: np.datetime64) -> list[_Dated]:
    return [
        replace(one, dates=one.dates[early], values=one.values[early])
        for one in dated
        if (early := one.dates <= last).any()
    ]
