"""The search: a seeded survey of the bounds, then SciPy's trust-region least squares from the best points."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from ..engine.batches import latin_hypercube
from ..engine.formulas import Array
from ..engine.run import Progress
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.evidence import FitChoice
from ..text import Text
from .objective import Objective
from .report import Fit, report

_SURVEYED_PER_START = 40
# Iterations: for each start, for the best of them, and rounds of the alternating method.
_TRIAL, _POLISH, _ROUNDS = 40, 300, 60
# Of the span between the bounds.
_STEP = 2e-6
_SETTLED = 1e-3
# A step that lowers the cost by less than this share ends a descent; noise in the data counts for far more.
_GAIN = 1e-4
# For the best of several starts, which must end at the minimum and not wherever in a flat valley it began.
_FINE_GAIN = 1e-6
# The solver's, while searching: the curves are then good to about 10⁻⁵ of their peaks.
_TOLERANCE = 5e-5

Mask = NDArray[np.bool_]


def fit(scenario: Scenario, progress: Progress | None = None) -> Fit:
    """Fits what `scenario` sets free to its observations. `progress` is told the share done."""
    if not scenario.live:
        message = Text(
            "A territory this large cannot be fitted. Fit one place, or the states.",
            "Um território deste tamanho não pode ser ajustado. Ajuste um local, ou os estados.",
        )
        raise InputError("territory", message)
    choice = scenario.document.fit or FitChoice()
    objective = Objective(scenario, choice)
    search = _Search(objective, progress or (lambda _: None))
    stages = _stages(objective, choice)
    position = search.from_many_starts(choice, *stages[0])
    position, settled = search.in_turns(position, stages, _GAIN if choice.starts == 1 else _FINE_GAIN)
    return report(objective, position, stages, settled)


def _stages(objective: Objective, choice: FitChoice) -> list[tuple[Mask, Mask]]:
    """Which unknowns are fitted to which residuals. Alternating: the course to totals, rates to the bands."""
    rates, bands = objective.unknowns.by_age(), objective.by_age
    if choice.method == "alternating" and rates.any() and not rates.all():
        return [(~rates, ~bands), (rates, bands if bands.any() else ~bands)]
    used = np.ones_like(bands)
    if choice.objective == "counts":
        # A likelihood must not count people both in their band and in the total.
        banded = {target.quantity for target in objective.targets if target.ages}
        for target, rows in zip(objective.targets, objective.rows, strict=True):
            used[rows] = target.ages is not None or target.quantity not in banded
    return [(np.ones_like(rates), used)]


class _Search:
    def __init__(self, objective: Objective, progress: Progress) -> None:
        self._objective, self._progress, self._done = objective, progress, 0.0

    def from_many_starts(self, choice: FitChoice, free: Mask, used: Mask) -> Array:
        given = self._objective.unknowns.start()
        count = _SURVEYED_PER_START * (choice.starts - 1)
        # Dozens of values by band cannot be surveyed, and matter little for finding the right valley.
        varied = free & np.array([entry.bands is None for entry in choice.free])
        points = np.vstack([given, np.where(varied, latin_hypercube(count, len(given), choice.seed), given)])
        costs = (self._objective.residuals(points, _TOLERANCE)[:, used] ** 2).sum(axis=1)
        order = [0, *(1 + np.argsort(costs[1:]))]
        starts = [points[index] for index in order if np.isfinite(costs[index])][: choice.starts]
        if not starts:
            message = Text(
                "The model refuses every value tried within these bounds. Narrow them around values that "
                "run.",
                "O modelo recusa todos os valores tentados nesses limites. Estreite-os em torno de valores "
                "válidos.",
            )
            raise InputError("fit.free", message)
        if len(starts) == 1:
            return np.asarray(starts[0])
        if choice.objective != "counts":
            # Squared totals hardly see the first weeks, and have many valleys. A fit to the daily counts
            # does, and usually lands in the right one.
            by_counts = Objective(self._objective.scenario, choice.model_copy(update={"objective": "counts"}))
            pilot = _Search(by_counts, self._progress)._descend(starts[0], free, ~by_counts.by_age, _TRIAL)
            starts[-1] = pilot[0]
        trials = []
        for index, start in enumerate(starts):
            self._done = 0.8 * index / len(starts)
            trials.append(self._descend(start, free, used, _TRIAL))
        return min(trials, key=lambda trial: trial[1])[0]

    def in_turns(self, position: Array, stages: list[tuple[Mask, Mask]], gain: float) -> tuple[Array, bool]:
        for turn in range(_ROUNDS):
            self._done = 0.8 + 0.2 * turn / _ROUNDS
            before, converged = position, True
            for free, used in stages:
                position, _, converged = self._descend(position, free, used, _POLISH, gain)
            if len(stages) == 1 or np.abs(position - before).max() < _SETTLED:
                return position, converged
        return position, False

    def _descend(
        self, start: Array, free: Mask, used: Mask, most: int, gain: float = _GAIN
    ) -> tuple[Array, float, bool]:
        slopes = np.empty(0)

        def residuals(at: Array) -> Array:
            """Also takes the slopes there: most steps are accepted, and one batch is quicker than two."""
            nonlocal slopes
            self._progress(self._done)
            steps = np.where(at > 0.5, -_STEP, _STEP)
            positions = np.tile(start, (len(at) + 1, 1))
            positions[:, free] = np.vstack([at, at + np.diag(steps)])
            found = self._objective.residuals(positions, _TOLERANCE)[:, used]
            # A step into values that the model refuses leaves that unknown where it is.
            slopes = np.nan_to_num((found[1:] - found[0]).T / steps)
            return np.asarray(found[0])

        def latest_slopes(_: Array) -> Array:
            return slopes

        solution = least_squares(
            residuals, start[free], latest_slopes, (0, 1), ftol=gain, xtol=1e-7, gtol=None, max_nfev=most
        )
        position = start.copy()
        position[free] = solution.x
        return position, solution.cost, solution.status > 0
