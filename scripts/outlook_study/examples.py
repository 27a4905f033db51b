"""Training examples: what was known on some day, shown as a real sheet might show it, and what followed."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace

import numpy as np

from surto.models.outlook.features import describe
from surto.models.outlook.history import WEEK, History, to_log, values_at
from surto.models.outlook.network import CENSUS_KNOTS, COUNT_KNOTS
from surto.models.outlook.pool import Pool
from surto.models.outlook.preparation import FEWEST_DAYS
from surto.models.outlook.windows import COMPANION_IS_COUNT, OWN_DAYS, Windows
from surto.models.scenario.evidence import CUMULATIVE, Quantity

from .sources import Source

# The weeks of history that a sheet may have, and how often.
_WEEKS_KEPT = {
    True: ([3, 4, 8, 16, 40, 200], [0.03, 0.05, 0.17, 0.2, 0.1, 0.45]),
    False: ([2, 4, 8, 16, 200], [0.02, 0.13, 0.6, 0.15, 0.1]),
}


@dataclass(frozen=True)
class Examples:
    features: np.ndarray
    # By (row, knot): the change in the logarithm that followed, or NaN where the data end.
    changes: np.ndarray
    weights: np.ndarray

    @classmethod
    def joined(cls, parts: list["Examples"]) -> "Examples":
        return cls(
            *(
                np.concatenate([getattr(part, one.name) for part in parts]).astype(np.float32)
                for one in fields(cls)
            )
        )


def examples(source: Source, quantity: Quantity, count: int, random: np.random.Generator) -> Examples:
    """About `count` examples, from days drawn at random."""
    drawn = list(_drawn(source, quantity, count, random))
    parts = [field.name for field in fields(Windows)][1:]
    windows = Windows(quantity, *(np.concatenate([getattr(one, part) for one, _ in drawn]) for part in parts))
    described = describe(_with_less(windows, random))
    knots = COUNT_KNOTS if quantity in CUMULATIVE else CENSUS_KNOTS
    later = to_log(np.concatenate([values for _, values in drawn]))
    changes = later - described.anchor[:, None] - described.weekdays[:, knots % WEEK]
    # A miss matters more where there are more patients.
    weights = 1 / np.sqrt(1 + 30 * np.exp(-described.anchor))
    usable = np.isfinite(described.anchor)
    return Examples(described.features[usable], changes[usable], weights[usable])


def _drawn(
    source: Source, quantity: Quantity, count: int, random: np.random.Generator
) -> Iterator[tuple[Windows, np.ndarray]]:
    places = [place for place in source.places.values() if quantity in place]
    together = Pool.of([place[quantity] for place in places])
    for place in places:
        history = place[quantity]
        if not len(origins := _origins(history)):
            continue
        share = max(1, count // len(places))
        # Simulated places have nothing to do with each other.
        shown_with_others = share // 2 if source.country else 0
        daily, knots = (history.rolling, COUNT_KNOTS) if history.is_count else (history.daily, CENSUS_KNOTS)
        for rows, is_alone in ((shown_with_others, False), (share - shown_with_others, True)):
            if rows:
                chosen, pool = random.choice(origins, rows), Pool.of([history]) if is_alone else together
                yield Windows.of(history, place, pool, chosen), values_at(daily, chosen[:, None] + knots)


def _origins(history: History) -> np.ndarray:
    known = np.isfinite(history.daily)
    origins = np.arange(1 - len(known), 1)
    usable = known & (known.cumsum() > FEWEST_DAYS) & (origins <= -WEEK)
    return origins[usable & (origins % WEEK == 0) if history.weekly else usable]


def _with_less(windows: Windows, random: np.random.Generator) -> Windows:
    """Hides companions, history and days at random, and under-reports some last weeks."""
    rows, is_count = len(windows.own), windows.quantity in CUMULATIVE
    own, companions, past, pooled = (
        array.copy() for array in (windows.own, windows.companions, windows.past, windows.pooled)
    )

    companions[(random.random(companions.shape[:2]) < 0.35) | (random.random((rows, 1)) < 0.2)] = np.nan

    lengths, shares = _WEEKS_KEPT[is_count]
    weeks = random.choice(lengths, (rows, 1), p=shares)
    own[np.arange(OWN_DAYS, 0, -1) > WEEK * weeks] = np.nan
    age = np.arange(past.shape[1], 0, -1)
    past[age > weeks], pooled[age >= weeks] = np.nan, np.nan

    layout = random.random(rows)
    weekly, no_weekends = layout < 0.12, layout > 0.92
    _as_rows(own, is_count, weekly, no_weekends)
    for index, counted in enumerate(COMPANION_IS_COUNT):
        _as_rows(companions[:, index], counted, weekly, no_weekends)

    if is_count:
        # The newest week's row is often revised, and mostly upwards.
        revised = (np.ptp(own[:, -WEEK:], axis=1) == 0) & (random.random(rows) < 0.6)
        shortfall = np.where(revised, random.normal(-0.04, 0.06, rows), 0)
        own[:, -WEEK:] *= np.exp(shortfall)[:, None]
        past[:, -1] *= np.exp(shortfall)
        pooled[:, -1] += np.where(windows.places > 1.01, 0.5, 1) * shortfall
    return replace(windows, own=own, companions=companions, past=past, pooled=pooled)


def _as_rows(daily: np.ndarray, is_count: bool, weekly: np.ndarray, no_weekends: np.ndarray) -> None:
    """Turns some rows of days into what a weekly sheet, or one that skips weekends, would give."""
    day = np.arange(daily.shape[1]) % WEEK
    if is_count:
        means = daily[weekly].reshape(weekly.sum(), -1, WEEK).mean(axis=2)
        daily[weekly] = means.repeat(WEEK, axis=1)
    else:
        daily[weekly[:, None] & (day < WEEK - 1)] = np.nan
    saturday = np.arange(len(daily))[:, None] % 5
    daily[no_weekends[:, None] & ((day == saturday) | (day == saturday + 1))] = np.nan
