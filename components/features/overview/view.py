"""The first screen: the figures, then the charts."""

from dash import html
from dash.development.base_component import Component

from surto.components.charts.observed import with_observed
from surto.components.charts.overlays import with_first_pinned
from surto.components.charts.spec import charts_to_browser
from surto.components.charts.standard import standard_charts
from surto.components.markup import say
from surto.components.protocol.services import Request
from surto.components.results.figures import epidemic_figures, resource_figures
from surto.components.shell.feature import View
from surto.models.analysis.assessment import Assessment
from surto.models.text import Language, Text


def _layout() -> Component:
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


def _answer(assessment: Assessment, language: Language, request: Request) -> dict[str, object]:
    charts, model = with_first_pinned(standard_charts(assessment), assessment.scenario), assessment.model
    charts = with_observed(charts, assessment)
    return {
        "resources": [figure.in_language(language) for figure in resource_figures(assessment)],
        "epidemic": [figure.in_language(language) for figure in epidemic_figures(assessment)],
        "charts": charts_to_browser(charts, assessment.scenario, language, request.get("skip", ())),
        "caveats": [caveat(language) for caveat in model.caveats],
        "citation": model.citation.en
        and Text("Model: {work}.", "Modelo: {work}.")(language, work=model.citation),
    }


OVERVIEW = View(
    "overview", Text("Overview", "Visão geral"), _layout, _answer, script="features/overview/index.js"
)
