"""The linear algebra of a Rosenbrock step for age bands that share beds or doses.

Generated code eliminates each band's compartments. What is left, the Schur complement, is a small dense
system with an unknown for each `pooled` total, and one a band for each `mixed` or `older` sum.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..formulas import Array
from .lanes import EIGHT, load, pack, store, total
from .runtime import uncounted


class Coupling(NamedTuple):
    # (band, unknown): how much the band adds to it.
    weights: Array
    # The first unknown of each of the model's sums, and then the count of all.
    firsts: NDArray[np.int64]
    # (sum, band): the unknown that the band sees.
    seen: NDArray[np.int64]
    # The inverse of the system's matrix, a column to a row.
    inverse: Array
    # By unknown: as the bands add them up, and as the system's solution.
    totals: Array
    solution: Array


def padded(count: int) -> int:
    """Rounded up to whole groups of SIMD lanes."""
    return count + -count % len(EIGHT)


def coupling_for(kinds: Sequence[str], contacts: Array) -> Coupling:
    """`kinds` names each of the model's sums as its formulas do, with the `pooled` ones last."""
    bands = padded(len(contacts))
    met = np.zeros((bands, bands))
    met[: len(contacts), : len(contacts)] = contacts
    by_kind = {"mixed": met.T, "older": np.tri(bands, k=-1), "pooled": np.ones((bands, 1))}
    counts = np.array([by_kind[kind].shape[1] for kind in kinds])
    firsts, width = np.append(0, counts.cumsum()), padded(counts.sum())
    seen = firsts[:-1, None] + np.arange(bands) % counts[:, None]
    weights = np.zeros((bands, width))
    weights[:, : firsts[-1]] = np.hstack([by_kind[kind] for kind in kinds])
    return Coupling(weights, firsts, seen, np.zeros((firsts[-1], width)), np.zeros(width), np.zeros(width))


@uncounted
def share_out(coupling: Coupling, sums: Array, solving: bool) -> None:
    """Replaces each band's part in each sum by the sum that it sees, or by the system's solution for it."""
    values = coupling.totals
    for kind in range(len(sums)):
        first, last = coupling.firsts[kind], coupling.firsts[kind + 1]
        if last > first + 1:
            _multiply(sums[kind], coupling.weights, first, last, values)
        else:
            values[first] = _total(sums[kind])
    if solving:
        values = coupling.solution
        _multiply(coupling.totals, coupling.inverse, 0, len(values), values)
    for kind in range(len(sums)):
        for band in range(sums.shape[1]):
            sums[kind, band] = values[np.uintp(coupling.seen[kind, band])]


@uncounted
def invert(coupling: Coupling, blocks: Array) -> bool:
    """`blocks` is what elimination left, by (sum × sum, band). Returns whether every pivot is positive."""
    _assemble(coupling, blocks)
    matrix, zero, positive = coupling.inverse, pack(EIGHT), True
    groups = matrix.shape[1] // len(EIGHT)
    # Gauss–Jordan elimination, in place.
    for pivot in range(len(matrix)):
        positive &= matrix[pivot, pivot] > 0.0
        inverse = 1.0 / matrix[pivot, pivot]
        for row in range(len(matrix)):
            factor = matrix[row, pivot] * inverse
            if row != pivot and factor != 0.0:
                for group in range(groups):
                    _add(matrix, row * groups + group, -factor, matrix, pivot * groups + group)
                matrix[row, pivot] = -factor
        for group in range(pivot * groups, (pivot + 1) * groups):
            store(matrix, group, inverse * load(matrix, group, zero))
        matrix[pivot, pivot] = inverse
    return positive


@uncounted
def _assemble(coupling: Coupling, blocks: Array) -> None:
    matrix, (kinds, bands) = coupling.inverse, coupling.seen.shape
    groups = matrix.shape[1] // len(EIGHT)
    for group in range(len(matrix) * groups):
        store(matrix, group, pack(EIGHT))
    for kind in range(kinds):
        first, last = coupling.firsts[kind], coupling.firsts[kind + 1]
        for cause in range(kinds):
            for band in range(bands):
                slope, row = blocks[kind * kinds + cause, band], np.uintp(coupling.seen[cause, band])
                if slope != 0.0 and last == first + 1:
                    matrix[row, np.uintp(first)] += slope
                elif slope != 0.0:
                    for group in range(first // len(EIGHT), last // len(EIGHT)):
                        here = coupling.seen[cause, band] * groups + group
                        _add(matrix, here, slope, coupling.weights, band * groups + group)
    for unknown in range(len(matrix)):
        matrix[unknown, unknown] += 1.0


@uncounted
def _multiply(vector: Array, matrix: Array, first: int, last: int, out: Array) -> None:
    """Columns `first` up to `last` of the product, which are whole groups of lanes."""
    zero, groups = pack(EIGHT), matrix.shape[1] // len(EIGHT)
    for group in range(first // len(EIGHT), last // len(EIGHT)):
        column = zero
        for row in range(len(matrix)):
            column = column + vector[row] * load(matrix, row * groups + group, zero)
        store(out, group, column)


@uncounted
def _total(vector: Array) -> float:
    lanes = pack(EIGHT)
    for group in range(len(vector) // len(EIGHT)):
        lanes = lanes + load(vector, group, lanes)
    return float(total(lanes))


@uncounted
def _add(target: Array, here: int, factor: float, source: Array, there: int) -> None:
    """On one group of lanes."""
    zero = pack(EIGHT)
    store(target, here, load(target, here, zero) + factor * load(source, there, zero))
