"""The curve of restriction against deaths, the heat map, and the scenario behind each of their points."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from surto.components.jobs.work import Progress
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.outcomes import outcome_labels, whole_outcome
from surto.models.analysis.sampling import value_ahead
from surto.models.errors import unknown_name
from surto.models.planning import Point, outcome_map, trade_off
from surto.models.planning.trade_offs import with_restriction, with_values_ahead
from surto.models.scenario import Scenario
from surto.models.text import Text

from .axes import axis_parameters, usual_range
from .reply import COST, DEATHS, RESTRICTION, PlanAnswer
from .request import Question

_UNFINISHED = Text(
    "Hollow points: infections are still rising on the last day, so more deaths are to come.",
    "Pontos vazados: as infecções ainda crescem no último dia, e haverá mais óbitos.",
)
_BOUNDARY = Text(
    "The line is where beds start to run out; they do so on the side with crosses.",
    "A linha marca onde começam a faltar leitos; eles faltam do lado das cruzes.",
)
_ALL_SHORT = Text("Beds run out everywhere on this map.", "Faltam leitos em todo este mapa.")
_NONE_SHORT = Text("Beds run out nowhere on this map.", "Não faltam leitos em nenhum ponto deste mapa.")
_GAPS = Text("The model refuses the pairs left blank.", "O modelo recusa os pares deixados em branco.")


@dataclass(frozen=True, kw_only=True)
class Curve(PlanAnswer):
    points: list[Point]
    titles: dict[str, Text]


@dataclass(frozen=True, kw_only=True)
class HeatMap(PlanAnswer):
    xs: list[float]
    ys: list[float]
    # By row and column. `load` is the highest demand over capacity.
    values: list[list[float | None]]
    load: list[list[float | None]]
    present: list[float]
    titles: dict[str, Text]


def curve(question: Question, _: Progress) -> Curve:
    points = trade_off(question.scenario, question.earliest)
    return Curve(
        points=points,
        titles={"x": RESTRICTION, "y": DEATHS, "cost": COST},
        notices=[*_doubts(question), *([_UNFINISHED] if any(point.unfinished for point in points) else [])],
    )


def at_point(question: Question, at: Sequence[float]) -> Scenario:
    return with_restriction(question.scenario, at[0], question.earliest)


def heat_map(question: Question, _: Progress) -> HeatMap:
    scenario, outcome = question.scenario, question.text("outcome")
    parameters = axis_parameters(scenario)
    axes, titles = [], {}
    for axis in "xy":
        if (name := question.text(axis)) not in parameters:
            raise unknown_name(axis, name, parameters)
        low, high = usual_range(scenario, parameters[name])
        axes.append((name, question.number(f"{axis}-low", low), question.number(f"{axis}-high", high)))
        titles[axis] = parameters[name].label
    found = outcome_map(scenario, outcome, x=axes[0], y=axes[1])
    refused = np.isnan(found.load)
    short = found.load[~refused] > 1
    return HeatMap(
        xs=found.xs.tolist(),
        ys=found.ys.tolist(),
        values=[_with_gaps(row, partial(whole_outcome, outcome)) for row in found.values.tolist()],
        load=[_with_gaps(row) for row in found.load.tolist()],
        present=[value_ahead(scenario, name) for name, *_ in axes],
        titles=titles | {"value": outcome_labels(scenario.declaration)[outcome]},
        notices=[*_doubts(question), *([_GAPS] if refused.any() else [])],
        note=_NONE_SHORT if not short.any() else _ALL_SHORT if short.all() else _BOUNDARY,
    )


def _doubts(question: Question) -> list[Text]:
    return Assessment(question.scenario).doubts[:1]


def _with_gaps(row: list[float], shown: Callable[[float], float] = float) -> list[float | None]:
    return [shown(value) if np.isfinite(value) else None for value in row]


def at_cell(question: Question, at: Sequence[float]) -> Scenario:
    # Six digits fit a control's box.
    values = {question.text(axis): float(f"{value:.6g}") for axis, value in zip("xy", at, strict=False)}
    return with_values_ahead(question.scenario, values)
