"""What a column's values give away: a running total, a census, a rolling sum or a number of beds."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..periods import DAY
from .measures import Run

_FEWEST_RISES = 10
_FEWEST_FALLS = 3
_FEWEST_STEADY_DAYS = 20
_SMALL_COUNT = 10
_FEWEST_FOR_ROLLING = 21


class Trend(NamedTuple):
    """The steps from each value to the next: how many go up and down, and by how much in all."""

    ups: int
    downs: int
    gained: float
    lost: float
    highest: float
    # The most values above zero in one run.
    longest: int

    @property
    def rises(self) -> bool:
        """As a running total does, which may be revised now and then, by little."""
        if self.ups >= _FEWEST_RISES and 20 * self.downs <= self.ups and 20 * self.lost <= self.gained:
            return True
        # A small town's deaths rise seldom, but no daily count holds or rises for weeks.
        return self.ups > 0 and not self.downs and self.longest > _FEWEST_STEADY_DAYS

    @property
    def wavers(self) -> bool:
        """Too much for any running total."""
        return self.downs >= _FEWEST_FALLS and 4 * self.downs >= self.ups and 10 * self.lost >= self.gained

    @property
    def falls(self) -> bool:
        """More than a running total is likely to, as a count does on the way up a wave."""
        is_small = self.highest < _SMALL_COUNT and 2 * self.lost >= self.gained
        return 8 * self.downs >= self.ups and self.downs >= (1 if is_small else 2)


def trend(runs: Sequence[Run]) -> Trend:
    steps = _steps(runs)
    up, down = steps[steps > 0], steps[steps < 0]
    highest = max(float(run.values.max()) for run in runs)
    longest = max(int(np.count_nonzero(run.values)) for run in runs)
    return Trend(len(up), len(down), float(up.sum()), float(-down.sum()), highest, longest)


def is_growing(runs: Sequence[Run]) -> bool:
    """Whether it multiplies from a level well above its first steps, as a wave's weekly counts do too."""
    first, second, last = (sum(run.values[at] for run in runs if len(run.values) > 1) for at in (0, 1, -1))
    return bool(last >= 3 * first > 3 * (second - first))


def is_census(runs: Sequence[Run]) -> bool:
    """Whether it moves too little for a count of new events, whose squared steps average twice its level."""
    steps, values = _steps(runs), np.concatenate([run.values for run in runs])
    if len(steps) < 3 or values.mean() < 2:
        return False
    return bool(np.mean(steps**2) < values.mean() or np.median(np.abs(steps)) < 0.06 * np.median(values))


def is_rolling(runs: Sequence[Run]) -> bool:
    """Whether each day has the sum of seven. A day's noise then enters once, and leaves a week later."""
    whole = [
        run for run in runs if len(run.dates) >= _FEWEST_FOR_ROLLING and (np.diff(run.dates) == DAY).all()
    ]
    if not whole:
        return False
    # Second differences take the wave out, and the root of the level evens out the noise.
    raw = [np.diff(run.values, 2) for run in whole]
    bends = [bend / np.sqrt(np.abs(run.values[1:-1]) + 1) for bend, run in zip(raw, whole, strict=True)]
    size, spread = sum(map(len, bends)), sum(bend @ bend for bend in bends)
    # Rounding alone makes bends of 1 or 2.
    if sum(bend @ bend for bend in raw) < 4 * size:
        return False
    week, fortnight = (sum(bend[lag:] @ bend[:-lag] for bend in bends) / spread for lag in (7, 14))
    # Daily counts have a spread of 6 or more. Below half of that, less evidence is needed.
    needed = 0.25 if spread < 3 * size else max(0.3, 4.5 / np.sqrt(size))
    return bool(week < -needed and fortnight < -week / 2)


def is_stepwise(runs: Sequence[Run]) -> bool:
    """Whether it seldom changes, as a number of beds does."""
    steps = _steps(runs)
    return bool(len(steps) >= 5 and np.mean(steps != 0) <= 0.15 and all(run.values.min() > 0 for run in runs))


def _steps(runs: Sequence[Run]) -> NDArray[np.float64]:
    return np.concatenate([np.diff(run.values) for run in runs])
