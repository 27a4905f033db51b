"""The residuals of a fit, for many candidates at once."""

from dataclasses import replace

import numpy as np
from scipy.special import xlogy

from ..analysis.observed import Target, detection, targets
from ..engine.formulas import Array
from ..engine.run import TOLERANCE, solve_leniently
from ..engine.variation import vary
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.document import MOST_DAYS
from ..scenario.evidence import FitChoice
from ..text import Text
from .unknowns import Unknowns

# Added to both sides of a count's deviance, which a stray case before the model has any would make infinite.
_BACKGROUND = 0.05
# Numbers in the solutions of one batch of candidates.
_BATCH_NUMBERS = 2_000_000


class Objective:
    def __init__(self, scenario: Scenario, choice: FitChoice) -> None:
        self.scenario, self.kind = scenario, choice.objective
        self.unknowns = Unknowns(scenario, choice.free)
        self.targets = _targets(scenario, choice)
        # The fit runs to the last observation, so the scenario's horizon has no bearing on it.
        self._setup = replace(scenario.setup, days=max(1, *(int(t.days[-1]) for t in self.targets)))
        free = zip(choice.free, self.unknowns.choices, strict=True)
        knobs = [item.knob and replace(item.knob, bands=tuple(entry.bands or ())) for entry, item in free]
        self._knobs = [knob for knob in knobs if knob]
        self._in_model = np.array([knob is not None for knob in knobs])
        self._column = {entry.field: index for index, entry in enumerate(choice.free)}
        ends = np.cumsum([len(target.days) for target in self.targets]).tolist()
        self.rows = [slice(*pair) for pair in zip([0, *ends], ends, strict=False)]
        self.by_age = np.concatenate([np.full(len(t.days), t.ages is not None) for t in self.targets])

    def residuals(self, positions: Array, tolerance: float = TOLERANCE) -> Array:
        """(candidate, observation); NaN for a candidate that the model refuses or cannot solve."""
        values = self.unknowns.values(positions)
        found = np.full((len(values), len(self.by_age)), np.nan)
        size = max(1, _BATCH_NUMBERS // (self.scenario.problem.size * (self._setup.days + 1)))
        for first in range(0, len(values), size):
            self._fill(values[first : first + size], found[first : first + size], tolerance)
        return found

    def _fill(self, values: Array, out: Array, tolerance: float) -> None:
        problem = vary(self._setup, self._knobs, values[:, self._in_model]).problem()
        valid = np.broadcast_to(problem.valid(), len(values))
        if not valid.any():
            return
        if not valid.all():
            values = values[valid]
            problem = vary(self._setup, self._knobs, values[:, self._in_model]).problem()
        run, _ = solve_leniently(problem, tolerance)
        by_band = {formula: _summed(run.by_cell(formula)) for formula in {t.formula for t in self.targets}}
        for target, rows in zip(self.targets, self.rows, strict=True):
            column = self._column.get(f"detection.{target.quantity}")
            share = detection(self.scenario, target.quantity) if column is None else values[:, column, None]
            modelled = share * _summed(by_band[target.formula][:, :, target.bands])[:, target.days]
            out[valid, rows] = self._misfit(target, modelled)

    def residual_size(self, target: Target, counts: Array) -> Array:
        """What a relative error of 1 in each of these daily counts adds to a residual, to first order."""
        return np.sqrt(counts) if self.kind == "counts" else counts / self._scale(target)

    def _scale(self, target: Target) -> float:
        return max(target.observed.max(), 1.0) if self.kind == "scaled" else 1.0

    def _misfit(self, target: Target, modelled: Array) -> Array:
        observed = target.observed
        if self.kind != "counts":
            return (modelled - observed) / self._scale(target)
        if target.cumulative:
            modelled, observed = np.diff(modelled, prepend=0), np.diff(observed, prepend=0)
        mean, count = np.abs(modelled) + _BACKGROUND, observed + _BACKGROUND
        deviance = 2 * (xlogy(count, count / mean) - count + mean)
        return np.asarray(np.sign(mean - count) * np.sqrt(np.abs(deviance)))


def _summed(values: Array) -> Array:
    """Over the last axis. NumPy is slow to sum an axis of one, which is the usual case."""
    return values[..., 0] if values.shape[-1] == 1 else np.asarray(values.sum(axis=-1))


def _targets(scenario: Scenario, choice: FitChoice) -> list[Target]:
    last_day = MOST_DAYS if choice.until is None else min((choice.until - scenario.start).days, MOST_DAYS)
    found = [
        t for t in targets(scenario, max(last_day, 0)) if choice.match is None or t.quantity in choice.match
    ]
    if choice.objective == "counts":
        found = [_without_revisions(target) for target in found]
    if sum(len(target.days) for target in found if target.ages is None) <= len(choice.free):
        message = Text(
            "Too few observations that this model can match lie between day 0 and the fit's last date. Load "
            "data, move those dates, or free fewer values.",
            "Há poucas observações que este modelo possa reproduzir entre o dia 0 e a última data do ajuste. "
            "Carregue dados, mude essas datas ou libere menos valores.",
        )
        raise InputError("observations", message)
    return found


def _without_revisions(target: Target) -> Target:
    """A total that was later revised downwards is left out, since no count can be negative."""
    if not target.cumulative:
        return target
    kept = target.observed <= np.minimum.accumulate(target.observed[::-1])[::-1]
    return replace(target, days=target.days[kept], observed=target.observed[kept])
