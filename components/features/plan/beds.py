"""The beds that the current scenario needs, and by which dates."""

from surto.components.jobs.work import Progress
from surto.components.results.figures import Figure
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.findings import Finding
from surto.models.analysis.wording import beds
from surto.models.planning import Need, beds_needed
from surto.models.text import Text, rounded

from .reply import PlanAnswer, PlanTable
from .request import Question

_PEAK = Text(
    "Needed on {date}, when there are {beds}. It takes {with_room} to keep 15% free.",
    "Necessários em {date}, quando há {beds}. Com {with_room}, sobram 15%.",
)
_UNUSED = Text("Nobody needs one.", "Ninguém precisa.")
_MARGIN = Text("{detail} With the margin: {beds}.", "{detail} Com margem: {beds}.")
_RISING = Text(
    "{resource}: demand is still rising on the last day, so more will be needed. Lengthen the horizon.",
    "{resource}: a demanda ainda cresce no último dia, e será preciso mais. Aumente o horizonte.",
)
_REFUSES_EARLY = Text(
    "These beds hold every patient only if they are filled first. As set, the model turns patients away "
    "before a unit is full, and some of them die even with these beds. Choose “Fill beds first” to see "
    "the difference.",
    "Estes leitos só atendem a todos se forem lotados primeiro. Como está, o modelo recusa pacientes antes "
    "de a unidade lotar, e alguns morrem mesmo com estes leitos. Escolha “Lotar os leitos primeiro” para "
    "ver a diferença.",
)
_MARGIN_MEANS = Text(
    "The margin covers 95% of the runs in the Uncertainty tab.",
    "A margem cobre 95% das simulações da aba Incerteza.",
)
_NO_MARGIN = Text(
    "These figures allow for no error in the assumptions. Set ranges in the Uncertainty tab to get a margin.",
    "Estes números não admitem erro nas premissas. Defina intervalos na aba Incerteza para ter uma margem.",
)
_HEAD = (
    Text("By", "Até"),
    Text("Needed in all", "Necessários no total"),
    Text("With the margin", "Com margem"),
)


def answer(question: Question, _: Progress) -> PlanAnswer:
    needs, assessment = beds_needed(question.scenario), Assessment(question.scenario)
    notices = assessment.doubts[:1]
    notices += [_RISING.format(resource=need.resource.label) for need in needs if need.unfinished]
    if (lost := assessment.bed_deaths) and lost.if_filled_first is not None:
        notices.append(_REFUSES_EARLY)
    return PlanAnswer(
        figures=[_figure(question, *pair) for pair in zip(needs, assessment.findings, strict=True)],
        notices=notices,
        tables=[_steps(question, need) for need in needs if need.steps],
        note=_NO_MARGIN if needs[0].with_margin is None else _MARGIN_MEANS,
    )


def _figure(question: Question, need: Need, finding: Finding) -> Figure:
    detail = _UNUSED
    if need.peak_day is not None:
        figures = {"beds": rounded(need.capacity), "with_room": beds(need.with_room)}
        detail = _PEAK.format(date=question.date(need.peak_day), **figures)
    if need.with_margin is not None:
        detail = _MARGIN.format(detail=detail, beds=beds(need.with_margin))
    value = beds(finding.shortage.peak_demand.value, within=need.capacity)
    tone = "caution" if need.steps and finding.tone == "good" else finding.tone
    return Figure(f"needed-{need.resource.name}", need.resource.label, value, detail, tone)


def _steps(question: Question, need: Need) -> PlanTable:
    rows = [
        [question.date(day), *(rounded(count) for count in counts if count is not None)]
        for day, *counts in need.steps
    ]
    return PlanTable(need.resource.label, _HEAD[: len(rows[0])], rows)
