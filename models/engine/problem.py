"""A scenario as arrays: what holds on each stretch between changes.

Values have the axes (run, stretch, band, region), and an axis along which nothing varies has length 1.
Many runs in one problem serve ensembles, fits and searches.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..lazy import lazy
from ..text import Text
from .contacts import Mixing, dominant_eigenvalue
from .declaration import Model
from .formulas import Array
from .travel import Geography

# A duration of 0 means "at once": this many days is that limit to within the solver's error.
INSTANT = 1e-7
# If immunity wanes, an instant infection returns in more waves than can be followed. It then takes this long.
_BRIEF = 0.01
# Numbers in the solution, and regions, of a territory that is not `large`.
_MOST_SMALL = 2_500_000
_MOST_SMALL_REGIONS = 150


@dataclass(frozen=True, eq=False)
class Problem:
    model: Model
    days: int
    # (run, stretch), ascending from 0.
    starts: Array
    values: Mapping[str, Array]
    # (run, compartment, band, region)
    initial: Array
    mixing: Mixing | None = None
    geography: Geography | None = None

    @property
    def stratified(self) -> bool:
        return self.mixing is not None or self.geography is not None

    @property
    def size(self) -> int:
        """The variables of one run."""
        return int(self.initial[0].size)

    @property
    def large(self) -> bool:
        """Too much to solve within a drag, or to keep by both band and region."""
        regions = self.initial.shape[-1]
        return self.geography is not None and (
            self.size * self.days > _MOST_SMALL or regions > _MOST_SMALL_REGIONS
        )

    def where_it_starts(self) -> "Problem":
        """Of a territory: the region that has the most infected on day 0, on its own."""
        if self.geography is None:
            return self
        infected = self.initial[0, [self.model.position[name] for name in self.model.named("infected")]]
        region = int(np.lexsort((self.values["N"][0, 0].sum(axis=0), infected.sum(axis=(0, 1))))[-1])

        def local(array: Array) -> Array:
            return array[..., region : region + 1] if array.shape[-1] > 1 else array

        values = {name: local(value) for name, value in self.values.items()}
        return replace(self, values=values, initial=local(self.initial), geography=None)

    @lazy
    def contacts(self) -> Array:
        """(run, stretch, region, band, band)"""
        return np.ones((1, 1, 1, 1, 1)) if self.mixing is None else self.mixing.matrices(self.values)

    @lazy
    def runs(self) -> int:
        return max(map(len, (self.starts, self.initial, *self.values.values())))

    @lazy
    def stretch_by_day(self) -> NDArray[np.intp]:
        days = np.arange(self.days + 1)
        return np.array([np.searchsorted(starts, days, side="right") - 1 for starts in self.starts])

    def daily(self, values: Array, days: slice = slice(None)) -> Array:
        """Values by stretch, as values by day."""
        if values.shape[1] == 1:
            return values
        if len(self.starts) == 1:
            return values[:, self.stretch_by_day[0, days]]
        return _pick(values, self.stretch_by_day[:, days])

    def on_day_zero(self, values: Array) -> Array:
        if values.shape[1] == 1:
            return values
        return _pick(values, self.stretch_by_day[:, :1])

    def by_stretch(self, formula: str, **context: Any) -> Array:
        """A formula of parameters alone."""
        scope = {**self.values, **context}
        return np.broadcast_to(value := self.model.formula(formula).evaluate(scope.__getitem__), _axes(value))

    def valid(self) -> NDArray[np.bool_]:
        """By run: whether every one of the `requirements` holds."""
        return np.asarray(np.all(np.broadcast_arrays(*(holds for _, holds in self.requirements())), axis=0))

    def requirements(self) -> list[tuple[Text, np.bool_ | NDArray[np.bool_]]]:
        """What a run needs to make sense: the message if it is broken, and by run whether it holds."""
        crowded = Text("Day 0 counts more people than there are.", "O dia 0 soma mais pessoas do que há.")
        required = [condition for condition in self.model.conditions if condition.required]
        found = [(one.message, self.by_stretch(one.holds).all(axis=(1, 2, 3))) for one in required]
        return [*found, (crowded, self.initial.min(axis=(1, 2, 3)) > -1e-6)]

    def holding(self, values: Mapping[str, float]) -> "Problem":
        """The same problem with these parameters constant, whatever the changes say."""
        held = {name: np.full((1, 1, 1, 1), float(value)) for name, value in values.items()}
        # The count of runs stays, even if only what is now held told them apart.
        initial = self.initial.repeat(self.runs // len(self.initial), axis=0)
        return replace(self, values={**self.values, **held}, initial=initial).completed()

    def unlimited(self) -> "Problem":
        rationing = self.model.rationing
        return self if rationing is None else self.holding(dict.fromkeys(rationing.capacities, np.inf))

    def less_instant(self) -> "Problem | None":
        """The same problem with brief stages for its instant ones; None if it has none."""
        stays = {p.name: self.values[p.name] for p in self.model.parameters if p.instant_at_zero}
        longer = {name: np.maximum(stay, _BRIEF) for name, stay in stays.items() if stay.min() < _BRIEF}
        return replace(self, values={**self.values, **longer}).completed() if longer else None

    def completed(self) -> "Problem":
        """With the model's computed values worked out."""
        problem = self
        for name, formula in self.model.computed.items():
            value = problem.by_stretch(formula, dominant=problem._dominant)
            problem = replace(problem, values={**problem.values, name: value})
        return problem

    def _dominant(self, infectiousness: Array) -> Array:
        """The dominant eigenvalue of the usual contacts, with each inhabited band weighed by this."""
        weights = np.where(self.values["N"] > 0, infectiousness, 0.0).swapaxes(2, 3)
        usual = np.ones((1, 1)) if self.mixing is None else self.mixing.usual
        return dominant_eigenvalue(usual * weights[..., None, :])[:, :, None]

    @lazy
    def packed(self) -> tuple[Array, Array, Array]:
        """Starts, parameters and initial state, as the stiff driver takes them."""
        runs, stretches = self.runs, self.starts.shape[1]
        starts, initial = np.empty((runs, stretches)), np.empty((runs, self.initial.shape[1]))
        starts[:], initial[:] = self.starts, self.initial[:, :, 0, 0]
        inputs = [self.values[name] for name in self.model.inputs]
        parameters = np.empty((runs, stretches, len(inputs)))
        parameters[:] = [value.item(0) for value in inputs]
        for index, value in enumerate(inputs):
            if value.size > 1:
                parameters[:, :, index] = value[:, :, 0, 0]
        return starts, parameters, initial


def _pick(values: Array, stretches: NDArray[np.intp]) -> Array:
    return values[np.arange(len(values))[:, None], stretches]


def _axes(value: Array) -> tuple[int, ...]:
    return value.shape or (1, 1, 1, 1)
