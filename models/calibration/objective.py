"""The residuals of the sources' objectives, which weigh every observation and nothing else."""

import numpy as np
from scipy.special import xlogy

from ..analysis.target import Target
from ..engine.formulas import Array
from ..engine.run import TOLERANCE, Run
from ..scenario import Scenario
from ..scenario.evidence import FitChoice
from .candidates import Candidates

# Added to both sides of a count's deviance, which a stray case before the model has any would make infinite.
_BACKGROUND = 0.05


class Objective:
    def __init__(self, scenario: Scenario, choice: FitChoice) -> None:
        self.kind, self.candidates = choice.objective, Candidates(scenario, choice)
        self.unknowns, self.targets = self.candidates.unknowns, self.candidates.targets
        ends = np.cumsum([len(target.days) for target in self.targets]).tolist()
        self.rows = [slice(*pair) for pair in zip([0, *ends], ends, strict=False)]
        self.by_age = np.concatenate([np.full(len(t.days), t.ages is not None) for t in self.targets])

    def residuals(self, positions: Array, tolerance: float = TOLERANCE) -> Array:
        """(candidate, observation); NaN for a candidate that the model refuses or cannot solve."""
        return self.candidates.evaluate(positions, tolerance, self._misfits, len(self.by_age))

    def residual_size(self, target: Target, counts: Array) -> Array:
        """What a relative error of 1 in each of these counts adds to a residual, to first order."""
        return np.sqrt(counts) if self.kind == "counts" else counts / self._scale(target)

    def _scale(self, target: Target) -> float:
        return max(target.observed.max() - target.before, 1.0) if self.kind == "scaled" else 1.0

    def _misfits(self, _: Run, readings: list[Array]) -> Array:
        return np.hstack(list(map(self._misfit, self.targets, readings)))

    def _misfit(self, target: Target, modelled: Array) -> Array:
        observed = target.observed
        if self.kind != "counts":
            return (modelled - observed) / self._scale(target)
        if target.cumulative:
            modelled, observed = target.new(modelled), np.maximum(target.new(observed), 0)
        mean, count = np.abs(modelled) + _BACKGROUND, observed + _BACKGROUND
        deviance = 2 * (xlogy(count, count / mean) - count + mean)
        return np.asarray(np.sign(mean - count) * np.sqrt(np.abs(deviance)))
