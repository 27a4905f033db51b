"""The layout of the Data view, and the data beside the model."""

from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from surto.components.charts.observed import (
    Ages,
    band_label,
    comparison_chart,
    detection_charts,
    over_observed_days,
)
from surto.components.charts.spec import Charts, charts_to_browser
from surto.components.markup import data, say
from surto.components.protocol.requests import Request
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.observed import QUANTITY_LABELS, compare
from surto.models.observations.downloads import SOURCES
from surto.models.text import Text

from . import fit_view
from .parts import ALERT, heading

_SHARE = Text("{what}: share detected (%)", "{what}: parcela detectada (%)")


def _intake() -> Component:
    help = Text(
        "A spreadsheet or CSV file by day, week or month, with cases, deaths, admissions or patients "
        "in beds. "
        "You check what was understood before anything changes.",
        "Uma planilha ou um arquivo CSV por dia, semana ou mês, com casos, óbitos, internações ou leitos "
        "ocupados. Você confere o que foi entendido antes de qualquer alteração.",
    )
    sources = [(name, source.label) for name, source in SOURCES.items()]
    parts = [
        heading(Text("1. Bring your data", "1. Traga seus dados")),
        say(html.P, help, className="hint"),
        html.Div(id="data-sources", **data(sources=sources)),
        html.P(id="data-error", **ALERT),
        html.Div(id="data-preview"),
    ]
    return html.Section(parts, className="plan-card")


def _overlay() -> Component:
    help = Text(
        "Reports miss some of what happens, above all infections. The model's count is multiplied by the "
        "share detected before it is compared. Links and saved files carry these data.",
        "As notificações não captam tudo, sobretudo as infecções. A contagem do modelo é multiplicada pela "
        "parcela detectada antes da comparação. Links e arquivos salvos levam estes dados.",
    )
    read = Text("Notes on how they were read", "Observações sobre a leitura")
    remove = say(html.Button, Text("Remove the data", "Remover os dados"), id="data-remove", className="link")
    parts = [
        heading(Text("2. Compare with the model", "2. Compare com o modelo"), remove),
        html.P(id="data-source"),
        html.Details([say(html.Summary, read), html.Ul(id="data-read-notices", className="data-notices")]),
        html.Div(id="data-detection", className="data-line"),
        say(html.P, help, className="hint"),
        html.Div(html.Div(id="data-bands"), id="data-shown", className="data-line"),
    ]
    return html.Section(parts, id="data-loaded", className="plan-card", tabIndex="-1")


def layout() -> Component:
    steps = [
        _overlay(),
        html.Div(id="data-charts", className="charts"),
        fit_view.choices(),
        fit_view.result(),
    ]
    undo = say(html.Button, Text("Undo", "Desfazer"), id="data-undo", className="link")
    done = html.Div([html.Span(), undo], id="data-done", hidden=True)
    status = html.Div(done, id="data-status", role="status")
    return html.Div([_intake(), html.Div(steps, id="data-steps", hidden=True), status], id="data")


class DataShown(Request):
    ages: str = ""
    # New counts, or else totals. None leaves it to the data.
    daily: bool | None = None
    # The whole horizon, and not only the days observed.
    whole: bool = False


class DataRequest(ViewRequest):
    observed: DataShown = DataShown()


@dataclass(frozen=True)
class DetectedShare:
    field: str
    name: Text
    percent: float


@dataclass(frozen=True)
class DataReply:
    source: str | None
    bands: dict[str, Text]
    band: str
    shares: list[DetectedShare]
    charts: Charts


def _band_key(ages: Ages) -> str:
    return "" if ages is None else f"{ages[0]}-{ages[1] or ''}"


def answer(assessment: Assessment, request: DataRequest) -> DataReply | None:
    scenario, shown = assessment.scenario, request.observed
    if (observations := scenario.document.observations) is None:
        return None
    comparisons = compare(scenario, assessment.result)
    bands = {_band_key(one.ages): band_label(one.ages) for one in comparisons}
    band = shown.ages if shown.ages in bands else next(iter(bands), "")
    charts, daily = [], shown.daily
    for one in (one for one in comparisons if _band_key(one.ages) == band):
        for chart in (comparison_chart(one, "data", daily), *detection_charts(one, daily)):
            charts.append(chart if shown.whole else over_observed_days(chart, one, scenario.days))
    shares = [
        DetectedShare(
            f"observations.detection.{quantity}",
            _SHARE.format(what=QUANTITY_LABELS[quantity]),
            100 * observations.detection.get(quantity, 1),
        )
        for quantity in dict.fromkeys(one.quantity for one in comparisons)
    ]
    return DataReply(
        observations.source, bands, band, shares, charts_to_browser(charts, scenario, request.skip)
    )
