"""Rewrites a scenario's values, dated changes, ranges and day-0 counts in the terms of another model."""

from collections.abc import Mapping
from typing import Any

from ..engine.parameters import Parameter
from ..text import Text
from .counterparts import lever_value, same_compartment, same_parameter
from .edit import Document, ranges_of, total
from .examples import examples_of
from .scenario import Scenario

_DATED = Text("dated changes of “{label}”", "mudanças datadas de “{label}”")
_RANGE = Text("the range of “{label}”", "o intervalo de “{label}”")
_ON_DAY_0 = Text("{label} on day 0", "{label} no dia 0")
_LEVER = Text(
    "“{old}” became the same cut in contacts, through “{new}”.",
    "“{old}” virou a mesma redução de contatos, por meio de “{new}”.",
)
_MOVED = Text("On day 0, “{old}” now count as “{new}”.", "No dia 0, “{old}” passam a contar como “{new}”.")


class Translation:
    """From `scenario` to the model of `example`, which is that model's own ready scenario."""

    def __init__(self, scenario: Scenario, example: Scenario) -> None:
        self._scenario, self._example = scenario, example
        self._old, self._new = scenario.declaration, example.declaration
        # A model without a place has a made-up town, whose people have nothing to do with a real place's.
        self._same_people = self._old.parameter["N"].from_place == self._new.parameter["N"].from_place
        self.left_out: list[Text] = []
        self.notes: list[Text] = []

    def write(self, document: Document, with_changes: bool) -> None:
        """`document` has the keys that carry over, still in the old model's terms.

        Its changes are the scenario's if `with_changes`, and otherwise the example's, which stay.
        """
        document["parameters"] = self._values(self._scenario.parameters, dated=False)
        if with_changes and "changes" in document:
            changes = [one | {"set": self._values(one["set"], dated=True)} for one in document["changes"]]
            document["changes"] = [change for change in changes if change["set"]]
        if ranges := ranges_of(document):
            document["uncertainty"] = document["uncertainty"] | {"ranges": self._ranges(ranges)}
        if (counts := self._counts()) is not None:
            document["initial"] = counts
        self.notes = list(dict.fromkeys(self.notes))

    def unmatched(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Those of the new model's values on which the scenario has no say."""
        return {
            name: value
            for name, value in values.items()
            if not same_parameter(self._new.parameter[name], self._old)
        }

    def _values(self, values: Mapping[str, Any], dated: bool) -> dict[str, Any]:
        carried = {}
        for name, value in values.items():
            parameter = self._old.parameter[name]
            other = same_parameter(parameter, self._new)
            if other and _admits(other, value, dated):
                carried[other.name] = value
            elif converted := self._through_lever(parameter, value, dated):
                carried |= converted
            elif dated:
                self.left_out.append(_DATED.format(label=parameter.label))
            elif self._was_chosen(name) and not self._is_immunity(name):
                self.left_out.append(parameter.label)
        return carried

    def _was_chosen(self, name: str) -> bool:
        """By the user: the model's own values are no loss."""
        presets = examples_of(self._old)[:1]
        usual = [self._scenario.default(name), *(p.document.get("parameters", {}).get(name) for p in presets)]
        return self._scenario.value(name) not in usual

    def _through_lever(self, parameter: Parameter, value: Any, dated: bool) -> dict[str, float] | None:
        old, new = self._old.lever, self._new.lever
        # On day 0, a lever with no usual value is the disease's own rate and no restriction.
        if not (old and new and parameter.name == old.parameter and (dated or old.usual is not None)):
            return None
        target = self._new.parameter[new.parameter]
        bases = self._scenario.value(old.parameter), self._example.value(new.parameter)
        if any(isinstance(one, list) for one in (value, *bases)) or (not dated and value == old.usual):
            return None
        converted = lever_value(value, self._old, self._new, *bases)
        if converted is None or not _admits(target, converted, dated):
            return None
        self.notes.append(_LEVER.format(old=parameter.label, new=target.label))
        return {target.name: converted}

    def _ranges(self, ranges: Mapping[str, list[float]]) -> dict[str, list[float]]:
        carried = {}
        for name, ends in ranges.items():
            other = same_parameter(self._old.parameter[name], self._new)
            if other and all(map(other.limits.admit, ends)):
                carried[other.name] = ends
            else:
                self.left_out.append(_RANGE.format(label=self._old.parameter[name].label))
        return carried

    def _is_immunity(self, name: str) -> bool:
        """Whether it is a share of people immune that the new model can take only as a day-0 count."""
        immunity = self._old.immunity
        if not (immunity and immunity.parameter == name and self._same_people):
            return False
        return same_parameter(self._old.parameter[name], self._new) is None

    def _counts(self) -> dict[str, Any] | None:
        """None leaves the new model its own first cases."""
        old, new, scenario = self._old, self._new, self._scenario
        counts = {name: count for name, count in scenario.counts.items() if total(count)}
        counts.pop(old.named("susceptible")[0], None)
        if old.immunity and self._is_immunity(name := old.immunity.parameter):
            immune = round(scenario.value("N") * scenario.value(name) / 100)
            counts[old.immunity.compartment] = counts.get(old.immunity.compartment, 0) + immune
            counts = {name: count for name, count in counts.items() if count}
        if counts == old.initial:
            return None
        carried: dict[str, Any] = {}
        for part in (part for part in old.compartments if part.name in counts):
            target = same_compartment(part, old, new) if self._same_people else None
            if target is None:
                self.left_out.append(_ON_DAY_0.format(label=part.label))
                continue
            carried[target] = _added(carried.get(target, 0), counts[part.name])
            if (label := new.compartments[new.position[target]].label) != part.label:
                self.notes.append(_MOVED.format(old=part.label, new=label))
        return carried if self._same_people else None


def _admits(parameter: Parameter, value: Any, dated: bool) -> bool:
    if (dated and parameter.fixed) or (isinstance(value, list) and not parameter.by_band):
        return False
    return all(map(parameter.limits.admit, value if isinstance(value, list) else [value]))


def _added(one: Any, other: Any) -> Any:
    """Two day-0 counts as one. They stay by region unless only one of them is."""
    if isinstance(other, Mapping) and (isinstance(one, Mapping) or not one):
        return {
            region: (one or {}).get(region, 0) + other.get(region, 0) for region in {**(one or {}), **other}
        }
    return total(one) + total(other)
