"""Reasons to distrust a whole scenario. While there is one, no verdict is green."""

import numpy as np

from ..catalog.common import NOT_FITTED
from ..scenario import Result, Scenario
from ..text import Text
from .observed import Comparison, observation_doubts
from .verdicts import NOBODY

_NO_BED_DATA = Text(
    "The data list no beds for {place}, so it has none here. Its patients may be treated elsewhere: choose "
    "its health region, or type the beds.",
    "Os dados não trazem leitos para {place}; por isso não há nenhum aqui. Seus pacientes podem ser "
    "atendidos em outro lugar: escolha a região de saúde ou digite os leitos.",
)
_BEDS_ASSUMED = Text(
    "{place}: there are no bed counts, so Brazil's beds per person are assumed. Type the real ones.",
    "{place}: não há contagem de leitos; supõem-se os leitos por habitante do Brasil. Digite os reais.",
)
_NEGATIVE = Text(
    "{name} falls below zero on {date}: the model does not hold with these values, so do not use these "
    "curves.",
    "{name} fica abaixo de zero em {date}: o modelo não vale com estes valores; não use estas curvas.",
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
    elif NOT_FITTED in scenario.declaration.caveats and not scenario.document.fit:
        found.append(NOT_FITTED)
    if patients_alone:
        found.append(_PATIENTS_ALONE)
    return list(dict.fromkeys(found + _about_beds(scenario)))


def _about_beds(scenario: Scenario) -> list[Text]:
    beds = [p.name for p in scenario.declaration.parameters if p.from_place in ("ward", "icu")]
    if all(scenario.origin(name) != "place" for name in beds):
        return []
    if scenario.locality.beds_assumed:
        return [_BEDS_ASSUMED.format(place=scenario.subject)]
    place = None if scenario.territory else scenario.location
    return [_NO_BED_DATA.format(place=place.label)] if place and place.beds is None else []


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
