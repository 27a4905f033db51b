"""The line above the headline, which says what question the scenario answers."""

import datetime as dt

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.verdicts import NOBODY
from surto.models.scenario import Scenario
from surto.models.text import Text

_LINE = Text(
    "{subject} · {premise} · simulated from {first} to {last}",
    "{subject} · {premise} · simulação de {first} a {last}",
)
_FROM_TODAY = Text("{subject} · {premise}")
_ARRIVES = Text("What if {disease} arrived {action}?", "E se {disease} chegasse {action}?")
_TODAY = Text("today {action}", "hoje {action}")
_GOES_ON = Text("What if things went as set here?", "E se tudo corresse como definido aqui?")
_FOR_TEACHING = Text("A model for teaching", "Um modelo para ensino")
_UNNAMED = Text("this disease", "esta doença")
_EDITED = Text("{disease}, with your changes,", "{disease}, com suas alterações,")
_NOTHING_DONE = Text("and nothing were done", "e nada fosse feito")
_WITH_MEASURES = Text("and met the response set here", "e a resposta fosse a definida aqui")
_FITTED = Text("A what-if, fitted to data up to {date}", "Uma hipótese, ajustada a dados até {date}")
_WARNED = Text("{fitted}, with warnings", "{fitted}, com avisos")
# An epidemic that has reached more than this share of the people on day 0 is no longer arriving.
_ARRIVING = 0.001


def premise(assessment: Assessment) -> Text:
    scenario = assessment.scenario
    return (_FROM_TODAY if _starts_today(scenario) else _LINE).format(
        subject=scenario.subject,
        premise=_question(assessment),
        first=scenario.start,
        last=scenario.date(scenario.days),
    )


def _question(assessment: Assessment) -> Text:
    scenario, fitted = assessment.scenario, assessment.scenario.document.fitted
    if fitted:
        note = _FITTED.format(date=fitted.last)
        return _WARNED.format(fitted=note) if fitted.warnings else note
    if assessment.model.textbook:
        return _FOR_TEACHING
    few = max(_ARRIVING * scenario.population_by_region.sum(), 100)
    if assessment.in_hospital[0] >= NOBODY or not 0 < assessment.carriers[0] <= few:
        return _GOES_ON
    action = _WITH_MEASURES if _responds(assessment) else _NOTHING_DONE
    if _starts_today(scenario):
        action = _TODAY.format(action=action)
    return _ARRIVES.format(disease=_disease(scenario), action=action)


def _starts_today(scenario: Scenario) -> bool:
    """The visitor's today may be a day from the server's."""
    return abs(scenario.start - dt.date.today()).days <= 1


def _disease(scenario: Scenario) -> Text:
    if scenario.disease is None:
        return _UNNAMED
    named = scenario.disease.in_sentence
    return _EDITED.format(disease=named) if scenario.disease_edited else named


def _responds(assessment: Assessment) -> bool:
    """Whether anything is done: a dated entry, a standing restriction, or vaccination."""
    scenario, model, lever = assessment.scenario, assessment.model, assessment.model.lever
    if scenario.setup.measures or scenario.setup.settings:
        return True
    if lever and lever.usual is not None and scenario.value(lever.parameter) != lever.usual:
        return True
    if "contact_scenario" in model.parameter and scenario.value("contact_scenario") != 1:
        return True
    # Vaccination is the only way to stop being susceptible and stay alive and well.
    well = {part.name for part in model.compartments if part.living} - set(model.named("infected"))
    first = model.named("susceptible")[0]
    shots = (flow.rate for flow in model.flows if flow.source == first and flow.target in well)
    return any(assessment.result.total(rate).any() for rate in shots)
