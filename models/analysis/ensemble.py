"""Bands and risks from a seeded Latin hypercube over the scenario's ranges."""

from dataclasses import dataclass

import numpy as np

from ..engine.batches import in_batches, latin_hypercube, workers
from ..engine.formulas import Array
from ..engine.problem import Problem
from ..engine.run import solve
from ..engine.variation import Knob
from ..errors import InputError
from ..scenario import Scenario
from ..text import Text
from .outcomes import Measured

LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
# Runs × days × compartments × bands × regions: bounds the time and the memory of one ensemble.
MOST_NUMBERS = 400_000_000


@dataclass(frozen=True)
class Risk:
    """Of one resource running out within the horizon."""

    chance: float
    # At LEVELS, among the runs in which it does; None if there are none.
    first_days: Array | None
    # The share of runs in which it has not, but demand is still rising on the last day.
    undecided: float


@dataclass(frozen=True)
class Ensemble:
    runs: int
    # By (level, day), under the names of `Measured.curves`; each day's quantiles are taken on their own.
    bands: dict[str, Array]
    # At LEVELS, under the names of `outcome_labels`.
    outcomes: dict[str, Array]
    risks: dict[str, Risk]


def ensemble(scenario: Scenario) -> Ensemble | None:
    """None if no parameter has a range. A range replaces the value before any dated change."""
    uncertainty, setup = scenario.document.uncertainty, scenario.setup
    if not uncertainty.ranges:
        return None
    runs = uncertainty.runs
    _check_size(scenario, runs)
    names = sorted(uncertainty.ranges)
    low, high = np.array([uncertainty.ranges[name] for name in names], dtype=np.float64).T
    positions = low + (high - low) * latin_hypercube(runs, len(names), uncertainty.seed)
    curve_names = [name for name in ("infected", "deaths") if setup.model.series_formula(name)]
    curve_names += [resource.name for resource in setup.model.resources]
    curves = {name: np.empty((scenario.days + 1, runs), np.float32) for name in curve_names}

    def work(problem: Problem, rows: slice) -> dict[str, Array]:
        _check_variants(problem)
        measured = Measured(solve(problem))
        for name, curve in measured.curves.items():
            curves[name][:, rows] = curve.T
        found = measured.outcomes()
        for name, over in measured.over.items():
            found[f"{name} first"] = np.where(over.any(axis=1), over.argmax(axis=1), np.nan)
            found[f"{name} rising"] = measured.curves[name][:, -1] - measured.curves[name][:, -2]
        return found

    batches = in_batches(setup, [Knob("parameter", name) for name in names], positions, work)
    found = {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}
    risks = {
        resource.name: _risk(found.pop(f"{resource.name} first"), found.pop(f"{resource.name} rising"))
        for resource in setup.model.resources
    }
    bands = dict(zip(curves, workers().map(_quantiles, curves.values()), strict=True))
    return Ensemble(runs, bands, {name: _quantiles(values) for name, values in found.items()}, risks)


def _check_variants(problem: Problem) -> None:
    """Each end of a range is valid alone, but a mix of them may not be."""
    if broken := [why for why, holds in problem.requirements() if not holds.all()]:
        message = Text(
            "Some values in these ranges are impossible; narrow them. {why}",
            "Alguns valores destes intervalos são impossíveis; estreite-os. {why}",
        )
        raise InputError("uncertainty.ranges", message.format(why=broken[0]))


def _check_size(scenario: Scenario, runs: int) -> None:
    most = MOST_NUMBERS // ((scenario.days + 1) * scenario.problem.initial.size)
    if runs > most:
        message = Text(
            "A scenario of this size allows at most {most} runs. Ask for fewer, or shorten the horizon.",
            "Um cenário deste tamanho admite no máximo {most} simulações. Peça menos ou reduza o horizonte.",
        )
        raise InputError("uncertainty.runs", message.format(most=most))


def _quantiles(values: np.ndarray) -> Array:
    """Along the last axis, which is sorted in place: several times faster than `np.quantile`."""
    values.sort(axis=-1)
    places = np.array(LEVELS) * (values.shape[-1] - 1)
    below, above = values[..., np.floor(places).astype(int)], values[..., np.ceil(places).astype(int)]
    return np.asarray((below + (places % 1) * (above - below)).T, np.float64)


def _risk(first_days: Array, last_rise: Array) -> Risk:
    runs_out = ~np.isnan(first_days)
    days = np.quantile(first_days[runs_out], LEVELS, method="nearest") if runs_out.any() else None
    return Risk(float(runs_out.mean()), days, float((~runs_out & (last_rise > 1e-6)).mean()))
