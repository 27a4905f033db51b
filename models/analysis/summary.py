"""The headline figures as plain data. What is unknown or infinite is null."""

import math
from typing import Any

from ..scenario import Scenario
from .assessment import Assessment
from .findings import Finding, worst
from .notices import notices
from .regions import regional


def summary(assessment: Assessment) -> dict[str, Any]:
    scenario, rate, reproduction = assessment.scenario, assessment.growth_rate, assessment.reproduction

    def date(day: int | None) -> str | None:
        return None if day is None else str(scenario.date(day))

    def resource(finding: Finding) -> dict[str, Any]:
        shortage, demand = finding.shortage, finding.shortage.peak_demand
        peak_day = demand.day if assessment.outbreak and demand.value > 0 else None
        return {
            "verdict": finding.kind,
            "runs_out": date(shortage.first_day),
            "last_day_over": date(shortage.last_day),
            "days_over": shortage.days_over,
            "still_over_on_last_day": shortage.unfinished,
            "peak_shortfall": shortage.peak_shortfall,
            "peak_demand": demand.value,
            "peak_demand_day": peak_day,
            "peak_demand_date": date(peak_day),
            "capacity": float(shortage.capacity[0]),
            "transfers": shortage.transfers,
        }

    deaths, bed_deaths = assessment.cumulative_deaths, assessment.bed_deaths
    figures: dict[str, Any] = {
        "name": scenario.name,
        "model": scenario.model,
        "start": date(0),
        "end": date(scenario.days),
        "judged_from": date(assessment.since),
        "verdict": worst(assessment.findings),
        "outbreak": assessment.outbreak,
        "falling": assessment.falling,
        "in_hospital": float(assessment.in_hospital[assessment.since]) if assessment.shortages else None,
        "in_hospital_halved_date": date(assessment.patients_halve_on),
        "R0": _finite(assessment.r0),
        "R_t": _finite(math.nan if reproduction is None else reproduction[assessment.since]),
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
        figures[name] = _finite(reading.value)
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
        "resources": {one.shortage.resource.name: resource(one) for one in assessment.findings},
        "fitted": _fitted(scenario),
        "doubts": [doubt.en for doubt in assessment.doubts],
        "notices": [notice.en for notice in notices(assessment)],
    }


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _fitted(scenario: Scenario) -> dict[str, Any] | None:
    if (fitted := scenario.document.fitted) is None:
        return None
    return {
        "source": fitted.source,
        "quantities": list(fitted.quantities),
        "first": str(fitted.first),
        "last": str(fitted.last),
        "warnings": [remark.en for remark in fitted.warnings],
        "assumptions": [remark.en for remark in fitted.assumptions],
    }
