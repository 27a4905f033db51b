"""Which parameters and compartments of one model mean the same in another. Names alone do not tell."""

from ..engine.declaration import Compartment, Model
from ..engine.parameters import Parameter


def same_parameter(parameter: Parameter, model: Model) -> Parameter | None:
    """The parameter of `model` that counts the same people or beds, or has the same name, label and unit."""
    if parameter.from_place:
        return next((one for one in model.parameters if one.from_place == parameter.from_place), None)
    other = model.parameter.get(parameter.name)
    return other if other and (other.label, other.unit) == (parameter.label, parameter.unit) else None


def same_compartment(part: Compartment, old: Model, new: Model) -> str | None:
    """Where the people of `part` belong in `new`: under the same label, or else in the same state."""
    state = _state(part, old)
    alike = [one for one in new.compartments if _state(one, new) == state]
    if namesake := next((one for one in alike if one.label == part.label), None):
        return namesake.name
    for wanted in (state, _NEAREST.get(state or "")):
        if wanted and (names := [one.name for one in new.compartments if _state(one, new) == wanted]):
            return max(names, key=lambda name: new.initial.get(name, 0))
    return None


# For a model that does not tell the two apart.
_NEAREST = {"exposed": "infectious", "icu": "ward"}


def _state(part: Compartment, model: Model) -> str | None:
    def among(series: str) -> bool:
        formula = model.series_formula(series)
        return formula is not None and part.name in model.formula(formula).names

    if part.role == "infected":
        return "infectious" if among("infected") or among("active") else "exposed"
    for state, series in (("dead", "deaths"), ("icu", "icu"), ("ward", "ward"), ("ward", "hospitalised")):
        if among(series):
            return state
    is_final = part.role == "other" and all(flow.source != part.name for flow in model.flows)
    return "recovered" if is_final or among("recovered") else None


def lever_value(value: float, old: Model, new: Model, old_base: float, new_base: float) -> float | None:
    """The value of the new model's lever that leaves the same share of contacts.

    A lever with no usual value is measured against its value on day 0, which is its `base`.
    """
    if old.lever is None or new.lever is None:
        return None
    usual = old_base if old.lever.usual is None else old.lever.usual
    if not (old.lever.blocks or usual):
        return None
    left = 1 - value if old.lever.blocks else value / usual
    scale = new_base if new.lever.usual is None else new.lever.usual
    return float(f"{1 - left if new.lever.blocks else left * scale:.10g}")
