"""Pinned scenarios, and the outcomes on which they are compared."""

import json
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ..catalog import find_model
from ..engine.declaration import Alternatives, Model
from ..errors import InputError
from ..scenario import Scenario
from ..text import Text
from .assessment import Assessment
from .outcomes import Measured, outcome_labels
from .shape import find_peak

# Deaths are still mounting if, at the last day's pace, a month would add this share to them.
_STILL_DYING = 0.01 / 30


@dataclass(frozen=True)
class Outcome:
    name: str
    label: Text
    value: float
    # The horizon cut it short, so it is a lower bound.
    unfinished: bool


def pinned_assessments(scenario: Scenario) -> list[Assessment]:
    assessments = []
    for index, pinned in enumerate(scenario.document.pinned_json()):
        try:
            assessments.append(_assessed(pinned))
        except InputError as error:
            raise InputError(f"pinned.{index}.{error.field}", error.message) from None
    return assessments


# A drag asks for the same pinned scenarios with every step.
@lru_cache(maxsize=16)
def _assessed(document: str) -> Assessment:
    return Assessment(Scenario.from_document(json.loads(document)))


def ready_comparisons(scenario: Scenario) -> list[Alternatives]:
    """Those of its model that can make a difference to it."""
    model = scenario.declaration
    return [
        one
        for one in model.alternatives
        if scenario.bands or one.parameter is None or model.parameter[one.parameter].needs != "ages"
    ]


def chosen_comparison(scenario: Scenario) -> Alternatives | None:
    """The one that the scenario opens on, if it has one of that name."""
    wanted = scenario.document.alternatives
    return next((one for one in ready_comparisons(scenario) if wanted in (True, one.name)), None)


def alternatives(scenario: Scenario, comparison: Alternatives) -> list[tuple[Text, Assessment]]:
    """The scenario in each of its sister models, or under each choice of one parameter.

    Where changes set that parameter, each choice replaces them all, and so starts with the first.
    """
    model, document = scenario.declaration, scenario.to_document()
    if scenario.bands:
        document.setdefault("ages", {})
    for key in ("pinned", "alternatives", "uncertainty"):
        document.pop(key, None)
    sisters = [find_model(name) for name in comparison.models]
    _check_counts_carry_over(scenario, sisters)
    if assumed := assumed_values(scenario, comparison):
        document["parameters"] = document.get("parameters", {}) | assumed
    variants = [(sister.title, document | {"model": sister.name}) for sister in sisters]
    if name := comparison.parameter:
        labels = model.parameter[name].choices
        variants += [(labels[c], _choosing(document, name, c)) for c in comparison.choices or labels]
    return [(label, _assessed(json.dumps(variant))) for label, variant in variants]


def assumed_values(scenario: Scenario, comparison: Alternatives) -> dict[str, float]:
    """What the comparison adds to a scenario in which its choices would make no difference."""
    if comparison.assumes is None:
        return {}
    name, per_head = comparison.assumes
    if scenario.problem.values[name].any():
        return {}
    return {name: float(f"{per_head * scenario.population_by_region.sum():.2g}")}


def _check_counts_carry_over(scenario: Scenario, sisters: list[Model]) -> None:
    for part in scenario.declaration.compartments:
        if part.name in scenario.counts and any(
            part.name not in sister.named(part.role) for sister in sisters
        ):
            message = Text(
                "{name} does not mean the same in all of these models. Reset its day-0 count to compare "
                "them.",
                "{name} não significa o mesmo em todos estes modelos. Restaure sua contagem do dia 0 para "
                "compará-los.",
            )
            raise InputError(f"initial.{part.name}", message.format(name=part.name))


def _choosing(document: dict[str, Any], name: str, choice: float) -> dict[str, Any]:
    changes = document.get("changes", [])
    if not any(name in change["set"] for change in changes):
        return document | {"parameters": document.get("parameters", {}) | {name: choice}}
    chosen = [c | {"set": c["set"] | {name: choice}} if name in c["set"] else c for c in changes]
    return document | {"changes": chosen}


def outcomes(assessment: Assessment) -> list[Outcome]:
    result, growing = assessment.result, assessment.still_growing
    measured = Measured(result.run, result.unlimited.run, assessment.since)
    unfinished = {"peak_infected": growing}
    if (deaths := assessment.cumulative_deaths) is not None:
        unfinished["deaths"] = growing or bool(deaths[-1] - deaths[-2] > _STILL_DYING * deaths[-1] > 0)
    for name, over in measured.over.items():
        rising = find_peak(measured.curves[name][0]).rising
        unfinished |= {f"{name}_peak_demand": rising, f"{name}_days_over": rising or bool(over[0, -1])}
    labels = outcome_labels(assessment.model)
    return [
        Outcome(name, labels[name], float(values[0]), unfinished[name])
        for name, values in measured.outcomes().items()
    ]
