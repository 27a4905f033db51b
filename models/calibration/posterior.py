"""The objective "plausible": the most probable values, given the data and the plausible ranges."""

from collections.abc import Callable

import numpy as np

from ..analysis.observed import beds_beside
from ..engine.formulas import Array
from ..engine.run import Progress, Run
from ..scenario import Scenario
from .candidates import Candidates
from .descent import SEARCH_TOLERANCE, Descent, descend
from .noise import Weeks
from .phases import is_optional, without_phases
from .priors import OF_A_RUN, Priors, of_run

_MOST_STEPS = 60
# The cost is in squared standard deviations, of which a thousandth is nothing.
_GAIN = 1e-3
# A phase is kept if its step is this many standard errors from none. Missing a recent one would misjudge the
# present, so in the last four weeks it takes less.
_SUPPORTED, _SUPPORTED_LATELY, _LATELY = 2.0, 1.0, 28
# The usual noise of a series counts for as much as this many of its own weeks.
_PRIOR_WEEKS = 2
_MOST_CORRELATION = 0.9
# Of a prior's variance, left after the data.
_MOSTLY_PRIOR = 0.5


class Posterior:
    def __init__(self, scenario: Scenario, noise: Array | None = None) -> None:
        """`noise` is, for each series, how many times the usual it strays."""
        assert scenario.document.fit is not None
        self.candidates = found = Candidates(scenario, scenario.document.fit)
        self._expects_steady = False
        self.priors = Priors(found.unknowns)
        self.series = [Weeks(one, found.last_day, beds_beside(scenario, one)) for one in found.targets]
        self.noise = np.ones(len(self.series)) if noise is None else noise

    def residuals(self, positions: Array) -> Array:
        """(candidate, residual): each unknown's prior, the run's priors, and each series' weeks."""
        size = OF_A_RUN + sum(map(len, self.series))
        scores = self.candidates.evaluate(positions, SEARCH_TOLERANCE, self._score, size)
        return np.hstack([self.priors.residuals(positions), scores])

    def _score(self, run: Run, readings: list[Array]) -> Array:
        parts = zip(self.series, readings, self.noise, strict=True)
        misses = [weeks.residuals(reading) / noise for weeks, reading, noise in parts]
        return np.hstack(
            [np.broadcast_to(of_run(run, self._expects_steady), (len(readings[0]), OF_A_RUN)), *misses]
        )

    def steady(self) -> None:
        """Adds the prior on the last day's growth. It comes last, lest it pass for evidence of a phase."""
        self._expects_steady = True

    def mode(self, tick: Callable[[], object], start: Array | None = None) -> Descent:
        """From the scenario's own values, unless `start` is given. `tick` is called at each step."""

        def residuals(positions: Array) -> Array:
            tick()
            return self.residuals(positions)

        start = self.candidates.unknowns.start() if start is None else start
        return descend(residuals, start, _MOST_STEPS, _GAIN)

    def learn_noise(self, mode: Descent) -> None:
        """From each series' residuals, allowing for the part of them that the fit has absorbed.

        Misses that last from week to week are fewer pieces of evidence than they seem, and weigh less.
        """
        leverage = np.einsum("ij,jk,ik->i", mode.slopes, covariance(mode), mode.slopes)
        firsts = np.cumsum([len(mode.position) + OF_A_RUN, *map(len, self.series)])[:-1]
        squares = np.add.reduceat(mode.residuals**2, firsts) * self.noise**2
        spare = np.add.reduceat(1 - leverage, firsts)
        lasting = np.array([_correlation(part) for part in np.split(mode.residuals, firsts)[1:]])
        variance = (_PRIOR_WEEKS + squares * (1 + lasting) / (1 - lasting)) / (_PRIOR_WEEKS + spare)
        self.noise = np.sqrt(variance)

    def assumed(self, mode: Descent) -> list[int]:
        """The unknowns whose plausible range the data have hardly narrowed."""
        left = np.diag(covariance(mode)) * np.diag(mode.slopes) ** 2
        return [column for column in self.priors.ranges if left[column] > _MOSTLY_PRIOR]

    def unsupported(self, mode: Descent) -> set[int]:
        """The fitted phases that the data can do without.

        The weakest goes first, and its neighbours take up its step before they are judged.
        """
        changes = self.candidates.scenario.document.changes
        ages = [self.candidates.last_day - one.day[0] for one in self.candidates.scenario.setup.settings]
        needed = np.where(np.array(ages) <= _LATELY, _SUPPORTED_LATELY, _SUPPORTED)
        optional = {
            phase.column: phase.change for phase in self.priors.phases if is_optional(changes[phase.change])
        }
        dropped, shift, spread = set(), np.zeros(len(mode.position)), covariance(mode)
        while optional:
            columns = list(optional)
            slopes = mode.slopes[columns]
            steps = mode.residuals[columns] + slopes @ shift
            variances = ((slopes @ spread) * slopes).sum(axis=1)
            support = np.abs(steps) / np.sqrt(variances) / needed[list(optional.values())]
            weakest = int(np.argmin(support))
            if support[weakest] > 1:
                break
            gain = spread @ slopes[weakest] / variances[weakest]
            shift, spread = shift - gain * steps[weakest], spread - np.outer(gain, slopes[weakest] @ spread)
            dropped.add(optional.pop(columns[weakest]))
        return dropped


def _correlation(misses: Array) -> float:
    """From each week to the next. A negative one would claim that the data are better than they look."""
    return float(np.clip(misses[1:] @ misses[:-1] / max(float(misses @ misses), 1e-12), 0, _MOST_CORRELATION))


def covariance(mode: Descent) -> Array:
    """Of the unknowns' positions, by Laplace's approximation. The priors keep it finite."""
    return np.asarray(np.linalg.pinv(mode.slopes.T @ mode.slopes, hermitian=True), np.float64)


def most_probable(scenario: Scenario, progress: Progress) -> tuple[Posterior, Descent]:
    """Fits with every phase, learns how noisy the series are, and drops the phases that lack support."""
    posterior = Posterior(scenario)
    mode = posterior.mode(lambda: progress(0.1))
    posterior.learn_noise(mode)
    mode = posterior.mode(lambda: progress(0.4), mode.position)
    while dropped := posterior.unsupported(mode):
        posterior = Posterior(
            without_phases(posterior.candidates.written(mode.position), dropped), posterior.noise
        )
        mode = posterior.mode(lambda: progress(0.6))
    posterior.steady()
    return posterior, posterior.mode(lambda: progress(0.9), mode.position)
