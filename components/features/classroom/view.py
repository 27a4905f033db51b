"""The layout of the Classroom, and its part of the live answer."""

import datetime as dt
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from dash import html
from dash.development.base_component import Component

from surto.components.charts.colours import compartment_colours
from surto.components.charts.spec import Charts, charts_to_browser
from surto.components.protocol.requests import Names
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.engine.declaration import Model
from surto.models.engine.formulas import Array
from surto.models.text import Text

from .equations import Equations, equations
from .layout import Spot, arrange
from .lessons import OpenLesson, classroom_charts, lesson_of
from .mathml import Math, symbol
from .panels import diagram_panel, embed_panel, equations_panel, lesson_list, lesson_stage


def layout() -> Component:
    charts = html.Div(id="classroom-charts", className="charts")
    panels = [lesson_list(), *lesson_stage(), charts, diagram_panel(), equations_panel(), embed_panel()]
    return html.Div(panels, id="classroom")


class ClassroomRequest(ViewRequest):
    # The keys of the structures that the page has been sent, so that a drag carries only numbers.
    structures: Names = []
    # The lesson whose answer the class has guessed or asked for.
    guessed: str | None = None


@dataclass(frozen=True)
class DiagramBox:
    name: str
    symbol: Math
    label: Text
    role: str
    colour: str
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
class ClassroomReply:
    key: str
    structure: Structure | None
    # None where days are only counted.
    start: dt.date | None
    days: int
    # The day that the diagram opens on, and the last that it may show.
    opening_day: int
    last_day: int
    regions: int
    # In double precision: counts are shown to the person, which single cannot do for a country.
    stocks: Array
    rates: Array | None
    charts: Charts
    lesson: OpenLesson | None


@lru_cache(maxsize=64)
def _structure(model: Model, by_age: bool) -> Structure:
    spots, colours = arrange(model), compartment_colours(model)
    boxes = [
        DiagramBox(
            item.name, symbol(item.name), item.label, item.role, colours[item.name], spots.boxes[item.name]
        )
        for item in model.compartments
    ]
    routed = zip(model.flows, spots.routes, strict=True)
    flows = [DiagramFlow(flow.source, flow.target, route) for flow, route in routed]
    return Structure(spots.breadth, boxes, flows, equations(model, by_age))


def answer(assessment: Assessment, request: ClassroomRequest) -> ClassroomReply:
    model, result, scenario = assessment.model, assessment.result, assessment.scenario
    by_age = scenario.problem.mixing is not None
    key = f"{model.name} {by_age} {request.language}"
    lesson = lesson_of(scenario)
    pause = lesson.pause if lesson and lesson.name != request.guessed else None
    return ClassroomReply(
        key=key,
        structure=None if key in request.structures else _structure(model, by_age),
        start=None if lesson or model.textbook else scenario.start,
        days=scenario.days,
        opening_day=assessment.peak_day or 0,
        last_day=scenario.days if pause is None else min(pause, scenario.days),
        regions=scenario.problem.initial.shape[-1],
        stocks=np.asarray([result.total(name) for name in model.position], "<f8"),
        rates=np.asarray(result.flows, "<f8") if scenario.live and result.flows else None,
        charts=charts_to_browser(classroom_charts(assessment, lesson, pause), scenario, request.skip),
        lesson=OpenLesson.of(lesson, pause is not None) if lesson else None,
    )
