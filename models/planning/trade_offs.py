"""Outcomes over a range of restrictions, and over any two parameters."""

from dataclasses import dataclass

import numpy as np

from ..analysis.outcomes import Measured, outcome_labels
from ..analysis.shortages import SLACK_PEOPLE
from ..engine.batches import in_batches
from ..engine.formulas import Array
from ..engine.problem import Problem
from ..engine.run import solve
from ..engine.variation import Knob, vary
from ..errors import InputError, unknown_name
from ..scenario import Scenario
from ..text import Text
from .start import Earliest, restrictions_from

MOST_SIZE = 100
_LEVELS = np.linspace(0, 1, 51)

Axis = tuple[str, float, float]


@dataclass(frozen=True)
class Point:
    # The percentage of contacts removed throughout, and its sum in days of full restriction.
    restriction: float
    cost: float
    deaths: float
    saturates: bool
    # Infections are still rising on the last day, so more will die.
    unfinished: bool


@dataclass(frozen=True)
class OutcomeMap:
    """Arrays are by (y, x), with NaN where the model refuses the pair."""

    xs: Array
    ys: Array
    values: Array
    # The highest demand over capacity: beds run out above 1.
    load: Array


def with_restriction(scenario: Scenario, percent: float, earliest: Earliest = None) -> Scenario:
    restrictions = restrictions_from(scenario, earliest)
    return restrictions.written([restrictions.earliest], np.array([percent / 100]))


def trade_off(scenario: Scenario, earliest: Earliest = None) -> list[Point]:
    restrictions = restrictions_from(scenario, earliest)
    measured = Measured(solve(restrictions.setup([restrictions.earliest], _LEVELS[:, None]).problem()))
    deaths, infected = measured.outcomes().get("deaths", 0 * _LEVELS), measured.curves["infected"]
    saturates = np.any(list(measured.over.values()), axis=(0, 2))
    rising = infected[:, -1] > infected[:, -2] + SLACK_PEOPLE
    days = scenario.days - restrictions.earliest
    rows = zip(*(column.tolist() for column in (_LEVELS, deaths, saturates, rising)), strict=True)
    return [Point(round(100 * level), level * days, *rest) for level, *rest in rows]


def outcome_map(scenario: Scenario, outcome: str, x: Axis, y: Axis, size: int = 50) -> OutcomeMap:
    """Each axis replaces a parameter's value before any dated change."""
    if outcome not in (labels := outcome_labels(scenario.declaration)):
        raise unknown_name("outcome", outcome, labels)
    if x[0] == y[0] or not 2 <= size <= MOST_SIZE:
        message = Text(
            "Choose two different parameters, and 2 to {most} steps.",
            "Escolha dois parâmetros diferentes e de 2 a {most} passos.",
        )
        raise InputError("y", message.format(most=MOST_SIZE))
    for field, (name, low, high) in (("x", x), ("y", y)):
        try:
            scenario.replace(uncertainty={"ranges": {name: [low, high]}})
        except InputError as error:
            raise InputError(field, error.message) from None
    xs, ys = np.linspace(*x[1:], size), np.linspace(*y[1:], size)
    knobs = [Knob("parameter", x[0]), Knob("parameter", y[0])]
    positions = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)

    def work(problem: Problem, rows: slice) -> Array:
        found = np.full((2, problem.runs), np.nan)
        valid = np.broadcast_to(problem.valid(), problem.runs)
        if valid.any():
            solvable = (
                problem if valid.all() else vary(scenario.setup, knobs, positions[rows][valid]).problem()
            )
            measured = Measured(solve(solvable))
            loads = [
                measured.curves[name] / (beds + SLACK_PEOPLE) for name, beds in measured.capacities.items()
            ]
            found[0, valid] = measured.outcomes()[outcome]
            found[1, valid] = np.max(loads, axis=(0, 2)) if loads else 0
        return found

    values, load = np.concatenate(in_batches(scenario.setup, knobs, positions, work), axis=1).reshape(
        2, size, size
    )
    return OutcomeMap(xs, ys, values, load)
