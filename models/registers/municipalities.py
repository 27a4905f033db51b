"""Finds the place that a row of an official table is about."""

from collections import defaultdict
from difflib import get_close_matches

from ..places.store import gazetteer
from ..reading.sheets import Cell, folded, text_of
from ..text import Text, join_texts

_MOST_LISTED = 10
# Close enough for "Poxoreo" and "Poxoréu", and for a dropped "de".
_LIKENESS = 0.85

_RESPELT = Text("Matched by a similar name: {names}.", "Associados por nome parecido: {names}.")
_UNKNOWN = Text(
    "These match no municipality of 2020, so they count only for their state and for Brazil: {names}.",
    "Estes não correspondem a nenhum município de 2020 e contam só para o estado e o Brasil: {names}.",
)


class Municipalities:
    """Remembers the rows that it could not match exactly, for `notices`."""

    def __init__(self) -> None:
        self._by_digits: dict[str, str] = {}
        self._by_name: dict[str, dict[str, str]] = defaultdict(dict)
        self._states: dict[str, str] = {}
        places = gazetteer().places
        for code, place in places.items():
            if place.kind == "municipality":
                state, digits = f"BR-{place.state}", code.removeprefix("BR-")
                self._by_digits[digits[:6]] = self._by_name[state][folded(place.name.pt)] = code
                names = (digits[:2], str(place.state), places[state].name.pt)
                self._states |= dict.fromkeys(map(folded, names), state)
        self._respelt: dict[str, None] = {}
        self._unknown: dict[str, None] = {}

    def of_state(self, state: str) -> list[str]:
        return list(self._by_name[state].values())

    def state(self, cell: Cell) -> str | None:
        """The code of the state with this abbreviation, name or IBGE number."""
        return self._states.get(folded(text_of(cell)))

    def find(self, digits: str, state: str, name: str) -> str:
        """By IBGE's code of six or seven digits, or else by name. An unknown one gives its state's code."""
        names = self._by_name[state]
        # The Federal District's hospitals are also listed under its towns, which are not municipalities.
        if len(names) == 1:
            return next(iter(names.values()))
        if code := self._by_digits.get(digits[:6]) if digits else names.get(folded(name)):
            return code
        label = f"{name or digits}, {state.removeprefix('BR-')}"
        close = [] if digits else get_close_matches(folded(name), names, 2, _LIKENESS)
        if len(close) != 1:
            self._unknown[label] = None
            return state
        self._respelt[f"{label} → {gazetteer().places[names[close[0]]].name.pt}"] = None
        return names[close[0]]

    def notices(self) -> list[Text]:
        lists = ((_RESPELT, list(self._respelt)), (_UNKNOWN, list(self._unknown)))
        return [phrase.format(names=listed(names)) for phrase, names in lists if names]


def listed(names: list[str]) -> Text:
    more = [f"… ({len(names)})"] if len(names) > _MOST_LISTED else []
    return join_texts([Text(name) for name in names[:_MOST_LISTED] + more], "; ")
