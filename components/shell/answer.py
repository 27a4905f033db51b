"""The one callback of the live path: a scenario and typed text in, everything that the page shows out."""

from collections.abc import Mapping

from surto.components.features import VIEWS
from surto.components.protocol.services import Request, language_of
from surto.components.results.headline import headline
from surto.components.scenarios.compiling import StillCompilingError, ready_rivals, ready_scenario
from surto.components.scenarios.edits import Reading, read_typed
from surto.components.scenarios.limits import MOST_ANSWER_SECONDS, TOO_SLOW
from surto.components.scenarios.relevance import features
from surto.components.scenarios.runs import run_key, stored_assessment
from surto.models.allowance import OutOfTimeError, allowing
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.levers import can_plan
from surto.models.analysis.notices import hints, notices
from surto.models.catalog import MODELS
from surto.models.errors import InputError
from surto.models.scenario import Scenario
from surto.models.scenario.document import MOST_DAYS
from surto.models.text import Language, Text, format_date

from .place_picker import place_hint, source_notes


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


def _outline(scenario: Scenario, language: Language, of_parameters: Mapping[str, Text]) -> dict[str, object]:
    """What the controls show."""
    return {
        "model": scenario.model,
        "live": scenario.live,
        "plannable": can_plan(scenario),
        "place": scenario.location.label(language) if scenario.location else "",
        "sources": [note(language) for note in source_notes(scenario)],
        "features": features(scenario),
        "unwritten": _unwritten(scenario),
        "hints": {
            "place": place_hint(scenario, language),
            "start": format_date(scenario.start, language),
            **{f"parameters.{name}": hint(language) for name, hint in of_parameters.items()},
        },
    }


def _longer_horizon(assessment: Assessment) -> int | None:
    """The horizon to offer when the present one cuts the wave short."""
    days = assessment.scenario.days + 365
    rising = assessment.peak and assessment.peak.rising
    cut_short = rising or any(shortage.unfinished for shortage in assessment.shortages)
    return days if cut_short and days <= MOST_DAYS else None


def _describe(assessment: Assessment, language: Language, request: Request) -> dict[str, object]:
    view = next((view for view in VIEWS if view.name == request.get("view")), VIEWS[0])
    return _outline(assessment.scenario, language, hints(assessment)) | {
        "headline": headline(assessment).in_language(language),
        "longer": _longer_horizon(assessment),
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


def _results(scenario: Scenario, assessment: Assessment | None, request: Request) -> dict[str, object]:
    ready_rivals(scenario)
    language = language_of(request)
    if found := assessment or stored_assessment(scenario, request.get("run")):
        return {"answer": _describe(found, language, request)}
    run = {"key": run_key(scenario), "document": scenario.to_document()}
    return {"needsRun": run, "outline": _outline(scenario, language, {})}


def _reply(request: Request) -> dict[str, object]:
    language, reading = language_of(request), _read(request)
    results: dict[str, object] = {}
    error = reading.error
    if reading.scenario:
        # An assessment works lazily, so a second run (unlimited beds, say) can still fail here.
        try:
            results = _results(reading.scenario, reading.assessment, request)
        except InputError as late:
            error = late
    return {
        "answer": None,
        **results,
        "edits": reading.edits,
        "refused": {name: message(language) for name, message in reading.refused.items()},
        "errors": {error.field: error.message(language)} if error else {},
    }


def answer(request: Request) -> dict[str, object]:
    """`edits` and `refused` are the fate of each typed field; `errors` are the document's own.

    A large scenario has no `answer` until the request brings the token of its run, which `needsRun` asks for.
    """
    try:
        with allowing(MOST_ANSWER_SECONDS):
            return _reply(request)
    except OutOfTimeError:
        message = TOO_SLOW(language_of(request))
        refused = {entry["field"]: message for entry in request.get("typed", [])}
        return {"answer": None, "edits": {}, "refused": refused, "errors": {} if refused else {"": message}}
    except StillCompilingError:
        return {"compiling": True}
