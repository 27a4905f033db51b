"""Which known place a file means by each name. The other names in the file are the context."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..lazy import lazy
from ..places import Place
from ..places.lookup import places_named
from ..places.place import REGION_KINDS, Kind
from ..reading.sheets import folded

# As Johns Hopkins and Our World in Data write them.
_OTHER_NAMES = {
    "burma": "Myanmar",
    "caboverde": "Cape Verde",
    "democraticrepublicofcongo": "CD",
    "macedonia": "North Macedonia",
    "swaziland": "Eswatini",
    "timor": "Timor-Leste",
    "westbankandgaza": "PS",
}
_NATION = ("br", "brasil", "brazil")
_CODED = re.compile(r"(\d{2,7}) +(\D.*)")
_TITLED = re.compile(r"(?i)(estado|munic[ií]pio|cidade) d[aeo] (.+)")


@dataclass(frozen=True)
class Naming:
    """All the places of a file. `level` is "country", "state" or "town" if its headers say so."""

    names: Sequence[str] = ()
    level: str = ""
    # Whether they are those of several files.
    is_joined: bool = False

    def __add__(self, other: "Naming") -> "Naming":
        levels = {naming.level for naming in (self, other) if any(naming.names)}
        names = tuple(dict.fromkeys([*self.names, *other.names]))
        return Naming(names, levels.pop() if len(levels) == 1 else "", is_joined=True)

    @lazy
    def matches(self) -> Mapping[str, Place]:
        """A name that is in doubt has no match."""
        names = [name for name in self.names if name and folded(name) != "total"]
        countries = {name: place for name in names if (place := _country(name, self.level))}
        if self.level == "country":
            return countries
        found = {name: places for name in names if (places := _in_brazil(name, _kinds_for(name)))}
        # MA and PA are also states of the USA, which the codes beside them give away.
        if any(len(name) == 2 and name.isalpha() and name not in (*found, "NA") for name in names):
            found = {name: places for name, places in found.items() if len(name) > 2}
        if self.level == "" and 2 * len(countries) > len(names) and len(countries) >= len(found):
            is_doubtful = len(names) == 1 and any(places[0].kind != "country" for places in found.values())
            return {} if is_doubtful else countries
        if 2 * len(found) <= len(names):
            found = {name: places for name, places in found.items() if _TITLED.fullmatch(name)}
        matches = _settled(found, self.level)
        if "TOTAL" in self.names and (not names or any(place.kind == "state" for place in matches.values())):
            matches["TOTAL"] = places_named("BR")[0]
        return matches


def known_place(name: str) -> Place | None:
    """The place that a user means by a name or code, if there is just one."""
    return _only(places_named(name))


def are_places(names: Sequence[str]) -> bool:
    """Whether most of these headers are the names of places."""
    return 2 * len(Naming(names).matches) > len(names)


def short_names(name: str) -> set[str]:
    """What a user may type for a file's name: "Salvador" for "Salvador, BA" or for "292740 SALVADOR"."""
    coded = _CODED.fullmatch(name)
    return set(map(folded, coded.groups() if coded else [name.rpartition(",")[0]])) - {""}


def _only(places: Iterable[Place]) -> Place | None:
    found = list(places)
    return found[0] if len(found) == 1 else None


def _country(name: str, level: str) -> Place | None:
    # Two letters are as often a state's: GA is Georgia more often than Gabon.
    if len(name) == 2 and level != "country" and name not in ("BR", "US"):
        return None
    turned = " ".join(reversed(name.split(", ")))
    spellings = (_OTHER_NAMES.get(folded(name), name), turned)
    return next(filter(None, (_only(places_named(key, ["country"])) for key in spellings)), None)


def _kinds_for(name: str) -> list[Kind]:
    """Any file may have its "Norte" or "Litoral", so a region needs its state or its code."""
    return ["state", "municipality", *(REGION_KINDS if {",", ":"} & set(name) else ())]


def _in_brazil(name: str, kinds: Sequence[Kind]) -> list[Place]:
    name = re.sub(r"(?i), bra[sz]il$", "", name)
    if folded(name) in _NATION:
        return places_named("BR")
    if titled := _TITLED.fullmatch(name):
        return places_named(titled[2], ["state" if folded(titled[1]) == "estado" else "municipality"])
    if coded := _CODED.fullmatch(name):
        # TabNet writes IBGE's code first: two digits for a state, and six or seven for a town.
        code, rest = coded.groups()
        return places_named(rest, ["state"]) if len(code) == 2 else places_named(code, ["municipality"])
    return places_named(name, kinds)


def _settled(found: Mapping[str, list[Place]], level: str) -> dict[str, Place]:
    """Among towns, São Paulo is the city, and of namesakes the one in the others' state is meant."""
    towns = [places[0] for places in found.values() if len(places) == 1 and places[0].kind == "municipality"]
    if level == "town" or (level != "state" and 2 * len(towns) > len(found)):
        found = {name: _in_brazil(name, ["municipality"]) or places for name, places in found.items()}
    states = {town.state for town in towns}
    chosen = {
        name: _only(places) or _only(place for place in places if place.state in states)
        for name, places in found.items()
    }
    return {name: place for name, place in chosen.items() if place}
