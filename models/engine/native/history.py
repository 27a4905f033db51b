"""The past of one compartment, for a delay equation: a row of dense output for each accepted step."""

from ..formulas import Array
from .control import interpolate
from .runtime import separate

# Start, length, and the arguments of `interpolate`.
COLUMNS = 7
# A shorter delay is taken to first order, in steps no longer than this; a longer one bounds the step itself.
SHORTEST = 0.02


@separate
def recall(history: Array, count: int, t: float) -> float:
    low, high = 0, count - 1
    while low < high:
        middle = (low + high + 1) // 2
        if history[middle, 0] <= t:
            low = middle
        else:
            high = middle - 1
    row = history[low]
    return float(interpolate((t - row[0]) / row[1], row[2], row[3], row[4], row[5], row[6]))
