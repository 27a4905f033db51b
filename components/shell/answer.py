"""The one callback of the live path: a scenario and typed text in, everything that the page shows out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated

from pydantic import ConfigDict, Field, WithJsonSchema

from surto.components.protocol.replies import Localised, Problem, encode
from surto.components.protocol.requests import MOST_TYPED, Document, ScenarioRequest, Typed, parse
from surto.components.protocol.signatures import Handler, request_type
from surto.components.results.headline import Headline, further_notices, headline
from surto.components.scenarios.compiling import StillCompilingError, ready_rivals
from surto.components.scenarios.edits import Edits, read_typed
from surto.components.scenarios.limits import MOST_ANSWER_SECONDS, TOO_SLOW
from surto.components.scenarios.relevance import parts_in_use
from surto.components.scenarios.runs import run_key, stored_assessment
from surto.models.allowance import OutOfTimeError, allowing
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.chance import why_chance_matters
from surto.models.analysis.levers import can_plan
from surto.models.analysis.notices import hints
from surto.models.errors import InputError
from surto.models.scenario import Scenario
from surto.models.scenario.document import MOST_DAYS
from surto.models.scenario.provenance import outdated, source_notes
from surto.models.text import BLANK, Language, Text, format_date

from .disease_picker import DiseaseOutline, disease_outline
from .feature import Feature
from .place_picker import place_hints

Views = Mapping[str, Handler]


class LiveRequest(ScenarioRequest):
    # The other keys are the open view's, and are checked against its own request.
    model_config = ConfigDict(extra="allow")

    typed: list[Typed] = Field([], max_length=MOST_TYPED)
    view: str = "overview"


@dataclass(frozen=True)
class Outline:
    """What the controls show."""

    model: str
    live: bool
    # Of "ages", "territory" and "plans", those that the scenario can have.
    offers: list[str]
    place: Text
    sources: list[Text]
    # How today's data differ from those that the scenario keeps. It has a banner, with a button.
    outdated: Text | None
    # What the data behind a fitted scenario could not tell.
    assumed: list[Text]
    disease: DiseaseOutline
    features: list[str]
    unwritten: dict[str, object]
    hints: dict[str, Text | str]


@dataclass(frozen=True)
class Findings(Outline):
    headline: Headline
    # The horizon to offer when the present one cuts the wave short.
    longer: int | None
    notices: list[Text]
    # Why random runs are worth a look, if they are.
    chance_matters: Text | None


# The findings, and the open view's reply under its name.
Answer = Annotated[dict[str, object], WithJsonSchema({"tsType": "Findings & Partial<ViewReplies>"})]


@dataclass(frozen=True)
class NeededRun:
    key: str
    document: Document


@dataclass
class LiveReply:
    """A large scenario has only an `outline` until the request brings the token of the run that it needs."""

    answer: Answer | None = None
    needs_run: NeededRun | None = None
    outline: Outline | None = None
    # The fate of each typed field.
    edits: dict[str, Edits] = field(default_factory=dict)
    refused: list[Problem] = field(default_factory=list)
    # What else those edits did, in both languages, since it stays on the page.
    notes: list[dict[str, str]] = field(default_factory=list)
    # What is wrong with the document itself.
    errors: list[Problem] = field(default_factory=list)
    compiling: bool = False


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


def _outline(scenario: Scenario, language: Language, of_parameters: Mapping[str, Text]) -> Outline:
    model = scenario.declaration
    offers = {"ages": model.takes_ages, "territory": model.takes_territory, "plans": can_plan(scenario)}
    return Outline(
        model=scenario.model,
        live=scenario.live,
        offers=[name for name, offered in offers.items() if offered],
        place=scenario.place_label or BLANK,
        sources=source_notes(scenario),
        outdated=outdated(scenario),
        assumed=[remark.text for remark in fitted.assumptions]
        if (fitted := scenario.document.fitted)
        else [],
        disease=disease_outline(scenario),
        features=parts_in_use(scenario),
        unwritten=_unwritten(scenario),
        hints={
            **place_hints(scenario),
            "start": format_date(scenario.start, language),
            **{f"parameters.{name}": hint for name, hint in of_parameters.items()},
        },
    )


def _longer_horizon(assessment: Assessment) -> int | None:
    days = assessment.scenario.days + 365
    rising = assessment.peak and assessment.peak.rising
    cut_short = rising or any(shortage.unfinished for shortage in assessment.shortages)
    return days if cut_short and days <= MOST_DAYS else None


def _describe(assessment: Assessment, request: LiveRequest, views: Views) -> Answer:
    findings = Findings(
        **vars(_outline(assessment.scenario, request.language, hints(assessment))),
        headline=(said := headline(assessment)),
        chance_matters=why_chance_matters(assessment.scenario),
        longer=_longer_horizon(assessment),
        notices=further_notices(assessment, said),
    )
    if (view := views.get(request.view)) is None:
        return vars(findings)
    return vars(findings) | {request.view: view(assessment, parse(request_type(view), dict(request)))}


def _reply(request: LiveRequest, views: Views) -> LiveReply:
    reading = read_typed(request.document, request.typed)
    reply = LiveReply(edits=reading.edits, refused=reading.refused, notes=encode(reading.notes))
    if reading.error:
        reply.errors.append(Problem.of(reading.error))
    if (scenario := reading.scenario) is None:
        return reply
    # An assessment works lazily, so a second run (unlimited beds, say) can still fail here.
    try:
        ready_rivals(scenario)
        if found := reading.assessment or stored_assessment(scenario, request.run):
            reply.answer = _describe(found, request, views)
        else:
            reply.outline = _outline(scenario, request.language, {})
            reply.needs_run = NeededRun(run_key(scenario), scenario.to_document())
    except InputError as error:
        reply.errors.append(Problem.of(error))
    return reply


def view_answers(features: Sequence[Feature]) -> Views:
    return {one.name: one.view.answer for one in features if one.view and one.view.answer}


def answer_service(features: Sequence[Feature]) -> Handler:
    views = view_answers(features)

    def answer(request: LiveRequest) -> Localised[LiveReply]:
        try:
            with allowing(MOST_ANSWER_SECONDS):
                return _reply(request, views)
        except OutOfTimeError:
            refused = [Problem(entry.field, TOO_SLOW) for entry in request.typed]
            return LiveReply(refused=refused, errors=[] if refused else [Problem("", TOO_SLOW)])
        except StillCompilingError:
            return LiveReply(compiling=True)

    return answer
