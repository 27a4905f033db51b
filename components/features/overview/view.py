"""The first screen: one large chart, which the cards switch, beside the compartments. The rest follows."""

import math
from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from surto.components.charts.beds import annotated
from surto.components.charts.observed import with_observed
from surto.components.charts.overlays import with_first_pinned
from surto.components.charts.spec import Charts, charts_to_browser
from surto.components.charts.standard import standard_charts
from surto.components.charts.textbook import phase_planes
from surto.components.markup import say
from surto.components.results.epidemic import epidemic_figures
from surto.components.results.figures import Figure, resource_figures
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.findings import Finding
from surto.models.text import BLANK, Text


def layout() -> Component:
    limits = say(html.H3, Text("What this cannot tell you", "O que este modelo não diz"))
    return html.Div(
        [
            html.Dl(id="resource-figures", className="figures major"),
            html.Dl(id="epidemic-figures", className="figures minor"),
            html.Div(id="overview-charts", className="charts"),
            html.Section([limits, html.Ul(id="caveats"), html.P(id="citation")], className="caveats"),
        ],
        id="overview",
    )


@dataclass(frozen=True)
class OverviewReply:
    resources: list[Figure]
    epidemic: list[Figure]
    charts: Charts
    # The charts that can take the large place, with the most pressing first.
    leading: list[str]
    beside: str
    caveats: list[Text]
    citation: Text


def _urgency(finding: Finding) -> tuple[float, float]:
    """As in the headline: the first to run out, or else the fullest."""
    day = finding.shortage.first_day
    return (math.inf, -finding.load) if day is None else (day, 0)


def answer(assessment: Assessment, request: ViewRequest) -> OverviewReply:
    scenario, model, charts = assessment.scenario, assessment.model, standard_charts(assessment)
    for index, finding in enumerate(assessment.findings):
        if charts[index].name not in request.skip:
            charts[index] = annotated(charts[index], finding, scenario)
    charts, planes = with_observed(with_first_pinned(charts, scenario), assessment), phase_planes(assessment)
    pressing = [finding.shortage.resource.name for finding in sorted(assessment.findings, key=_urgency)]
    if assessment.mismatch:
        # The headline is then about the data, so a chart that shows them leads.
        with_data = {chart.name for chart in charts for line in chart.lines if line.markers}
        pressing.sort(key=lambda name: name not in with_data)
    citation = Text("Model: {work}.", "Modelo: {work}.").format(work=model.citation)
    return OverviewReply(
        resource_figures(assessment),
        epidemic_figures(assessment),
        charts_to_browser([*charts, *planes], scenario, request.skip),
        ["compartments"] if planes else pressing or [charts[0].name],
        planes[0].name if planes else "compartments",
        list(model.caveats),
        citation if model.citation.en else BLANK,
    )
