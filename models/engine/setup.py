"""A scenario in numbers, before its changes are laid out in time. Arrays are (run, band, region)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from .contacts import Mixing
from .declaration import Model
from .formulas import Array
from .kernels import algebra_for
from .problem import INSTANT, Problem
from .travel import Geography


@dataclass(frozen=True)
class Setting:
    """New values from a day on. `day` has one entry per run, or one for all."""

    day: Array
    values: Mapping[str, Array]
    # Where it applies; None is everywhere.
    regions: NDArray[np.bool_] | None = None


@dataclass(frozen=True)
class Measure:
    """Cuts contacts by the share `strength`, from `start` up to `end`."""

    start: Array
    end: Array
    # One for all runs, or by (run, 1, 1).
    strength: float | Array
    regions: NDArray[np.bool_] | None = None


@dataclass(frozen=True)
class Setup:
    model: Model
    days: int
    values: Mapping[str, Array]
    # Day-0 counts; the first susceptible compartment takes the rest of N.
    counts: Mapping[str, Array]
    settings: Sequence[Setting] = ()
    mixing: Mixing | None = None
    geography: Geography | None = None
    measures: Sequence[Measure] = ()

    def problem(self) -> Problem:
        events = [np.zeros(1), *(setting.day for setting in self.settings), *self._kinks()]
        events += [day for measure in self.measures for day in (measure.start, measure.end)]
        values = {name: value[:, None] for name, value in self.values.items()}
        starts = self._lay_out(events, values) if len(events) > 1 else np.zeros((1, 1))
        for parameter in self.model.parameters:
            if parameter.instant_at_zero:
                values[parameter.name] = np.maximum(values[parameter.name], INSTANT)
        strata = (self.mixing, self.geography)
        return Problem(self.model, self.days, starts, values, self._initial(), *strata).completed()

    def _lay_out(self, events: list[Array], values: dict[str, Array]) -> Array:
        """Gives `values` their stretches, and returns the day on which each stretch starts."""
        days = np.stack(np.broadcast_arrays(*events), axis=1)
        order = np.argsort(days, axis=1, kind="stable")
        starts = np.take_along_axis(days, order, axis=1)
        lasts = np.append(starts[:, 1:] > starts[:, :-1], np.ones((len(starts), 1), bool), axis=1)
        kept = np.flatnonzero((lasts & (starts <= self.days)).any(axis=0))
        for name in {name for setting in self.settings for name in setting.values}:
            values[name] = self._through_time(name, order, kept)
        if self.measures and (lever := self.model.lever):
            left, value = self.contacts_left(starts[:, kept])[:, :, None], values[lever.parameter]
            values[lever.parameter] = 1 - (1 - value) * left if lever.blocks else value * left
        return starts[:, kept]

    def contacts_left(self, days: Array) -> Array:
        """By (run, day, region or 1): the share of contacts that the measures leave. They multiply."""
        left = np.ones((*days.shape, 1))
        for measure in self.measures:
            active = ((days >= measure.start[:, None]) & (days < measure.end[:, None]))[..., None]
            left = left * (
                1 - measure.strength * (active if measure.regions is None else active & measure.regions)
            )
        return left

    def undated(self) -> Problem:
        """The problem without its changes and measures."""
        return replace(self, settings=(), measures=()).problem()

    def _kinks(self) -> list[Array]:
        """The days on which a rate bends, and those on which a delay echoes day 0 or a change."""
        if self.model.flow_names.isdisjoint(("t", "lagged")):
            return []

        def evaluate(formula: str) -> Array:
            return self.model.formula(formula).evaluate(self.values.__getitem__).reshape(-1)

        algebra = algebra_for(self.model)
        days = [np.maximum(evaluate(kink), 0) for kink in algebra.kinks]
        if "lagged" in self.model.flow_names:
            delay = evaluate(algebra.delay[0][0])
            days += [delay, 2 * delay, 3 * delay, *(setting.day + delay for setting in self.settings)]
        return days

    def _through_time(self, name: str, order: NDArray[np.intp], kept: NDArray[np.intp]) -> Array:
        """On each stretch, the value of the latest setting that names the parameter."""
        choices = [self.values[name]]
        masks = (setting.regions for setting in self.settings if name in setting.values)
        regions = max((len(mask) for mask in masks if mask is not None), default=1)
        choice_at_event = np.zeros((order.shape[1], regions), np.intp)
        for event, setting in enumerate(self.settings, start=1):
            if name in setting.values:
                choice_at_event[event, slice(None) if setting.regions is None else setting.regions] = len(
                    choices
                )
                choices.append(setting.values[name])
        in_order = choice_at_event[order]
        latest = np.maximum.accumulate(np.where(in_order > 0, np.arange(order.shape[1])[:, None], 0), axis=1)
        chosen = np.take_along_axis(in_order, latest[:, kept], axis=1)
        table = np.stack(np.broadcast_arrays(*choices), axis=1)
        return np.take_along_axis(table, chosen[:, :, None], axis=1)

    def _initial(self) -> Array:
        population = self.values["N"]
        immunity = self.model.immunity
        immune = population * self.values[immunity.parameter] / 100 if immunity else 0 * population
        runs, bands, regions = np.broadcast_shapes(immune.shape, *(c.shape for c in self.counts.values()))
        initial = np.zeros((runs, len(self.model.compartments), bands, regions))
        rest = population
        for name, count in self.counts.items():
            index = self.model.position[name]
            initial[:, index] = count
            if self.model.compartments[index].role != "tally":
                rest = rest - count
        if immunity:
            # Those whom day 0 counts elsewhere keep their places, even if nobody is left susceptible.
            immune = np.minimum(immune, np.maximum(rest, 0))
            initial[:, self.model.position[immunity.compartment]] += immune
        initial[:, self.model.position[self.model.named("susceptible")[0]]] = rest - immune
        return initial
