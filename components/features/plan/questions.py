"""Answers each question, at once or as a job."""

from collections.abc import Callable

from surto.components.jobs.work import Progress, unwatched
from surto.components.protocol.replies import AsJob, Replacement
from surto.components.scenarios.limits import band_runs, now_or_as_job, page_scenario
from surto.models.analysis.levers import check_can_plan
from surto.models.analysis.past import is_all_past
from surto.models.errors import InputError
from surto.models.scenario import Scenario
from surto.models.text import Text

from . import beds, deadline, schedule, trade_offs
from .reply import PlanAnswer
from .request import PlanRequest, PointRequest, Question
from .trade_offs import Curve, HeatMap

_WORKING = Text("Working it out…", "Calculando…")
_NO_FUTURE = Text(
    "Your data reach the last day, which leaves no day to plan for. Lengthen the horizon.",
    "Seus dados vão até o último dia, e não sobra dia para planejar. Aumente o horizonte.",
)
# The questions whose answer starts a restriction.
_STARTING = ("schedule", "deadline", "curve")
# The function that answers, and about how many runs it takes.
_QUESTIONS: dict[str, tuple[Callable[[Question, Progress], PlanAnswer], Callable[[Scenario], int]]] = {
    "schedule": (schedule.answer, lambda _: 1_000_000),
    "beds": (beds.answer, band_runs),
    "deadline": (deadline.answer, lambda scenario: 2 * scenario.days),
    "curve": (trade_offs.curve, lambda _: 100),
    "heat": (trade_offs.heat_map, lambda _: 5000),
}


def _question(request: PlanRequest) -> Question:
    scenario = page_scenario(request.document)
    check_can_plan(scenario)
    question = Question(scenario, request)
    if is_all_past(scenario) and request.question in _STARTING and question.earliest is None:
        raise InputError("days", _NO_FUTURE)
    return question


def ask(request: PlanRequest) -> PlanAnswer | Curve | HeatMap | AsJob:
    question, (answer, runs) = _question(request), _QUESTIONS[request.question]
    scenario = question.scenario
    return now_or_as_job("plan", scenario, runs(scenario), lambda: answer(question, unwatched))


def plan_job(request: PlanRequest, progress: Progress) -> PlanAnswer | Curve | HeatMap:
    progress(None, _WORKING)
    answer, _ = _QUESTIONS[request.question]
    return answer(_question(request), progress)


def point(request: PointRequest) -> Replacement:
    scenario_at = trade_offs.at_point if request.question == "curve" else trade_offs.at_cell
    return Replacement(scenario_at(_question(request), request.at).to_document())
