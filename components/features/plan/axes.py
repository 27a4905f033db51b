"""The parameters that a heat map can run over."""

from surto.components.scenarios.relevance import parameters_in_use
from surto.models.engine.parameters import Parameter
from surto.models.scenario import Scenario


def axis_parameters(scenario: Scenario) -> dict[str, Parameter]:
    """The lever first, then those with a slider: the map opens on the first two."""
    lever = scenario.declaration.lever
    usable = [
        parameter
        for parameter in parameters_in_use(scenario)
        if isinstance(scenario.value(parameter.name), float | int) and not parameter.only_choices
    ]
    usable.sort(key=lambda one: (lever is None or one.name != lever.parameter, one.slider is None))
    return {parameter.name: parameter for parameter in usable}


def usual_range(scenario: Scenario, parameter: Parameter) -> tuple[float, float]:
    if parameter.slider:
        return parameter.slider.low, parameter.slider.high
    value = float(scenario.value(parameter.name))
    low, high = (end if parameter.limits.admit(end) else value for end in (value / 2, 2 * value or 100))
    return low, high
