"""Observations as points beside the model's curves."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.observed import Comparison, compare
from surto.models.engine.formulas import Array
from surto.models.observations import periods
from surto.models.text import BLANK, Text

from .spec import BLACK, BLUE, ORANGE, PURPLE, ChartSpec, Line, Shape

Ages = tuple[int, int | None] | None

_REPORTED = Text("Reported", "Notificado")
_MODEL = Text("Model", "Modelo")
_AS_REPORTED = Text("Model, as reported", "Modelo, como notificado")
_WHOLE = Text("Model, reported or not", "Modelo, notificado ou não")
# What is reported, the model's own count, and the part of that count which is detected.
_NAMES = {
    "cases": (
        Text("Reported cases", "Casos notificados"),
        Text("Modelled infections", "Infecções no modelo"),
        Text("Modelled infections that are detected", "Infecções detectadas no modelo"),
    ),
    "active": (
        Text("Reported active cases", "Casos ativos notificados"),
        Text("Modelled infected people", "Infectados no modelo"),
        Text("Modelled infected people who are detected", "Infectados detectados no modelo"),
    ),
}
_STANDARD_CHART = {
    "deaths": "deaths",
    "ward": "ward",
    "icu": "icu",
    "hospitalised": "hospital",
    "active": "infected-at-once",
}
_TITLES = {
    "cumulative": Text("{what}, cumulative", "{what}, total acumulado"),
    "day": Text("{what}, by day", "{what}, por dia"),
    "week": Text("{what}, by week", "{what}, por semana"),
    "month": Text("{what}, by month", "{what}, por mês"),
    "detection": Text("{what}: what goes undetected", "{what}: o que não é detectado"),
    "residual": Text("{what}: reported less fitted", "{what}: notificado menos ajustado"),
}
_GAPS = Text(
    "A period has a point only if the data give its own count.",
    "Um período só tem ponto se os dados trazem a sua própria contagem.",
)
_ON_LAST_DAY = Text(
    "Each period's count stands on its last day.", "A contagem de cada período fica no seu último dia."
)
_DAILY_MEAN = {
    "week": Text("Reported, the week's daily mean", "Notificado, média diária da semana"),
    "month": Text("Reported, the month's daily mean", "Notificado, média diária do mês"),
}


def band_label(ages: Ages) -> Text:
    if ages is None:
        return Text("All ages", "Todas as idades")
    low, high = ages
    if high is None:
        return Text("{low} and over", "{low} anos ou mais").format(low=low)
    return Text("{low} to {high} years", "{low} a {high} anos").format(low=low, high=high - 1)


def series_label(one: Comparison) -> Text:
    if one.ages is None:
        return one.label
    return Text("{what} ({ages})").format(what=one.label, ages=band_label(one.ages))


def _name(one: Comparison) -> str:
    return "-".join(map(str, (one.quantity, *(one.ages or ()))))


def _points(one: Comparison, by_period: bool) -> Line:
    days, values = one.by_period() if by_period else (one.days, one.observed)
    name = _NAMES.get(one.quantity, (_REPORTED,))[0]
    return Line("observed", name, values, PURPLE, markers=True, days=days.tolist())


def _curves(one: Comparison, by_period: bool) -> list[Line]:
    """The last one is what the points should be compared with."""

    def line(key: str, name: Text, values: Array) -> Line:
        if by_period:
            ends = one.period_ends()
            return Line(key, name, np.diff(values[ends]), BLUE, days=ends[1:].tolist())
        return Line(key, name, values, BLUE)

    _, whole, detected = _NAMES.get(one.quantity, (_REPORTED, _WHOLE, _AS_REPORTED))
    if np.array_equal(one.curve, one.undetected):
        return [line("modelled", whole if one.quantity in _NAMES else _MODEL, one.curve)]
    undetected = replace(line("undetected", whole, one.undetected), colour=ORANGE, dash="dash")
    return [undetected, line("modelled", detected, one.curve)]


def _is_by_period(one: Comparison, asked: bool | None) -> bool:
    """Unless the user has chosen, a count for each week or month is shown as such."""
    return one.cumulative and (one.period != "day" and one.parts[0].summed if asked is None else asked)


def comparison_chart(one: Comparison, prefix: str, by_period: bool | None = None) -> ChartSpec:
    by_period, title, note = _is_by_period(one, by_period), series_label(one), BLANK
    if one.cumulative:
        title = _TITLES[one.period if by_period else "cumulative"].format(what=title)
    points = _points(one, by_period)
    if by_period and (len(points.y) < len(one.days) - 1 or one.period != "day"):
        note = _GAPS if len(points.y) < len(one.days) - 1 else _ON_LAST_DAY
    return ChartSpec(
        f"{prefix}-{_name(one)}", title, [points, _curves(one, by_period)[-1]], note, offer_log=True
    )


def detection_charts(one: Comparison, by_period: bool | None) -> list[ChartSpec]:
    """All that the model counts, if some goes unreported. Beside the points it would flatten them."""
    curves = _curves(one, _is_by_period(one, by_period))
    if len(curves) == 1:
        return []
    title = _TITLES["detection"].format(what=series_label(one))
    return [ChartSpec(f"detection-{_name(one)}", title, curves, offer_log=True)]


def over_observed_days(chart: ChartSpec, one: Comparison, horizon: int) -> ChartSpec:
    """A wave that comes later would flatten the points."""
    if not len(one.days):
        return chart
    last = min(int(one.days[-1]) + 1, horizon)
    return replace(chart, first_day=max(min(int(one.days[0]), last - 1), 0), last_day=last)


def residual_chart(one: Comparison, by_period: bool) -> ChartSpec:
    name, misses = Text("Difference", "Diferença"), one.observed - one.modelled
    if by_period and one.cumulative:
        misses = np.diff(misses, prepend=0)
    points = Line("residual", name, misses, BLACK, markers=True, days=one.days.tolist())
    title = _TITLES["residual"].format(what=series_label(one))
    return ChartSpec(f"residual-{_name(one)}", title, [points], shapes=[Shape(level=0)], decimals=1)


def _overlaid(chart: ChartSpec, one: Comparison, daily: bool) -> ChartSpec:
    # The chart's own lines count everyone, and so may not be what was observed.
    curve = replace(_curves(replace(one, period="day"), daily)[-1], colour=PURPLE, dash="dot", width=1.5)
    drawn = any(np.allclose(line.y[-len(curve.y) :], curve.y) for line in chart.lines)
    curve = replace(curve, name=_AS_REPORTED)
    points = _daily_means(one) if daily and one.period != "day" else _points(one, daily)
    return replace(chart, lines=[*chart.lines, *([] if drawn else [curve]), points])


def _daily_means(one: Comparison) -> Line:
    """For a chart by day: each week's or month's count over its days, in the middle of them."""
    days, counts = one.by_period()
    lengths = periods.lengths(np.datetime64(one.start, "D") + days.astype("timedelta64[D]"), one.period)
    middles = np.maximum(days - lengths // 2, 0)
    return Line(
        "observed", _DAILY_MEAN[one.period], counts / lengths, PURPLE, markers=True, days=middles.tolist()
    )


def with_observed(charts: Sequence[ChartSpec], assessment: Assessment) -> list[ChartSpec]:
    """Puts each total on its chart. One that has no chart gets its own, before the wide ones."""
    if assessment.scenario.document.observations is None:
        return list(charts)
    named, own = {chart.name: chart for chart in charts}, []
    for one in compare(assessment.scenario, assessment.result):
        if one.ages is not None or not len(one.days):
            continue
        name = _STANDARD_CHART.get(one.quantity, "")
        if name not in named:
            own.append(comparison_chart(one, "observed"))
            continue
        named[name] = _overlaid(named[name], one, daily=False)
        if (by_day := f"daily-{name}") in named:
            named[by_day] = _overlaid(named[by_day], one, daily=True)
    overlaid = list(named.values())
    at = next((index for index, chart in enumerate(overlaid) if chart.wide), len(overlaid))
    return [*overlaid[:at], *own, *overlaid[at:]]
