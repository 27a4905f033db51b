"""The one callback of the live path: a scenario and typed text in, everything that the page shows out."""

from ..models.analysis.assessment import Assessment
from ..models.analysis.notices import hints, notices
from ..models.catalog import MODELS
from ..models.errors import InputError
from ..models.scenario import Scenario
from ..models.text import Language, format_date
from .headline import headline
from .place_picker import place_hint, source_notes
from .readiness import StillCompilingError, ready_rivals, ready_scenario
from .relevance import features
from .services import Request, language_of
from .typed import Reading, read_typed
from .views import VIEWS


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
    ready_rivals(scenario)
    view = next((view for view in VIEWS if view.name == request.get("view")), VIEWS[0])
    return {
        "model": assessment.model.name,
        "place": scenario.location.label(language) if scenario.location else "",
        "sources": [note(language) for note in source_notes(scenario)],
        "features": features(scenario),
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


def _read(request: Request) -> Reading:
    document = request["document"]
    try:
        name = document.get("model") if isinstance(document, dict) else None
        model = MODELS.get(str(name)) or ready_scenario(document).declaration
    except InputError as error:
        return Reading(error=error)
    return read_typed(document, request.get("typed", []), model)


def _reply(request: Request) -> dict[str, object]:
    language, reading = language_of(request), _read(request)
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


def answer(request: Request) -> dict[str, object]:
    """`edits` and `refused` are the fate of each typed field; `errors` are the document's own."""
    try:
        return _reply(request)
    except StillCompilingError:
        return {"compiling": True}
