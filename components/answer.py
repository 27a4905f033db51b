"""The one callback of the live path: a scenario and typed text in, everything that the page shows out."""

from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache
from typing import Any

from ..models.analysis.assessment import Assessment
from ..models.analysis.notices import hints, notices
from ..models.catalog import MODELS
from ..models.engine.declaration import Model
from ..models.engine.kernels import is_ready, kernel_for
from ..models.errors import InputError
from ..models.scenario import Scenario
from ..models.text import Language, format_date
from .headline import headline
from .place_picker import place_hint
from .services import Request, language_of
from .typed import Reading, read_typed
from .views import VIEWS

# Long enough to load a cached kernel, and well short of the page's time-out.
_COMPILE_WAIT_SECONDS = 1.0
_compiler = ThreadPoolExecutor(1, "compile")


@cache
def _compilation(model: Model) -> Future[Any]:
    return _compiler.submit(kernel_for, model)


def _still_compiling(model: Model) -> bool:
    if is_ready(model):
        return False
    job = _compilation(model)
    if not wait([job], _COMPILE_WAIT_SECONDS).done:
        return True
    # Forgetting the job lets a failed compilation be tried again.
    _compilation.cache_clear()
    job.result()
    return False


def _unwritten(scenario: Scenario) -> dict[str, object]:
    """What each control shows when the document does not write its field."""
    model = scenario.declaration
    return {
        "start": scenario.start.isoformat(),
        "days": scenario.days,
        "beds.sector": scenario.document.beds.sector,
        "beds.free": scenario.document.beds.free,
        **{f"parameters.{name}": scenario.default(name) for name in model.parameter},
        **{f"initial.{name}": scenario.counts.get(name, 0) for name in model.position},
    }


def _describe(assessment: Assessment, language: Language, request: Request) -> dict[str, object]:
    scenario = assessment.scenario
    view = next((view for view in VIEWS if view.name == request.get("view")), VIEWS[0])
    return {
        "model": assessment.model.name,
        "place": scenario.location.label(language) if scenario.location else "",
        "unwritten": _unwritten(scenario),
        "hints": {
            "place": place_hint(scenario, language),
            "start": format_date(scenario.start, language),
            **{f"parameters.{name}": hint(language) for name, hint in hints(assessment).items()},
        },
        "headline": headline(assessment).in_language(language),
        "notices": [notice(language) for notice in notices(assessment)],
        view.name: view.answer(assessment, language, request),
    }


def _read(request: Request) -> Reading | None:
    """None while the model is being compiled."""
    document = request["document"]
    try:
        name = document.get("model") if isinstance(document, dict) else None
        model = MODELS.get(str(name)) or Scenario.from_document(document).declaration
    except InputError as error:
        return Reading(error=error)
    return None if _still_compiling(model) else read_typed(document, request.get("typed", []), model)


def answer(request: Request) -> dict[str, object]:
    """`edits` and `refused` are the fate of each typed field; `errors` are the document's own."""
    language = language_of(request)
    reading = _read(request)
    if reading is None:
        return {"compiling": True}
    described, error = None, reading.error
    if reading.assessment:
        # An assessment works lazily, so a second run (unlimited beds, say) can still fail here.
        try:
            described = _describe(reading.assessment, language, request)
        except InputError as late:
            error = late
    return {
        "answer": described,
        "edits": reading.edits,
        "refused": {name: message(language) for name, message in reading.refused.items()},
        "errors": {error.field: error.message(language)} if error else {},
    }
