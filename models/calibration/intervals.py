"""Standard errors that allow for errors which carry over from day to day.

A cumulative count keeps every earlier day's error, so its residuals are nothing like independent, and the
usual formula is far too sure. This is a sandwich estimate over each day's new error instead, widened by
whatever autocorrelation those still have.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import uniform_filter1d

from ..engine.formulas import Array
from .objective import Objective

_STEP = 1e-4
_TIGHT = 1e-7
# A combination of unknowns that moves the residuals less than this, relatively, is not identified.
_FLAT = 1e-5
_LAGS = 14
# Cases a day.
_TRICKLE = 2


def standard_errors(
    objective: Objective, position: Array, stages: list[tuple[NDArray[np.bool_], NDArray[np.bool_]]]
) -> Array:
    """As shares of the span between the bounds; infinite for an unknown that the data do not identify."""
    count = len(position)
    above, below = (
        np.minimum(position + _STEP * np.eye(count), 1),
        np.maximum(position - _STEP * np.eye(count), 0),
    )
    found = objective.residuals(np.vstack([position, above, below]), _TIGHT)
    slopes = np.nan_to_num((found[1 : count + 1] - found[count + 1 :]).T / np.diag(above - below))
    # Each unknown answers only to the residuals of its own stage.
    pulls = slopes * sum(np.outer(used, free) for free, used in stages)
    sizes = np.linalg.norm(pulls, axis=0)
    moves = sizes > _TIGHT * sizes.max()
    pulls, slopes = (np.where(moves, part / np.where(moves, sizes, 1), 0) for part in (pulls, slopes))
    _, strengths, directions = np.linalg.svd(slopes, full_matrices=False)
    flat = np.linalg.norm(directions[strengths < _FLAT * strengths[0]], axis=0) > 0.01
    response = np.linalg.pinv(pulls.T @ slopes, rcond=_FLAT**2)
    shifts = _daily_scores(objective, pulls, found[0]) @ response.T
    days = np.count_nonzero(shifts.any(axis=1))
    variance = (shifts**2).sum(axis=0) * days / max(days - count, 1)
    return np.where(moves & ~flat, np.sqrt(variance) / np.where(moves, sizes, 1), np.inf)


def _daily_scores(objective: Objective, pulls: Array, residuals: Array) -> Array:
    """(day, unknown). Series are added within a day, as one death can be in several of them."""
    scores = np.zeros((max(target.days[-1] for target in objective.targets) + 1, pulls.shape[1]))
    inflation: dict[str, float] = {}
    for target, rows in zip(objective.targets, objective.rows, strict=True):
        errors, weights = residuals[rows], pulls[rows]
        if target.cumulative and objective.kind != "counts":
            errors, weights = np.diff(errors, prepend=0), np.cumsum(weights[::-1], axis=0)[::-1]
        # A quantity's total comes before its bands, and speaks for them: in a trickle of cases, the many days
        # with none would pass for autocorrelation.
        if target.quantity not in inflation:
            counts = np.diff(target.observed, prepend=0) if target.cumulative else target.observed
            inflation[target.quantity] = _persistence(errors[_around(counts) >= _TRICKLE])
        scores[target.days] += weights * (errors * np.sqrt(inflation[target.quantity]))[:, None]
    return scores


def _around(values: Array) -> Array:
    """The mean over the surrounding fortnight."""
    return np.asarray(uniform_filter1d(values, _LAGS + 1))


def _persistence(errors: Array) -> float:
    """How autocorrelation multiplies the variance of a sum: Bartlett's estimate, or an AR(1)'s if more."""
    if len(errors) <= _LAGS:
        return 1.0
    local = np.sqrt(np.abs(_around(errors**2)))
    even = np.divide(errors, local, out=np.zeros_like(errors), where=local > 0)
    if not even.any():
        return 1.0
    lags = np.arange(1, _LAGS + 1)
    correlation = np.array([even[lag:] @ even[:-lag] for lag in lags]) / (even @ even)
    bartlett = 1 + 2 * (1 - lags / (_LAGS + 1)) @ correlation
    return float(max(1, bartlett, (1 + correlation[0]) / (1 - correlation[0])))
