"""Quantiles of a series on the days or weeks ahead."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..scenario.evidence import Quantity
from .features import describe
from .history import WEEK, History, from_log
from .levels import NORMAL_SCORES
from .network import CENSUS_KNOTS, COUNT_KNOTS, KNOT_SCORES, Method
from .pool import Pool
from .windows import Windows


def predict(
    history: History, place: Mapping[Quantity, History], pool: Pool, days: NDArray[np.int_], method: Method
) -> Array:
    """Quantiles by (date, level), for the dates that are `days` after the history's last day."""
    described = describe(Windows.of(history, place, pool, np.zeros(1, int)))
    networks, knots = (method.counts, COUNT_KNOTS) if history.is_count else (method.census, CENSUS_KNOTS)
    changes = _between(days, knots) @ networks.changes(described.features)[0] @ _TO_LEVELS
    return from_log(described.anchor[0] + described.weekdays[0, days % WEEK, None] + changes)


def _between(points: NDArray[np.int_] | Array, knots: NDArray[np.int_] | Array) -> Array:
    """The matrix, by (point, knot), that interpolates linearly."""
    return np.column_stack([np.interp(points, knots, unit) for unit in np.eye(len(knots))])


_TO_LEVELS = _between(NORMAL_SCORES, KNOT_SCORES).T
