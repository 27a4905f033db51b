"""Lays a chart out in SVG coordinates, which chart.html draws."""

import datetime as dt
import math
from dataclasses import dataclass

import numpy as np
from babel.dates import format_date
from numpy.typing import NDArray

from surto.components.charts.labels import at_scale
from surto.components.charts.spec import TODAY, DatedChart, Line
from surto.models.engine.formulas import Array
from surto.models.text import Language, format_number

_DASHES = {"solid": "none", "dash": "6 4", "dot": "2 3", "dashdot": "6 3 2 3"}
_HEADROOM = 1.05
_DIGIT_WIDTH = 5.6
_DATE_WIDTH = 55
_ROW_HEIGHT = 10


@dataclass(frozen=True)
class Stroke:
    line: Line
    dashes: str
    outline: str = ""
    area: str = ""
    dots: str = ""


def _ticks(low: float, high: float) -> tuple[list[float], int]:
    """Round values between the two, and the decimals that tell them apart."""
    rough = (high - low) / 5
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    values = [step * index for index in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return values, max(0, -math.floor(math.log10(step)))


def _dates(dates: list[dt.date], most: int) -> tuple[list[dt.date], str]:
    """Firsts of months, or single days if the period is short, and the pattern that labels them."""
    firsts = [date for date in dates if date.day == 1]
    marks, pattern = (firsts, "MMM y") if len(firsts) > 2 else (dates, "d MMM")
    return marks[:: math.ceil(len(marks) / most)], pattern


def _days(line: Line) -> Array:
    return np.arange(len(line.y), dtype=float) if line.days is None else np.asarray(line.days, float)


class Drawing:
    top, bottom, height = 8, 150, 170

    def __init__(self, spec: DatedChart, language: Language) -> None:
        self.spec, self.first = spec, spec.first_day
        self.last = spec.days
        self.width = 700 if spec.wide else 340
        self.right = self.width - 24
        self.low, self.high = self._extent()
        values, decimals = _ticks(self.low, self.high)
        labels = [format_number(value, language, decimals) for value in values]
        self.left = max(round(8 + _DIGIT_WIDTH * max(map(len, labels))), 26)
        self.levels = [(self.y(value), label) for value, label in zip(values, labels, strict=True)]
        self.dates = self._time_ticks(language)
        self.strokes = [self._stroke(line) for line in spec.lines]
        marks = at_scale(spec.labels, (self.right - self.left) / _DIGIT_WIDTH)
        # The labels stand above the plot, clear of the curves.
        self.labels = [(self.x(one.day), self.top - 3 - _ROW_HEIGHT * one.row, one) for one in marks]
        self.ceiling = min([0, *(y - _ROW_HEIGHT for _, y, _ in self.labels)])
        self.today = TODAY(language)
        self.floor = self.height + (10 if spec.time_scale else 0)

    def _time_ticks(self, language: Language) -> list[tuple[float, str]]:
        if scale := self.spec.time_scale:
            values, decimals = _ticks(self.first * scale.per_day, self.last * scale.per_day)
            return [(self.x(at / scale.per_day), format_number(at, language, decimals)) for at in values]
        period = [self.spec.start + dt.timedelta(day) for day in range(self.first, self.last + 1)]
        dates, pattern = _dates(period, (self.right - self.left) // _DATE_WIDTH + 1)
        return [
            (self.x((date - self.spec.start).days), format_date(date, pattern, language)) for date in dates
        ]

    def _extent(self) -> tuple[float, float]:
        parts = [np.zeros(1)]
        for line in self.spec.lines:
            shown = self._in_period(line)
            parts += [np.asarray(edge)[shown] for edge in (line.y, line.low) if edge is not None]
        values = np.concatenate(parts)
        values = values[np.isfinite(values)]
        high = max(float(values.max()) * _HEADROOM, self.spec.least_top)
        return (float(values.min()) * _HEADROOM if values.min() < -high / 1000 else 0.0), high

    def _in_period(self, line: Line) -> NDArray[np.intp]:
        """A pinned scenario may start earlier or run longer."""
        days = _days(line)
        return np.flatnonzero((days >= self.first) & (days <= self.last))

    def x(self, day: float) -> float:
        """A span that outlasts the period ends at the chart's edge."""
        share = (min(max(day, self.first), self.last) - self.first) / (self.last - self.first)
        return round(self.left + (self.right - self.left) * share, 1)

    def y(self, value: float) -> float:
        return round(self.bottom - (self.bottom - self.top) * (value - self.low) / (self.high - self.low), 1)

    def _through(self, days: Array, values: Array, step: bool) -> str:
        points = [(self.x(day), self.y(value)) for day, value in zip(days, values, strict=True)]
        rest = "".join(f"H{x}V{y}" if step else f"L{x},{y}" for x, y in points[1:])
        return f"{points[0][0]},{points[0][1]}{rest}"

    def _stroke(self, line: Line) -> Stroke:
        shown = self._in_period(line)
        days, values = _days(line)[shown], np.asarray(line.y, float)[shown]
        floor = np.zeros(len(days)) if line.low is None else np.asarray(line.low, float)[shown]
        known = np.flatnonzero(np.isfinite(values) & np.isfinite(floor))
        if line.markers:
            dots = "".join(f"M{self.x(days[index])},{self.y(values[index])}h0" for index in known)
            return Stroke(line, "none", dots=dots)
        outline = area = ""
        # A value that is unknown or infinite leaves a gap.
        for piece in filter(len, np.split(known, np.flatnonzero(np.diff(known) > 1) + 1)):
            edge = "M" + self._through(days[piece], values[piece], line.step)
            outline += edge if line.low is None else ""
            if line.fill or line.low is not None:
                back = piece[[-1, 0]] if line.low is None else piece[::-1]
                area += f"{edge}L{self._through(days[back], floor[back], False)}Z"
        return Stroke(line, _DASHES[line.dash], outline, area)
