"""The headline figures as plain data. What is unknown or infinite is null."""

import math
from typing import Any

from .assessment import Assessment
from .notices import notices
from .regions import regional
from .shortages import Shortage


def summary(assessment: Assessment) -> dict[str, Any]:
    scenario, rate = assessment.scenario, assessment.growth_rate

    def date(day: int | None) -> str | None:
        return None if day is None else str(scenario.date(day))

    def resource(shortage: Shortage) -> dict[str, Any]:
        demand = shortage.peak_demand
        peak_day = demand.day if assessment.outbreak and demand.value > 0 else None
        return {
            "runs_out": date(shortage.first_day),
            "last_day_over": date(shortage.last_day),
            "days_over": shortage.days_over,
            "still_over_on_last_day": shortage.unfinished,
            "peak_shortfall": shortage.peak_shortfall,
            "peak_demand": demand.value,
            "peak_demand_day": peak_day,
            "peak_demand_date": date(peak_day),
            "capacity": float(shortage.capacity[0]),
        }

    deaths, bed_deaths = assessment.cumulative_deaths, assessment.bed_deaths
    figures: dict[str, Any] = {
        "name": scenario.name,
        "model": scenario.model,
        "start": date(0),
        "end": date(scenario.days),
        "outbreak": assessment.outbreak,
        "R0": assessment.r0 if math.isfinite(assessment.r0) else None,
        "growth_rate": rate,
        "doubling_time": math.log(2) / rate if rate > 1e-9 else None,
        "halving_time": math.log(2) / -rate if rate < -1e-9 else None,
        "peak_infected": float(assessment.infected.max()),
        "peak_day": assessment.peak_day,
        "peak_date": date(assessment.peak_day),
        "still_rising": assessment.still_growing,
        "rebound_date": date(assessment.rebound_day),
        "deaths": None if deaths is None else float(deaths[-1]),
    }
    if bed_deaths:
        figures["deaths_for_want_of_a_bed"] = bed_deaths.deaths
        figures["deaths_for_want_of_a_bed_if_filled_first"] = bed_deaths.if_filled_first
    for reading in assessment.statistics:
        name = reading.statistic.name
        figures[name] = reading.value if math.isfinite(reading.value) else None
        if reading.statistic.over == "peak":
            figures |= {f"{name}_day": reading.day, f"{name}_date": date(reading.day)}
    if scenario.territory:
        figures["icu_runs_out_by_region"] = {
            region.code: None if math.isnan(day) else date(int(day))
            for region, day in zip(
                scenario.territory.regions, regional(assessment).icu_first_day, strict=True
            )
        }
    if scenario.bands:
        by_age = {statistic.name: values.tolist() for statistic, values in assessment.by_age}
        figures["by_age"] = {"bands": scenario.bands, **by_age}
    return figures | {
        "resources": {shortage.resource.name: resource(shortage) for shortage in assessment.shortages},
        "notices": [notice.en for notice in notices(assessment)],
    }
