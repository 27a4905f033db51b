"""An ensemble in words and charts, for the page and for print."""

import math

from surto.components.charts.spec import BLACK, BLUE, PURPLE, VERMILION, ChartSpec, Line
from surto.components.charts.timeline import marked
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.ensemble import Ensemble, Risk
from surto.models.analysis.findings import MISMATCH, Finding
from surto.models.analysis.notices import range_notices
from surto.models.analysis.observed import RESOURCE_OF
from surto.models.analysis.outcomes import outcome_labels, outcome_words
from surto.models.analysis.past import first_open_day
from surto.models.analysis.sampling import NINETY, contact_spread
from surto.models.analysis.verdicts import Verdict
from surto.models.analysis.wording import chance, significant
from surto.models.engine.formulas import Array
from surto.models.scenario import Scenario
from surto.models.text import Text

from .figures import Figure
from .headline import joined

_NOTE = Text(
    "Each day's spread over {runs} runs. The median line is no single run, and peaks lower than most do.",
    "A dispersão de cada dia em {runs} simulações. A mediana não é uma simulação, e seu pico é menor que o "
    "da maioria.",
)
_SPREAD = Text("Median. 90% of runs: {low} to {high}.", "Mediana. Em 90% das simulações: de {low} a {high}.")
_PEAK_DATES = Text(
    "It comes about {median}; in 90% of runs, between {early} and {late}.",
    "Ocorre por volta de {median}; em 90% das simulações, entre {early} e {late}.",
)
_PEAK_LATE = Text(
    "It comes from {early} on; in some runs, after the last day.",
    "Ocorre a partir de {early}; em algumas simulações, depois do último dia.",
)
_PEAK_BEYOND = Text(
    "It comes after the last day, and may be higher.", "Vem após o último dia e pode ser maior."
)
_CHANCE_OF = Text("{resource}: chance of running out", "{resource}: chance de se esgotarem")
_IN_NO_RUN = Text("In none of {runs} runs, up to {end}.", "Em nenhuma das {runs} simulações, até {end}.")
_IF_SO = Text(
    "If so, from about {median}; 90% of the time between {early} and {late}.",
    "Se ocorrer, por volta de {median}; em 90% das vezes entre {early} e {late}.",
)
_UNDECIDED = Text(
    "In {share} of runs it is too early to say: demand is still rising.",
    "Em {share} das simulações é cedo para dizer: a demanda ainda sobe.",
)
_TIGHT = Text(
    "Tight: demand may pass 85% of the beds.", "No limite: a demanda pode passar de 85% dos leitos."
)
_BUT = Text("But with the values as set: {finding}", "Mas com os valores definidos: {finding}")
_HIDDEN = Text(
    "{resource} run out in {share} of the runs. See Uncertainty.",
    "{resource} se esgotam em {share} das simulações. Veja Incerteza.",
)
_FROM_THE_FIT = Text(
    "The runs start from the fit's own uncertainty, and allow for transmission to change: from {date} on, "
    "90% of them have {low} to {high} times the fitted contacts. They also allow for patients to stray "
    "from the fit.",
    "As simulações partem da incerteza do próprio ajuste e admitem que a transmissão mude: a partir de "
    "{date}, 90% delas têm de {low} a {high} vezes os contatos ajustados. Também admitem que os pacientes "
    "se afastem do ajuste.",
)
_AFTER_THE_DATA = Text(
    "Ranges act from {date}, where your data end. The days before it are not predicted.",
    "Os intervalos valem a partir de {date}, onde seus dados terminam. Os dias anteriores não são previstos.",
)
_OBSERVED = Text("Reported", "Notificado")


def basis(scenario: Scenario) -> list[Text]:
    """What the runs rest on, and any range that does less than it seems to."""
    since, found = first_open_day(scenario), []
    date = scenario.date(since)
    if (spread := contact_spread(scenario)) is not None:
        low, high = (significant(math.exp(side * NINETY * spread), 2) for side in (-1, 1))
        found.append(_FROM_THE_FIT.format(date=date, low=low, high=high))
    if since and scenario.document.fitted:
        found.append(_AFTER_THE_DATA.format(date=date))
    return found + range_notices(scenario)


def risk_verdict(finding: Finding, risk: Risk) -> Verdict:
    """The runs' verdict. It is green only if they are all decided, and the scenario as set allows it."""
    if finding.reason is MISMATCH:
        return finding.verdict
    return risk.verdict if finding.holds_as_set and not risk.undecided else risk.verdict.doubted()


