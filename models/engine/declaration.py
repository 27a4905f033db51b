"""A model, written once as flows between compartments. See docs/architecture.md for the formula language."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ..lazy import lazy
from ..text import BLANK, Text
from .formulas import OVER_BANDS, Formula, Vocabulary
from .parameters import Parameter

# "infected" are those who can still pass the disease on, now or later. A "tally" is outside the head count.
Role = Literal["susceptible", "infected", "other", "dead", "tally"]


@dataclass(frozen=True)
class Compartment:
    """A group of people who are in the same state.

    Args:
        name: Its name in formulas and tables.
        label: What the page calls it.
        role: The first "susceptible" takes the rest of the population, the "infected" can pass the
            disease on now or later, the "dead" give the deaths, and a "tally" is outside the head count.
    """

    name: str
    label: Text
    role: Role = "other"

    @property
    def living(self) -> bool:
        return self.role not in ("dead", "tally")


@dataclass(frozen=True)
class Flow:
    """People moving from the compartment `source` to `target`, where None is outside the model.

    `rate` is a formula that gives people a day.
    """

    source: str | None
    target: str | None
    rate: str


@dataclass(frozen=True)
class Output:
    """A daily series derived from the compartments."""

    name: str
    label: Text
    formula: str


@dataclass(frozen=True)
class Chart:
    """A chart of the model's own, beside those that every model gets."""

    name: str
    title: Text
    lines: Sequence[Output]
    note: Text = BLANK
    # Drawn against this multiple of the day, a formula of day 0's parameters, in place of dates.
    time_scale: Output | None = None


@dataclass(frozen=True)
class Statistic:
    """One number from a formula: on day 0, on the last day, at its peak, or integrated over the days."""

    name: str
    label: Text
    formula: str
    over: Literal["first", "last", "peak", "integral"]
    detail: Text = BLANK
    decimals: int = 0
    # If given, the figure is what the scenario averts: its value with these held, less its own.
    against: Mapping[str, float] | None = None


@dataclass(frozen=True)
class Alternatives:
    """What one click compares: the scenario under each choice of a parameter, or in each of some models."""

    name: str
    label: Text
    parameter: str | None = None
    models: Sequence[str] = ()
    # The choices to compare, if not all.
    choices: Sequence[float] = ()
    # A parameter without which they would not differ, and its value per inhabitant if the scenario has none.
    assumes: tuple[str, float] | None = None


@dataclass(frozen=True)
class Resource:
    """Something that can run out, such as ICU beds.

    Args:
        name: What its columns in the daily table start with.
        label: What the page calls it.
        demand: A formula for the patients who need it.
        capacity: A formula for how many it can take.
        occupancy: A formula for those who have it, where a full unit turns patients away.
    """

    name: str
    label: Text
    demand: str
    capacity: str
    occupancy: str | None = None


@dataclass(frozen=True)
class Rationing:
    """For a model whose flows depend on free beds. Demand is the run with `capacities` unlimited."""

    capacities: Sequence[str]
    # The values at which nobody is turned away before a unit is nearly full.
    fill_first: Mapping[str, float]


@dataclass(frozen=True)
class Immunity:
    """`parameter` is the percentage of the population that starts in `compartment`."""

    parameter: str
    compartment: str


@dataclass(frozen=True)
class Lever:
    """The `parameter` that measures act on. With `blocks`, it is the share of contacts removed, not kept."""

    parameter: str
    blocks: bool = False
    # Its value with no restriction at all; None if that is whatever the scenario starts with.
    usual: float | None = None


@dataclass(frozen=True)
class Hint:
    """A line beside a control. `values` fill the phrase; their formulas may also use `real_R0`."""

    parameter: str
    phrase: Text
    values: Mapping[str, str]
    when: str = "1"


@dataclass(frozen=True)
class Condition:
    """What must hold between parameters. Breaking it is an error if `required`, else a warning."""

    parameter: str
    holds: str
    message: Text
    required: bool = False


