"""An ensemble in words and charts, for the page and for print."""

from surto.components.charts.spec import BLACK, BLUE, VERMILION, ChartSpec, Line
from surto.components.charts.timeline import marked
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.ensemble import Ensemble, Risk, ensemble
from surto.models.analysis.outcomes import outcome_labels, whole_outcome
from surto.models.engine.declaration import Resource
from surto.models.engine.formulas import Array
from surto.models.scenario import Scenario, simulate
from surto.models.text import Text, rounded

from .figures import Figure
from .headline import Tone, joined

_NOTE = Text(
    "Each day's spread over {runs} runs. The median line is no single run, and peaks lower than most do.",
    "A dispersão de cada dia em {runs} simulações. A mediana não é uma simulação, e seu pico é menor que o "
    "da maioria.",
)
_SPREAD = Text("Median. 90% of runs: {low} to {high}.", "Mediana. Em 90% das simulações: de {low} a {high}.")


def _percent(share: float) -> Text:
    """Rounding must not turn a few runs into none, or most into all."""
    if 0 < share <= 0.005:
        return Text("under 1%", "menos de 1%")
    if 0.995 <= share < 1:
        return Text("over 99%", "mais de 99%")
    return Text("{share}%").format(share=rounded(100 * share))


def _risk(scenario: Scenario, resource: Resource, risk: Risk) -> Figure:
    label = Text("{resource}: chance of running out", "{resource}: chance de se esgotarem")
    detail = Text("In no run, up to {end}.", "Em nenhuma simulação, até {end}.").format(
        end=scenario.date(scenario.days)
    )
    if risk.first_days is not None:
        early, _, median, _, late = map(scenario.date, risk.first_days)
        detail = Text(
            "If so, from about {median}; 90% of the time between {early} and {late}.",
            "Se ocorrer, por volta de {median}; em 90% das vezes entre {early} e {late}.",
        ).format(median=median, early=early, late=late)
    if risk.undecided:
        undecided = Text(
            "In {share} of runs it is too early to say: demand is still rising.",
            "Em {share} das simulações é cedo para dizer: a demanda ainda sobe.",
        )
        detail = joined(detail, undecided.format(share=_percent(risk.undecided)))
    tone: Tone = "alarm" if risk.chance >= 0.5 else "caution" if risk.chance or risk.undecided else "good"
    return Figure(
        f"{resource.name}-risk", label.format(resource=resource.label), _percent(risk.chance), detail, tone
    )


def risk_figures(scenario: Scenario, found: Ensemble) -> list[Figure]:
    return [_risk(scenario, item, found.risks[item.name]) for item in scenario.declaration.resources]


def spread_figures(scenario: Scenario, found: Ensemble) -> list[Figure]:
    labels = outcome_labels(scenario.declaration)
    return [
        Figure(
            f"{name}-spread",
            labels[name],
            rounded(whole_outcome(name, median)),
            _SPREAD.format(low=rounded(whole_outcome(name, low)), high=rounded(whole_outcome(name, high))),
        )
        for name, (low, _, median, _, high) in found.outcomes.items()
        if not name.endswith("_days_over")
    ]


def _fan(bands: Array, colour: str) -> list[Line]:
    return [
        Line("90", Text("90% of runs", "90% das simulações"), bands[4], colour, low=bands[0], opacity=0.15),
        Line("50", Text("50% of runs", "50% das simulações"), bands[3], colour, low=bands[1], opacity=0.3),
        Line("median", Text("Median", "Mediana"), bands[2], colour),
    ]


def band_charts(scenario: Scenario, found: Ensemble) -> list[ChartSpec]:
    result, note = simulate(scenario), _NOTE.format(runs=found.runs)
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
        charts.append(
            ChartSpec(f"{resource.name}-bands", title, [*_fan(found.bands[resource.name], VERMILION), beds])
        )
    charts.append(
        ChartSpec("infected-bands", Text("Infected", "Infectados"), _fan(found.bands["infected"], BLUE), note)
    )
    if "deaths" in found.bands:
        title = Text("Cumulative deaths", "Óbitos acumulados")
        charts.append(ChartSpec("deaths-bands", title, _fan(found.bands["deaths"], BLACK)))
    return marked(charts, scenario)


def hidden_risks(assessment: Assessment, figures: list[Figure]) -> list[Text]:
    """For each resource that the scenario's own values leave enough of, but some of its runs do not."""
    enough = {
        f"{one.resource.name}-risk": one.resource for one in assessment.shortages if one.first_day is None
    }
    message = Text(
        "{resource} run out in {share} of the runs over this scenario's ranges. See Uncertainty.",
        "{resource} se esgotam em {share} das simulações nos intervalos deste cenário. Veja Incerteza.",
    )
    return [
        message.format(resource=enough[figure.name].label, share=figure.value)
        for figure in figures
        if figure.name in enough and figure.value != _percent(0)
    ]


def uncertainty_section(scenario: Scenario) -> tuple[list[Figure], list[ChartSpec]] | None:
    found = ensemble(scenario)
    if found is None:
        return None
    return [*risk_figures(scenario, found), *spread_figures(scenario, found)], band_charts(scenario, found)
