"""Outcomes over a range of restrictions, and over any two parameters."""

from dataclasses import dataclass

import numpy as np

from ..analysis.outcomes import Measured, outcome_labels
from ..analysis.past import first_open_day
from ..analysis.sampling import acts_from, future_knobs
from ..analysis.verdicts import NOBODY, SLACK_PEOPLE
from ..engine.batches import in_batches
from ..engine.formulas import Array
from ..engine.problem import Problem
from ..engine.run import solve
from ..engine.variation import vary
from ..errors import InputError, unknown_name
from ..scenario import Scenario
from ..text import Text
from .start import Earliest, restrictions_from

MOST_SIZE = 100
_LEVELS = np.linspace(0, 1, 51)

Axis = tuple[str, float, float]


@dataclass(frozen=True)
class Point:
    """What follows from removing `restriction` percent of contacts until the horizon.

    `cost` is in days of full restriction and `deaths` are up to the horizon. Beds run out if it
    `saturates`, and are over 85% full on some day if it is `tight`.
    """

    restriction: float
    cost: float
    deaths: float
    saturates: bool
    # Infections are still rising on the last day, so more will die.
    unfinished: bool
    tight: bool


@dataclass(frozen=True)
class OutcomeMap:
    """An outcome's `values` over the grid of `xs` and `ys`, and the `load` on the beds.

    Both are by (y, x), with NaN where the model refuses the pair.
    """

    xs: Array
    ys: Array
    values: Array
    # The highest demand over capacity: beds run out above 1.
    load: Array


def with_restriction(scenario: Scenario, percent: float, earliest: Earliest = None) -> Scenario:
    restrictions = restrictions_from(scenario, earliest)
    return restrictions.written([restrictions.earliest], np.array([percent / 100]))


def with_values_ahead(scenario: Scenario, values: dict[str, float]) -> Scenario:
    """The scenario at one cell of `outcome_map`."""
    for name in values.keys() - scenario.declaration.parameter.keys():
        raise unknown_name("parameters", name, scenario.declaration.parameter)
    dated = {name: value for name, value in values.items() if acts_from(scenario, name)}
    undated = {name: value for name, value in values.items() if name not in dated}
    if dated:
        change = {"day": first_open_day(scenario), "set": dated}
        scenario = scenario.replace(changes=[*scenario.to_document().get("changes", []), change])
    # The map holds the ventilators still, though they would follow ICU beds that are written.
    figures = {one.from_place: one.name for one in scenario.declaration.parameters}
    if figures.get("icu") in undated and (ventilators := figures.get("ventilators")):
        undated.setdefault(ventilators, scenario.value(ventilators))
    return scenario.replace(parameters=undated)


def trade_off(scenario: Scenario, earliest: Earliest = None) -> list[Point]:
    """Set each constant level of restriction against the deaths that follow from it.

    Args:
        scenario: The restriction replaces its own measures from `earliest` on.
        earliest: The first date or day number; by default the last day of the data, or day 0.

    Returns:
        A `Point` for every 2% of contacts removed, from 0 to 100%.
    """
    restrictions = restrictions_from(scenario, earliest)
    setup = restrictions.setup([restrictions.earliest], _LEVELS[:, None])
    measured = Measured(solve(setup.problem()), since=restrictions.since)
    deaths, infected = measured.outcomes().get("deaths", 0 * _LEVELS), measured.curves["infected"]
    rising = infected[:, -1] > infected[:, -2] + SLACK_PEOPLE
    days = scenario.days - restrictions.earliest
    columns = (_LEVELS, deaths, measured.runs_out, rising, measured.tight)
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return [Point(round(100 * level), level * days, *rest) for level, *rest in rows]


def outcome_map(scenario: Scenario, outcome: str, x: Axis, y: Axis, size: int = 50) -> OutcomeMap:
    """Solve the scenario for every pair of values of two parameters.

    Args:
        scenario: Each axis replaces a value until the next change: from day 0, or after a fit from
            the last day of the data.
        outcome: "deaths", "peak_infected", or a resource's name with "_peak_demand" or "_days_over".
        x: A parameter's name, and its lowest and highest value in its own unit.
        y: The same, for another parameter.
        size: The number of values along each axis.

    Returns:
        The outcome and the highest demand over capacity, for each pair.

    Raises:
        InputError: If the outcome, a parameter, a value or the size is not allowed.
    """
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
    (setup, knobs), since = future_knobs(scenario, [x[0], y[0]]), first_open_day(scenario)
    positions = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)

    def work(problem: Problem, rows: slice) -> Array:
        found = np.full((2, problem.runs), np.nan)
        valid = np.broadcast_to(problem.valid(), problem.runs)
        if valid.any():
            solvable = problem if valid.all() else vary(setup, knobs, positions[rows][valid]).problem()
            measured = Measured(solve(solvable), since=since)
            loads = [
                measured.ahead(name) / np.maximum(beds[:, since:] + SLACK_PEOPLE, NOBODY)
                for name, beds in measured.capacities.items()
            ]
            found[0, valid] = measured.outcomes()[outcome]
            found[1, valid] = np.max(loads, axis=(0, 2)) if loads else 0
        return found

    values, load = np.concatenate(in_batches(setup, knobs, positions, work), axis=1).reshape(2, size, size)
    return OutcomeMap(xs, ys, values, load)
