"""The figures by which runs are compared, for many runs at once."""

import numpy as np

from ..engine.declaration import Model
from ..engine.formulas import Array
from ..engine.run import Run
from ..lazy import lazy
from ..text import Text
from .shortages import over_capacity, whole_beds

_PEAK_DEMAND = Text("{resource}: peak demand", "{resource}: demanda no pico")
_DAYS_OVER = Text("{resource}: days over capacity", "{resource}: dias acima da capacidade")


def outcome_labels(model: Model) -> dict[str, Text]:
    labels = {"deaths": Text("Deaths", "Óbitos")} if model.series_formula("deaths") else {}
    labels["peak_infected"] = Text("Peak of infections", "Pico de infectados")
    for resource in model.resources:
        labels[f"{resource.name}_peak_demand"] = _PEAK_DEMAND.format(resource=resource.label)
        labels[f"{resource.name}_days_over"] = _DAYS_OVER.format(resource=resource.label)
    return labels


def whole_outcome(name: str, value: float) -> int:
    """An outcome as it is shown."""
    return whole_beds(value) if name.endswith("_peak_demand") else round(value)


class Measured:
    """A batch of runs, with the curves that its outcomes come from. Arrays are by (run, day)."""

    def __init__(self, run: Run, unlimited: Run | None = None) -> None:
        self.run, self.model = run, run.problem.model
        self._unlimited = unlimited

    @lazy
    def curves(self) -> dict[str, Array]:
        """The "infected", cumulative "deaths", and the demand for each resource under its name."""
        formulas = {name: self.model.series_formula(name) for name in ("infected", "deaths")}
        curves = {name: self.run.total(formula) for name, formula in formulas.items() if formula}
        if self.model.resources:
            unlimited = self._unlimited or self.run.unlimited()
            curves |= {resource.name: unlimited.total(resource.demand) for resource in self.model.resources}
        return curves

    @lazy
    def capacities(self) -> dict[str, Array]:
        return {resource.name: self.run.total(resource.capacity) for resource in self.model.resources}

    @lazy
    def over(self) -> dict[str, np.ndarray]:
        return {name: over_capacity(self.curves[name], beds) for name, beds in self.capacities.items()}

    def outcomes(self) -> dict[str, Array]:
        """By run, under the names of `outcome_labels`."""
        found = {"deaths": self.curves["deaths"][:, -1].copy()} if "deaths" in self.curves else {}
        found["peak_infected"] = self.curves["infected"].max(axis=1)
        for name, over in self.over.items():
            found[f"{name}_peak_demand"] = self.curves[name].max(axis=1)
            found[f"{name}_days_over"] = over.sum(axis=1, dtype=np.float64)
        return found
