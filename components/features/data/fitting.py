"""The fit as a job, and its result as the page shows it."""

from dataclasses import replace

from surto.components.charts.observed import comparison_chart, over_observed_days, residual_chart
from surto.components.charts.spec import ChartSpec, Shape, charts_to_browser
from surto.components.jobs.work import Output, Progress
from surto.components.protocol.services import Request
from surto.components.scenarios.limits import page_scenario
from surto.models import calibration
from surto.models.analysis.observed import QUANTITY_LABELS, compare
from surto.models.scenario import Scenario
from surto.models.scenario.document import MOST_DAYS
from surto.models.text import LANGUAGES, Text, rounded

from .edits import shown_value, with_unit
from .replies import bilingual

_FITTING = Text("Fitting the model to the data…", "Ajustando o modelo aos dados…")
_INTERVAL = Text("{low} to {high}", "de {low} a {high}")
_UNKNOWN = Text("not identified", "não identificado")
_ERROR = Text(
    "{what}: the typical miss (root mean square) is {percent}% of the highest reported value.",
    "{what}: o erro típico (raiz do erro quadrático médio) é de {percent}% do maior valor notificado.",
)
_LAST_FITTED = Text("Last date fitted", "Última data ajustada")


def _estimate(scenario: Scenario, estimate: calibration.Estimate) -> dict[str, object]:
    field, interval = estimate.field, _UNKNOWN
    if estimate.low is not None and estimate.high is not None:
        low, high = (shown_value(scenario, field, end) for end in (estimate.low, estimate.high))
        interval = _INTERVAL.format(low=low, high=high)
    value = shown_value(scenario, field, estimate.value)
    label = with_unit(scenario, field, estimate.label)
    return {"label": label, "value": value, "interval": interval, "warning": estimate.warning}


def _over_all_data(scenario: Scenario) -> Scenario:
    """A fit uses the data beyond the horizon too, so its charts must reach them."""
    observations = scenario.document.observations
    series = observations.series if observations else []
    ends = [(one.start - scenario.start).days + len(one.values) for one in series]
    return scenario.replace(days=min(max([1, *ends]), MOST_DAYS))


def _charts(scenario: Scenario) -> list[ChartSpec]:
    until = scenario.document.fit and scenario.document.fit.until
    marks = [Shape(day=(until - scenario.start).days, label=_LAST_FITTED)] if until else []
    comparisons = [one for one in compare(scenario) if len(one.days)]
    # The bands are drawn in step 2, once the result is on the sliders.
    totals = [one for one in comparisons if one.ages is None] or comparisons
    charts = []
    for one in totals:
        for chart in (comparison_chart(one, "fitted"), residual_chart(one)):
            marked = replace(chart, shapes=[*chart.shapes, *marks])
            charts.append(over_observed_days(marked, one, scenario.days))
    return charts


def fit_job(request: Request, progress: Progress) -> Output:
    progress(None, _FITTING)
    fit = calibration.fit(page_scenario(request.get("document")), lambda share: progress(share, _FITTING))
    drawn = _over_all_data(fit.scenario)
    charts = _charts(drawn)
    errors = [
        _ERROR.format(what=label, percent=rounded(100 * fit.errors[quantity], 1))
        for quantity, label in QUANTITY_LABELS.items()
        if quantity in fit.errors
    ]
    result = {
        "document": fit.scenario.to_document(),
        "estimates": [_estimate(fit.scenario, estimate) for estimate in fit.estimates],
        "notices": fit.notices,
        "errors": errors,
        "charts": {language: charts_to_browser(charts, drawn, language) for language in LANGUAGES},
        "report": fit.to_document(),
    }
    return Output(bilingual(result))
