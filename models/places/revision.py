"""Puts newer figures for municipalities into every place that holds them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from operator import attrgetter

from .place import Beds, Place
from .sources import Source

Places = Mapping[str, Place]
_FIGURES = attrgetter(*(field.name for field in fields(Beds)))


def with_populations(places: Places, counts: Mapping[str, int], source: Source) -> dict[str, Place]:
    """`counts` are by municipality. One under a state's code is of people in no known municipality."""
    revised = dict(places)
    for code, parts in _parts(places, counts).items():
        place = places[code]
        population = sum(counts.get(part, places[part].population) for part in parts)
        sources = place.sources._replace(population=_covering(parts, counts, source))
        revised[code] = replace(place, population=population, sources=sources)
    return revised


def with_beds(
    places: Places, counts: Mapping[str, Beds | None], icu: Source, ward: Source | None = None
) -> dict[str, Place]:
    """As `with_populations`. Without a source for `ward`, those beds are the ones that the places had."""
    revised = dict(places)
    for code, parts in _parts(places, counts).items():
        place = places[code]
        beds = _total([beds for part in parts if (beds := counts.get(part, places[part].beds))])
        sources = place.sources._replace(icu=_covering(parts, counts, icu))
        if ward:
            sources = sources._replace(ward=_covering(parts, counts, ward))
        revised[code] = replace(place, beds=beds, sources=sources)
    return revised


def _total(parts: list[Beds]) -> Beds | None:
    if len(parts) <= 1:
        return parts[0] if parts else None
    return Beds(*map(sum, zip(*map(_FIGURES, parts), strict=True)))


def _parts(places: Places, counts: Mapping[str, object]) -> dict[str, list[str]]:
    """For each place that the counts touch, the codes that add up to it."""
    parts = defaultdict(list)
    for code, place in places.items():
        if place.kind == "municipality" or code in counts:
            for whole in (code, *place.within):
                parts[whole].append(code)
    return {whole: codes for whole, codes in parts.items() if any(code in counts for code in codes)}


def _covering(parts: Iterable[str], counts: Mapping[str, object], source: Source) -> Source:
    return source if all(part in counts for part in parts) else Source("mixed", source.date)
