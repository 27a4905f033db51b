"""The need for each kind of bed against its capacity."""

import datetime as dt
from dataclasses import replace
from functools import lru_cache

import numpy as np
from babel.dates import format_date

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.findings import MISMATCH, Finding
from surto.models.analysis.wording import beds
from surto.models.engine.declaration import Resource
from surto.models.engine.formulas import Array
from surto.models.scenario import Scenario
from surto.models.text import BLANK, Text, rounded

from .spec import BLACK, BLUE, VERMILION, Callout, ChartSpec, Line

_NEEDED = Text("Needed", "Necessários")
_IN_USE = Text("In use", "Em uso")
_CAPACITY = Text("Capacity", "Capacidade")
_MISSING = Text("Missing", "Em falta")
_CAPACITY_OF = Text("Capacity: {count}", "Capacidade: {count}")
_MISSING_UP_TO = Text("Up to {count} missing", "Déficit de até {count}")
_RUN_OUT = Text("Run out\n{date}", "Acabam\n{date}")
_TITLE = Text("{resource}: need against capacity", "{resource}: necessidade e capacidade")
_POOLED = Text(
    "All regions together, which hides local shortages.",
    "Todas as regiões somadas, o que esconde faltas locais.",
)
_NEED_NOTE = Text(
    "Needed: how many would be in use if there were no limit.",
    "Necessários: quantos estariam em uso se não houvesse limite.",
)
_EARLY_NOTE = Text(
    "{note} The model turns patients away before a unit is full.",
    "{note} O modelo recusa pacientes antes de a unidade lotar.",
).format(note=_NEED_NOTE)


def against_beds(
    resource: Resource, demand: Array, capacity: Array, occupancy: Array | None = None
) -> ChartSpec:
    lines = [Line("demand", _NEEDED, demand, VERMILION)]
    if occupancy is not None:
        lines.append(Line("occupancy", _IN_USE, occupancy, BLUE, fill=True))
    lines.append(Line("capacity", _CAPACITY, capacity, BLACK, "dash", width=1.5, step=True))
    note = BLANK if occupancy is None else _NEED_NOTE
    return ChartSpec(resource.name, resource.label, lines, note)


def resource_charts(assessment: Assessment) -> list[ChartSpec]:
    charts = [
        against_beds(one.resource, one.demand, one.capacity, one.occupancy) for one in assessment.shortages
    ]
    if assessment.scenario.territory:
        return [replace(chart, note=_POOLED) for chart in charts]
    # Otherwise beds that "run out" while the occupied curve stays far below capacity look like a fault.
    if (rationed := assessment.bed_deaths) and rationed.if_filled_first is not None:
        return [replace(chart, note=_EARLY_NOTE) for chart in charts]
    return charts


def shortfall_charts(assessment: Assessment) -> list[ChartSpec]:
    """The same, with what is missing shaded from the first day that is judged."""
    charts = []
    for chart, shortage in zip(resource_charts(assessment), assessment.shortages, strict=True):
        top = np.maximum(shortage.demand, shortage.capacity)
        top[: shortage.since] = shortage.capacity[: shortage.since]
        # Present even when empty, so that a drag into a shortage needs no new drawing.
        missing = Line("shortfall", _MISSING, top, VERMILION, opacity=0.18, low=shortage.capacity)
        charts.append(replace(chart, lines=[*chart.lines, missing]))
    return charts


@lru_cache(maxsize=1024)
def _without_year(date: dt.date) -> Text:
    """The axis below has the year."""
    return Text(format_date(date, "d MMM", "en_GB"), format_date(date, "d MMM", "pt_BR"))


def annotated(chart: ChartSpec, finding: Finding, scenario: Scenario) -> ChartSpec:
    """One of `shortfall_charts` as the first screen shows it: with its lines named and the date marked."""
    shortage, callouts = finding.shortage, []
    if finding.kind == "runs_out" and finding.reason is not MISMATCH and shortage.first_day is not None:
        date = _without_year(scenario.date(shortage.first_day))
        callouts.append(Callout("shortfall", _MISSING_UP_TO.format(count=beds(shortage.peak_shortfall))))
        if shortage.first_day > shortage.since:
            callouts.insert(0, Callout("capacity", _RUN_OUT.format(date=date), day=shortage.first_day))
    else:
        callouts.append(Callout("shortfall", _MISSING))
    steady = (shortage.capacity == shortage.capacity[0]).all()
    capacity = _CAPACITY_OF.format(count=rounded(shortage.capacity[0])) if steady else _CAPACITY
    callouts += [Callout("demand", _NEEDED), Callout("capacity", capacity)]
    if shortage.occupancy is not None:
        callouts.append(Callout("occupancy", _IN_USE))
    return replace(chart, title=_TITLE.format(resource=chart.title), callouts=callouts)
