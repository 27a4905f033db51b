"""Which figures a scenario takes for its places: those of format 1, those that it saved, or today's."""

from typing import Any

from ..errors import InputError
from ..places import Place, all_places, find_place
from ..places.sources import SHARED_ICU, SOURCES_OF_2020, Sources
from ..places.store import bundled_places, gazetteer
from ..text import Text
from .document import TerritoryChoice, Variant
from .place_data import write_place_data

_NOT_A_STATE = Text(
    "Name a Brazilian state that holds these regions, or leave it out for all of Brazil.",
    "Informe um estado brasileiro que contenha essas regiões, ou omita para todo o Brasil.",
)


class Edition:
    """`places` are the scenario's place, or the regions of a territory of Brazil's places, or else none."""

    def __init__(self, document: Variant) -> None:
        self.format_1 = document.format == 1
        # The place, or the one that holds the territory.
        self.whole: Place | None = None
        self.current: list[Place] = []
        self._of = ""
        if (choice := document.territory) and choice.level:
            self.whole = _holder(choice)
            self.current = all_places(choice.level, self.whole.state)
            self._of = f"{self.whole.code}/{choice.level}"
        elif document.place is not None and not choice:
            self.whole = find_place(document.place)
            self.current, self._of = [self.whole], self.whole.code
        self.places, self.sources = self.current, self._current_sources()
        saved = document.place_data if document.place_data and document.place_data.of == self._of else None
        if self.format_1:
            self.places, self.sources = [self.standard(one.code) for one in self.current], SOURCES_OF_2020
        # Usually nothing has moved on, and then a drag need not copy every region.
        elif saved and self.current and saved.model_dump(exclude_none=True) != self.write():
            self.places, self.sources = saved.applied_to(self.current), saved.read_sources()

    def standard(self, code: str) -> Place:
        """A place that stands in for missing data. Loaded tables leave it alone, so it needs no saving."""
        return (gazetteer().places if self.format_1 else bundled_places())[code]

    def write(self) -> dict[str, Any] | None:
        """The `place_data` that keeps these figures. Format 1 keeps its own without."""
        if self.format_1 or not self.places:
            return None
        return write_place_data(self._of, self.places, self.sources)

    def _current_sources(self) -> Sources:
        if self.whole is None:
            return bundled_places()["BR"].sources
        estimated = any(place.sources.icu == SHARED_ICU for place in self.current)
        sources = self.whole.sources
        return sources._replace(icu=SHARED_ICU) if estimated and sources.icu.name != "mixed" else sources


def _holder(choice: TerritoryChoice) -> Place:
    try:
        whole = find_place(choice.within or "BR")
    except InputError as error:
        raise InputError("territory.within", error.message) from None
    if whole.code != "BR" and (whole.kind != "state" or choice.level == "state"):
        raise InputError("territory.within", _NOT_A_STATE)
    return whole
