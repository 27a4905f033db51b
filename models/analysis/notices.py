"""Warnings about a scenario, and the lines shown beside its controls."""

import numpy as np

from ..catalog.common import NOT_FITTED
from ..scenario import Scenario
from ..text import Text, rounded
from .assessment import NOBODY, Assessment
from .observed import observation_notices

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
_RISING = Text(
    "Infections are still rising on the last day. Lengthen the horizon to see the whole wave.",
    "As infecções ainda sobem no último dia. Aumente o horizonte para ver a onda inteira.",
)
_REBOUND = Text(
    "Infections fall, then rise again from {date}.", "As infecções caem e voltam a subir a partir de {date}."
)
_FRACTION = Text(
    "That wave grows from less than one infected person: in reality it would need new cases from outside.",
    "Essa onda cresce a partir de menos de um infectado: na realidade, dependeria de casos vindos de fora.",
)
_OVERCROWDED = Text(
    "{resource}: overcrowded by up to {people} patients.",
    "{resource}: superlotação de até {people} pacientes.",
)
_NEGATIVE = Text(
    "{name} falls below zero on {date}: the model does not hold with these values, so do not use these "
    "curves.",
    "{name} fica abaixo de zero em {date}: o modelo não vale com estes valores; não use estas curvas.",
)
_PAST_HORIZON = Text(
    "Changes dated after the last day have no effect: {count}.",
    "Mudanças com data posterior ao último dia não têm efeito: {count}.",
)
_IDLE_RANGE = Text(
    "The range of {symbol} has no effect, since a change on day 0 replaces that value.",
    "O intervalo de {symbol} não tem efeito, pois uma mudança no dia 0 substitui esse valor.",
)


def notices(assessment: Assessment) -> list[Text]:
    scenario, model = assessment.scenario, assessment.model
    found = _negative(assessment)
    place, territory = scenario.location, scenario.territory
    if any(scenario.origin(p.name) == "place" for p in model.parameters if p.from_place in ("ward", "icu")):
        if scenario.locality.beds_assumed:
            found.append(_BEDS_ASSUMED.format(place=scenario.subject))
        elif place and place.beds is None and not territory:
            found.append(_NO_BED_DATA.format(place=place.label))
    if NOT_FITTED in model.caveats and not scenario.document.fit:
        found.append(NOT_FITTED)
    found += observation_notices(scenario)
    if territory:
        found.append(territory.note)
    found += [c.message for c in model.conditions if not scenario.problem.by_stretch(c.holds).all()]
    if assessment.peak and assessment.peak.rising:
        found.append(_RISING)
    if (day := assessment.rebound_day) is not None:
        found.append(_REBOUND.format(date=scenario.date(day)))
        if assessment.carriers[day] < 1:
            found.append(_FRACTION)
    found += [
        _OVERCROWDED.format(resource=shortage.resource.label, people=rounded(shortage.overcrowding))
        for shortage in assessment.shortages
        if shortage.overcrowding > NOBODY
    ]
    return found + _without_effect(scenario)


def _without_effect(scenario: Scenario) -> list[Text]:
    setup = scenario.setup
    starts = [*(setting.day[0] for setting in setup.settings), *(one.start[0] for one in setup.measures)]
    late = sum(start > scenario.days for start in starts)
    replaced = {name for s in setup.settings if s.day[0] == 0 and s.regions is None for name in s.values}
    return ([_PAST_HORIZON.format(count=late)] if late else []) + [
        _IDLE_RANGE.format(symbol=scenario.declaration.parameter[name].symbol)
        for name in scenario.document.uncertainty.ranges
        if name in replaced
    ]


def hints(assessment: Assessment) -> dict[str, Text]:
    """By parameter, for the values before any change."""
    if not assessment.model.hints:
        return {}
    setup = assessment.scenario.setup
    values = (setup.undated() if setup.settings or setup.measures else assessment.scenario.problem).values

    def evaluate(formula: str) -> float:
        value = assessment.model.formula(formula).evaluate(
            lambda name: assessment.r0 if name == "real_R0" else values[name]
        )
        return float(value.flat[0])

    return {
        hint.parameter: hint.phrase.format(
            **{name: round(evaluate(formula), 2) for name, formula in hint.values.items()}
        )
        for hint in assessment.model.hints
        if evaluate(hint.when)
    }


def _negative(assessment: Assessment) -> list[Text]:
    states = assessment.result.run.states[0]
    if states.min() > -NOBODY:
        return []
    # Smaller dips, relative to the curve, are within the solver's error.
    below = (states < -NOBODY - 1e-6 * states.max(axis=0)).any(axis=(2, 3))
    return [
        _NEGATIVE.format(name=compartment.name, date=assessment.scenario.date(int(np.argmax(days))))
        for compartment, days in zip(assessment.model.compartments, below.T, strict=True)
        if days.any()
    ]
