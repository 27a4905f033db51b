"""Ranges on parameters, the bands that follow from them, and a tornado chart."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from surto.components.charts.spec import charts_to_browser
from surto.components.jobs.work import Output, Progress
from surto.components.markup import say
from surto.components.protocol.services import Request, language_of
from surto.components.results.uncertainty import band_charts, risk_figures, spread_figures
from surto.components.scenarios.limits import band_runs, now_or_as_job, page_scenario
from surto.components.scenarios.relevance import parameters_in_use
from surto.components.shell.feature import View
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.ensemble import ensemble
from surto.models.analysis.outcomes import outcome_labels, whole_outcome
from surto.models.analysis.sensitivity import NUDGE, swings
from surto.models.engine.parameters import Parameter
from surto.models.errors import InputError
from surto.models.reading.numbers import parse_number
from surto.models.scenario import Scenario
from surto.models.text import Language, Text

_MOST_BARS = 12
# A new range opens this far either side of the present value.
_OPENING_SPREAD = 0.2

_INTRODUCTION = Text(
    "Give a range to what you are unsure of. Every value in it counts as equally likely, and replaces the "
    "slider's until a dated change. The bands show only this doubt, not that of the model itself.",
    "Dê um intervalo ao que é incerto. Todos os valores dele contam como igualmente prováveis e substituem o "
    "do controle até uma mudança datada. As faixas mostram só essa dúvida, não a do próprio modelo.",
)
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
_WORDS = {
    "addRange": Text("Add a range to…", "Dar um intervalo a…"),
    "addRangeButton": Text("Add", "Adicionar"),
    "rangeLow": Text("from", "de"),
    "rangeHigh": Text("to", "até"),
    "removeRange": Text("Remove", "Remover"),
    "runs": Text("Runs", "Simulações"),
    "outcome": Text("Outcome", "Resultado"),
    "bandsFailed": Text(
        "The bands could not be worked out, so those shown are out of date. Trying again…",
        "Não foi possível calcular as faixas; as exibidas estão desatualizadas. Tentando de novo…",
    ),
}


def _layout() -> Component:
    ranges = [
        say(html.H3, Text("How sure is this?", "Qual é a certeza?")),
        say(html.P, _INTRODUCTION, className="explanation"),
        html.Ul(id="ranges"),
        html.Div(id="range-adder"),
        html.P(id="bands-error", className="error", role="alert"),
    ]
    results = [
        html.Dl(id="risk-figures", className="figures major"),
        html.Div(id="band-charts", className="charts"),
        html.Dl(id="spread-figures", className="figures minor"),
    ]
    tornado = [
        say(html.H3, Text("What matters most", "O que mais pesa")),
        html.Div(id="tornado-choice"),
        html.P(id="tornado-note", className="explanation"),
        html.Ol(id="tornado"),
    ]
    return html.Div(
        [
            html.Section(ranges, className="doubt"),
            html.Div([*results, html.Section(tornado, className="doubt")], id="band-results"),
        ]
    )


def _opening_range(parameter: Parameter, value: float) -> list[float]:
    if not value:
        return [0, parameter.slider.high * _OPENING_SPREAD if parameter.slider else 100]
    ends = (float(f"{value * (1 + side * _OPENING_SPREAD):.3g}") for side in (-1, 1))
    return [end if parameter.limits.admit(end) else value for end in ends]


def _answer(assessment: Assessment, language: Language, _: Request) -> dict[str, object]:
    scenario = assessment.scenario
    return {
        "parameters": [
            {
                "name": parameter.name,
                "label": parameter.label(language),
                "unit": parameter.unit(language),
                "opening": _opening_range(parameter, value),
            }
            for parameter in parameters_in_use(scenario)
            if isinstance(value := scenario.value(parameter.name), float | int) and not parameter.only_choices
        ],
        "outcomes": [[name, label(language)] for name, label in outcome_labels(assessment.model).items()],
        "runs": scenario.document.uncertainty.runs,
    }


def _read(request: Request) -> dict[str, object]:
    """The typed ends of the range `name`, or without a name the typed number of runs, as a checked edit."""
    language, name = language_of(request), request.get("name")
    try:
        numbers = [parse_number(str(text), language, "uncertainty") for text in request["texts"][:2]]
        keys = {"ranges": {name: numbers}} if name else {"runs": numbers[0]}
        page_scenario(request["document"] | {"uncertainty": keys})
    except InputError as error:
        return {"error": error.message(language)}
    return {"edit": {f"uncertainty.ranges.{name}": numbers} if name else {"uncertainty.runs": numbers[0]}}


def _tornado(scenario: Scenario, outcome: object, language: Language) -> dict[str, Any]:
    names = list(outcome_labels(scenario.declaration))
    name = str(outcome) if outcome in names else names[0]
    base, found = swings(scenario, name)
    reach = max((abs(end - base) for swing in found for end in (swing.at_low, swing.at_high)), default=0)
    bars = [
        {
            "name": swing.parameter.name,
            "label": swing.parameter.label(language),
            "ends": [
                {
                    "text": Text("{value} → {result}")(
                        language, value=value, result=whole_outcome(name, result)
                    ),
                    "shift": (result - base) / (reach or 1),
                }
                for value, result in ((swing.low, swing.at_low), (swing.high, swing.at_high))
            ],
        }
        for swing in found[:_MOST_BARS]
    ]
    note = _RANGED if scenario.document.uncertainty.ranges else _NUDGED
    return {"bars": bars, "note": note(language, base=whole_outcome(name, base), nudge=100 * NUDGE)}


def _bands(request: Request) -> dict[str, object]:
    try:
        scenario = page_scenario(request["document"])
        swung = scenario.document.uncertainty.ranges or scenario.declaration.parameters
        runs = band_runs(scenario) + 2 * len(swung)
        return now_or_as_job("bands", scenario, runs, lambda: _doubts(scenario, request, lambda *_: None))
    except InputError as error:
        return {"error": error.message(language_of(request))}


def bands_job(request: Request, progress: Progress) -> Output:
    return Output(_doubts(page_scenario(request["document"]), request, progress))


def _doubts(scenario: Scenario, request: Request, progress: Progress) -> dict[str, object]:
    language = language_of(request)
    progress(None, _DRAWING)
    found = ensemble(scenario)
    progress(None, _WEIGHING)
    tornado = _tornado(scenario, request.get("outcome"), language)
    if found is None:
        return {"tornado": tornado, "risks": [], "spreads": [], "charts": []}
    return {
        "tornado": tornado,
        "risks": [figure.in_language(language) for figure in risk_figures(scenario, found)],
        "spreads": [figure.in_language(language) for figure in spread_figures(scenario, found)],
        "charts": charts_to_browser(band_charts(scenario, found), scenario, language),
    }


UNCERTAINTY = View(
    "uncertainty",
    Text("Uncertainty", "Incerteza"),
    _layout,
    _answer,
    script="features/uncertainty/index.js",
    services={"bands": _bands, "range": _read},
    words=_WORDS,
)
