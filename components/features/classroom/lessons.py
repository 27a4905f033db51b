"""The open lesson, and the charts of the Classroom."""

from dataclasses import dataclass, replace

import numpy as np

from surto.components.charts.colours import colour_of
from surto.components.charts.spec import DAY_NUMBERS, ChartSpec, Line
from surto.components.charts.standard import compartment_charts, infected_chart, standard_charts
from surto.components.charts.textbook import phase_planes
from surto.components.charts.timeline import marked
from surto.components.results.chance import died_out_note, infected_runs
from surto.components.scenarios.compiling import ready_for_random_runs
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.chance import chances, runs_and_seed
from surto.models.catalog.lessons import LESSONS
from surto.models.catalog.lessons.lesson import Lesson
from surto.models.scenario import Scenario
from surto.models.text import BLANK, LANGUAGES, Text

_STOPS = Text("The rest is drawn once the class has guessed.", "O resto aparece depois do palpite da turma.")


@dataclass(frozen=True)
class OpenLesson:
    name: str
    title: Text
    question: Text
    guesses: list[Text]
    right: int
    task: Text
    answer: Text
    sliders: list[str]

    @classmethod
    def of(cls, lesson: Lesson, paused: bool) -> "OpenLesson":
        """While the chart is held back, so is the task, which speaks of what it will show."""
        return cls(
            name=lesson.name,
            title=lesson.title,
            question=lesson.question,
            guesses=list(lesson.guesses),
            right=lesson.right,
            task=BLANK if paused else lesson.task,
            answer=lesson.answer.format(**lesson.figures),
            sliders=list(lesson.sliders),
        )


def lesson_of(scenario: Scenario) -> Lesson | None:
    for lesson in LESSONS:
        if scenario.model == lesson.document["model"] and scenario.name in [*map(lesson.title, LANGUAGES)]:
            return lesson
    return None


def classroom_charts(assessment: Assessment, lesson: Lesson | None, pause: int | None) -> list[ChartSpec]:
    """The main chart, then any phase plane. With a `pause`, they show nothing after that day."""
    if lesson is None:
        main = marked(compartment_charts(assessment)[:1], assessment.scenario)[0]
    else:
        main = replace(_lesson_chart(assessment, lesson.chart), tip=BLANK, time_scale=DAY_NUMBERS)
    if pause is not None:
        # The axis keeps its height, or it would jump when the rest is shown.
        top = max(float(np.nanmax(line.y)) for line in main.lines)
        main = replace(main, lines=[_up_to(line, pause) for line in main.lines], note=_STOPS, least_top=top)
    return [main, *phase_planes(assessment, pause)]


def _lesson_chart(assessment: Assessment, name: str) -> ChartSpec:
    if name == "random-infected":
        ready_for_random_runs(assessment.model)
        found = chances(assessment, *runs_and_seed(assessment.scenario))
        return replace(infected_runs(assessment, found), note=died_out_note(found))
    charts = [*standard_charts(assessment), *marked([infected_chart(assessment)], assessment.scenario)]
    chart = next(chart for chart in charts if chart.name == name)
    # Beds in use are a box of the diagram below, so they take its colour.
    model = assessment.model
    occupancy = next((resource.occupancy for resource in model.resources if resource.name == name), None)
    lines = [
        replace(line, colour=colour_of(model, occupancy, line.colour)) if line.key == "occupancy" else line
        for line in chart.lines
    ]
    return replace(chart, lines=lines, note=BLANK)


def _up_to(line: Line, day: int) -> Line:
    """A threshold gives nothing away, and nor does the smooth curve under random runs."""
    if line.key in ("threshold", "smooth"):
        return line
    days = np.arange(len(line.y)) if line.days is None else np.array(line.days)
    return replace(line, y=line.y[days <= day], days=days[days <= day].tolist())
