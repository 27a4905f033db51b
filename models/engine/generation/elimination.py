"""Gaussian elimination, written out over a matrix's sparsity."""

from collections.abc import Iterator
from typing import NamedTuple

Entry = tuple[int, int]


class Pivot(NamedTuple):
    row: int
    # The rows and the columns, among those still to be eliminated, in which it has an entry.
    below: list[int]
    right: list[int]
    # These set `_inverse<row>`, multiply the pivot's row by it, and update the rest of `_w<row>_<column>`.
    lines: list[str]


def eliminate(pattern: set[Entry], size: int, count: int) -> Iterator[Pivot]:
    """The first `count` unknowns of `size`. The entries that fill in are added to `pattern`.

    Pivots are on the diagonal, in the order that fills in least (Markowitz). A compartment's outflow
    outweighs the rest of its column, so that is stable; where it is not, the step is rejected and shortened.
    """
    pattern |= {(row, row) for row in range(count)}
    left = list(range(size))

    def neighbours(pivot: int) -> tuple[list[int], list[int]]:
        others = [index for index in left if index != pivot]
        return [r for r in others if (r, pivot) in pattern], [c for c in others if (pivot, c) in pattern]

    def fill_in(pivot: int) -> int:
        below, right = neighbours(pivot)
        return len(below) * len(right)

    for _ in range(count):
        pivot = min((index for index in left if index < count), key=fill_in)
        below, right = neighbours(pivot)
        left.remove(pivot)
        lines = [f"_inverse{pivot} = 1.0 / _w{pivot}_{pivot}"]
        for column in right:
            lines.append(f"_w{pivot}_{column} = _w{pivot}_{column} * _inverse{pivot}")
            for row in below:
                before = f"_w{row}_{column}" * ((row, column) in pattern)
                lines.append(f"_w{row}_{column} = {before} - _w{row}_{pivot} * _w{pivot}_{column}")
                pattern.add((row, column))
        yield Pivot(pivot, below, right, lines)
