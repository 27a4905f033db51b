"""Admissions and deaths in hospital, for models that keep no total of them but have the flows."""

from ..engine.declaration import Model
from ..scenario.evidence import Quantity

_UNIT_ENTERED: dict[Quantity, Quantity] = {"admissions": "hospitalised", "icu_admissions": "icu"}


def compartments_of(model: Model, quantity: Quantity) -> list[str]:
    """Those that a declared series adds up; none if the model lacks it."""
    formula = model.series_formula(quantity)
    return [name for name in model.position if formula and name in model.formula(formula).names]


def daily_formula(model: Model, quantity: Quantity) -> str | None:
    """People a day. A patient who comes back to a ward from the ICU is not admitted again."""
    if quantity in _UNIT_ENTERED:
        unit = compartments_of(model, _UNIT_ENTERED[quantity])
        flows = [flow for flow in model.flows if flow.target in unit and flow.source not in unit]
    elif quantity == "hospital_deaths":
        beds, dead = compartments_of(model, "hospitalised"), model.named("dead")
        flows = [flow for flow in model.flows if flow.source in beds and flow.target in dead]
    else:
        return None
    return " + ".join(f"({flow.rate})" for flow in flows) or None
