"""The charts that every model gets, and those that it declares."""

from collections.abc import Sequence

import numpy as np

from surto.models.analysis.assessment import Assessment
from surto.models.engine.declaration import Chart, Compartment
from surto.models.engine.formulas import Array
from surto.models.text import Text

from .beds import shortfall_charts
from .colours import RED, colour_of, compartment_colours
from .spec import BLACK, GREEN, ChartSpec, Line, Shape, TimeScale, style
from .textbook import threshold_lines
from .timeline import effect_charts, marked


def infected_at_once(infected: Array) -> ChartSpec:
    title = Text("Infected at once", "Infectados ao mesmo tempo")
    line = Line("infected", Text("Infected", "Infectados"), infected, RED, fill=True)
    return ChartSpec("infected-at-once", title, [line])


def infected_chart(assessment: Assessment) -> ChartSpec:
    return infected_at_once(assessment.infected)


def _declared(assessment: Assessment, chart: Chart) -> ChartSpec:
    lines = [
        Line(
            line.name,
            line.label,
            assessment.result.total(line.formula),
            colour_of(assessment.model, line.formula, style(index)[0]),
            style(index)[1],
            fill=len(chart.lines) == 1,
        )
        for index, line in enumerate(chart.lines)
    ]
    highest = max(float(np.max(line.y, initial=0, where=np.isfinite(line.y))) for line in lines)
    scale = None
    # A scale of 0 would put every day on one point; dates serve then.
    if chart.time_scale and (per_day := float(assessment.result.total(chart.time_scale.formula)[0])) > 0:
        scale = TimeScale(chart.time_scale.label, per_day)
    return ChartSpec(
        chart.name,
        chart.title,
        lines,
        chart.note,
        decimals=0 if highest >= 10 else 2 if highest > 1 else 5,
        # These may be shares, for which an axis up to 1 would be mostly empty.
        least_top=1e-4 if highest else 1,
        time_scale=scale,
    )


def death_charts(assessment: Assessment) -> list[ChartSpec]:
    daily, total = assessment.daily_deaths, assessment.cumulative_deaths
    if daily is None or total is None:
        return []
    deaths = Text("Deaths", "Óbitos")
    lines = [Line("deaths", deaths, total, BLACK)]
    if assessment.model.rationing:
        unavoidable = assessment.result.unlimited.total(assessment.model.series_formula("deaths") or "0")
        lines.append(
            Line(
                "unlimited", Text("With unlimited beds", "Com leitos ilimitados"), unavoidable, GREEN, "dash"
            )
        )
    return [
        ChartSpec(
            "daily-deaths",
            Text("Deaths a day", "Óbitos por dia"),
            [Line("deaths", deaths, daily, BLACK, fill=True, opacity=0.08)],
            decimals=1,
        ),
        ChartSpec("deaths", Text("Cumulative deaths", "Óbitos acumulados"), lines),
    ]


def _counts(assessment: Assessment, parts: Sequence[Compartment]) -> list[Line]:
    colours = compartment_colours(assessment.model)
    return [
        Line(part.name, part.label, assessment.result.total(part.name), colours[part.name], style(index)[1])
        for index, part in enumerate(parts)
    ]


def compartment_charts(assessment: Assessment) -> list[ChartSpec]:
    compartments = assessment.model.compartments
    people = _counts(assessment, [part for part in compartments if part.role != "tally"])
    people += threshold_lines(assessment)
    title = Text("Where everyone is", "Onde está cada pessoa")
    tip = Text(
        "Click a name to hide it; drag to zoom.",
        "Clique em um nome para ocultá-lo; arraste para ampliar.",
    )
    charts = [ChartSpec("compartments", title, people, offer_log=True, wide=True, tip=tip)]
    drawn = {line.formula for chart in assessment.model.charts for line in chart.lines}
    undrawn = [part for part in compartments if part.role == "tally" and part.name not in drawn]
    if tallies := _counts(assessment, undrawn):
        title = Text("Side counts", "Contagens à parte") if len(tallies) > 1 else tallies[0].name
        note = Text(
            "Counted on the side: these do not add to the population.",
            "Contagens paralelas: não se somam à população.",
        )
        charts.append(ChartSpec("tallies", title, tallies, note, offer_log=True))
    return charts


def reproduction_charts(assessment: Assessment) -> list[ChartSpec]:
    """None for a territory, which has no single R_t."""
    if (values := assessment.reproduction) is None:
        return []
    note = Text(
        "Infections caused by each case. Above 1 they grow.", "Contágios por caso. Acima de 1, eles crescem."
    )
    if np.isinf(values).any():
        note = Text(
            "Where there is no line Rt is infinite: some of the infected never stop infecting.",
            "Onde não há linha, o Rt é infinito: há infectados que nunca deixam de contagiar.",
        )
    title = Text("Reproduction number, Rt", "Número de reprodução, Rt")
    line = Line("rt", Text("Rt"), values)
    return [ChartSpec("rt", title, [line], note, [Shape(level=1)], decimals=2, least_top=1.2)]


def standard_charts(assessment: Assessment) -> list[ChartSpec]:
    charts = [
        *(shortfall_charts(assessment) or [infected_chart(assessment)]),
        *(_declared(assessment, chart) for chart in assessment.model.charts),
        *death_charts(assessment),
        *compartment_charts(assessment),
        *reproduction_charts(assessment),
        *effect_charts(assessment),
    ]
    return marked(charts, assessment.scenario)
