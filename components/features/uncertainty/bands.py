"""The bands that follow from the ranges, and a tornado chart of what matters most."""

from dataclasses import dataclass

from surto.components.charts.spec import Charts, charts_to_browser
from surto.components.jobs.work import Progress, unwatched
from surto.components.protocol.replies import AsJob, Localised
from surto.components.protocol.requests import ScenarioRequest
from surto.components.results.figures import Figure
from surto.components.results.uncertainty import band_charts, basis, risk_figures, spread_figures
from surto.components.scenarios.limits import band_runs, now_or_as_job, page_scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.ensemble import ensemble
from surto.models.analysis.outcomes import outcome_labels, outcome_words
from surto.models.analysis.sensitivity import NUDGE, swings
from surto.models.scenario import Scenario
from surto.models.text import Text

_MOST_BARS = 12

_RANGED = Text(
    "Each parameter at the ends of its range, the others as set. As it stands: {base}.",
    "Cada parâmetro nos extremos do seu intervalo, os demais como estão. Valor atual: {base}.",
)
_NUDGED = Text(
    "Each parameter {nudge}% lower and higher where it can be, the others as set. As it stands: {base}.",
    "Cada parâmetro {nudge}% menor e maior, quando possível, os demais como estão. Valor atual: {base}.",
)
_DRAWING = Text("Working out the bands…", "Calculando as faixas…")
_WEIGHING = Text("Working out what matters most…", "Calculando o que mais pesa…")


class BandsRequest(ScenarioRequest):
    outcome: str = ""


@dataclass(frozen=True)
class BarEnd:
    text: Text
    # From the present value, as a share of the longest bar.
    shift: float


@dataclass(frozen=True)
class Bar:
    name: str
    label: Text
    ends: list[BarEnd]


@dataclass(frozen=True)
class Tornado:
    bars: list[Bar]
    note: Text


@dataclass(frozen=True)
class Bands:
    tornado: Tornado
    risks: list[Figure]
    spreads: list[Figure]
    charts: Charts
    basis: list[Text]


def tornado(scenario: Scenario, outcome: str) -> Tornado:
    names = list(outcome_labels(scenario.declaration))
    name = outcome if outcome in names else names[0]
    base, found = swings(scenario, name)
    reach = max((abs(end - base) for swing in found for end in (swing.at_low, swing.at_high)), default=0)

    def end(value: float, result: float) -> BarEnd:
        text = Text("{value} → {result}").format(value=value, result=outcome_words(name, result))
        return BarEnd(text, (result - base) / (reach or 1))

    bars = [
        Bar(one.parameter.name, one.parameter.label, [end(one.low, one.at_low), end(one.high, one.at_high)])
        for one in found[:_MOST_BARS]
    ]
    note = _RANGED if scenario.document.uncertainty.ranges else _NUDGED
    return Tornado(bars, note.format(base=outcome_words(name, base), nudge=100 * NUDGE))


def _bands(scenario: Scenario, outcome: str, progress: Progress) -> Bands:
    progress(None, _DRAWING)
    found = ensemble(scenario)
    progress(None, _WEIGHING)
    weights = tornado(scenario, outcome)
    assessment = Assessment(scenario)
    if found is None:
        return Bands(weights, [], [], [], basis(scenario))
    charts = charts_to_browser(band_charts(assessment, found), scenario)
    risks, spreads = risk_figures(assessment, found), spread_figures(scenario, found)
    return Bands(weights, risks, spreads, charts, basis(scenario))


def bands(request: BandsRequest) -> Localised[Bands | AsJob]:
    scenario = page_scenario(request.document)
    swung = scenario.document.uncertainty.ranges or scenario.declaration.parameters
    runs = band_runs(scenario) + 2 * len(swung)
    return now_or_as_job("bands", scenario, runs, lambda: _bands(scenario, request.outcome, unwatched))


def bands_job(request: BandsRequest, progress: Progress) -> Localised[Bands]:
    return _bands(page_scenario(request.document), request.outcome, progress)
