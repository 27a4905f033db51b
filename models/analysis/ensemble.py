"""Bands and risks from a seeded sample of the scenario's ranges and of its fit's uncertainty."""

from dataclasses import dataclass

import numpy as np

from ..engine.batches import in_batches, workers
from ..engine.formulas import Array
from ..engine.problem import Problem
from ..engine.run import solve
from ..errors import InputError
from ..scenario import Scenario
from ..text import Text
from .outcomes import Measured
from .past import first_open_day
from .sampling import is_uncertain, sample
from .shape import peak_days, still_rising
from .verdicts import Crossings, Verdict

LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
# Runs × days × compartments × bands × regions: bounds the time and the memory of one ensemble.
MOST_NUMBERS = 400_000_000


@dataclass(frozen=True)
class Risk:
    """Of one resource running out, from the end of the data to the horizon."""

    # From the runs alone, before the scenario's own doubts.
    verdict: Verdict
    # At LEVELS, among the runs in which it does; None if there are none.
    first_days: Array | None
    # The share of runs in which it has not, but demand is still rising on the last day.
    undecided: float

    @property
    def chance(self) -> float:
        return self.verdict.chance


@dataclass(frozen=True)
class Ensemble:
    runs: int
    # The first day that is not past. What is said of beds leaves out those before it.
    since: int
    # By (level, day), under the names of `Measured.curves`; each day's quantiles are taken on their own.
    bands: dict[str, Array]
    # At LEVELS, under the names of `outcome_labels`.
    outcomes: dict[str, Array]
    # At LEVELS, under the names of the outcomes that are peaks. Infinite where it is past the horizon.
    peak_days: dict[str, Array]
    risks: dict[str, Risk]


@dataclass(frozen=True)
class _Batch:
    """What is kept of each run."""

    outcomes: dict[str, Array]
    peak_days: dict[str, Array]
    crossings: dict[str, Crossings]
    rising: dict[str, np.ndarray]


def ensemble(scenario: Scenario) -> Ensemble | None:
    """None if no parameter has a range and the scenario was not fitted."""
    if not is_uncertain(scenario):
        return None
    model, runs, since = scenario.declaration, scenario.document.uncertainty.runs, first_open_day(scenario)
    _check_size(scenario, runs)
    resources = [resource.name for resource in model.resources]
    names = [name for name in ("infected", "deaths") if model.series_formula(name)] + resources
    curves = {name: np.empty((scenario.days + 1, runs), np.float32) for name in names}

    drawn = sample(scenario, runs)

    def work(problem: Problem, rows: slice) -> _Batch:
        if scenario.document.uncertainty.ranges:
            _check_variants(problem)
        measured = Measured(solve(problem), since=since)
        measured.curves.update({name: drawn.with_error(measured.curves[name], rows) for name in resources})
        for name, curve in measured.curves.items():
            curves[name][:, rows] = curve.T
        return _Batch(
            measured.outcomes(),
            {"peak_infected": peak_days(measured.curves["infected"])}
            | {f"{name}_peak_demand": since + peak_days(measured.ahead(name)) for name in resources},
            measured.crossings,
            {name: still_rising(measured.curves[name]) for name in resources},
        )

    batches = in_batches(drawn.setup, drawn.knobs, drawn.positions, work)
    outcomes = {name: np.concatenate([b.outcomes[name] for b in batches]) for name in batches[0].outcomes}
    return Ensemble(
        runs,
        since,
        dict(zip(curves, workers().map(_quantiles, curves.values()), strict=True)),
        {name: _quantiles(values) for name, values in outcomes.items()},
        {name: _days(np.concatenate([b.peak_days[name] for b in batches])) for name in batches[0].peak_days},
        {name: _risk(batches, name, since) for name in resources},
    )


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


def _days(days: Array) -> Array:
    """At LEVELS. Each is some run's own day, so one that is infinite spoils no other."""
    return np.asarray(np.quantile(days, LEVELS, method="nearest"))


def _risk(batches: list[_Batch], name: str, since: int) -> Risk:
    crossings = Crossings.joined([batch.crossings[name] for batch in batches])
    rising, passes = np.concatenate([batch.rising[name] for batch in batches]), crossings.passes
    days = since + _days(crossings.first_day[passes]) if passes.any() else None
    return Risk(crossings.verdict(), days, float((rising & ~passes).mean()))
