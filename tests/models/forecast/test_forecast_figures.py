"""The forecast's curve and band, against the method as docs/forecast.md states it."""

import datetime as dt

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.stats import lognorm, norm

from surto.models.forecast.band import log_variance, variance_ratio, with_band
from surto.models.forecast.history import History
from surto.models.forecast.projection import new_deaths


def steady(daily, population):
    return History("", dt.date(2020, 6, 30), np.cumsum(np.full(100, float(daily))), population, {})


def test_the_band_holds_the_middle_90_percent_of_a_log_normal():
    # So many deaths that their counting noise is nothing.
    _, low, high = with_band(np.array([1e8]), np.array([0.3**2]))[:, 0]
    assert (low, high) == pytest.approx(lognorm(0.3, scale=1e8).interval(0.9), rel=1e-3)


def test_with_no_other_error_the_band_is_that_of_a_poisson_count():
    counts = np.random.default_rng(0).poisson(200, 20_000)
    _, low, high = with_band(np.array([200.0]), np.zeros(1))[:, 0]
    assert np.mean((counts >= low) & (counts <= high)) == pytest.approx(0.9, abs=0.015)


def test_an_outcome_on_the_bands_edge_needs_no_more_variance():
    assert variance_ratio(1e8 * np.exp(0.3 * norm.ppf(0.95)), 1e8, 0.3**2) == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize(("population", "drift"), [(1e9, 0.2), (None, 0.4)])
def test_a_month_ahead_the_error_is_that_of_the_level_and_of_the_drift(population, drift):
    variance = log_variance(steady(1e5, population), 1e5 * np.arange(1.0, 29), "trend")
    assert np.sqrt(variance[-1]) == pytest.approx(np.hypot(0.18, drift), rel=0.01)


@pytest.mark.parametrize("per_million", [1, 10])
def test_growth_tends_to_the_rate_that_the_manual_gives(per_million):
    def derivative(_, state):
        daily, growth, total = state
        target = 0.024 - 0.0073 * daily - 0.006 * total / 1000
        return [growth * daily, (target - growth) / 14, daily]

    before = 100 * per_million
    total = solve_ivp(derivative, (0, 60), [per_million, 0, before], rtol=1e-8).y[2, -1]
    forecast = new_deaths(steady(100 * per_million, 1e8), 60, "trend")[-1] / 100
    # The forecast moves in whole days, and this twin does not.
    assert forecast == pytest.approx(total - before, rel=0.04)
