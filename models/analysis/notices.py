"""Warnings about a scenario, and the lines shown beside its controls."""

from ..scenario import Scenario
from ..scenario.provenance import outdated
from ..text import Text, join_texts
from .assessment import Assessment
from .idle import idle_settings
from .observed import QUANTITY_LABELS, unmatched_notices
from .past import is_all_past
from .sampling import acts_from
from .verdicts import NOBODY
from .wording import beds

_FITTED = Text(
    "Fitted to {source} ({quantities}), from {first} to {last}. What follows assumes that transmission "
    "stays as it was then, unless the timeline changes it.",
    "Ajustado a {source} ({quantities}), de {first} a {last}. Dali em diante, supõe-se que a transmissão "
    "continue como estava, a menos que o cronograma a mude.",
)
_UNNAMED_DATA = Text("your data", "seus dados")
_ALL_PAST = Text(
    "Your data reach the last day, so all of this is about the past. Lengthen the horizon to look ahead.",
    "Seus dados vão até o último dia; tudo isto é sobre o passado. Aumente o horizonte para olhar adiante.",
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
# A smaller share of the beds is only the noise of a full unit.
_CROWDED = 0.01
# Overcrowding is told of if it is at least this share of the shortfall.
_TELLING = 0.1
_OVERCROWDED = Text(
    "{resource} are overcrowded: those admitted outnumber them by {people} at the worst.",
    "{resource} superlotam: no pior dia, os já internados os superam em {people}.",
)
_IDLE_RANGE = Text(
    "The range of “{label}” has no effect, since a change on day 0 replaces that value.",
    "O intervalo de “{label}” não tem efeito, pois uma mudança no dia 0 substitui esse valor.",
)
_SHORT_RANGE = Text(
    "The range of “{label}” acts only until {date}, when a dated change replaces that value.",
    "O intervalo de “{label}” só vale até {date}, quando uma mudança com data substitui esse valor.",
)


def notices(assessment: Assessment) -> list[Text]:
    """All that a reader should be told beside the figures, the doubts first."""
    scenario, model = assessment.scenario, assessment.model
    found = [*assessment.doubts, *filter(None, [fit_note(scenario)]), *unmatched_notices(scenario)]
    if (moved := outdated(scenario)) and moved not in found:
        found.append(moved)
    if is_all_past(scenario) and assessment.comparisons:
        found.append(_ALL_PAST)
    if scenario.territory:
        found.append(scenario.territory.note)
    found += [c.message for c in model.conditions if not scenario.problem.by_stretch(c.holds).all()]
    if not assessment.mismatch:
        found += _about_the_run(assessment)
    return found + idle_settings(assessment.result) + range_notices(scenario)


def _about_the_run(assessment: Assessment) -> list[Text]:
    scenario, found = assessment.scenario, []
    if assessment.peak and assessment.peak.rising:
        found.append(_RISING)
    if (day := assessment.rebound_day) is not None and day >= assessment.since:
        found.append(_REBOUND.format(date=scenario.date(day)))
        if assessment.carriers[day] < 1:
            found.append(_FRACTION)
    found += [
        _OVERCROWDED.format(resource=shortage.resource.label, people=beds(shortage.overcrowding))
        for shortage in assessment.shortages
        if shortage.overcrowding > max(NOBODY, _CROWDED * shortage.capacity.min())
        # Beside a far larger shortfall it adds nothing, and would be taken for that shortfall.
        and shortage.overcrowding > _TELLING * shortage.peak_shortfall
    ]
    return found


def fit_note(scenario: Scenario) -> Text | None:
    """What the scenario was fitted to, if it was."""
    if (fitted := scenario.document.fitted) is None:
        return None
    return _FITTED.format(
        source=f"“{fitted.source}”" if fitted.source else _UNNAMED_DATA,
        quantities=join_texts([QUANTITY_LABELS[name] for name in fitted.quantities], "; "),
        first=fitted.first,
        last=fitted.last,
    )


def range_notices(scenario: Scenario) -> list[Text]:
    """The ranges that a dated change cuts short, which would otherwise pass for narrow bands."""
    found = []
    for name in scenario.document.uncertainty.ranges:
        first = acts_from(scenario, name)
        days = [s.day[0] for s in scenario.setup.settings if name in s.values and s.regions is None]
        if ends := [day for day in days if (first < day or not first) and day < scenario.days]:
            phrase, label = (
                _SHORT_RANGE if min(ends) else _IDLE_RANGE,
                scenario.declaration.parameter[name].label,
            )
            found.append(phrase.format(label=label, date=scenario.date(min(ends))))
    return found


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
