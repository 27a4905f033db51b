"""A chart as plain data, which assets/js/charts/chart.js draws. Time is in days from the start."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal

import numpy as np

from surto.models.analysis.past import first_open_day
from surto.models.engine.formulas import Array
from surto.models.scenario import Scenario
from surto.models.text import BLANK, NumberedDay, Text

from .labels import Label, place_labels

Dash = Literal["solid", "dash", "dot", "dashdot"]

# Okabe and Ito's colours, which colour-blind readers can tell apart, less the yellow that is lost on white.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, BLACK = PALETTE = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#e69f00",
    "#cc79a7",
    "#56b4e9",
    "#222b33",
)
_TOO_LARGE = Text(
    "Where there is no line the values are too large to draw.",
    "Onde não há linha, os valores são grandes demais para desenhar.",
)
TODAY = Text("Today", "Hoje")
_KEY_ENTRY = Text("{name} ({date})")
_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot", "dashdot")


def style(index: int) -> tuple[str, Dash]:
    """The colour and dash of the nth of many lines."""
    turn, colour = divmod(index, len(PALETTE))
    return PALETTE[colour], _DASHES[turn % len(_DASHES)]


def shortened(name: str | Text, most: int) -> Text:
    """A name for something, cut to fit on a chart."""
    phrases = [name] if isinstance(name, str) else [name.en, name.pt]
    return Text(*(text if len(text) <= most else text[: most - 1].rstrip() + "…" for text in phrases))


@dataclass(frozen=True)
class Line:
    """One value a day, or one for each of `days`. With `low` it is a band. `key` outlasts updates."""

    key: str
    name: Text
    y: Array
    colour: str = BLUE
    dash: Dash = "solid"
    width: float | None = None
    step: bool = False
    fill: bool = False
    # Of the fill or band.
    opacity: float | None = None
    low: Array | None = None
    markers: bool = False
    days: Sequence[float] | None = None
    # Half see-through and with no tooltip, as a background for other lines.
    faint: bool = False


@dataclass(frozen=True)
class Shape:
    """A horizontal line at `level`, a vertical one on `day`, or a shaded span from `day` to `until`."""

    level: float | None = None
    day: float | None = None
    until: float | None = None
    label: Text = BLANK
    colour: str = BLACK
    # A vertical line cut down to a notch on the time axis, for when there are many.
    notch: bool = False


@dataclass(frozen=True)
class Callout:
    """Words that the page writes beside the line of this key, in place of its entry in the legend.

    With `day`, they mark that one point of the line instead.
    """

    line: str
    text: Text
    day: int | None = None


@dataclass(frozen=True)
class TimeScale:
    """A numeric time axis, on which a day is `per_day` long."""

    label: Text
    per_day: float


DAY_NUMBERS = TimeScale(Text("Day", "Dia"), 1)


@dataclass(frozen=True)
class ChartSpec:
    name: str
    title: Text
    lines: Sequence[Line]
    note: Text = BLANK
    shapes: Sequence[Shape] = ()
    decimals: int = 0
    # The axis reaches at least this high, so that a fraction of a person does not look like a wave.
    least_top: float = 1.0
    offer_log: bool = False
    wide: bool = False
    # The time axis, where it is not the scenario's own.
    first_day: int = 0
    last_day: int | None = None
    time_scale: TimeScale | None = None
    # How to work the chart on screen. Images and print leave it out.
    tip: Text = BLANK
    callouts: Sequence[Callout] = ()
    # The present day, where it is marked.
    today: int | None = None


@dataclass(frozen=True, kw_only=True)
class DatedChart(ChartSpec):
    """As the browser is sent it: placed in time, with its values in single precision."""

    start: dt.date
    days: int
    # Those of the dated shapes, and what they stand for if they are numbers.
    labels: list[Label]
    key: list[Text]
    # The day from which a shorter span looks ahead; None if the chart keeps its own period.
    present: int | None


@dataclass(frozen=True)
class SkippedChart:
    """One that is out of view in a drag. The page asks for it again afterwards."""

    name: str
    skipped: Literal[True] = True


Charts = list[DatedChart | SkippedChart]


def _packed(line: Line) -> Line:
    low = None if line.low is None else np.asarray(line.low, "<f4")
    return replace(line, y=np.asarray(line.y, "<f4"), low=low)


# Every chart of a scenario has the same marks, in every frame of a drag.
@lru_cache(maxsize=64)
def _labels(shapes: tuple[Shape, ...], start: dt.date | None, first: int, last: int) -> dict[str, Any]:
    """The key gives dates if there is a `start`."""
    marks = [(shape.day, shape.label) for shape in shapes if shape.day is not None and shape.label.en]
    labels, numbered = place_labels(marks, first, last)
    key = [
        _KEY_ENTRY.format(name=name, date=start + dt.timedelta(int(day))) if start else name
        for day, name in numbered
    ]
    return {"labels": labels, "key": key}


def dated(chart: ChartSpec, start: dt.date, days: int, present: int | None = None) -> DatedChart:
    # Past single precision a value becomes infinite, which the browser draws as a gap.
    overflows: list[str] = []
    with np.errstate(over="call", call=lambda kind, _: overflows.append(kind)):
        lines = [_packed(line) for line in chart.lines]
    last = days if chart.last_day is None else chart.last_day
    parts: dict[str, Any] = vars(chart) | {"lines": lines, "note": _TOO_LARGE if overflows else chart.note}
    scale = parts["time_scale"] = chart.time_scale or (
        DAY_NUMBERS if isinstance(start, NumberedDay) else None
    )
    parts |= _labels(tuple(chart.shapes), None if scale else start, chart.first_day, last)
    follows = scale is None and last >= days
    return DatedChart(**parts, start=start, days=last, present=present if follows else None)


def today_in(scenario: Scenario) -> int | None:
    """The present day, if it is one of the scenario's."""
    day = (dt.date.today() - scenario.start).days
    return day if 0 <= day < scenario.days else None


def charts_to_browser(charts: Sequence[ChartSpec], scenario: Scenario, skip: Sequence[str] = ()) -> Charts:
    start, days, present = scenario.start, scenario.days, today_in(scenario) or first_open_day(scenario)
    return [
        SkippedChart(chart.name) if chart.name in skip else dated(chart, start, days, present)
        for chart in charts
    ]