def _risk(scenario: Scenario, finding: Finding, found: Ensemble) -> Figure:
    resource = finding.shortage.resource
    risk, name = found.risks[resource.name], f"{resource.name}-risk"
    verdict = risk_verdict(finding, risk)
    if verdict.kind == "has_none":
        return Figure(name, resource.label, verdict.label, finding.sentences(scenario)[-1], finding.tone)
    details = [_IN_NO_RUN.format(runs=found.runs, end=scenario.date(scenario.days))]
    if risk.first_days is not None:
        early, _, median, _, late = map(scenario.date, risk.first_days)
        details = [_IF_SO.format(median=median, early=early, late=late)]
    if risk.undecided:
        details.append(_UNDECIDED.format(share=chance(risk.undecided, found.runs)))
    if finding.reason is MISMATCH:
        details = [MISMATCH]
    elif verdict.kind == "tight" and risk.first_days is None:
        details.append(_TIGHT)
    elif verdict.kind == "cannot_tell" and not risk.undecided:
        details.append(finding.reason or _BUT.format(finding=finding.sentence(scenario)))
    value = verdict.label if verdict.kind == "cannot_tell" else chance(risk.chance, found.runs)
    return Figure(name, _CHANCE_OF.format(resource=resource.label), value, joined(*details), verdict.tone)


def risk_figures(assessment: Assessment, found: Ensemble) -> list[Figure]:
    return [_risk(assessment.scenario, finding, found) for finding in assessment.findings]


def spread_figures(scenario: Scenario, found: Ensemble) -> list[Figure]:
    figures = []
    for name, label in outcome_labels(scenario.declaration).items():
        if name.endswith("_days_over"):
            continue
        low, _, median, _, high = (outcome_words(name, value) for value in found.outcomes[name])
        details = [_SPREAD.format(low=low, high=high)]
        if name in found.peak_days and found.outcomes[name][-1] > 0:
            details.append(_peak_dates(scenario, found.peak_days[name]))
        figures.append(Figure(f"{name}-spread", label, median, joined(*details)))
    return figures


def _peak_dates(scenario: Scenario, days: Array) -> Text:
    early, _, median, _, late = days
    if math.isinf(early):
        return _PEAK_BEYOND
    if math.isinf(late):
        return _PEAK_LATE.format(early=scenario.date(early))
    return _PEAK_DATES.format(
        median=scenario.date(median), early=scenario.date(early), late=scenario.date(late)
    )


def _observed(assessment: Assessment, resource: str) -> list[Line]:
    return [
        Line("observed", _OBSERVED, item.observed, PURPLE, markers=True, days=item.days.tolist())
        for item in assessment.comparisons
        if item.ages is None and RESOURCE_OF.get(item.quantity) == resource
    ]


def _fan(bands: Array, colour: str) -> list[Line]:
    return [
        Line("90", Text("90% of runs", "90% das simulações"), bands[4], colour, low=bands[0], opacity=0.15),
        Line("50", Text("50% of runs", "50% das simulações"), bands[3], colour, low=bands[1], opacity=0.3),
        Line("median", Text("Median", "Mediana"), bands[2], colour),
    ]


def band_charts(assessment: Assessment, found: Ensemble) -> list[ChartSpec]:
    scenario, result, note = assessment.scenario, assessment.result, _NOTE.format(runs=found.runs)
    charts = []
    for resource in scenario.declaration.resources:
        ranged = (
            scenario.declaration.formula(resource.capacity).names
            & scenario.document.uncertainty.ranges.keys()
        )
        name = Text("Capacity as set; it varies too", "Capacidade definida; ela também varia")
        capacity = result.total(resource.capacity)
        beds = Line(
            "capacity", name if ranged else Text("Capacity", "Capacidade"), capacity, BLACK, "dash", 1.5, True
        )
        title = Text("{resource}: demand", "{resource}: demanda").format(resource=resource.label)
        lines = [*_fan(found.bands[resource.name], VERMILION), beds, *_observed(assessment, resource.name)]
        charts.append(ChartSpec(f"{resource.name}-bands", title, lines))
    charts.append(
        ChartSpec("infected-bands", Text("Infected", "Infectados"), _fan(found.bands["infected"], BLUE), note)
    )
    if "deaths" in found.bands:
        title = Text("Cumulative deaths", "Óbitos acumulados")
        charts.append(ChartSpec("deaths-bands", title, _fan(found.bands["deaths"], BLACK)))
    return marked(charts, scenario)


def hidden_risks(assessment: Assessment, found: Ensemble) -> list[Text]:
    """For each resource that the scenario's own values leave enough of, but some of its runs do not."""
    return [
        _HIDDEN.format(resource=one.resource.label, share=chance(share, found.runs))
        for one in assessment.shortages
        if one.first_day is None
        and not assessment.mismatch
        and (share := found.risks[one.resource.name].chance)
    ]
