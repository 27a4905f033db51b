"""The variants of a scenario that its ranges, and the uncertainty of its fit, stand for."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import Any

import numpy as np

from ..engine.batches import latin_hypercube
from ..engine.formulas import Array
from ..engine.setup import Measure, Setting, Setup
from ..engine.variation import Knob
from ..scenario import Scenario
from .past import first_open_day, is_all_past

# A fit knows the past. This is the standard deviation allowed for the logarithm of future contacts.
DRIFT = 0.15
# New contacts take weeks to reach the beds, and real patients stray from a fit at once. This is the
# standard deviation of the logarithm of that error after a week. It grows until `_ERROR_DAYS`.
WEEKLY_ERROR = 0.15
_WEEK, _ERROR_DAYS = 7, 14
# With fewer patients than this, counting noise is no longer a factor.
_FEWEST_PATIENTS = 4
_NORMAL = NormalDist()
# Standard deviations either side of a 90% interval.
NINETY = _NORMAL.inv_cdf(0.95)


@dataclass(frozen=True)
class Sample:
    """The arguments of `in_batches`: a row of `positions` for each run, and a column for each knob."""

    setup: Setup
    knobs: list[Knob]
    positions: Array
    # After a fit, each run's error in demand, in standard deviations; and the day from which it grows.
    errors: Array | None = None
    since: int = 0

    def with_error(self, demand: Array, rows: slice) -> Array:
        """The demand of these runs, by (run, day), as it may really turn out. Few patients stray more."""
        if self.errors is None:
            return demand
        weeks = np.clip(np.arange(demand.shape[1]) - self.since, 0, _ERROR_DAYS) / _WEEK
        variance = WEEKLY_ERROR**2 + 1 / np.maximum(demand[:, [self.since]], _FEWEST_PATIENTS)
        return np.asarray(demand * np.exp(self.errors[rows, None] * np.sqrt(variance * weeks)))


def is_uncertain(scenario: Scenario) -> bool:
    """Whether there is anything to sample."""
    return bool(scenario.document.uncertainty.ranges) or _looks_ahead_from_a_fit(scenario)


def _looks_ahead_from_a_fit(scenario: Scenario) -> bool:
    return bool(scenario.document.fitted and scenario.declaration.lever) and not is_all_past(scenario)


def contact_spread(scenario: Scenario) -> float | None:
    """After a fit, the standard deviation of the logarithm of contacts from the end of the data on.

    It joins the fit's own interval for transmission with `DRIFT`. None without a fit, or once the
    user has given transmission a range.
    """
    fitted, lever = scenario.document.fitted, scenario.declaration.lever
    if not fitted or not lever or is_all_past(scenario):
        return None
    if scenario.document.uncertainty.ranges.keys() & {lever.parameter, *fitted.ranges}:
        return None
    own = 0.0
    for name, (low, high) in fitted.ranges.items():
        middle = 1 - (low + high) / 2 if lever.blocks and name == lever.parameter else (low + high) / 2
        if middle > 0:
            own = max(own, min(abs(high - low) / (2 * middle), 1) / NINETY)
    return math.hypot(own, DRIFT)


def sample(scenario: Scenario, runs: int) -> Sample:
    """A seeded Latin hypercube. Each value of a range is equally likely."""
    uncertainty, spread = scenario.document.uncertainty, contact_spread(scenario)
    names = sorted(uncertainty.ranges)
    setup, knobs = future_knobs(scenario, names)
    turned, fitted = len(names) + (spread is not None), _looks_ahead_from_a_fit(scenario)
    design = latin_hypercube(runs, turned + fitted, uncertainty.seed)
    positions, since = design[:, :turned], first_open_day(scenario)
    for column, name in enumerate(names):
        low, high = uncertainty.ranges[name]
        positions[:, column] = low + (high - low) * positions[:, column]
    if spread is not None:
        # As a measure, it multiplies whatever the timeline does to contacts, a plan included.
        onwards = Measure(np.array([float(since)]), np.array([np.inf]), 0.0)
        knobs.append(Knob("measure", index=len(setup.measures)))
        setup = replace(setup, measures=[*setup.measures, onwards])
        positions[:, -1] = 1 - np.exp(spread * _deviations(positions[:, -1]))
    return Sample(setup, knobs, positions, _deviations(design[:, -1]) if fitted else None, since)


def _deviations(shares: Array) -> Array:
    return np.array([_NORMAL.inv_cdf(share) for share in shares])


def future_knobs(scenario: Scenario, names: Collection[str]) -> tuple[Setup, list[Knob]]:
    """A knob for each parameter that leaves the fitted days alone, and the setup that they turn.

    It sets the value from the day that `acts_from` gives until the next dated change.
    """
    setup, index = scenario.setup, len(scenario.setup.settings)
    knobs = [
        Knob("change", name, index) if acts_from(scenario, name) else Knob("parameter", name)
        for name in names
    ]
    if all(knob.kind == "parameter" for knob in knobs):
        return setup, knobs
    today = Setting(np.array([float(first_open_day(scenario))]), {})
    return replace(setup, settings=[*setup.settings, today]), knobs


def acts_from(scenario: Scenario, name: str) -> int:
    """The day from which a range on this parameter acts: the end of the data once they are fitted.

    Until then nothing holds the past in place, and some values cannot change during a run.
    """
    parameter = scenario.declaration.parameter[name]
    shared_out = parameter.from_place and scenario.setup.values[name].size > 1
    return 0 if parameter.fixed or shared_out or not scenario.document.fitted else first_open_day(scenario)


def value_ahead(scenario: Scenario, name: str) -> Any:
    """The value that a range on this parameter would replace: that in force on the day it acts from."""
    day, value = acts_from(scenario, name), scenario.value(name)
    dated = zip(scenario.setup.settings, scenario.document.changes, strict=True)
    for setting, change in sorted(dated, key=lambda pair: pair[0].day[0]):
        if day and setting.day[0] <= day and name in change.set and not change.regions:
            value = change.set[name]
    return value
