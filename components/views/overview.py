"""The first screen: the figures, then the charts."""

from dash import html
from dash.development.base_component import Component

from ...models.analysis.assessment import Assessment
from ...models.text import Language, Text
from ..chart_spec import charts_to_browser
from ..charts import standard_charts
from ..data.charts import with_observed
from ..findings import epidemic_figures, resource_figures
from ..markup import say
from ..overlays import with_first_pinned
from ..services import Request
from .view import View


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


OVERVIEW = View("overview", Text("Overview", "Visão geral"), _layout, _answer, script="overview.js")
