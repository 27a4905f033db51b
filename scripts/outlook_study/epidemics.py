"""Simulated countries, each with years of weekly admissions in neighbouring places.

The real sources hold only a handful of seasons. These show the networks how far one place's turn, or last
year's, is a guide: much for a disease with strong seasons, and little for one without.
"""

import datetime as dt

import numpy as np
from scipy.ndimage import gaussian_filter1d

from surto.models.outlook.history import WEEK, History

from .sources import Source

PLACES, WEEKS, WARM_UP = 8, 210, 150
_LAST_DAY = dt.date(2000, 1, 1)


def simulated_countries(count: int, random: np.random.Generator) -> list[Source]:
    def between(low: float, high: float, places: int = 1) -> np.ndarray:
        return np.exp(random.uniform(np.log(low), np.log(high), (count, places, 1)))

    infections = _infections(count, random)
    # Other causes put a floor under the admissions.
    rate = infections / infections.mean(axis=2, keepdims=True) + between(0.02, 3)
    # Strains differ in severity, so one year's peak is a loose guide to the next.
    severity = gaussian_filter1d(random.standard_normal((count, 1, WEEKS)), 15)
    rate *= np.exp(between(0.15, 0.6) * severity / severity.std())
    rate *= between(3, 800) * between(0.15, 6, PLACES)
    rate *= np.exp(between(0.015, 0.18) * random.standard_normal(rate.shape))
    rate *= np.exp(between(0.01, 0.1) * random.standard_normal((count, 1, WEEKS)))
    daily = random.poisson(rate).repeat(WEEK, axis=2) / WEEK
    return [
        Source(
            f"simulated {index}",
            {
                str(name): {"admissions": History("admissions", _LAST_DAY, own, True)}
                for name, own in enumerate(places)
            },
        )
        for index, places in enumerate(daily)
    ]


def _infections(count: int, random: np.random.Generator) -> np.ndarray:
    """By (country, place, week), from an SIRS model whose transmission has seasons and wanders."""

    def between(low: float, high: float) -> np.ndarray:
        return np.exp(random.uniform(np.log(low), np.log(high), (count, 1)))

    shape = (count, PLACES)
    generation, immunity, reproduction = between(3, 9), between(120, 1200), between(1.2, 2.5)
    season = random.uniform(0, 0.3, (count, 1))
    phase = random.uniform(0, 365, (count, 1)) + between(3, 30) * random.standard_normal(shape)
    shared_size, own_size, mixing = between(0.03, 0.2), between(0.02, 0.12), between(0.003, 0.1)
    shared_memory, own_memory = np.exp(-WEEK / between(10, 90)), np.exp(-WEEK / between(15, 60))
    susceptible, infected = np.ones(shape) / reproduction, np.full(shape, 1e-4)
    shared, own = np.zeros((count, 1)), np.zeros(shape)
    weekly = np.zeros((*shape, WARM_UP + WEEKS))
    for week in range(WARM_UP + WEEKS):
        shared = shared_memory * shared + np.sqrt(1 - shared_memory**2) * random.standard_normal((count, 1))
        own = own_memory * own + np.sqrt(1 - own_memory**2) * random.standard_normal(shape)
        forcing = season * np.cos(2 * np.pi * (WEEK * week - phase) / 365)
        transmission = reproduction / generation * np.exp(forcing + shared_size * shared + own_size * own)
        for _ in range(WEEK):
            met = (1 - mixing) * infected + mixing * infected.mean(axis=1, keepdims=True) + 1e-5
            new = susceptible * -np.expm1(-transmission * met)
            susceptible = susceptible - new + (1 - susceptible - infected) / immunity
            infected = infected + new - infected / generation
            weekly[..., week] += new
    return weekly[..., WARM_UP:]
