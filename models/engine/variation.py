"""Many variants of one setup, for ensembles, fits and searches."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from .formulas import Array
from .setup import Setup


@dataclass(frozen=True)
class Knob:
    """One number of a setup.

    "parameter": `name` before any change. "initial": the day-0 count of `name`.
    "change": `name` in setting `index`. "day": the day of setting `index`.
    "measure": the strength of measure `index`.
    """

    kind: Literal["parameter", "initial", "change", "day", "measure"]
    name: str = ""
    index: int = 0
    # For a parameter or a change: only these age bands, where given.
    bands: tuple[int, ...] = ()


def vary(setup: Setup, knobs: Sequence[Knob], positions: Array) -> Setup:
    """One run for each row of `positions`, which has a column for each knob."""
    values, counts = dict(setup.values), dict(setup.counts)
    settings, measures = list(setup.settings), list(setup.measures)
    population = setup.values["N"]
    for knob, column in zip(knobs, positions.T, strict=True):
        if knob.kind == "parameter" and setup.model.parameter[knob.name].from_place:
            pattern = setup.values[knob.name]
            values[knob.name] = _spread(
                column, pattern if pattern.any() else population.sum(axis=1, keepdims=True)
            )
        elif knob.kind == "parameter":
            values[knob.name] = _turned(values[knob.name], knob, column, population.shape[1])
        elif knob.kind == "initial":
            pattern = setup.counts.get(knob.name, population)
            counts[knob.name] = _spread(column, pattern if pattern.any() else population)
        elif knob.kind == "change":
            setting = settings[knob.index]
            before = setting.values.get(knob.name, values[knob.name])
            turned = _turned(before, knob, column, population.shape[1])
            settings[knob.index] = replace(setting, values={**setting.values, knob.name: turned})
        elif knob.kind == "measure":
            measures[knob.index] = replace(measures[knob.index], strength=column[:, None, None])
        else:
            settings[knob.index] = replace(settings[knob.index], day=column)
    return replace(setup, values=values, counts=counts, settings=settings, measures=measures)


def _spread(totals: Array, pattern: Array) -> Array:
    spread: Array = totals[:, None, None] * (pattern / pattern.sum())
    return spread


def _turned(before: Array, knob: Knob, column: Array, bands: int) -> Array:
    if not knob.bands:
        return column[:, None, None]
    turned = np.broadcast_to(before, (len(column), bands, before.shape[2])).copy()
    turned[:, list(knob.bands)] = column[:, None, None]
    return turned
