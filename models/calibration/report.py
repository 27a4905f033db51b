"""What a fit found."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..analysis.observed import QUANTITY_LABELS, compare, observation_notices
from ..engine.formulas import Array
from ..scenario import Result, Scenario, simulate
from ..text import Text, rounded
from .estimates import AT_BOUND, UNIDENTIFIED, Estimate
from .intervals import standard_errors
from .objective import Objective
from .record import with_record

# Standard errors either side of a 90% interval.
_NINETY = 1.645
# Of the span between the bounds.
_ON_BOUND = 2e-3
# A misfit, over the series' peak, beyond which the model plainly does not describe the data.
_POOR = 0.1
_FEW = 30
_MANY = 0.3

_UNSETTLED = Text(
    "The search stopped before it had settled. Fit again from this result, or free fewer values.",
    "A busca parou antes de se estabilizar. Ajuste de novo a partir deste resultado ou libere menos valores.",
)
_POOR_FIT = Text(
    "{quantity}: the fit is off by {percent}% of the peak, so its values and intervals mean little.",
    "{quantity}: o ajuste erra em {percent}% do pico; seus valores e intervalos dizem pouco.",
)
_SPARSE = Text(
    "Some age bands have only a few cases, yet weigh as much as those with thousands, which adds much noise. "
    "Prefer the objective “counts”.",
    "Algumas faixas etárias têm poucos casos, mas pesam tanto quanto as que têm milhares, o que traz muito "
    "ruído. Prefira o objetivo “counts” (contagens).",
)
_HERD = Text(
    "In this fit {percent}% of the population has been infected, so immunity slows the wave and reopening "
    "will look harmless. Data seldom tell that from distancing: check it against a serological survey.",
    "Neste ajuste, {percent}% da população já foi infectada; a imunidade freia a onda e a reabertura "
    "parecerá inofensiva. Os dados raramente distinguem isso do distanciamento: confira com um inquérito "
    "sorológico.",
)
_REVISED = Text(
    "{quantity}: the cumulative count falls on some days, as after a revision.",
    "{quantity}: o acumulado cai em alguns dias, como após uma revisão.",
)


@dataclass(frozen=True)
class Fit:
    scenario: Scenario
    estimates: list[Estimate]
    notices: list[Text]
    # The sum of the squared residuals: the slides' Q, for the objective "scaled".
    cost: float
    # By quantity: the root-mean-square error of its total, over the observed peak.
    errors: dict[str, float]

    def to_document(self) -> dict[str, Any]:
        estimates = [
            vars(item) | {"label": item.label.en, "warning": item.warning and item.warning.en}
            for item in self.estimates
        ]
        notices = [notice.en for notice in self.notices]
        return {"cost": self.cost, "errors": self.errors, "estimates": estimates, "notices": notices}


def report(
    objective: Objective,
    position: Array,
    stages: list[tuple[NDArray[np.bool_], NDArray[np.bool_]]],
    settled: bool,
) -> Fit:
    unknowns = objective.unknowns
    values, reach = unknowns.values(position), _NINETY * standard_errors(objective, position, stages)
    lows, highs = (unknowns.values(np.clip(position + side * reach, 0, 1)) for side in (-1, 1))
    scenario, estimates = unknowns.written(values), []
    for index, (entry, choice) in enumerate(zip(unknowns.free, unknowns.choices, strict=True)):
        label = choice.label
        if entry.bands:
            names = dict.fromkeys(scenario.bands[band] for band in (entry.bands[0], entry.bands[-1]))
            label = Text("{label}, {ages}").format(label=label, ages=" … ".join(names))
        identified = reach[index] < 0.5
        on_bound = min(position[index], 1 - position[index]) < _ON_BOUND
        low, high = (float(lows[index]), float(highs[index])) if identified else (None, None)
        warning = AT_BOUND if on_bound else None if identified else UNIDENTIFIED
        estimates.append(Estimate(entry.field, entry.bands, label, float(values[index]), low, high, warning))

    totals = {target.quantity: target for target in objective.targets if target.ages is None}
    whole = scenario.replace(days=max(1, *(int(target.days[-1]) for target in totals.values())))
    errors: dict[str, float] = {}
    notices = [] if settled else [_UNSETTLED]
    if objective.kind == "scaled" and any(t.ages and t.observed.max() < _FEW for t in objective.targets):
        notices.append(_SPARSE)
    result = simulate(whole)
    if (attacked := _attack_rate(result)) > _MANY:
        notices.append(_HERD.format(percent=rounded(100 * attacked)))
    for item in compare(whole, result):
        if item.ages is None and item.quantity in totals:
            label = QUANTITY_LABELS[item.quantity]
            error = float(
                np.sqrt(np.mean((item.modelled - item.observed) ** 2)) / max(item.observed.max(), 1)
            )
            errors[item.quantity] = error
            notices += [_POOR_FIT.format(quantity=label, percent=rounded(100 * error))] * (error > _POOR)
            notices += [_REVISED.format(quantity=label)] * bool(
                item.cumulative and (np.diff(item.observed) < 0).any()
            )
    used = np.any([used for _, used in stages], axis=0)
    cost = float((objective.residuals(position[None])[0, used] ** 2).sum())
    remembered = with_record(scenario, list(totals.values()), estimates, notices)
    return Fit(remembered, estimates, [*observation_notices(whole), *notices], cost, errors)


def _attack_rate(result: Result) -> float:
    model = result.scenario.declaration
    infections = sum(result.total(flow.rate) for flow in model.flows if model.infects(flow))
    return float(np.trapezoid(infections) / result.scenario.population_by_band.sum())
