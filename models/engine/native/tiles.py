"""The travel product in the shortened form that `tiling.py` works out."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .runtime import separate


class Tiles(NamedTuple):
    """A sequence of small products over the rows of one table, from departures down to arrivals."""

    # The regions, tile by tile.
    order: NDArray[np.int64]
    # For each product: its matrix's rows and columns, the first row that it reads, the first that it adds to.
    steps: NDArray[np.int64]
    # The matrices, one after another.
    numbers: NDArray[np.float32]


NO_TILES = Tiles(np.empty(0, np.int64), np.empty((0, 4), np.int64), np.empty(0, np.float32))


@separate
def tiled_product(tiles: Tiles, leaving: Any, arriving: Any) -> None:
    """arriving = leaving @ routes"""
    order, steps, numbers = tiles
    width, regions = leaving.shape
    rows = 0
    for step in range(len(steps)):
        rows = max(rows, steps[step, 3] + steps[step, 0])
    table = np.zeros((rows, width), np.float32)
    for place in range(regions):
        for column in range(width):
            table[place, column] = leaving[column, order[place]]
    used = 0
    for step in range(len(steps)):
        height, length, source, target = steps[step]
        matrix = numbers[used : used + height * length].reshape(height, length)
        _add(np.dot(matrix, table[source : source + length]).ravel(), table[target : target + height].ravel())
        used += matrix.size
    for place in range(regions):
        for column in range(width):
            arriving[column, order[place]] = table[rows - regions + place, column]


@separate
def _add(part: Any, total: Any) -> None:
    for i in range(total.size):
        total[i] += part[i]
