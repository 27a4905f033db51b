"""The fit as a job, and its result as the page shows it."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from surto.components.charts.observed import comparison_chart, over_observed_days, residual_chart
from surto.components.charts.spec import Charts, ChartSpec, Shape, charts_to_browser
from surto.components.jobs.work import Progress
from surto.components.protocol.requests import Document, ScenarioRequest
from surto.components.scenarios.limits import page_scenario
from surto.models.analysis.observed import QUANTITY_LABELS, compare
from surto.models.scenario import Scenario
from surto.models.scenario.document import MOST_DAYS
from surto.models.text import Text, rounded

from .edits import shown_value, with_unit

if TYPE_CHECKING:
    from surto.models.calibration import Estimate

_FITTING = Text("Fitting the model to the data…", "Ajustando o modelo aos dados…")
_INTERVAL = Text("{low} to {high}", "de {low} a {high}")
_UNKNOWN = Text("not identified", "não identificado")
_ERROR = Text(
    "{what}: the fit typically misses by {percent}% of the highest reported value.",
    "{what}: o ajuste costuma errar em {percent}% do maior valor notificado.",
)
_SUMMARY = Text(
    "The model was fitted to the data from {first} to {last}. {doubts}",
    "O modelo foi ajustado aos dados de {first} a {last}. {doubts}",
)
_DOUBTED = Text(
    "These doubts go with it, and while they stand no beds are called enough:",
    "Estas ressalvas o acompanham e, enquanto valerem, os leitos não são dados como suficientes:",
)
_UNDOUBTED = Text(
    "Nothing was found amiss, but what follows the data is still a scenario and not a forecast.",
    "Nada de errado foi encontrado, mas o que vem depois dos dados ainda é um cenário, não uma previsão.",
)
_LAST_FITTED = Text("Last date fitted", "Última data ajustada")


@dataclass(frozen=True)
class EstimateRow:
    label: Text
    value: Text
    interval: Text
    warning: Text | None


@dataclass(frozen=True)
class FitReply:
    document: Document
    summary: Text
    estimates: list[EstimateRow]
    notices: list[Text]
    errors: list[Text]
    charts: Charts
    # The file that `surto fit` writes.
    report: dict[str, Any]


def _estimate(scenario: Scenario, estimate: "Estimate") -> EstimateRow:
    field, interval = estimate.field, _UNKNOWN
    if estimate.low is not None and estimate.high is not None:
        low, high = (shown_value(scenario, field, end) for end in (estimate.low, estimate.high))
        interval = _INTERVAL.format(low=low, high=high)
    value = shown_value(scenario, field, estimate.value)
    label = with_unit(scenario, field, estimate.label)
    return EstimateRow(label, value, interval, estimate.warning)


def _over_all_data(scenario: Scenario) -> Scenario:
    """A fit uses the data beyond the horizon too, so its charts must reach them."""
    observations = scenario.document.observations
    series = observations.series if observations else []
    ends = [(one.start - scenario.start).days + len(one.values) for one in series]
    return scenario.replace(days=min(max([1, *ends]), MOST_DAYS))


def _charts(scenario: Scenario) -> list[ChartSpec]:
    until = scenario.document.fit and scenario.document.fit.until
    marks = [Shape(day=(until - scenario.start).days, label=_LAST_FITTED)] if until else []
    # Running totals would hide the misses in the counts that these objectives match.
    by_period = bool(scenario.document.fit and scenario.document.fit.objective in ("counts", "plausible"))
    comparisons = [one for one in compare(scenario) if len(one.days)]
    # The bands are drawn in step 2, once the result is on the sliders.
    totals = [one for one in comparisons if one.ages is None] or comparisons
    charts = []
    for one in totals:
        for chart in (comparison_chart(one, "fitted", by_period or None), residual_chart(one, by_period)):
            marked = replace(chart, shapes=[*chart.shapes, *marks])
            charts.append(over_observed_days(marked, one, scenario.days))
    return charts


def fit_job(request: ScenarioRequest, progress: Progress) -> FitReply:
    # SciPy is slow to load, and only a job's process needs it.
    from surto.models.calibration import fit

    progress(None, _FITTING)
    found = fit(page_scenario(request.document), lambda share: progress(share, _FITTING))
    drawn = _over_all_data(found.scenario)
    errors = [
        _ERROR.format(what=label, percent=rounded(100 * found.errors[quantity], 1))
        for quantity, label in QUANTITY_LABELS.items()
        if quantity in found.errors
    ]
    record = found.scenario.document.fitted
    assert record is not None
    notices = list(dict.fromkeys([*found.notices, *(warning.text for warning in record.warnings)]))
    return FitReply(
        found.scenario.to_document(),
        _SUMMARY.format(first=record.first, last=record.last, doubts=_DOUBTED if notices else _UNDOUBTED),
        [_estimate(found.scenario, estimate) for estimate in found.estimates],
        notices,
        errors,
        charts_to_browser(_charts(drawn), drawn),
        found.to_document(),
    )
