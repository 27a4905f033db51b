"""The parameters that can have a range, and the reading of a typed one."""

from dataclasses import dataclass

from pydantic import Field

from surto.components.protocol.requests import ScenarioRequest
from surto.components.scenarios.edits import Edited
from surto.components.scenarios.limits import page_scenario
from surto.components.scenarios.relevance import parameters_in_use
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.outcomes import outcome_labels
from surto.models.analysis.sampling import value_ahead
from surto.models.engine.parameters import Parameter
from surto.models.reading.numbers import parse_number
from surto.models.text import Text

# A new range opens this far either side of the present value.
_OPENING_SPREAD = 0.2


def _opening_range(parameter: Parameter, value: float) -> list[float]:
    if not value:
        return [0, parameter.slider.high * _OPENING_SPREAD if parameter.slider else 100]
    ends = (float(f"{value * (1 + side * _OPENING_SPREAD):.3g}") for side in (-1, 1))
    return [end if parameter.limits.admit(end) else value for end in ends]


@dataclass(frozen=True)
class Rangeable:
    name: str
    label: Text
    unit: Text
    opening: list[float]


@dataclass(frozen=True)
class UncertaintyReply:
    parameters: list[Rangeable]
    outcomes: dict[str, Text]
    runs: int


def answer(assessment: Assessment, request: ViewRequest) -> UncertaintyReply:
    scenario = assessment.scenario
    parameters = [
        Rangeable(parameter.name, parameter.label, parameter.unit, _opening_range(parameter, value))
        for parameter in parameters_in_use(scenario)
        if isinstance(value := value_ahead(scenario, parameter.name), float | int)
        and not parameter.only_choices
    ]
    return UncertaintyReply(parameters, outcome_labels(assessment.model), scenario.document.uncertainty.runs)


class RangeRequest(ScenarioRequest):
    """The typed ends of the range `name`, or without a name the typed number of runs."""

    name: str | None = None
    texts: list[str] = Field(min_length=1, max_length=2)


def read_range(request: RangeRequest) -> Edited:
    name = request.name
    numbers = [parse_number(text, request.language, "uncertainty") for text in request.texts]
    keys = {"ranges": {name: numbers}} if name else {"runs": numbers[0]}
    page_scenario(request.document | {"uncertainty": keys})
    return Edited({f"uncertainty.ranges.{name}": numbers} if name else {"uncertainty.runs": numbers[0]})
