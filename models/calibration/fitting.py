"""The search: a seeded survey of the bounds, then SciPy's trust-region least squares from the best points."""

import numpy as np
from numpy.typing import NDArray

from ..engine.batches import latin_hypercube
from ..engine.formulas import Array
from ..engine.run import Progress
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.evidence import FitChoice
from ..text import Text
from . import doubts
from .descent import GAIN, SEARCH_TOLERANCE, all_refused, descend
from .estimates import estimates
from .intervals import standard_errors
from .objective import Objective
from .posterior import covariance, most_probable
from .report import Fit, report

_SURVEYED_PER_START = 40
# Iterations: for each start, for the best of them, and rounds of the alternating method.
_TRIAL, _POLISH, _ROUNDS = 40, 300, 60
# Of the span between the bounds.
_SETTLED = 1e-3
# For the best of several starts, which must end at the minimum and not wherever in a flat valley it began.
_FINE_GAIN = 1e-6

Mask = NDArray[np.bool_]


def fit(scenario: Scenario, progress: Progress | None = None) -> Fit:
    """Change the values that a scenario sets free until it matches its observations.

    Args:
        scenario: With `observations` and `fit`, as one of `RECIPES` prepares it.
        progress: Is told the share done, from 0 to 1, and may raise to cancel.

    Returns:
        The fitted scenario, each value with its 90% interval, and the reasons to doubt them.

    Raises:
        InputError: If nothing is free, a bound is impossible, or there are too few observations.
    """
    if not scenario.live:
        message = Text(
            "A territory this large cannot be fitted. Fit one place, or the states.",
            "Um território deste tamanho não pode ser ajustado. Ajuste um local, ou os estados.",
        )
        raise InputError("territory", message)
    choice = scenario.document.fit or FitChoice()
    progress = progress or (lambda _: None)
    if choice.objective == "plausible":
        return _with_priors(scenario, progress)
    return _from_many_starts(Objective(scenario, choice), choice, progress)


def _with_priors(scenario: Scenario, progress: Progress) -> Fit:
    posterior, mode = most_probable(scenario, progress)
    errors = np.sqrt(np.diag(covariance(mode)))
    found = estimates(posterior.candidates.unknowns, mode.position, errors, posterior.assumed(mode))
    warnings = [*doubts.full_units(posterior), *([] if mode.converged else [doubts.UNSETTLED])]
    return report(posterior.candidates, mode.position, found, 2 * mode.cost, warnings)


def _from_many_starts(objective: Objective, choice: FitChoice, progress: Progress) -> Fit:
    search, stages = _Search(objective, progress), _stages(objective, choice)
    position = search.from_many_starts(choice, *stages[0])
    position, settled = search.in_turns(position, stages, GAIN if choice.starts == 1 else _FINE_GAIN)
    found = estimates(objective.unknowns, position, standard_errors(objective, position, stages))
    used = np.any([used for _, used in stages], axis=0)
    cost = float((objective.residuals(position[None])[0, used] ** 2).sum())
    return report(objective.candidates, position, found, cost, [] if settled else [doubts.UNSETTLED])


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
        costs = (self._objective.residuals(points, SEARCH_TOLERANCE)[:, used] ** 2).sum(axis=1)
        order = [0, *(1 + np.argsort(costs[1:]))]
        starts = [points[index] for index in order if np.isfinite(costs[index])][: choice.starts]
        if not starts:
            raise all_refused()
        if len(starts) == 1:
            return np.asarray(starts[0])
        if choice.objective != "counts":
            # Squared totals hardly see the first weeks, and have many valleys. A fit to the daily counts
            # does, and usually lands in the right one.
            by_counts = Objective(
                self._objective.unknowns.scenario, choice.model_copy(update={"objective": "counts"})
            )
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
        self, start: Array, free: Mask, used: Mask, most: int, gain: float = GAIN
    ) -> tuple[Array, float, bool]:
        def residuals(rows: Array) -> Array:
            self._progress(self._done)
            positions = np.tile(start, (len(rows), 1))
            positions[:, free] = rows
            return self._objective.residuals(positions, SEARCH_TOLERANCE)[:, used]

        end, position = descend(residuals, start[free], most, gain), start.copy()
        position[free] = end.position
        return position, end.cost, end.converged
