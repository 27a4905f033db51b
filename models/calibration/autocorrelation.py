"""How much of a series' error carries over from day to day.

Relative errors are taken as counting noise plus an AR(1) process. A fit absorbs much of a slow error, so
its residuals understate it; the restricted likelihood (REML) allows for that.
"""

import numpy as np
from scipy.linalg.lapack import dpttrf, dtbtrs

from ..engine.formulas import Array

# The grid: correlations from one day to the next, and the process's variance over the counting noise's.
CORRELATIONS = np.array([0.0, 0.35, 0.6, 0.77, 0.87, 0.93])
_RATIOS = np.geomspace(0.03, 300, 9)
_FEWEST_SPARE_DAYS = 8


def lingering_sizes(errors: Array, slopes: Array, counts: Array) -> Array:
    """The process's standard deviation at each of `CORRELATIONS`, times the probability of that one.

    `errors` (day) and `slopes` (day, unknown) are relative to `counts`.
    """
    weights = counts / counts.mean()
    even = slopes * np.sqrt(weights)[:, None]
    lengths = np.linalg.norm(even, axis=0)
    basis, strengths, _ = np.linalg.svd(even / np.where(lengths > 0, lengths, 1), full_matrices=False)
    fitted = basis[:, strengths > 1e-6 * strengths[0]]
    spare = len(errors) - fitted.shape[1]
    if spare < _FEWEST_SPARE_DAYS or not errors.any():
        return np.zeros(len(CORRELATIONS))
    columns = np.column_stack([fitted / np.sqrt(weights)[:, None], errors])
    rho, ratio = (grid.reshape(-1, 1) for grid in np.meshgrid(CORRELATIONS, _RATIOS, indexing="ij"))
    products, log_determinant = _whitened_products(columns, weights, rho, ratio)
    # The last pivot is what the slopes leave of the errors' sum of squares.
    among_slopes = np.linalg.slogdet(products[:, :-1, :-1])[1]
    log_squares = np.linalg.slogdet(products)[1] - among_slopes
    deviance = spare * log_squares + log_determinant + among_slopes
    likelihood = np.exp((deviance.min() - deviance) / 2)
    # The mean of the variance would be ruled by its unlikely large values.
    sizes = np.sqrt(ratio[:, 0] * np.exp(log_squares) / (spare - 2)) * likelihood / likelihood.sum()
    return np.asarray(sizes.reshape(len(CORRELATIONS), -1).sum(axis=1))


def _whitened_products(columns: Array, weights: Array, rho: Array, ratio: Array) -> tuple[Array, Array]:
    """For V = 1/weights + ratio × AR(1) at each grid point: columnsᵀ V⁻¹ columns, and log |V| but a constant.

    An AR(1)'s inverse is tridiagonal, so by Woodbury's identity the whole grid is one tridiagonal system.
    """
    days, step = np.arange(len(weights)), ratio * (1 - rho**2)
    inner, not_last = (days > 0) & (days < days[-1]), days < days[-1]
    diagonal, beside = (1 + inner * rho**2) / step + weights, -rho / step * not_last
    pivots, factors, _ = dpttrf(diagonal.ravel(), beside.ravel()[:-1])
    weighted = weights[:, None] * columns
    tiled = np.tile(weighted.T, len(rho)).T
    lower = np.array([pivots, np.append(factors, 0)])
    half = dtbtrs(lower, tiled, uplo="L", diag="U", overwrite_b=True)[0]
    half /= np.sqrt(pivots)[:, None]
    stacked = half.T.reshape(-1, *diagonal.shape).swapaxes(0, 1)
    log_determinant = np.log(pivots.reshape(diagonal.shape) * step).sum(axis=1) - np.log1p(-(rho[:, 0] ** 2))
    return weighted.T @ columns - stacked @ stacked.swapaxes(1, 2), log_determinant
