"""Peaks and rebounds of a daily curve."""

from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array

# A smaller daily change, relative to the value, is within the solver's error.
_FLAT = 1e-6
# So is a smaller number of people, in a compartment that has emptied.
_NOISE = 1e-6
# A second rise counts once the curve has fallen, and then climbs again, by this factor.
_WAVE = 1.05


@dataclass(frozen=True)
class Peak:
    """The highest value. `day` is None if that is the last day's, since the real peak is then unknown."""

    value: float
    day: int | None
    # The curve still rises on the last day, whether or not an earlier wave was higher.
    rising: bool


def find_peak(curve: Array) -> Peak:
    day = int(curve.argmax())
    plateau = day > 0 and curve[-1] >= curve[day] * (1 - _FLAT)
    return Peak(float(curve[day]), None if plateau else day, bool(still_rising(curve)))


def still_rising(curves: Array) -> np.ndarray:
    """Whether each curve, along the last axis, rises on its last day."""
    last = curves[..., -1]
    return np.asarray((last > _NOISE) & (last - curves[..., -2] > _FLAT * last))


def peak_days(curves: Array) -> Array:
    """For each row, the day of its highest value; infinite where that is still to come."""
    days = curves.argmax(axis=1)
    return np.where((days == curves.shape[1] - 1) & still_rising(curves), np.inf, days)


def halving_day(curve: Array) -> int | None:
    """The day from which it stays at half of its highest value or less; None if that does not come."""
    above = np.flatnonzero(curve > curve.max() / 2)
    return int(above[-1]) + 1 if above.size and above[-1] + 1 < len(curve) else None


def find_rebound(infected: Array, can_grow: np.ndarray) -> int | None:
    """The first trough between two waves. The dip while day 0's cases settle, with R_t above 1, is none."""
    has_fallen = infected * _WAVE < np.maximum.accumulate(infected)
    was_held = np.logical_or.accumulate(~can_grow)
    rises = np.append(np.diff(infected) > 0, False)
    highest_later = np.maximum.accumulate(infected[::-1])[::-1]
    regrows = np.logical_or.accumulate(can_grow[::-1])[::-1]
    troughs = has_fallen & was_held & rises & regrows & (highest_later > infected * _WAVE) & (infected > 0)
    return int(troughs.argmax()) if troughs.any() else None
