"""Answers each question, at once or as a job. Modules go by name, to keep SciPy off the start."""

from collections.abc import Callable
from pkgutil import resolve_name

from surto.components.features.data.replies import bilingual
from surto.components.jobs.work import Output, Progress
from surto.components.protocol.services import Request
from surto.components.scenarios.limits import band_runs, now_or_as_job, page_scenario
from surto.models.analysis.levers import check_can_plan
from surto.models.errors import InputError
from surto.models.scenario import Scenario
from surto.models.text import Text

from .request import Asked, Reply

_WORKING = Text("Working it out…", "Calculando…")
# The function that answers, and about how many runs it takes.
_QUESTIONS: dict[str, tuple[str, Callable[[Scenario], int]]] = {
    "schedule": ("schedule:answer", lambda _: 1_000_000),
    "beds": ("beds:answer", band_runs),
    "deadline": ("deadline:answer", lambda scenario: 2 * scenario.days),
    "curve": ("trade_offs:curve", lambda _: 100),
    "heat": ("trade_offs:heat_map", lambda _: 5000),
}
_POINTS = {"curve": "trade_offs:at_point", "heat": "trade_offs:at_cell"}


def _reply(request: Request, work: Callable[[Asked], Reply]) -> object:
    """Bad input becomes the reply's `error`, with the `field` to mark."""
    try:
        scenario = page_scenario(request["document"])
        check_can_plan(scenario)
        return bilingual(work(Asked(scenario, request)))
    except InputError as error:
        return bilingual({"error": error.message, "field": error.field})


def _answered(asked: Asked, progress: Progress) -> Reply:
    progress(None, _WORKING)
    path, _ = _QUESTIONS[asked.request["question"]]
    reply: Reply = resolve_name(f"{__package__}.{path}")(asked, progress)
    return reply


def ask(request: Request) -> object:
    def work(asked: Asked) -> Reply:
        _, runs = _QUESTIONS[request["question"]]
        scenario = asked.scenario
        return now_or_as_job("plan", scenario, runs(scenario), lambda: _answered(asked, lambda *_: None))

    return _reply(request, work)


def plan_job(request: Request, progress: Progress) -> Output:
    return Output(_reply(request, lambda asked: _answered(asked, progress)))


def point(request: Request) -> object:
    """The scenario `at` a point of the curve or of the heat map."""
    scenario_at = resolve_name(f"{__package__}.{_POINTS[request['question']]}")
    return _reply(request, lambda asked: {"document": scenario_at(asked).to_document()})
