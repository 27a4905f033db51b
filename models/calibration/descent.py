"""SciPy's trust-region least squares, with slopes taken from one batch of runs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from ..engine.formulas import Array
from ..errors import InputError
from ..text import Text

# The solver's, while searching: the curves are then good to about 10⁻⁵ of their peaks.
SEARCH_TOLERANCE = 5e-5
# A step that lowers the cost by less than this share ends a descent; noise in the data counts for far more.
GAIN = 1e-4
# Of the span between the bounds.
_STEP = 2e-6

_ALL_REFUSED = Text(
    "The model refuses every value tried within these bounds. Narrow them around values that run.",
    "O modelo recusa todos os valores tentados nesses limites. Estreite-os em torno de valores válidos.",
)


class Descent(NamedTuple):
    position: Array
    # Half the sum of the squared residuals.
    cost: float
    converged: bool
    residuals: Array
    # (residual, unknown)
    slopes: Array


def all_refused() -> InputError:
    return InputError("fit.free", _ALL_REFUSED)


def descend(residuals: Callable[[Array], Array], start: Array, most: int, gain: float = GAIN) -> Descent:
    """Within the unit cube, in `most` steps at most. `residuals` takes and gives a row for each candidate."""
    slopes = np.empty(0)

    def with_slopes(at: Array) -> Array:
        """Also takes the slopes there: most steps are accepted, and one batch is quicker than two."""
        nonlocal slopes
        steps = np.where(at > 0.5, -_STEP, _STEP)
        found = residuals(np.vstack([at, at + np.diag(steps)]))
        if not slopes.size and not np.isfinite(found[0]).all():
            raise all_refused()
        # A step into values that the model refuses leaves that unknown where it is.
        slopes = np.nan_to_num((found[1:] - found[0]).T / steps)
        return np.asarray(found[0])

    def latest_slopes(_: Array) -> Array:
        return slopes

    end = least_squares(
        with_slopes, start, latest_slopes, (0, 1), ftol=gain, xtol=1e-7, gtol=None, max_nfev=most
    )
    return Descent(end.x, end.cost, end.status > 0, end.fun, np.asarray(end.jac))
