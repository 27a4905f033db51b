"""The answer in a sentence or two."""

from dataclasses import dataclass

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.findings import MISMATCH, RISING, Finding, overall_tone, refusal_note
from surto.models.analysis.notices import notices
from surto.models.analysis.verdicts import Tone
from surto.models.text import Text, join_texts

from .course import course, deaths
from .premise import premise
from .regions import LocalShortages, local_shortages

_NOBODY_ADMITTED = Text(
    "There is no outbreak in the hospitals: nobody needs a bed.",
    "Não há surto nos hospitais: ninguém precisa de leito.",
)
_ENOUGH = Text("Demand stays within capacity.", "A demanda fica dentro da capacidade.")
_ENOUGH_SO_FAR = Text(
    "Enough beds so far, but the wave is not over.", "Há leitos por ora, mas a onda não acabou."
)
_TURNED_AWAY = Text(
    "Demand stays within capacity, but patients are turned away.",
    "A demanda fica dentro da capacidade, mas há pacientes recusados.",
)
_CANNOT_TELL = Text("Cannot tell whether the beds are enough.", "Não dá para dizer se os leitos bastam.")
_AS_SET = Text("As set, demand stays within capacity.", "Como está, a demanda fica dentro da capacidade.")
_FIT_FIRST = Text(
    "Do not plan with it: fit it to the data, or use “Next four weeks”.",
    "Não planeje com ele: ajuste-o aos dados ou use “Próximas 4 semanas”.",
)
_POOLED = Text("With all regions' beds pooled: {finding}", "Somando os leitos de todas as regiões: {finding}")
_IN_REGIONS = Text(
    "{resource}: regions that run out of their own: {count}.",
    "{resource}: regiões que esgotam os próprios: {count}.",
)


@dataclass(frozen=True)
class Headline:
    context: Text
    title: Text
    detail: Text
    tone: Tone


def joined(*sentences: Text) -> Text:
    return join_texts(sentences, " ")


def headline(assessment: Assessment) -> Headline:
    """The gravest doubt comes straight after the verdict, and with any doubt the tone is not green."""
    tone = overall_tone(assessment.findings)
    if assessment.mismatch:
        return Headline(premise(assessment), MISMATCH, joined(assessment.mismatch, _FIT_FIRST), "caution")
    warnings = _warnings(assessment)
    sentences = _sentences(assessment, warnings)
    opening = len(warnings) if sentences[:1] == warnings[:1] else 1
    title, *detail = [*sentences[:opening], *assessment.doubts[:1], *sentences[opening:], *deaths(assessment)]
    if tone == "plain" and not assessment.outbreak:
        tone = "good"
    if assessment.doubts and tone in ("plain", "good"):
        tone = "caution"
    return Headline(premise(assessment), title, joined(*detail), tone)


def further_notices(assessment: Assessment, said: Headline) -> list[Text]:
    """The scenario's notices, less any that the headline has already given."""
    return [notice for notice in notices(assessment) if notice.en not in said.detail.en]


def _sentences(assessment: Assessment, warnings: list[Text]) -> list[Text]:
    found, story = assessment.findings, course(assessment)
    if not found:
        return story
    refusals = [*filter(None, [refusal_note(assessment)])]
    if local := local_shortages(assessment):
        return _across_regions(assessment, local, story)
    if warnings:
        quiet = assessment.falling or not assessment.outbreak
        harmless = all(one.shortage.first_day is None and one.kind != "tight" for one in found)
        return [*story, *warnings, *refusals] if quiet and harmless else [*warnings, *refusals, *story]
    if reason := next((one.reason for one in found if one.reason), None):
        return _in_doubt(assessment, reason, refusals, story)
    if not assessment.outbreak and not assessment.falling:
        return story
    within = _ENOUGH if any(one.shortage.demand.any() for one in found) else _NOBODY_ADMITTED
    return [*story, within] if assessment.falling else [within, *story]


def _warnings(assessment: Assessment) -> list[Text]:
    """The first resource to run out or else the tightest, and the first of which the place has none."""
    found = assessment.findings

    def first_day(finding: Finding) -> float:
        day = finding.shortage.first_day
        return float("inf") if day is None else day

    short = sorted((one for one in found if one.kind == "runs_out"), key=first_day)
    tight = sorted((one for one in found if one.kind == "tight"), key=lambda one: -one.load)
    missing = sorted((one for one in found if one.kind == "has_none"), key=first_day)
    chosen = sorted([*(short or tight)[:1], *missing[:1]], key=first_day)
    return [sentence for one in chosen for sentence in one.sentences(assessment.scenario)]


def _in_doubt(assessment: Assessment, reason: Text, refusals: list[Text], story: list[Text]) -> list[Text]:
    if assessment.doubts:
        return [*story, _CANNOT_TELL] if assessment.falling else [_CANNOT_TELL, _AS_SET, *refusals, *story]
    if reason is RISING:
        return [_ENOUGH_SO_FAR, *refusals, *story]
    said = [_TURNED_AWAY, *refusals] if refusals else [_CANNOT_TELL, _AS_SET, reason]
    return [*story, *said[bool(refusals) :]] if assessment.falling else [*said, *story]


def _across_regions(assessment: Assessment, local: LocalShortages, story: list[Text]) -> list[Text]:
    """Pooled beds can be enough while a region has none left, so the regions speak first."""
    regions = [local.verdict, *local.left_out]
    others = [
        _IN_REGIONS.format(resource=one.shortage.resource.label, count=one.regions_short)
        for one in assessment.findings
        if one.regions_short and one.shortage.resource.name != "icu"
    ]
    if local.short:
        return [*regions, *others, *story]
    if overall_tone(assessment.findings) == "good":
        return [*regions, *story] if assessment.outbreak or assessment.falling else story
    pooled = [_POOLED.format(finding=finding) for finding in _warnings(assessment)[:1]]
    reasons = [one.reason for one in assessment.findings if one.reason and not assessment.doubts]
    return [*others, *pooled, *regions, *reasons[:1], *story]
