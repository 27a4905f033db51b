"""A territory's results, region by region."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..engine.formulas import FUNCTIONS, Array
from ..engine.run import Progress
from ..scenario import Result
from .assessment import Assessment
from .statistics import by_cell
from .verdicts import over_capacity


@dataclass(frozen=True)
class Regional:
    """By (day, region) or by region. A day that never comes is NaN."""

    infected_per_100k: Array
    # The first day with one whole person infected at once.
    arrival_day: Array
    icu_demand: Array
    icu_beds: Array
    icu_first_day: Array
    icu_days_over: Array
    icu_peak_shortfall: Array
    deaths: Array


def regional(assessment: Assessment) -> Regional:
    result, model = assessment.result, assessment.model
    infected = result.by_region(model.series_formula("infected") or "0")
    icu = next((resource for resource in model.resources if resource.name == "icu"), None)
    demand, beds = map(result.by_region, (icu.demand, icu.capacity) if icu else ("0", "0"))
    over = over_capacity(demand, beds)
    over[: assessment.since] = False
    with np.errstate(all="ignore"):
        prevalence = 1e5 * FUNCTIONS["share"](infected, result.by_region("living"))
    return Regional(
        prevalence,
        _first_day(infected >= 1),
        demand,
        beds,
        _first_day(over),
        over.sum(axis=0),
        np.where(over, demand - beds, 0).max(axis=0),
        result.by_region(model.series_formula("deaths") or "0")[-1],
    )


def _first_day(happens: np.ndarray) -> Array:
    return np.where(happens.any(axis=0), happens.argmax(axis=0), np.nan)


def region_curves(assessment: Assessment, index: int) -> dict[str, Array]:
    model = assessment.model
    formulas = {name: model.series_formula(name) or "0" for name in ("infected", "deaths")}
    for resource in model.resources:
        formulas |= {
            f"{resource.name}_demand": resource.demand,
            f"{resource.name}_capacity": resource.capacity,
        }
    return {name: assessment.result.by_region(formula)[:, index] for name, formula in formulas.items()}


def region_table(assessment: Assessment) -> dict[str, Any]:
    scenario, found = assessment.scenario, regional(assessment)
    regions = scenario.territory.regions if scenario.territory else ()

    def dates(days: Array) -> list[Any]:
        return [None if np.isnan(day) else scenario.date(day) for day in days]

    return {
        "code": [region.code for region in regions],
        "region": [region.name for region in regions],
        "state": [region.state for region in regions],
        "population": scenario.population_by_region,
        "arrival": dates(found.arrival_day),
        "peak_infected_per_100k": found.infected_per_100k.max(axis=0),
        "deaths": found.deaths,
        "icu_beds": found.icu_beds[0],
        "icu_peak_demand": found.icu_demand.max(axis=0),
        "icu_runs_out": dates(found.icu_first_day),
        "icu_days_over": found.icu_days_over,
        "icu_peak_shortfall": found.icu_peak_shortfall,
    }


def region_age_table(result: Result, progress: Progress | None = None) -> dict[str, Any]:
    scenario = result.scenario
    figures = {statistic.name: values for statistic, values in by_cell(result, progress)}
    cells = {"population": scenario.setup.values["N"][0], **figures}
    return _cell_names(result) | {name: values.T.reshape(-1) for name, values in cells.items()}


def daily_blocks(result: Result) -> Iterator[dict[str, Any]]:
    """One day at a time, a row for each region and band."""
    scenario, names = result.scenario, _cell_names(result)
    count = len(names["band"])
    for window in result.run.windows():
        for day, state in enumerate(window.states[0], start=window.first_day):
            when = {"day": [day] * count, "date": [str(scenario.date(day))] * count}
            people = zip(scenario.declaration.position, state, strict=True)
            yield when | names | {name: values.T.reshape(-1) for name, values in people}


def _cell_names(result: Result) -> dict[str, Any]:
    scenario = result.scenario
    bands = scenario.bands or [""]
    regions = [(r.code, r.name) for r in scenario.territory.regions] if scenario.territory else [("", "")]
    return {
        "code": [code for code, _ in regions for _ in bands],
        "region": [name for _, name in regions for _ in bands],
        "band": bands * len(regions),
    }
