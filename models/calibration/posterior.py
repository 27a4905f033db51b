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
    def __init__(self, scenario: Scenario, noise: Array | None = None, steadied: bool = False) -> None:
        """`noise` is, for each series, how many times the usual it strays.

        Only a `steadied` posterior has the prior on the last day's growth, which must not pass for evidence
        of a phase.
        """
        assert scenario.document.fit is not None
        self.candidates = found = Candidates(scenario, scenario.document.fit)
        self._steadied = np.array([1, steadied])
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
            [np.broadcast_to(of_run(run) * self._steadied, (len(readings[0]), OF_A_RUN)), *misses]
        )

    def mode(self, start: Array, tick: Callable[[], object]) -> Descent:
        def residuals(positions: Array) -> Array:
            tick()
            return self.residuals(positions)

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

    def unsupported(self, mode: Descent) -> tuple[set[int], Array]:
        """The fitted phases that the data can do without, and about where the mode lies without them.

        The weakest goes first, and its neighbours take up its step before they are judged.
        """
        changes = self.candidates.scenario.document.changes
        ages = [self.candidates.last_day - one.day[0] for one in self.candidates.scenario.setup.settings]
        needed = [_SUPPORTED_LATELY if age <= _LATELY else _SUPPORTED for age in ages]
        optional = {
            phase.column: phase.change
            for phase in self.priors.phases
            if changes[phase.change].fitted and len(changes[phase.change].set) == 1
        }
        dropped, shift, spread = set(), np.zeros(len(mode.position)), covariance(mode)
        while optional:
            columns = list(optional)
            slopes = mode.slopes[columns]
            steps, variances = (
                mode.residuals[columns] + slopes @ shift,
                ((slopes @ spread) * slopes).sum(axis=1),
            )
            support = np.abs(steps) / np.sqrt(variances) / [needed[optional[column]] for column in columns]
            if support[weakest := int(np.argmin(support))] > 1:
                break
            gain = spread @ slopes[weakest] / variances[weakest]
            shift, spread = shift - gain * steps[weakest], spread - np.outer(gain, slopes[weakest] @ spread)
            dropped.add(optional.pop(columns[weakest]))
        return dropped, np.clip(mode.position + shift, 0.001, 0.999)


def _correlation(misses: Array) -> float:
    """From each week to the next. A negative one would claim that the data are better than they look."""
    return float(np.clip(misses[1:] @ misses[:-1] / max(misses @ misses, 1e-12), 0, _MOST_CORRELATION))


def covariance(mode: Descent) -> Array:
    """Of the unknowns' positions, by Laplace's approximation. The priors keep it finite."""
    return np.asarray(np.linalg.pinv(mode.slopes.T @ mode.slopes, hermitian=True), np.float64)


def most_probable(scenario: Scenario, progress: Progress) -> tuple[Posterior, Descent]:
    """Fits with every phase, learns how noisy the series are, and drops the phases that lack support."""
    posterior = Posterior(scenario)
    mode = posterior.mode(posterior.candidates.unknowns.start(), lambda: progress(0.1))
    posterior.learn_noise(mode)
    mode = posterior.mode(mode.position, lambda: progress(0.5))
    dropped, position = posterior.unsupported(mode)
    simpler, columns = _without(scenario, dropped)
    posterior = Posterior(simpler, posterior.noise, steadied=True)
    starts = np.array([position[columns], mode.position[columns], posterior.candidates.unknowns.start()])
    best = np.argmin(np.nan_to_num((posterior.residuals(starts) ** 2).sum(axis=1), nan=np.inf))
    return posterior, posterior.mode(starts[best], lambda: progress(0.8))


def _without(scenario: Scenario, dropped: set[int]) -> tuple[Scenario, list[int]]:
    """The scenario less these changes, and which of its unknowns are left. They name changes by number."""
    document = scenario.to_document()
    kept = [index for index in range(len(document["changes"])) if index not in dropped]
    free, columns = [], []
    for column, entry in enumerate(document["fit"]["free"]):
        section, *path = entry["field"].split(".")
        if section == "changes":
            if int(path[0]) in dropped:
                continue
            path[0] = str(kept.index(int(path[0])))
        free.append(entry | {"field": ".".join([section, *path])})
        columns.append(column)
    changes = [document["changes"][index] for index in kept]
    return scenario.replace(changes=changes, fit=document["fit"] | {"free": free}), columns
