"""Random runs in words and charts."""

import math

import numpy as np

from surto.components.charts.colours import RED
from surto.components.charts.spec import BLACK, BLUE, VERMILION, ChartSpec, Line, TimeScale
from surto.components.charts.timeline import marked
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.chance import BedRisk, Chances
from surto.models.analysis.wording import beds, chance, people
from surto.models.engine.formulas import Array
from surto.models.text import Text

from .figures import DASH, Figure
from .headline import joined

_MOST_BINS = 40

_DIES_OUT = Text("Chance that it dies out", "Chance de o surto não vingar")
_DIED = Text(
    "In {count} of {runs} runs it ended before {threshold} new infections.",
    "Em {count} de {runs} simulações, acabou antes de {threshold} novas infecções.",
)
_UNDECIDED = Text(
    "In {count} more it is still small, but not over, on the last day.",
    "Em outras {count}, ainda é pequeno, mas não acabou, no último dia.",
)
_SIZE = Text("Infections in a large outbreak", "Infecções em um surto grande")
_DEATHS = Text("Deaths in a large outbreak", "Óbitos em um surto grande")
_SPREAD = Text("Median. 90% of them: {low} to {high}.", "Mediana. Em 90% deles: de {low} a {high}.")
_SO_FAR = Text("Up to the last day, when some go on.", "Até o último dia, quando alguns continuam.")
_NONE_LARGE = Text(
    "No run became one. The largest had {count} infections.",
    "Nenhuma simulação chegou a isso. A maior teve {count} infecções.",
)
_RUNS_OUT = Text("{resource}: chance of running out", "{resource}: chance de se esgotarem")
_NEEDED_AT_ALL = Text(
    "{resource}: none here; chance of needing one", "{resource}: não há; chance de precisar de um"
)
_WHEN = Text("If so, about {date}.", "Se ocorrer, por volta de {date}.")
_IF_LARGE = Text("In a large outbreak: {chance}.", "Em um surto grande: {chance}.")
_COVER = Text("Enough in 9 runs out of 10: {beds}.", "Bastam em 9 de cada 10 simulações: {beds}.")
_VERDICT = Text("{verdict}.")

_SHOWN = Text("{count} random runs", "{count} simulações aleatórias")
_SMOOTH = Text("Smooth curve", "Curva contínua")
_CAPACITY = Text("Capacity", "Capacidade")
_INFECTED = Text("Infected at once", "Infectados ao mesmo tempo")
_NEED = Text("{resource}: demand", "{resource}: demanda")
_SIZES = Text("Final size: share of runs, %", "Tamanho final: parcela das simulações, %")
_SIZE_AXIS = TimeScale(Text("Infections in all", "Infecções no total"), 1)
_SHARE = Text("Share of runs, %", "Parcela das simulações, %")
_DIED_OUT_NOTE = Text(
    "It died out in {count} of these {shown}, and in {share} of {runs} runs.",
    "Não vingou em {count} destas {shown}, e em {share} de {runs} simulações.",
)


def _dies_out(found: Chances) -> Figure:
    detail = _DIED.format(count=int(found.fizzled.sum()), runs=found.runs, threshold=found.threshold)
    if found.undecided:
        detail = joined(detail, _UNDECIDED.format(count=round(found.undecided * found.runs)))
    return Figure("died-out", _DIES_OUT, chance(found.died_out, found.runs), detail)


def died_out_note(found: Chances) -> Text:
    shown = len(found.shown)
    count, share = int(found.fizzled[:shown].sum()), chance(found.died_out, found.runs)
    return _DIED_OUT_NOTE.format(count=count, shown=shown, share=share, runs=found.runs)


def _if_large(name: str, label: Text, values: Array, found: Chances) -> Figure:
    if not found.large.any():
        return Figure(name, label, DASH, _NONE_LARGE.format(count=people(found.final_sizes.max())))
    low, median, high = map(
        people, np.quantile(values[found.large], [0.05, 0.5, 0.95], method="inverted_cdf")
    )
    so_far = [] if found.ended[found.large].all() else [_SO_FAR]
    return Figure(name, label, median, joined(_SPREAD.format(low=low, high=high), *so_far))


