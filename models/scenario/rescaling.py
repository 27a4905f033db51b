"""Keeps counts of people, beds and doses in proportion when a scenario's population or beds change."""

import datetime as dt
import math
from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from ..catalog import find_model
from ..engine.declaration import Model
from ..engine.parameters import Parameter
from ..text import Text
from .document import PLACE_KEYS, read_document
from .edit import Edit, ranges_of
from .locality import Locality

# The population and each kind of bed in force on day 0.
Figures = Mapping[str, float]

# So few infected stand for the arrival of a disease, and stay as they are in all but a tiny place.
_SEED, _SEED_SHARE = 100, 0.01

_RESCALED = Text("Rescaled in proportion: {items}.", "Ajustado na mesma proporção: {items}.")
_NO_PROPORTION = Text(
    "Dropped, as there were no such beds to compare with: {items}.",
    "Descartado, pois não havia leitos desse tipo para comparar: {items}.",
)
_FROM_TO = Text("{what}, {old} → {new}")
_DATED = Text("{label} from {when}", "{label} a partir de {when}")
_DAY = Text("day {day}", "dia {day}")
_ON_DAY_0 = Text("{label} on day 0", "{label} no dia 0")
_RANGE = Text("the range of “{label}”", "o intervalo de “{label}”")
_BY_AGE = Text("{what}, by age", "{what}, por idade")


def figures_in(document: Mapping[str, Any]) -> dict[str, float]:
    """Its figures, even if its counts or changes do not suit them yet."""
    model = find_model(document["model"])
    names = {p.from_place or "population": p.name for p in model.parameters if p.from_place or p.name == "N"}
    written = {
        name: value for name, value in document.get("parameters", {}).items() if name in names.values()
    }
    keys = {key: document[key] for key in ("model", "ages", "territory", *PLACE_KEYS) if key in document}
    values = Locality(read_document(keys | {"parameters": written}), model).defaults | written
    return {figure: values[name] for figure, name in names.items()}


def rescale(edit: Edit, old: Figures, seeds_stay: bool = False) -> None:
    """Doses and day-0 counts follow the population. Dated beds keep their ratio to the beds of day 0.

    `old` are the figures that the counts were given for. What is given region by region stays, and with
    `seeds_stay` so do the infected.
    """
    document = edit.document = deepcopy(edit.document)
    scaling = _Scaling(find_model(document["model"]), old, figures_in(document))
    scaling.values(document.get("parameters", {}), beds=False)
    for change in document.get("changes", []):
        if not change.get("regions"):
            scaling.values(change["set"], when=_when(change))
    if scaling.dropped:
        document["changes"] = [change for change in document["changes"] if change["set"]]
    scaling.ranges(ranges_of(document))
    scaling.counts(document.get("initial") or {}, seeds_stay)
    edit.tell(_RESCALED, scaling.rescaled)
    edit.tell(_NO_PROPORTION, scaling.dropped)


class _Scaling:
    def __init__(self, model: Model, old: Figures, new: Figures) -> None:
        self._model, self._old, self._new = model, old, new
        self._people = new["population"] / old["population"]
        self.rescaled: list[Text] = []
        self.dropped: list[Text] = []

    def _ratio(self, parameter: Parameter) -> float | None:
        figure = parameter.from_place
        if figure is None:
            return self._people if parameter.counts_people else 1
        if self._old.get(figure) == self._new[figure]:
            return 1
        return self._new[figure] / self._old[figure] if self._old.get(figure) else None

    def values(self, values: dict[str, Any], beds: bool = True, when: object = None) -> None:
        for name, value in list(values.items()):
            parameter = self._model.parameter.get(name)
            if parameter is None or (parameter.from_place and not beds):
                continue
            what = _DATED.format(label=parameter.label, when=when) if when else parameter.label
            if (ratio := self._ratio(parameter)) is None:
                del values[name]
                self.dropped.append(what)
            elif ratio != 1 and isinstance(value, list):
                values[name] = [_tidy(each * ratio) for each in value]
                self.rescaled.append(_BY_AGE.format(what=what))
            elif ratio != 1:
                values[name] = round(value * ratio) if parameter.from_place else _tidy(value * ratio)
                self._note(what, value, values[name])

    def ranges(self, ranges: dict[str, list[float]]) -> None:
        for name, ends in list(ranges.items()):
            if (parameter := self._model.parameter.get(name)) is None:
                continue
            what = _RANGE.format(label=parameter.label)
            if (ratio := self._ratio(parameter)) is None:
                del ranges[name]
                self.dropped.append(what)
            elif ratio != 1:
                ranges[name] = [_tidy(end * ratio) for end in ends]
                self.rescaled.append(what)

    def counts(self, counts: dict[str, Any], seeds_stay: bool) -> None:
        if self._people == 1:
            return
        # It takes the rest of the population by itself.
        counts.pop(self._model.named("susceptible")[0], None)
        for part in self._model.compartments:
            count, infected = counts.get(part.name), part.role == "infected"
            if count is None or isinstance(count, Mapping):
                continue
            if infected and (seeds_stay or self._is_seed(count)):
                continue
            # An outbreak must not be rounded away.
            counts[part.name] = max(math.floor(count * self._people), int(infected and count > 0))
            self._note(_ON_DAY_0.format(label=part.label), count, counts[part.name])

    def _is_seed(self, count: float) -> bool:
        return count <= min(_SEED, _SEED_SHARE * self._new["population"])

    def _note(self, what: Text, old: float, new: float) -> None:
        if new != old:
            self.rescaled.append(_FROM_TO.format(what=what, old=_tidy(old), new=new))


def _tidy(value: float) -> float:
    """A whole number, or three significant figures if it is small."""
    return round(value) if value >= 100 else float(f"{value:.3g}")


def _when(change: Mapping[str, Any]) -> dt.date | Text:
    return dt.date.fromisoformat(change["date"]) if "date" in change else _DAY.format(day=change["day"])