@dataclass(frozen=True)
class Preset:
    """A ready scenario: the keys of a scenario file, less `model`."""

    name: str
    label: Text
    document: Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Model:
    """An epidemic model, from which come its solver, its controls, its charts and its equations.

    The optional parts are explained beside them.

    Args:
        name: Its name in scenario files.
        title: What the page calls it.
        compartments: The states that people can be in.
        flows: How people move between them.
        parameters: The values that its user can set, among them the population `N`.
        initial: People in each compartment on day 0. The susceptible take the rest.

    Raises:
        ValueError: If a flow names something undeclared, or a needed role or `N` is missing.
    """

    name: str
    title: Text
    compartments: Sequence[Compartment]
    flows: Sequence[Flow]
    parameters: Sequence[Parameter]
    # Day-0 counts for a scenario that gives none.
    initial: Mapping[str, float]
    # The question that it answers, for a non-specialist.
    question: Text = BLANK
    citation: Text = BLANK
    # Named terms for the formulas, each of which may use the earlier ones.
    definitions: Mapping[str, str] = field(default_factory=dict)
    # Values worked out from the parameters alone, in order, before each solve. They may use `dominant`.
    computed: Mapping[str, str] = field(default_factory=dict)
    # Formulas of the series that every view knows: "infected" (at once) and cumulative "deaths"; and of
    # whichever other quantities can be observed, under the names of `scenario.evidence.Quantity`.
    series: Mapping[str, str] = field(default_factory=dict)
    outputs: Sequence[Output] = ()
    charts: Sequence[Chart] = ()
    # Headline figures of its own.
    statistics: Sequence[Statistic] = ()
    # What is shown band by band, when there are ages.
    by_age: Sequence[Statistic] = ()
    needs_ages: bool = False
    alternatives: Sequence[Alternatives] = ()
    resources: Sequence[Resource] = ()
    rationing: Rationing | None = None
    lever: Lever | None = None
    hints: Sequence[Hint] = ()
    conditions: Sequence[Condition] = ()
    # `Scenario.preset` gives the first.
    presets: Sequence[Preset] = ()
    # What the model cannot tell.
    caveats: Sequence[Text] = ()
    immunity: Immunity | None = None
    # Whether a named disease can fill in its rates, which then have Girardi's names.
    takes_disease: bool = False
    # A model for teaching, with `S`, `I` and `R0`. It has no place, and its days have numbers and no dates.
    textbook: bool = False

    def __post_init__(self) -> None:
        for flow in self.flows:
            for end in (flow.source, flow.target):
                if end is not None and end not in self.position:
                    raise ValueError(f"{self.name}: {flow} names {end!r}, which is not a compartment")
            self.formula(flow.rate)
        if not self.named("susceptible") or not self.named("infected"):
            raise ValueError(f"{self.name}: give one compartment the role 'susceptible' and one 'infected'")
        if "N" not in self.parameter:
            raise ValueError(f"{self.name}: declare the population as the parameter 'N'")
        if self.pools_bands and (self.takes_territory or self.flow_names & {"newborn", "lagged"}):
            raise ValueError(f"{self.name}: pooled(…) and older(…) do not go with regions, births or a delay")

    @lazy
    def position(self) -> dict[str, int]:
        return {compartment.name: index for index, compartment in enumerate(self.compartments)}

    @lazy
    def parameter(self) -> dict[str, Parameter]:
        return {parameter.name: parameter for parameter in self.parameters}

    @lazy
    def vocabulary(self) -> Vocabulary:
        names = [item.name for items in (self.compartments, self.parameters) for item in items]
        return Vocabulary(self.name, [*names, *self.computed], self.definitions)

    @lazy
    def inputs(self) -> list[str]:
        """What a solve is given. Day 0's day of the year is among them if the flows follow the calendar."""
        return [*self.parameter, *self.computed, *self.flow_names & {"day_of_year"}]

    @lazy
    def flow_names(self) -> frozenset[str]:
        """Every name that the flows use; `lagged` is one if the model has a delay."""
        return frozenset().union(*(self.formula(flow.rate).names for flow in self.flows))

    @property
    def takes_ages(self) -> bool:
        return "mixed" in self.flow_names

    @property
    def pools_bands(self) -> bool:
        """Whether its age bands draw on something that they share, such as beds or doses."""
        return not self.flow_names.isdisjoint(OVER_BANDS)

    @property
    def takes_territory(self) -> bool:
        return any(parameter.needs == "territory" for parameter in self.parameters)

    def formula(self, source: str) -> Formula:
        return self.vocabulary.formula(source)

    def named(self, *roles: Role) -> list[str]:
        return [compartment.name for compartment in self.compartments if compartment.role in roles]

    def infects(self, flow: Flow) -> bool:
        return flow.source in self.named("susceptible") and flow.target in self.named("infected")

    def series_formula(self, name: str) -> str | None:
        """The declared formula of a well-known series, or else the sum of the compartments in that role."""
        role: dict[str, Role] = {"infected": "infected", "deaths": "dead"}
        return self.series.get(name) or (" + ".join(self.named(role[name])) if name in role else "") or None
