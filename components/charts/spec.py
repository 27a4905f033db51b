"""A chart as plain data, which assets/js/charts/chart.js draws. Time is in days from the start."""

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from surto.models.engine.formulas import Array
from surto.models.scenario import Scenario
from surto.models.text import BLANK, Language, Text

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
_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot", "dashdot")


def style(index: int) -> tuple[str, Dash]:
    """The colour and dash of the nth of many lines."""
    turn, colour = divmod(index, len(PALETTE))
    return PALETTE[colour], _DASHES[turn % len(_DASHES)]


def shortened(name: str | Text, most: int) -> Text:
    """A name for something, cut to fit on a chart."""
    phrases = [name] if isinstance(name, str) else [name.en, name.pt]
    return Text(*(text if len(text) <= most else text[: most - 1].rstrip() + "…" for text in phrases))


def _packed(values: Array) -> str:
    return b64encode(np.asarray(values, "<f4").tobytes()).decode()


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
    days: Sequence[int] | None = None

    def to_browser(self, language: Language) -> dict[str, object]:
        given = {key: value for key, value in vars(self).items() if value is not None and value is not False}
        given["name"], given["y"] = self.name(language), _packed(self.y)
        if self.low is not None:
            given["low"] = _packed(self.low)
        return given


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
    # The label is a number in the chart's key. Crowded numbers move aside, so that none is left out.
    numbered: bool = False


@dataclass(frozen=True)
class TimeScale:
    """A numeric time axis, on which a day is `per_day` long."""

    label: Text
    per_day: float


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
    # What the numbered shapes stand for, from 1 on.
    key: Sequence[Text] = ()

    def to_browser(self, scenario: Scenario, language: Language) -> dict[str, object]:
        scale = self.time_scale
        # Past single precision a value becomes infinite, which the browser draws as a gap.
        overflows: list[str] = []
        with np.errstate(over="call", call=lambda kind, _: overflows.append(kind)):
            lines = [line.to_browser(language) for line in self.lines]
        return vars(self) | {
            "title": self.title(language),
            "note": (_TOO_LARGE if overflows else self.note)(language),
            "tip": self.tip(language),
            "key": [entry(language) for entry in self.key],
            "time_scale": scale and {"label": scale.label(language), "per_day": scale.per_day},
            "lines": lines,
            "shapes": [vars(shape) | {"label": shape.label(language)} for shape in self.shapes],
            "start": scenario.start.isoformat(),
            "days": scenario.days if self.last_day is None else self.last_day,
        }


def charts_to_browser(
    charts: Sequence[ChartSpec], scenario: Scenario, language: Language, skip: Sequence[str] = ()
) -> list[dict[str, object]]:
    """`skip` is the request's list of charts that are out of view in a drag; the page asks again after it."""
    return [
        {"name": chart.name, "skipped": True} if chart.name in skip else chart.to_browser(scenario, language)
        for chart in charts
    ]
