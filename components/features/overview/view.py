"""The first screen: the figures, then the charts."""

from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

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
    caveats: list[Text]
    citation: Text


def answer(assessment: Assessment, request: ViewRequest) -> OverviewReply:
    charts, model = with_first_pinned(standard_charts(assessment), assessment.scenario), assessment.model
    charts = [*with_observed(charts, assessment), *phase_planes(assessment)]
    citation = Text("Model: {work}.", "Modelo: {work}.").format(work=model.citation)
    return OverviewReply(
        resource_figures(assessment),
        epidemic_figures(assessment),
        charts_to_browser(charts, assessment.scenario, request.skip),
        list(model.caveats),
        citation if model.citation.en else BLANK,
    )
