"""Settings that a scenario writes and that change nothing in it. The user who set one expects it to."""

from dataclasses import replace

import numpy as np

from ..engine.declaration import Model
from ..engine.parameters import Parameter
from ..engine.run import Run
from ..scenario import Result, Scenario
from ..scenario.provenance import takes_place_beds
from ..text import Text, join_texts

# Fewer people than this in a compartment are the solver's rounding.
_EMPTY = 1e-9

_PAST_HORIZON = Text(
    "Changes dated after the last day have no effect: {count}.",
    "Mudanças com data posterior ao último dia não têm efeito: {count}.",
)
_ALREADY_OVER = Text(
    "Measures that end by day 0 have no effect: {count}.",
    "Medidas que terminam até o dia 0 não têm efeito: {count}.",
)
_IDLE_BED_CHOICE = Text(
    "The choice of which beds count and what share is free has no effect: it applies only to a place's "
    "beds, {reason}.",
    "A escolha de quais leitos contam e de qual parcela está livre não tem efeito: ela só vale para os "
    "leitos de um local, {reason}.",
)
_NO_PLACE = Text("and no place is chosen", "e nenhum local foi escolhido")
_OWN_BEDS = Text("and you gave your own", "e você informou os seus")
_IDLE = Text("No effect, {reason}: {names}.", "Sem efeito, {reason}: {names}.")
_NO_REGIONS = Text("as there are no regions", "pois não há regiões")
_REPLACED = Text("as a change on day 0 replaces the value", "pois uma mudança no dia 0 substitui o valor")
_OTHER_CONTACTS = Text("under the contact scenarios in force", "nos cenários de contato em vigor")
_NOBODY_THERE = Text(
    "as nobody reaches that stage in this scenario", "pois ninguém chega a essa etapa neste cenário"
)


def idle_settings(result: Result) -> list[Text]:
    scenario = result.scenario
    by_reason: dict[Text, list[Text]] = {}
    empty = _empty_compartments(result) if scenario.parameters else set()
    for name, value in scenario.parameters.items():
        parameter = scenario.declaration.parameter[name]
        if value != scenario.default(name) and (reason := _why_idle(result, parameter, empty)):
            by_reason.setdefault(reason, []).append(parameter.label)
    values = [_IDLE.format(reason=why, names=join_texts(labels, "; ")) for why, labels in by_reason.items()]
    return _idle_bed_choice(scenario) + values + _idle_dates(scenario)


def _idle_bed_choice(scenario: Scenario) -> list[Text]:
    choice, parameters = scenario.document.beds, scenario.declaration.parameters
    beds = [one.name for one in parameters if one.from_place in ("ward", "icu")]
    if not beds or (choice.free, choice.sector) == (100, "all"):
        return []
    if not takes_place_beds(scenario):
        return [_IDLE_BED_CHOICE.format(reason=_OWN_BEDS if scenario.territory else _NO_PLACE)]
    # An example's own choice was never the user's, and typing the beds is the usual way to plan.
    is_examples = any(one.document.get("beds") == choice.model_dump() for one in scenario.declaration.presets)
    is_typed = all(name in scenario.parameters for name in beds)
    return [_IDLE_BED_CHOICE.format(reason=_OWN_BEDS)] if is_typed and not is_examples else []


def _idle_dates(scenario: Scenario) -> list[Text]:
    setup = scenario.setup
    starts = [*(setting.day[0] for setting in setup.settings), *(one.start[0] for one in setup.measures)]
    counts = (
        (_PAST_HORIZON, sum(start > scenario.days for start in starts)),
        (_ALREADY_OVER, sum(measure.end[0] == 0 for measure in setup.measures)),
    )
    return [phrase.format(count=int(count)) for phrase, count in counts if count]


def _why_idle(result: Result, parameter: Parameter, empty: set[str]) -> Text | None:
    scenario, name = result.scenario, parameter.name
    dated = [setting for setting in scenario.setup.settings if name in setting.values]
    if parameter.needs == "territory":
        return None if scenario.territory else _NO_REGIONS
    if any(setting.day[0] == 0 and setting.regions is None for setting in dated):
        return _REPLACED
    if dated or not isinstance(usual := scenario.default(name), float | int):
        return None
    problem = result.run.problem
    if parameter.needs == "ages" and problem.mixing and name not in problem.model.flow_names:
        values = {**problem.values, name: np.full((1, 1, 1, 1), usual)}
        is_same = (problem.mixing.matrices(values) == problem.mixing.matrices(problem.values)).all()
        return _OTHER_CONTACTS if is_same else None
    is_unreached = empty and _moves_nobody(result.run, name, usual, empty)
    return _NOBODY_THERE if is_unreached and _moves_nobody(result.unlimited.run, name, usual, empty) else None


def _empty_compartments(result: Result) -> set[str]:
    """None if there is no outbreak at all, which is said elsewhere, or if the run is too large to look at."""
    model = result.scenario.declaration
    if not result.scenario.live or result.run.collapsed:
        return set()
    highest = result.run.states[0].max(axis=0).max(axis=(1, 2))
    empty = {name for name, people in zip(model.position, highest.tolist(), strict=True) if people < _EMPTY}
    return set() if empty.issuperset(model.named("infected")) else empty


def _moves_nobody(run: Run, name: str, usual: float, empty: set[str]) -> bool:
    """Whether the parameter enters only flows, and each of those would be the same at its usual value."""
    model = run.problem.model
    flows = [flow for flow in model.flows if name in model.formula(flow.rate).names]
    touch_empty = all(empty & {flow.source, flow.target, *model.formula(flow.rate).names} for flow in flows)
    if not flows or not touch_empty or _is_read_elsewhere(model, name):
        return False
    other = replace(run, problem=run.problem.holding({name: usual}))
    return all(np.allclose(run.total(flow.rate), other.total(flow.rate), 1e-9, _EMPTY) for flow in flows)


def _is_read_elsewhere(model: Model, name: str) -> bool:
    formulas = [*model.computed.values(), *model.series.values(), *(one.formula for one in model.outputs)]
    formulas += [formula for one in model.resources for formula in (one.demand, one.capacity)]
    return name == "N" or any(name in model.formula(formula).names for formula in formulas)