def outbreak_figures(found: Chances) -> list[Figure]:
    figures = [_dies_out(found), _if_large("final-size", _SIZE, found.final_sizes, found)]
    if found.deaths is not None and found.large.any():
        figures.append(_if_large("random-deaths", _DEATHS, found.deaths, found))
    return figures


def _bed_figure(assessment: Assessment, found: Chances, risk: BedRisk) -> Figure:
    verdict, details = risk.verdict, []
    if verdict.kind in ("tight", "cannot_tell"):
        details.append(_VERDICT.format(verdict=verdict.label))
    if risk.first_day is not None:
        details.append(_WHEN.format(date=assessment.scenario.date(risk.first_day)))
    # Runs that die out need no beds, and would otherwise hide that a real outbreak overwhelms them.
    if risk.chance_if_large is not None and risk.chance_if_large > verdict.chance + 0.01:
        details.append(_IF_LARGE.format(chance=chance(risk.chance_if_large, risk.large_runs)))
    label = _NEEDED_AT_ALL if verdict.kind == "has_none" else _RUNS_OUT
    return Figure(
        f"{risk.resource.name}-chance",
        label.format(resource=risk.resource.label),
        chance(verdict.chance, found.runs),
        joined(*details, _COVER.format(beds=beds(risk.needed))),
        verdict.tone,
    )


def bed_figures(assessment: Assessment, found: Chances) -> list[Figure]:
    return [_bed_figure(assessment, found, risk) for risk in found.risks]


def _over_smooth(runs: Array, smooth: Array, colour: str) -> list[Line]:
    """The runs are one line, broken between them, so that they have one name in the legend."""
    broken = np.pad(runs, ((0, 0), (0, 1)), constant_values=np.nan).ravel()
    days = [*range(len(smooth)), len(smooth) - 1] * len(runs)
    name = _SHOWN.format(count=len(runs))
    return [
        Line("runs", name, broken, colour, width=1, days=days, faint=True),
        Line("smooth", _SMOOTH, smooth, BLACK),
    ]


def infected_runs(assessment: Assessment, found: Chances) -> ChartSpec:
    lines = _over_smooth(found.shown, assessment.infected, RED)
    return marked([ChartSpec("random-infected", _INFECTED, lines)], assessment.scenario)[0]


def final_sizes(found: Chances) -> ChartSpec:
    """A histogram whose bars each hold the same number of whole sizes."""
    least, most = int(found.final_sizes.min()), int(found.final_sizes.max())
    width = math.ceil((most - least + 1) / _MOST_BINS)
    counts = np.bincount(((found.final_sizes - least) // width).astype(int))
    edges = [least + width * index for index in range(len(counts) + 1)]
    shares = 100 * np.array([0, *counts, 0]) / found.runs
    line = Line(
        "sizes", _SHARE, shares, BLUE, width=1.5, step=True, fill=True, opacity=0.4, days=[least, *edges]
    )
    first, last = max(least - width, 0), edges[-1] + width
    return ChartSpec(
        "final-sizes", _SIZES, [line], decimals=1, first_day=first, last_day=last, time_scale=_SIZE_AXIS
    )


def demand_runs(assessment: Assessment, found: Chances) -> list[ChartSpec]:
    charts = []
    for shortage, risk in zip(assessment.shortages, found.risks, strict=True):
        capacity = Line("capacity", _CAPACITY, shortage.capacity, BLUE, "dash", width=1.5, step=True)
        lines = [*_over_smooth(risk.shown, shortage.demand, VERMILION), capacity]
        charts.append(
            ChartSpec(f"random-{risk.resource.name}", _NEED.format(resource=risk.resource.label), lines)
        )
    return marked(charts, assessment.scenario)
