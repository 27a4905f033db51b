"""The cards that say whether beds are enough, as plain data for the page and for print."""

from dataclasses import dataclass, replace

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.findings import MISMATCH, REFUSED, RISING, Finding
from surto.models.analysis.shortages import Shortage
from surto.models.analysis.verdicts import Tone
from surto.models.analysis.wording import beds
from surto.models.scenario import Scenario
from surto.models.text import Text, rounded

from .headline import joined
from .regions import LocalShortages, local_shortages

DASH = Text("—")
_DATE = Text("{date}")
_DAY, _DAYS = Text("{n} day", "{n} dia"), Text("{n} days", "{n} dias")
_RUN_OUT_ON = Text("{resource} run out on", "{resource} se esgotam em")
_LASTS = Text("The shortage lasts {days}.", "A falta dura {days}.")
_LASTS_ON = Text(
    "The shortage lasts at least {days}, and is not over on the last day.",
    "A falta dura pelo menos {days} e continua no último dia.",
)
_WORST = Text("Missing on the worst day: {count}.", "Faltam no pior dia: {count}.")
_WORSENING = Text("Missing so far: {count}, and growing.", "Faltam até então: {count}, e a falta cresce.")
_BUSIEST = Text("On the busiest day: {used} of {capacity}.", "No dia mais cheio: {used} de {capacity}.")
_NOT_NEEDED, _NOBODY_NEEDS = Text("Not needed", "Sem demanda"), Text("Nobody needs one.", "Ninguém precisa.")
# Plainer than "Cannot tell", for the two reasons that are in the run itself.
_BECAUSE = {
    RISING: Text("Enough so far", "Suficientes por ora"),
    REFUSED: Text("Some turned away", "Há recusas"),
}
_REGIONS_SHORT = Text("Regions that run out of ICU beds", "Regiões que esgotam a UTI")
_POOLED = Text("All regions pooled: {label}", "Somando as regiões: {label}")


@dataclass(frozen=True)
class Figure:
    name: str
    label: Text
    value: Text
    detail: Text
    tone: Tone = "plain"


def resource_figures(assessment: Assessment) -> list[Figure]:
    """One for each resource, named after it. A territory's begin with one about its regions."""
    figures = [_resource(assessment.scenario, finding) for finding in assessment.findings]
    if figures and (local := local_shortages(assessment)):
        return [_regions_short(assessment, local), *map(_pooled, figures)]
    return figures


def _resource(scenario: Scenario, finding: Finding) -> Figure:
    shortage = finding.shortage
    label, value = shortage.resource.label, finding.verdict.label
    if finding.kind == "has_none":
        detail = finding.sentences(scenario)[-1]
    elif finding.reason is MISMATCH:
        detail = MISMATCH
    elif shortage.first_day is not None:
        label, value = (
            _RUN_OUT_ON.format(resource=label),
            _DATE.format(date=scenario.date(shortage.first_day)),
        )
        detail = _how_short(shortage)
    elif finding.kind == "enough" and not shortage.demand.any():
        value, detail = _NOT_NEEDED, _NOBODY_NEEDS
    else:
        used = beds(finding.most_used, within=finding.capacity)
        detail = _BUSIEST.format(used=used, capacity=rounded(finding.capacity))
        if reason := finding.reason or (RISING if shortage.peak_demand.rising else None):
            detail = joined(detail, reason)
        if finding.reason:
            value = _BECAUSE.get(finding.reason, value)
    return Figure(shortage.resource.name, label, value, detail, finding.tone)


def _how_short(shortage: Shortage) -> Text:
    days = (_DAY if shortage.days_over == 1 else _DAYS).format(n=shortage.days_over)
    size = _WORSENING if shortage.unfinished and shortage.peak_demand.rising else _WORST
    return joined(
        (_LASTS_ON if shortage.unfinished else _LASTS).format(days=days),
        size.format(count=beds(shortage.peak_shortfall)),
    )


def _regions_short(assessment: Assessment, local: LocalShortages) -> Figure:
    value = Text("{count} of {among}", "{count} de {among}").format(
        count=len(local.short), among=local.with_beds
    )
    first = Text("First: {region}, on {date}.", "Primeiro: {region}, em {date}.")
    detail = joined(first.format(**local.first) if local.short else local.verdict, *local.left_out)
    safe = any(one.kind == "enough" and one.shortage.resource.name == "icu" for one in assessment.findings)
    tone: Tone = "alarm" if local.short else "good" if safe else "caution"
    return Figure("regions-short", _REGIONS_SHORT, value if local.with_beds else DASH, detail, tone)


def _pooled(figure: Figure) -> Figure:
    """Enough beds in all is no good news: they may not be where the patients are."""
    label = _POOLED.format(label=figure.label)
    return replace(figure, label=label, tone="plain" if figure.tone == "good" else figure.tone)
