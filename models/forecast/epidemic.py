"""Calibrates the `seird` model on a place's latest weekly deaths, with a transmission rate for each phase."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.optimize import least_squares

from ..engine.formulas import Array
from ..engine.run import solve, solve_leniently
from ..engine.setup import Setting, Setup
from ..scenario import Scenario
from .weeks import WEEK, log_noise, weekly

_WEEKS = 10
_PHASE_DAYS = 14
_ONSET_RATE = 1 / 5
_REMOVAL_RATE = 1 / 7
_FATALITY = 0.007
# The prior: from one phase to the next, transmission changes by about this share.
_PHASE_CHANGE = 0.15
_STEP = 1e-3
_LOG_R_BOUNDS = (np.log(0.1), np.log(10))


@dataclass(frozen=True)
class Epidemic:
    """A calibrated model. Its day `today` is the last with data."""

    setup: Setup
    today: int

    def daily_deaths(self, days: int) -> Array:
        """On the last day with data and the `days` after it, if the last phase goes on."""
        deaths: Array = solve(replace(self.setup, days=self.today + days).problem()).total("D")[0]
        return np.diff(deaths)[self.today - 1 :]


def calibrate(deaths: Array, population: float | None) -> Epidemic:
    """`deaths` is cumulative and daily. Without a population, susceptible people never run short."""
    observed = weekly(deaths, _WEEKS)
    today = WEEK * len(observed)
    # The last week alone cannot tell a phase of its own, so the last phase is three weeks long.
    changes = np.arange(today - _PHASE_DAYS - WEEK, WEEK, -_PHASE_DAYS, dtype=np.float64)[::-1]
    ever_infected = (deaths[-1] + 1) / _FATALITY
    # Where deaths imply that most people were infected, immunity has waned or the fatality is higher.
    people = max(population or 1e4 * ever_infected, 2 * ever_infected)
    removed = deaths[-1 - today] / _FATALITY
    target, noise = np.log(observed + 1), log_noise(observed)

    def residuals(points: Array) -> Array:
        run, _ = solve_leniently(_setup(points, changes, today, people, removed).problem())
        modelled = np.log1p(np.abs(np.diff(run.total("D")[:, ::WEEK])))
        return np.hstack([(modelled - target) / noise, np.diff(points[:, 1:]) / _PHASE_CHANGE])

    def misfit(point: Array) -> Array:
        row: Array = residuals(point[None])[0]
        return row

    def jacobian(point: Array) -> Array:
        rows = residuals(point + np.vstack([np.zeros(len(point)), _STEP * np.eye(len(point))]))
        slopes: Array = (rows[1:] - rows[0]).T / _STEP
        return slopes

    phases = len(changes) + 1
    low = np.array([np.log(1e-3), *[_LOG_R_BOUNDS[0]] * phases])
    high = np.array([np.log(people / 4), *[_LOG_R_BOUNDS[1]] * phases])
    infected = (observed[0] + 0.5) / WEEK / (_FATALITY * _REMOVAL_RATE)
    start = np.array([min(np.log(infected), high[0] - 1), *[0.1] * phases])
    best = least_squares(misfit, start, jacobian, (low, high), ftol=1e-5)
    return Epidemic(_setup(best.x[None], changes, today, people, removed), today)


@cache
def _seird() -> Setup:
    return Scenario(
        model="seird", parameters={"theta": _ONSET_RATE, "gamma": _REMOVAL_RATE, "mu": _FATALITY}
    ).setup


def _setup(points: Array, changes: Array, days: int, people: float, removed: float) -> Setup:
    """A run for each row: the logarithms of the infected on day 0, and of each phase's basic R."""
    infected, *reproduction = np.exp(points).T[:, :, None, None]
    first, *later = (number * _REMOVAL_RATE for number in reproduction)
    return replace(
        _seird(),
        days=days,
        values={**_seird().values, "N": np.full((1, 1, 1), people), "beta": first},
        counts={"E": infected * _REMOVAL_RATE / _ONSET_RATE, "I": infected, "R": np.full((1, 1, 1), removed)},
        settings=[
            Setting(np.array([day], float), {"beta": beta}) for day, beta in zip(changes, later, strict=True)
        ],
    )
