"""What one course of action costs, and what it leaves short within the horizon and after it."""

import datetime as dt
from dataclasses import dataclass, replace

import numpy as np

from ..analysis.assessment import Assessment
from ..analysis.levers import Restrictions
from ..analysis.outcomes import Measured
from ..engine.formulas import Array
from ..scenario import Scenario
from ..text import Text
from .beyond import carried_on, runs_out_later


@dataclass(frozen=True)
class Option:
    """One way through the epidemic: the scenario that results, what it costs and what it leaves short.

    `restriction` is in percent by day, `cost` in days of full restriction, `deaths` up to the horizon,
    and `shortfalls` in beds at the peak, by resource. `overflows_later` is the date on which beds run
    out if restrictions end with the horizon, or None.
    """

    label: Text
    scenario: Scenario
    restriction: Array
    cost: float
    deaths: float
    shortfalls: dict[str, float]
    short_on_last_day: bool
    overflows_later: dt.date | None
    # How many more die after the horizon, if restrictions end with it.
    deaths_later: float
    assessment: Assessment


def weigh_option(label: Text, scenario: Scenario, restrictions: Restrictions) -> Option:
    assessment, restriction = Assessment(scenario, since=restrictions.since), restrictions.by_day(scenario)
    deaths, beyond = assessment.cumulative_deaths, _beyond(scenario, restrictions)
    return Option(
        label,
        scenario,
        100 * restriction,
        float(np.maximum(restriction[restrictions.since : -1], 0).sum()),
        0.0 if deaths is None else float(deaths[-1]),
        {shortage.resource.name: shortage.peak_shortfall for shortage in assessment.shortages},
        any(shortage.unfinished for shortage in assessment.shortages),
        runs_out_later(beyond, scenario),
        0.0 if deaths is None else float(np.diff(beyond.curves["deaths"][0, [scenario.days, -1]])[0]),
        assessment,
    )


def _beyond(scenario: Scenario, restrictions: Restrictions) -> Measured:
    """The run carried on past the horizon, with every restriction lifted there."""
    setup, last = scenario.setup, float(scenario.days)
    lifted = restrictions.settings([scenario.days], np.zeros((1, 1)))
    kept = [s for s in setup.settings if s.day[0] <= last or s.values.keys().isdisjoint(lifted[0].values)]
    measures = [replace(measure, end=np.minimum(measure.end, last)) for measure in setup.measures]
    return carried_on(replace(setup, settings=[*kept, *lifted], measures=measures))
