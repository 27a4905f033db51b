"""The learnt part: small neural networks from a series' features to quantiles of its change."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from functools import cache
from pathlib import Path

import numpy as np

from ..engine.formulas import Array
from .levels import normal_scores

# The networks state these quantiles at these days ahead, and the rest are interpolated.
KNOT_LEVELS = np.array([0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99])
KNOT_SCORES = normal_scores(KNOT_LEVELS)
CENSUS_KNOTS = np.array([1, 3, 7, 14, 21, 28, 45])
COUNT_KNOTS = np.array([7, 14, 21, 28, 42, 63, 98])
MIDDLE = len(KNOT_LEVELS) // 2

# Written by scripts/learn_outlook.py, which credits the data.
WEIGHTS_FILE = Path(__file__).with_name("weights.npz")


@dataclass(frozen=True, eq=False)
class Networks:
    """An ensemble with two hidden layers and a linear short cut. Every array's first axis is the member."""

    first: Array
    first_bias: Array
    second: Array
    second_bias: Array
    last: Array
    last_bias: Array
    short_cut: Array

    def layers(self, features: Array) -> tuple[Array, Array, Array]:
        """Both hidden layers by (member, row, unit), and the output by (member, row, knot, level)."""
        one = np.maximum(features @ self.first + self.first_bias, 0)
        two = np.maximum(one @ self.second + self.second_bias, 0)
        output = two @ self.last + features @ self.short_cut + self.last_bias
        return one, two, output.reshape(*output.shape[:2], -1, len(KNOT_LEVELS))

    def changes(self, features: Array) -> Array:
        """Quantiles of the change in the logarithm, by (row, knot, level): the mean of the members'."""
        changes: Array = to_quantiles(self.layers(features)[2]).mean(axis=0)
        return changes


def to_quantiles(output: Array) -> Array:
    """The middle output is the median and the others are logarithms of gaps, so quantiles never cross."""
    steps = np.exp(output)
    steps[..., MIDDLE] = output[..., MIDDLE]
    quantiles: Array = steps @ STEPS_TO_QUANTILES.astype(output.dtype)
    return quantiles


def _steps_to_quantiles() -> Array:
    step, level = np.indices((len(KNOT_LEVELS), len(KNOT_LEVELS))) - MIDDLE
    above, below = (step > 0) & (level >= step), (step < 0) & (level <= step)
    return np.where(below, -1.0, above | (step == 0))


STEPS_TO_QUANTILES = _steps_to_quantiles()


@dataclass(frozen=True)
class Method:
    census: Networks
    counts: Networks

    @classmethod
    def load(cls, file: Path) -> "Method":
        with np.load(file) as saved:
            return cls(*(_networks(saved, kind.name) for kind in fields(cls)))

    def save(self, file: Path) -> None:
        """Half precision is far finer than the weights are known, and keeps the file small."""
        arrays = {
            f"{kind}.{name}": array.astype(np.float16)
            for kind, networks in asdict(self).items()
            for name, array in networks.items()
        }
        np.savez_compressed(file, **arrays)


def _networks(saved: Mapping[str, Array], kind: str) -> Networks:
    return Networks(*(saved[f"{kind}.{part.name}"].astype(float) for part in fields(Networks)))


@cache
def learnt_method() -> Method:
    return Method.load(WEIGHTS_FILE)
