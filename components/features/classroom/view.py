"""The layout of the Classroom, and its part of the live answer."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from dash import html
from dash.development.base_component import Component

from surto.components.charts.spec import Charts, charts_to_browser
from surto.components.charts.standard import standard_charts
from surto.components.protocol.requests import Names
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.catalog.lessons import LESSONS
from surto.models.engine.declaration import Model
from surto.models.engine.formulas import Array
from surto.models.text import LANGUAGES, Text

from .equations import Equations, equations
from .layout import Spot, arrange
from .mathml import Math, symbol
from .panels import diagram_panel, embed_panel, equations_panel, lessons_panel


def layout() -> Component:
    return html.Div([lessons_panel(), diagram_panel(), equations_panel(), embed_panel()], id="classroom")


class ClassroomRequest(ViewRequest):
    # The keys of the structures that the page has been sent, so that a drag carries only numbers.
    structures: Names = []


@dataclass(frozen=True)
class DiagramBox:
    name: str
    symbol: Math
    label: Text
    role: str
    spot: Spot


@dataclass(frozen=True)
class DiagramFlow:
    source: str | None
    target: str | None
    route: list[Spot]


@dataclass(frozen=True)
class Structure:
    breadth: float
    boxes: list[DiagramBox]
    flows: list[DiagramFlow]
    equations: Equations


@dataclass(frozen=True)
class OpenLesson:
    name: str
    question: Text
    task: Text
    answer: Text
    slider: str
    charts: Charts


@dataclass(frozen=True)
class ClassroomReply:
    key: str
    structure: Structure | None
    start: dt.date
    days: int
    peak: int | None
    regions: int
    # In double precision: counts are shown to the person, which single cannot do for a country.
    stocks: Array
    rates: Array | None
    lesson: OpenLesson | None


@lru_cache(maxsize=64)
def _structure(model: Model, by_age: bool) -> Structure:
    spots = arrange(model)
    boxes = [
        DiagramBox(item.name, symbol(item.name), item.label, item.role, spots.boxes[item.name])
        for item in model.compartments
    ]
    routed = zip(model.flows, spots.routes, strict=True)
    flows = [DiagramFlow(flow.source, flow.target, route) for flow, route in routed]
    return Structure(spots.breadth, boxes, flows, equations(model, by_age))


def _lesson(assessment: Assessment, skip: Sequence[str]) -> OpenLesson | None:
    scenario = assessment.scenario
    for lesson in LESSONS:
        if scenario.model == lesson.document["model"] and scenario.name in [*map(lesson.title, LANGUAGES)]:
            drawn = {chart.name: chart for chart in standard_charts(assessment)}
            charts = charts_to_browser([drawn[name] for name in lesson.charts], scenario, skip)
            told = lesson.answer.format(**lesson.figures)
            return OpenLesson(lesson.name, lesson.question, lesson.task, told, lesson.slider, charts)
    return None


def answer(assessment: Assessment, request: ClassroomRequest) -> ClassroomReply:
    model, result, scenario = assessment.model, assessment.result, assessment.scenario
    by_age = scenario.problem.mixing is not None
    key = f"{model.name} {by_age} {request.language}"
    return ClassroomReply(
        key=key,
        structure=None if key in request.structures else _structure(model, by_age),
        start=scenario.start,
        days=scenario.days,
        peak=assessment.peak_day,
        regions=scenario.problem.initial.shape[-1],
        stocks=np.asarray([result.total(name) for name in model.position], "<f8"),
        rates=np.asarray(result.flows, "<f8") if scenario.live and result.flows else None,
        lesson=_lesson(assessment, request.skip),
    )
