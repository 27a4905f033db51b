"""Simulated hospitals, driven by the waves of other sources.

Few places publish their occupancy, and all that do had COVID-19. Passing the waves of every disease through
random stays, delays and reporting habits shows the networks other diseases, and units of every size.
"""

import datetime as dt
from collections.abc import Sequence

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import lfilter

from surto.models.outlook.history import WEEK, History, to_log

from .sources import Place, Source

DAYS, WARM_UP = 210, 40
_LAST_DAY = dt.date(2000, 1, 1)
# A wave is copied only where its weekly counts are large enough to show its shape.
_FEWEST_A_WEEK = 40
_SPEED, _POWER = (0.65, 1.6), (0.55, 1.4)
_ADMISSIONS_A_DAY = (0.12, 500)
# Some sheets give seven-day means, which hide the jitter.
_SHARE_AVERAGED = 0.12


def simulated_hospitals(sources: Sequence[Source], count: int, random: np.random.Generator) -> Source:
    """`count` unrelated places, whose waves are drawn equally from the sources."""
    waves = [found for source in sources if (found := _waves(source))]
    logs = np.array([_stretch(waves[index % len(waves)], random) for index in range(count)])
    hospitals = _Hospitals(logs, random)
    columns = hospitals.report()
    averaged = random.random(count) < _SHARE_AVERAGED
    for daily in columns.values():
        daily[averaged] = lfilter(np.ones(WEEK) / WEEK, [1], daily[averaged]).clip(0)
    places: dict[str, Place] = {
        str(index): {
            quantity: History(quantity, _LAST_DAY, daily[index, WARM_UP:])
            for quantity, daily in columns.items()
        }
        for index in range(count)
    }
    return Source("", places)


def _waves(source: Source) -> list[np.ndarray]:
    """The smoothed logarithm of each place's admissions, or failing those its cases."""
    waves = []
    for place in source.places.values():
        if history := place.get("admissions") or place.get("cases"):
            weekly = history.rolling[np.isfinite(history.rolling)]
            if len(weekly) > DAYS // 2 and weekly.mean() > _FEWEST_A_WEEK:
                waves.append(gaussian_filter1d(to_log(weekly), 3, mode="nearest"))
    return waves


def _stretch(waves: Sequence[np.ndarray], random: np.random.Generator) -> np.ndarray:
    """A random part of a wave, sped up or slowed down, and made steeper or gentler."""
    wave = waves[random.integers(len(waves))]
    span = min((DAYS + WARM_UP) * random.uniform(*_SPEED), len(wave) - 1)
    days = random.uniform(0, len(wave) - 1 - span) + np.linspace(0, span, DAYS + WARM_UP)
    return np.interp(days, np.arange(len(wave)), wave) * random.uniform(*_POWER)


class _Hospitals:
    """Arrays are by (place, day)."""

    def __init__(self, logs: np.ndarray, random: np.random.Generator) -> None:
        self.random, self.shape = random, logs.shape
        wave = np.exp(logs)
        self.wave = wave / wave.mean(axis=1, keepdims=True) * self.between(*_ADMISSIONS_A_DAY)

    def report(self) -> dict[str, np.ndarray]:
        lead = self.between(1, 8)
        severe = self.delayed(self.wave, lead) * self.drift(0.25, 40) * self.drift(0.08, 5)
        to_icu = self.delayed(severe, self.between(0.3, 4)) * self.between(0.06, 0.4) * self.drift(0.25, 40)
        dying = self.delayed(severe, self.between(5, 16)) * self.between(0.03, 0.3) * self.drift(0.25, 40)
        cases = self.random.poisson(self.wave * self.between(3, 60) * self.drift(0.4, 30))
        to_ward, to_icu = self.random.poisson(severe), self.random.poisson(to_icu)
        return {
            "icu": self.census(to_icu, self.between(4, 18)),
            "ward": self.census(to_ward, self.between(3.5, 13)),
            "admissions": self.counted(to_ward + to_icu),
            "icu_admissions": self.counted(to_icu),
            "cases": self.counted(cases, erratic_share=0.4),
            "deaths": self.counted(self.random.poisson(dying)),
        }

    def between(self, low: float, high: float) -> np.ndarray:
        """A value for each place, uniform in its logarithm."""
        return np.exp(self.random.uniform(np.log(low), np.log(high), (self.shape[0], 1)))

    def drift(self, most: float, days: float) -> np.ndarray:
        """A factor that wanders about 1, by up to `most` in its logarithm, and forgets itself in `days`."""
        memory = np.exp(-1 / days)
        noise = lfilter([np.sqrt(1 - memory**2)], [1, -memory], self.random.standard_normal(self.shape))
        return np.exp(noise * self.between(most / 5, most))

    def weekdays(self, most: float) -> np.ndarray:
        pattern = self.random.standard_normal((self.shape[0], WEEK)) * self.between(most / 20, most)
        return np.exp(pattern - pattern.mean(axis=1, keepdims=True))[:, np.arange(self.shape[1]) % WEEK]

    def delayed(self, rate: np.ndarray, days: np.ndarray) -> np.ndarray:
        """Through two stages that take `days` in all."""
        passing = 1 / (1 + days[:, 0] / 2)
        delayed, stages = np.empty(self.shape), np.array([rate[:, 0], rate[:, 0]])
        for day in range(self.shape[1]):
            stages[0] += passing * (rate[:, day] - stages[0])
            stages[1] += passing * (stages[0] - stages[1])
            delayed[:, day] = stages[1]
        return delayed

    def census(self, arrivals: np.ndarray, stay: np.ndarray) -> np.ndarray:
        leaving = np.minimum(self.weekdays(0.3) * self.drift(0.15, 20) / stay, 1)
        patients, present = np.empty(self.shape), (arrivals[:, 0] * stay[:, 0]).astype(int)
        for day in range(self.shape[1]):
            present = present - self.random.binomial(present, leaving[:, day]) + arrivals[:, day]
            patients[:, day] = present
        return (patients * self.drift(0.03, 1) * self.drift(0.05, 8)).round()

    def counted(self, events: np.ndarray, erratic_share: float = 0.1) -> np.ndarray:
        """Some places report in fits and starts, and now and then enter a backlog."""
        backlogs = (self.random.random(self.shape) < 0.03) * self.random.exponential(1.5, self.shape)
        fits = self.drift(0.6, 0.5) * self.drift(0.35, 4) + backlogs
        is_erratic = self.random.random((self.shape[0], 1)) < erratic_share
        return (events * self.weekdays(0.4) * self.drift(0.3, 0.5) * np.where(is_erratic, fits, 1)).round()
