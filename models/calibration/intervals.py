"""Standard errors that allow for errors which carry over from day to day.

A cumulative count keeps every earlier day's error, so its residuals are nothing like independent, and the
usual formula is far too sure. This is a sandwich estimate over each day's new error instead, widened by
the part of those errors that lingers.
"""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import toeplitz
from scipy.ndimage import uniform_filter1d

from ..analysis.target import Target
from ..engine.formulas import Array
from ..scenario.evidence import DAYS_IN
from .autocorrelation import CORRELATIONS, lingering_sizes
from .objective import Objective

_STEP = 1e-4
_TIGHT = 1e-7
# A combination of unknowns that moves the residuals less than this, relatively, is not identified.
_FLAT = 1e-5
_WEEK = 7
# Fewer days cannot spare a level for each weekday.
_FEWEST_FOR_WEEKDAYS = 42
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
    variance = _variance(objective, found[0], slopes, pulls @ response.T)
    return np.where(moves & ~flat, np.sqrt(variance) / np.where(moves, sizes, 1), np.inf)


def _variance(objective: Objective, residuals: Array, slopes: Array, influence: Array) -> Array:
    """`influence` is how far each residual moves each unknown."""
    shape = (max(target.days[-1] for target in objective.targets) + 1, influence.shape[1])
    # By day. Series are added within a day, as one death can be in several of them.
    shifts = np.zeros(shape)
    # By quantity: the shift that a relative error of 1 on each day would make, and how such errors linger.
    exposure: dict[str, Array] = defaultdict(lambda: np.zeros(shape))
    lingering: dict[str, Array] = {}
    for target, rows in zip(objective.targets, objective.rows, strict=True):
        errors, changes, weights = residuals[rows], slopes[rows], influence[rows]
        if target.cumulative and objective.kind != "counts":
            errors, changes = np.diff(errors, prepend=0), np.diff(changes, axis=0, prepend=0)
            weights = np.cumsum(weights[::-1], axis=0)[::-1]
        counts = _usual_counts(target)
        sizes = objective.residual_size(target, counts)
        shifts[target.days] += weights * errors[:, None]
        exposure[target.quantity][target.days] += weights * sizes[:, None]
        # A quantity's total comes before its bands, and speaks for them.
        if target.quantity not in lingering and (busy := counts >= _TRICKLE).any():
            explained = changes[busy] / sizes[busy, None]
            if target.period == "day":
                explained = np.hstack([explained, _weekdays(target.days[busy])])
            lingering[target.quantity] = lingering_sizes(errors[busy] / sizes[busy], explained, counts[busy])
    days = np.count_nonzero(shifts.any(axis=1))
    independent = (shifts**2).sum(axis=0) * days / max(days - shape[1], 1)
    step = max(DAYS_IN[target.period] for target in objective.targets)
    return np.asarray(independent + _carried_over(exposure, lingering, step))


def _usual_counts(target: Target) -> Array:
    """The mean over the surrounding week, or three longer periods. A series' first total is no count."""
    counts = np.diff(target.observed, prepend=target.observed[0]) if target.cumulative else target.observed
    return np.abs(uniform_filter1d(counts, _WEEK if target.period == "day" else 3))


def _weekdays(days: NDArray[np.intp]) -> Array:
    """Contrasts between weekdays. That pattern cancels within a week, and must not pass for lingering."""
    contrasts = np.eye(_WEEK)[days % _WEEK, 1:] - 1 / _WEEK
    return contrasts if len(days) >= _FEWEST_FOR_WEEKDAYS else contrasts[:, :0]


def _carried_over(exposure: dict[str, Array], lingering: dict[str, Array], step: int) -> Array | float:
    """The covariance between different days. Quantities may err together or apart, so the worse is taken.

    Correlations are from one observation to the next, which is `step` days later.
    """
    if not lingering:
        return 0.0
    names = list(lingering)
    parts, sizes = np.array([exposure[name] for name in names]), np.array([lingering[name] for name in names])
    together, apart = np.zeros(parts.shape[2]), np.zeros(parts.shape[::2])
    for rho, size in zip(CORRELATIONS, sizes.T, strict=True):
        own = parts * size[:, None, None]
        later = toeplitz(np.append(0, rho ** (np.arange(1, own.shape[1]) / step))) @ own
        apart += np.sqrt(np.maximum((own * later).sum(axis=1), 0))
        together += np.sqrt(np.maximum((own.sum(axis=0) * later.sum(axis=0)).sum(axis=0), 0))
    return np.asarray(np.maximum(together**2, (apart**2).sum(axis=0)))
