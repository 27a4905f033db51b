"""For teaching: guided lessons, the flow diagram and the equations."""

from base64 import b64encode
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from dash import html
from dash.development.base_component import Component

from surto.components.charts.spec import charts_to_browser
from surto.components.charts.standard import standard_charts
from surto.components.protocol.services import Request
from surto.components.shell.feature import View
from surto.models.analysis.assessment import Assessment
from surto.models.catalog.lessons import LESSONS
from surto.models.engine.declaration import Model
from surto.models.engine.formulas import Array
from surto.models.text import LANGUAGES, Language, Text

from .equations import equations
from .layout import arrange
from .mathml import symbol
from .panels import WORDS, diagram_panel, embed_panel, equations_panel, lessons_panel


def _layout() -> Component:
    return html.Div([lessons_panel(), diagram_panel(), equations_panel(), embed_panel()], id="classroom")


@lru_cache(maxsize=64)
def _structure(model: Model, by_age: bool, language: Language) -> dict[str, object]:
    layout = arrange(model)
    return {
        "breadth": layout.breadth,
        "boxes": [
            {
                "name": item.name,
                "symbol": symbol(item.name),
                "label": item.label(language),
                "role": item.role,
                "spot": layout.boxes[item.name],
            }
            for item in model.compartments
        ],
        "flows": [
            {"source": flow.source, "target": flow.target, "route": route}
            for flow, route in zip(model.flows, layout.routes, strict=True)
        ],
        "equations": equations(model, by_age, language),
    }


def _doubles(series: Sequence[Array]) -> str:
    """Counts are shown to the person, which single precision cannot do for a country."""
    return b64encode(np.asarray(series, "<f8").tobytes()).decode()


def _lesson(assessment: Assessment, language: Language, request: Request) -> dict[str, object] | None:
    scenario = assessment.scenario
    for lesson in LESSONS:
        if scenario.model == lesson.document["model"] and scenario.name in [*map(lesson.title, LANGUAGES)]:
            drawn = {chart.name: chart for chart in standard_charts(assessment)}
            charts = [drawn[name] for name in lesson.charts]
            return {
                "name": lesson.name,
                "question": lesson.question(language),
                "task": lesson.task(language),
                "answer": lesson.answer(language, **lesson.figures),
                "slider": lesson.slider,
                "charts": charts_to_browser(charts, scenario, language, request.get("skip", ())),
            }
    return None


def _answer(assessment: Assessment, language: Language, request: Request) -> dict[str, object]:
    model, result, scenario = assessment.model, assessment.result, assessment.scenario
    by_age = scenario.problem.mixing is not None
    key = f"{model.name} {by_age} {language}"
    return {
        "key": key,
        # The page keeps the structures that it has been sent, so a drag carries only numbers.
        "structure": None if key in request.get("structures", ()) else _structure(model, by_age, language),
        "start": scenario.start.isoformat(),
        "days": scenario.days,
        "peak": assessment.peak_day,
        "regions": scenario.problem.initial.shape[-1],
        "stocks": _doubles([result.total(name) for name in model.position]),
        "rates": _doubles(result.flows) if scenario.live and result.flows else None,
        "lesson": _lesson(assessment, language, request),
    }


CLASSROOM = View(
    "classroom",
    Text("Classroom", "Sala de aula"),
    _layout,
    _answer,
    script="features/classroom/index.js",
    words=WORDS,
)
