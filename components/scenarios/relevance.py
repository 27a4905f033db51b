"""Which controls have an effect in a scenario, and so are shown."""

from surto.models.engine.parameters import Parameter
from surto.models.scenario import Scenario
from surto.models.scenario.provenance import takes_place_beds


def parts_in_use(scenario: Scenario) -> list[str]:
    """What the scenario has, of the things that a control may need."""
    present = {
        "ages": scenario.problem.mixing is not None,
        "territory": scenario.territory is not None,
        "place": takes_place_beds(scenario),
        "numbered days": scenario.declaration.textbook,
    }
    return [name for name, found in present.items() if found]


def parameters_in_use(scenario: Scenario) -> list[Parameter]:
    met = (None, *parts_in_use(scenario))
    return [parameter for parameter in scenario.declaration.parameters if parameter.needs in met]
