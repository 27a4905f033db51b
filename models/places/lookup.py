"""Finds places by the names and codes that people type."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from ..errors import InputError, quoted
from ..text import Text, join_texts
from .place import KIND_LABELS, REGION_KINDS, Kind, Place
from .store import all_places, countries_with_contacts, current_places, gazetteer

_LONGEST_KEY = 120
_MOST_CANDIDATES = 8
_ACCENTS = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[^\W_]+")


def _fold(text: str) -> str:
    """Lower-case words without accents or punctuation. "d'Água", "d Agua" and "Dagua" come out alike."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", text.replace("ʼ", " "))).casefold()
    return " ".join(_WORD.findall(plain)).replace(" d ", " d")


@cache
def _by_code() -> dict[str, Place]:
    """Keys that can mean only one place."""
    index = {}
    for code, place in gazetteer().places.items():
        index[code.casefold()] = place
        if place.kind == "state":
            index[str(place.state).casefold()] = place
        elif place.kind == "municipality":
            ibge = code.removeprefix("BR-")
            index[ibge] = index[ibge[:6]] = place
    return index


class _Entry(NamedTuple):
    """A place with its folded `names`, and the `words` that a search may use, each after a space."""

    place: Place
    names: tuple[str, ...]
    words: str


@cache
def _state_names() -> dict[str | None, tuple[str, str]]:
    return {state.state: (_fold(str(state.state)), _fold(state.name.pt)) for state in all_places("state")}


@cache
def _entries() -> list[_Entry]:
    places, aliases = gazetteer()
    kinds = {kind: (_fold(label.en), _fold(label.pt)) for kind, label in KIND_LABELS.items()}
    entries = []
    for place in places.values():
        names = [_fold(name) for name in {place.name.en, place.name.pt, *aliases.get(place.code, ())}]
        if place.state:
            name, (abbreviation, state) = names[0], _state_names()[place.state]
            names.append(f"{name} {abbreviation}")
            if place.kind != "state":
                names.append(f"{name} {state}")
            if place.kind in REGION_KINDS:
                names += [f"{name} {kind} {abbreviation}" for kind in kinds[place.kind]]
        entries.append(_Entry(place, tuple(names), " " + " ".join(names)))
    return entries


@cache
def _by_name() -> dict[str, list[Place]]:
    index = defaultdict(list)
    for entry in _entries():
        for name in set(entry.names):
            index[name].append(entry.place)
    return dict(index)


def find_place(key: str) -> Place:
    """The one place that `key` means: a code ("BR-BA", "2927408") or a name ("Salvador, BA").

    Raises an `InputError` that lists what it may mean if there is none, or more than one.
    """
    return current_places()[_find(key).code]


def _find(key: str) -> Place:
    if len(key) > _LONGEST_KEY:
        message = Text(
            "A place's name has at most {limit} characters.",
            "O nome de um local tem no máximo {limit} caracteres.",
        )
        raise InputError("place", message.format(limit=_LONGEST_KEY))
    if place := gazetteer().places.get(key) or _by_code().get(key.strip().casefold()):
        return place
    candidates = _preferred(key, _by_name().get(_fold(key), []))
    if not candidates:
        raise _unknown(key)
    if len(candidates) > 1:
        message = Text(
            "{key} names {count} places. Add the state or use the code: {places}.",
            "{key} é o nome de {count} locais. Acrescente a UF ou use o código: {places}.",
        )
        listed = _listed(sorted(candidates, key=lambda place: -place.population))
        raise InputError("place", message.format(key=quoted(key), count=len(candidates), places=listed))
    return candidates[0]


def places_named(key: str, kinds: Collection[Kind] | None = None) -> list[Place]:
    """The places of these kinds among which `find_place` would have to choose. It is quick to find none."""
    coded = _by_code().get(key.strip().casefold())
    named = [coded] if coded else _by_name().get(_fold(key[:_LONGEST_KEY]), [])
    chosen = _preferred(key, [place for place in named if kinds is None or place.kind in kinds])
    return [current_places()[place.code] for place in chosen]


def _preferred(key: str, namesakes: list[Place]) -> list[Place]:
    # Accents that were typed count: Paranã is a town and Paraná a state.
    if not key.isascii():
        typed = unicodedata.normalize("NFC", key).strip().casefold()
        namesakes = [place for place in namesakes if place.name.pt.casefold() == typed] or namesakes
    # "São Paulo" is the state, but "São Paulo, SP" is how the city is written.
    if states := [
        place for place in namesakes if place.kind == "state" and _fold(place.name.pt) == _fold(key)
    ]:
        return states
    with_town = {place.state for place in namesakes if place.kind == "municipality"}
    kept = [place for place in namesakes if place.kind == "municipality" or place.state not in with_town]
    return [place for place in kept if place.kind == "state"] or kept


def _listed(places: Iterable[Place]) -> Text:
    items = [Text("{label} [{code}]").format(label=place.label, code=place.code) for place in places]
    more = [Text("…")] if len(items) > _MOST_CANDIDATES else []
    return join_texts(items[:_MOST_CANDIDATES] + more, "; ")


def _unknown(key: str) -> InputError:
    folded = _fold(key)
    nearest = search_places(key, 3, abroad=True) if folded else []
    if not nearest:
        # Comparing only names with the same initial keeps a typo's answer quick.
        names = [name for name in _by_name() if name[0] == folded[:1]]
        close = get_close_matches(folded, names, n=3, cutoff=0.75)
        nearest = list(dict.fromkeys(place for name in close for place in _preferred(name, _by_name()[name])))
    if nearest:
        mend = Text("Did you mean {places}?", "Você quis dizer {places}?").format(places=_listed(nearest))
    else:
        mend = Text(
            "Use a name such as “Bahia” or “Salvador, BA”, or a municipality's IBGE code.",
            "Use um nome como “Bahia” ou “Salvador, BA”, ou o código IBGE de um município.",
        )
    message = Text("{key} is not a known place. {mend}", "{key} não é um local conhecido. {mend}")
    return InputError("place", message.format(key=quoted(key), mend=mend))


def search_places(query: str, limit: int = 30, *, abroad: bool = False) -> list[Place]:
    """Up to `limit` places that match `query`, a code or part of a name.

    Best first: a code, the whole name, its start, then the starts of its words; larger places break ties.
    `abroad` adds the countries that have contact matrices.
    """
    if len(query) > _LONGEST_KEY:
        return []
    countries = countries_with_contacts() if abroad else frozenset({"BR"})
    folded = _fold(query)
    if not folded:
        others = [one for one in all_places("country") if one.code != "BR" and one.country in countries]
        states = sorted(all_places("state"), key=lambda place: _fold(place.name.pt))
        return [find_place("BR"), *states, *sorted(others, key=lambda place: -place.population)][:limit]
    coded = _by_code().get(query.strip().casefold())
    starts = {f" {word}" for word in folded.split()}
    longest = max(starts, key=len)
    matches = [
        entry
        for entry in _entries()
        if (entry.place is coded or (longest in entry.words and all(word in entry.words for word in starts)))
        and entry.place.country in countries
    ]

    def rank(entry: _Entry) -> tuple[bool, bool, bool, bool, int]:
        place, names, _ = entry
        begins = any(name.startswith(folded) for name in names)
        # A city comes before the regions named after it, though they hold more people.
        return (
            place is not coded,
            folded not in names,
            not begins,
            place.kind in REGION_KINDS,
            -place.population,
        )

    return [current_places()[entry.place.code] for entry in sorted(matches, key=rank)[:limit]]
