"""Step-size control and dense output, the same for every method of order 5."""

import math
from typing import Any

import numpy as np

from .runtime import jitable

# Fewer infected people than this are none: what is left is rounding, which must not seed a new wave.
EXTINCT = 1e-30
# Below these, a compartment's error is judged in people and not relative to its own size.
SHARE_OF_INFECTED = 0.01
SHARE_OF_PEAK = 0.03
PEOPLE = 100.0
# A run that needs more steps is reported as stalled, so that no solve hangs.
MOST_STEPS = 100_000
STEPS_PER_CHANGE = 200


@jitable
def next_step(h: float, error: float, may_grow: bool) -> float:
    """`error` is in units of the tolerance; a failed step has an infinite or undefined one."""
    if not error < math.inf:
        return 0.25 * h
    factor = 0.9 * float(np.float32(max(error, 1e-10)) ** np.float32(-0.2))
    return h * max(0.1, min(factor, 6.0 if may_grow else 1.0))


@jitable
def interpolate(theta: float, old: Any, new: Any, first: Any, second: Any, third: Any) -> Any:
    return old + theta * (new - old + (1.0 - theta) * (first + theta * (second + theta * third)))
