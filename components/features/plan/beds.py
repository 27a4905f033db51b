"""The beds that the current scenario needs, and by which dates."""

from surto.components.jobs.work import Progress
from surto.components.results.figures import Figure
from surto.models.planning import Need, beds_needed
from surto.models.text import Text, rounded

from .reply import PlanAnswer, PlanTable
from .request import Question

_PEAK = Text("Needed on {date}, when there are {beds}.", "Necessidade em {date}, quando há {beds}.")
_UNUSED = Text("Nobody needs one.", "Ninguém precisa.")
_MARGIN = Text("{detail} With the margin: {beds}.", "{detail} Com margem: {beds}.")
_RISING = Text(
    "{resource}: demand is still rising on the last day, so more will be needed. Lengthen the horizon.",
    "{resource}: a demanda ainda cresce no último dia, e será preciso mais. Aumente o horizonte.",
)
_MARGIN_MEANS = Text(
    "The margin covers 95% of the runs over your ranges.",
    "A margem cobre 95% das simulações nos seus intervalos.",
)
_NO_MARGIN = Text(
    "These figures have no margin. Set ranges in the Uncertainty tab to get one.",
    "Estes números não têm margem. Defina intervalos na aba Incerteza para obtê-la.",
)
_HEAD = (Text("By", "Até"), Text("Have in all", "Tenha no total"), Text("With the margin", "Com margem"))


def answer(question: Question, _: Progress) -> PlanAnswer:
    needs = beds_needed(question.scenario)
    return PlanAnswer(
        figures=[_figure(question, need) for need in needs],
        notices=[_RISING.format(resource=need.resource.label) for need in needs if need.unfinished],
        tables=[_steps(question, need) for need in needs if need.steps],
        note=_NO_MARGIN if needs[0].with_margin is None else _MARGIN_MEANS,
    )


def _figure(question: Question, need: Need) -> Figure:
    detail = _UNUSED
    if need.peak_day is not None:
        detail = _PEAK.format(date=question.date(need.peak_day), beds=rounded(need.capacity))
    if need.with_margin is not None:
        detail = _MARGIN.format(detail=detail, beds=need.with_margin)
    doubtful = need.unfinished or need.steps
    return Figure(
        f"needed-{need.resource.name}",
        need.resource.label,
        rounded(need.peak),
        detail,
        "alarm" if need.peak > need.capacity else "caution" if doubtful else "good",
    )


def _steps(question: Question, need: Need) -> PlanTable:
    rows = [
        [question.date(day), *(rounded(count) for count in counts if count is not None)]
        for day, *counts in need.steps
    ]
    return PlanTable(need.resource.label, _HEAD[: len(rows[0])], rows)
