"""The chart of one series: its last eight weeks, the fan of the next four, and the beds."""

import datetime as dt
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from surto.components.charts.spec import (
    BLACK,
    BLUE,
    ORANGE,
    VERMILION,
    ChartSpec,
    DatedChart,
    Line,
    dated,
)
from surto.models.engine.formulas import Array
from surto.models.outlook.place import PlaceOutlook
from surto.models.outlook.risk import Risk
from surto.models.outlook.series import SeriesOutlook
from surto.models.text import Text

from .findings import capitalised, last_date

_GREY = "#6b7885"
# The trend is cut where it leaves the fan and the beds this far behind, or it would flatten both.
_TREND_REACH = 1.15

_BANDS = (
    (0.05, 0.95, Text("9 times in 10", "9 em cada 10 vezes"), 0.14),
    (0.25, 0.75, Text("Half of the time", "Metade das vezes"), 0.26),
)
_INCOMPLETE = Text("Still incomplete", "Ainda incompleto")
_AT_CAPACITY = Text("Full, so need was higher", "Lotado: a necessidade era maior")
_NOTE = Text(
    "The fan is where each day is likely to fall. A single path goes up and down within it, so beds can "
    "fill even when the middle line stays below them.",
    "O leque mostra onde cada dia deve ficar. Cada trajetória oscila dentro dele, e por isso os leitos podem "
    "lotar mesmo que a linha central fique abaixo deles.",
)
_WEEKLY_NOTE = Text(
    "Each point is the total of the week that ends on its date.",
    "Cada ponto é o total da semana que termina naquela data.",
)


def chart(series: SeriesOutlook, beds: float | None, today: dt.date) -> DatedChart:
    recent = series.recent
    start: dt.date = min(recent.dates[0].item(), series.complete_until)
    end = (last_date(series) - start).days

    def days(dates: NDArray[np.datetime64]) -> list[int]:
        return [(date - start).days for date in dates.tolist()]

    # The forecast is drawn from the last census or complete week, so that no gap opens before it.
    origin = series.complete_until if series.is_count else series.reported.last_day
    ahead = [(origin - start).days, *days(series.dates)]

    def onwards(values: Array) -> Array:
        return np.append(series.now, values)

    lines = [
        Line(
            f"band-{low}",
            name,
            onwards(series.quantile(high)),
            BLUE,
            low=onwards(series.quantile(low)),
            opacity=opacity,
            days=ahead,
        )
        for low, high, name, opacity in _BANDS
    ]
    lines.append(
        Line("median", Text("Middle forecast", "Previsão central"), onwards(series.median), BLUE, days=ahead)
    )
    trend = onwards(series.trend)
    shown = np.flatnonzero(trend <= _TREND_REACH * max(series.quantile(0.95).max(), series.now, beds or 0))
    name = Text("If the present trend holds", "Se a tendência atual continuar")
    lines.append(
        Line("trend", name, trend[shown], _GREY, "dot", 1.25, days=[ahead[index] for index in shown])
    )
    complete = recent.dates <= np.datetime64(series.complete_until)
    for key, name, colour, which in (
        ("reported", Text("Reported", "Registrado"), BLACK, complete),
        ("incomplete", _INCOMPLETE if series.is_count else _AT_CAPACITY, ORANGE, ~complete),
    ):
        if which.any():
            lines.append(
                Line(key, name, recent.values[which], colour, markers=True, days=days(recent.dates[which]))
            )
    if beds is not None:
        name = Text("{count} beds", "{count} leitos").format(count=beds)
        lines.append(Line("capacity", name, np.full(2, beds), VERMILION, "dash", 2, days=[0, end]))
    title = Text("{what} a week", "{what} por semana") if series.is_count else Text("{what}")
    spec = ChartSpec(
        f"outlook-{series.quantity}",
        title.format(what=capitalised(series.label)),
        lines,
        _WEEKLY_NOTE if series.is_count else _NOTE,
        wide=True,
        today=(today - start).days if start <= today <= last_date(series) else None,
    )
    return dated(spec, start, end)


def charts(place: PlaceOutlook, risks: Sequence[Risk], today: dt.date) -> dict[str, DatedChart]:
    """By quantity."""
    beds = {risk.series.quantity: risk.beds for risk in risks}
    return {quantity: chart(series, beds.get(quantity), today) for quantity, series in place.series.items()}
