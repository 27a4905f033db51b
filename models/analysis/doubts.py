"""Reasons to distrust a whole scenario. While there is one, no verdict is green."""

import numpy as np

from ..catalog.common import NOT_FITTED
from ..scenario import Result
from ..scenario.provenance import bed_doubts, estimated_icu
from ..text import Text
from .observed import Comparison, observation_doubts
from .verdicts import NOBODY

_NEGATIVE = Text(
    "{name} falls below zero on {date}: the model does not hold with these values, so do not use these "
    "curves.",
    "{name} fica abaixo de zero em {date}: o modelo não vale com estes valores; não use estas curvas.",
)
_ONLY_PREPARED = Text(
    "These values are only where a fit starts from. Run the fit, and put its result on the sliders.",
    "Estes valores são só o ponto de partida de um ajuste. Faça o ajuste e leve o resultado aos controles.",
)
_PATIENTS_ALONE = Text(
    "There are patients but nobody infected outside hospital, so no new patient ever arrives. If the "
    "disease is still about, give the number infected on day 0.",
    "Há pacientes, mas nenhum infectado fora do hospital; por isso não chega nenhum paciente novo. Se a "
    "doença ainda circula, informe os infectados do dia 0.",
)


def doubts(result: Result, comparisons: list[Comparison], patients_alone: bool) -> list[Text]:
    """The gravest first."""
    scenario = result.scenario
    fitted = scenario.document.fitted
    found = [*_negative(result), *observation_doubts(scenario, comparisons)]
    if fitted:
        found += [warning.text for warning in fitted.warnings]
    elif scenario.document.fit and scenario.document.fit.mid_wave:
        found.append(_ONLY_PREPARED)
    elif NOT_FITTED in scenario.declaration.caveats and not scenario.document.fit:
        found.append(NOT_FITTED)
    if patients_alone:
        found.append(_PATIENTS_ALONE)
    return list(dict.fromkeys(found + bed_doubts(scenario) + _estimate_matters(result)))


def _estimate_matters(result: Result) -> list[Text]:
    """An estimate of the ICU beds is a doubt only where one that is twice too high would hide a shortage."""
    caveat = estimated_icu(result.scenario)
    icu = next((one for one in result.scenario.declaration.resources if one.name == "icu"), None)
    if caveat is None or icu is None:
        return []
    close = result.unlimited.total(icu.demand) > NOBODY + result.total(icu.capacity) / 2
    return [caveat] if close.any() else []


def _negative(result: Result) -> list[Text]:
    states, scenario = result.run.states[0], result.scenario
    if states.min() > -NOBODY:
        return []
    # Smaller dips, relative to the curve, are within the solver's error.
    below = (states < -NOBODY - 1e-6 * states.max(axis=0)).any(axis=(2, 3))
    return [
        _NEGATIVE.format(name=compartment.name, date=scenario.date(int(np.argmax(days))))
        for compartment, days in zip(scenario.declaration.compartments, below.T, strict=True)
        if days.any()
    ]
