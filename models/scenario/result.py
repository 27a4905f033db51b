"""Running a scenario."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.formulas import Array
from ..engine.reproduction import reproduction_by_day
from ..engine.run import Progress, Run, solve
from ..errors import unknown_name
from ..lazy import lazy
from .scenario import Scenario

if TYPE_CHECKING:
    import pandas as pd


class Result:
    """A scenario's daily values, from day 0 to its horizon."""

    def __init__(self, scenario: Scenario, run: Run) -> None:
        self.scenario = scenario
        self.run = run

    def __getitem__(self, column: str) -> Any:
        """One `column` of `to_frame`, with a value for each day. Raises `KeyError` if there is none."""
        if column in self.scenario.declaration.position:
            return self.total(column)
        columns = self.columns()
        if column not in columns:
            raise KeyError(str(unknown_name("column", column, columns)))
        return columns[column]

    def total(self, formula: str) -> Array:
        """A declared formula by day, summed over bands and regions."""
        by_day: Array = self.run.total(formula)[0]
        return by_day

    @classmethod
    def from_states(cls, scenario: Scenario, states: Array) -> "Result":
        """From the `run.states` of an earlier result of the same scenario."""
        return cls(scenario, Run(scenario.problem, states))

    def by_band(self, formula: str) -> Array:
        """People by (day, age band), for a `formula` such as a compartment's name."""
        return np.concatenate([window.by_cell(formula)[0].sum(axis=2) for window in self.run.windows()])

    def by_region(self, formula: str) -> Array:
        """People or beds by (day, region), for a `formula` that sums compartments or names beds."""
        value = self.run.by_cell(formula)
        shape = (self.scenario.days + 1, self.run.states.shape[-1])
        return np.broadcast_to(value[0].sum(axis=1) if value.ndim else value, shape)

    @lazy
    def unlimited(self) -> "Result":
        """The same scenario with unlimited beds, which gives demand."""
        return Result(self.scenario, self.run.unlimited())

    @lazy
    def reproduction(self) -> Array | None:
        """R_t by day; infinite where the infected never stop infecting. A territory has no single one."""
        return None if self.scenario.territory else reproduction_by_day(self.run)

    @lazy
    def flows(self) -> list[Array] | None:
        """People a day along each of the model's flows, by day; None if the run kept too little."""
        if self.run.collapsed:
            return None
        return [self.total(flow.rate) for flow in self.scenario.declaration.flows]

    def columns(self) -> dict[str, Any]:
        """Day, date, the compartments, then what is derived from them."""
        model, days = self.scenario.declaration, np.arange(self.scenario.days + 1)
        table: dict[str, Any] = {
            "day": days,
            "date": [str(self.scenario.date(day)) for day in range(len(days))],
        }
        table |= {name: self.total(name) for name in model.position}
        table |= {output.name: self.total(output.formula) for output in model.outputs}
        for resource in model.resources:
            table[f"{resource.name}_demand"] = self.unlimited.total(resource.demand)
            table[f"{resource.name}_capacity"] = self.total(resource.capacity)
        return table if self.reproduction is None else table | {"R_t": self.reproduction}

    def to_frame(self) -> "pd.DataFrame":
        """The table that `surto run` prints: a row for each day, with the compartments in people."""
        import pandas as pd

        return pd.DataFrame(self.columns())


def simulate(scenario: Scenario, progress: Progress | None = None) -> Result:
    """Solve a scenario.

    Args:
        scenario: What to solve.
        progress: Called with the share of the run that is done, from 0 to 1.

    Returns:
        Its values on each day, from day 0 to the horizon.

    Raises:
        SolveError: If the solver cannot reach the last day.
    """
    return Result(scenario, solve(scenario.problem, progress=progress))
