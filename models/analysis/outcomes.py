"""The figures by which runs are compared, for many runs at once."""

import numpy as np

from ..engine.declaration import Model
from ..engine.formulas import Array
from ..engine.run import Run
from ..lazy import lazy
from ..text import Text
from .verdicts import Crossings, over_capacity
from .wording import beds, people, whole_beds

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
    """An outcome as a table shows it."""
    return whole_beds(value) if name.endswith("_peak_demand") else round(value)


def outcome_words(name: str, value: float) -> Text:
    """An outcome as a sentence or a card shows it."""
    return beds(value) if name.endswith("_peak_demand") else people(value)


class Measured:
    """A batch of runs, with the curves that its outcomes come from. Arrays are by (run, day).

    Days before `since` are past: they count towards deaths and infections, but not towards beds.
    """

    def __init__(self, run: Run, unlimited: Run | None = None, since: int = 0) -> None:
        self.run, self.model, self.since = run, run.problem.model, since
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
        ahead = np.arange(self.run.problem.days + 1) >= self.since
        return {name: over_capacity(self.curves[name], cap) & ahead for name, cap in self.capacities.items()}

    @lazy
    def crossings(self) -> dict[str, Crossings]:
        """By resource. Their days count from `since`."""
        return {
            name: Crossings.of(self.ahead(name), capacity[:, self.since :])
            for name, capacity in self.capacities.items()
        }

    def ahead(self, name: str) -> Array:
        """One of the curves, from `since` on."""
        return self.curves[name][:, self.since :]

    @property
    def runs_out(self) -> np.ndarray:
        """By run: whether demand for any resource passes its capacity."""
        return np.asarray(np.any([crossings.passes for crossings in self.crossings.values()], axis=0))

    @property
    def tight(self) -> np.ndarray:
        """By run: whether any resource is tight, or worse."""
        return np.asarray(np.any([crossings.tight for crossings in self.crossings.values()], axis=0))

    def outcomes(self) -> dict[str, Array]:
        """By run, under the names of `outcome_labels`."""
        found = {"deaths": self.curves["deaths"][:, -1].copy()} if "deaths" in self.curves else {}
        found["peak_infected"] = self.curves["infected"].max(axis=1)
        for name, over in self.over.items():
            found[f"{name}_peak_demand"] = self.ahead(name).max(axis=1)
            found[f"{name}_days_over"] = over.sum(axis=1, dtype=np.float64)
        return found
