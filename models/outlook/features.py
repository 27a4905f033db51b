"""What the networks are told about a series. Nothing names the place, the disease or the date."""

from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array
from ..scenario.evidence import CUMULATIVE
from .history import WEEK, known_mean, to_log
from .seasons import seasonal_features
from .windows import COMPANION_IS_COUNT, Windows

# Changes of the logarithm are squashed towards this, so that data unlike any in training stay in range.
_SQUASH = 1.5
# A series that is smoother than real ones ever are earns no more trust for it.
_LEAST_SIZE = 0.018
# A series whose logarithm is this far off from one day to the next is half trusted.
_ERRATIC = 0.3


@dataclass(frozen=True, eq=False)
class Described:
    # By (row, feature).
    features: Array
    # By row: the logarithm from which the networks forecast the change.
    anchor: Array
    # By (row, days ahead modulo 7): what the day of the week adds to the logarithm of a census.
    weekdays: Array


def describe(windows: Windows) -> Described:
    if windows.quantity in CUMULATIVE:
        anchor, own = _count_features(windows.own)
        weekdays = np.zeros((len(anchor), WEEK))
    else:
        logs = _bridged(to_log(windows.own))
        weekdays = _weekday_pattern(logs)
        logs = logs - np.tile(np.roll(weekdays, -1, axis=1), logs.shape[1] // WEEK)
        anchor, own = logs[:, -1], _census_features(logs, np.isfinite(windows.own))
    lags = windows.quantity in ("icu", "deaths", "hospital_deaths")
    columns = [
        np.full(len(anchor), float(lags)),
        np.exp(-anchor / 2),
        np.minimum(anchor, 7) / 7,
        *own,
        *_habit_features(windows),
        *_companion_features(windows.companions),
        *_pool_features(windows),
        *seasonal_features(windows),
    ]
    features = _SQUASH * np.tanh(np.nan_to_num(np.column_stack(columns)) / _SQUASH)
    return Described(features, anchor, weekdays)


def _census_features(logs: Array, known: Array) -> list[Array]:
    steps = np.diff(logs[:, -29:])
    jolts = np.diff(steps)
    last = logs[:, -1]
    weekly = known_mean(logs.reshape(len(logs), -1, WEEK))
    return [
        *(last - logs[:, -1 - days] for days in (1, 2, 4, 7, 10, 14)),
        last - weekly[:, -1],
        *_weekly_features(weekly),
        *map(_size, (jolts, jolts[:, -WEEK:], steps)),
        1 - known[:, -2 * WEEK :].mean(axis=1),
    ]


def _count_features(daily: Array) -> tuple[Array, list[Array]]:
    weekly = to_log(WEEK * known_mean(daily.reshape(len(daily), -1, WEEK)))
    by_day = (known_mean(np.abs(np.diff(daily[:, -WEEK:]))) > 0).astype(float)
    last_week = _growth(daily, WEEK, 0)
    return weekly[:, -1], [
        *_weekly_features(weekly),
        by_day,
        by_day * _size(np.diff(_changes_by_weekday(daily))),
        *(_growth(daily, days, 0, WEEK / days) - last_week for days in (2, 4)),
        by_day * (_growth(daily, WEEK, 3) - last_week),
    ]


def _weekly_features(weekly: Array) -> list[Array]:
    """From the logarithms of the last eight weeks."""
    growth = np.diff(weekly)
    return [
        *(growth[:, -back] for back in (1, 2, 3, 4)),
        known_mean(growth[:, :3]),
        np.isnan(weekly[:, 1]),
        np.isnan(weekly[:, -5]),
        (np.fmax.reduce(weekly, axis=1) - weekly[:, -1]) / 2,
        (weekly[:, -1] - np.fmin.reduce(weekly, axis=1)) / 2,
        _size(np.diff(growth)),
        _size(growth),
    ]


def _habit_features(windows: Windows) -> list[Array]:
    """How fast the series has moved over the last months, and how far its growth has tended to last."""
    growth, pooled = np.diff(to_log(windows.past[:, -27:])), windows.pooled[:, -52:]
    lasting = [
        np.nansum(one[:, 1:] * one[:, :-1], axis=1) / (np.nansum(one**2, axis=1) + 0.02)
        for one in (growth, pooled)
    ]
    return [
        _size(np.diff(growth)),
        _size(pooled),
        *lasting,
        lasting[0] * growth[:, -1],
        lasting[1] * pooled[:, -1],
    ]


def _companion_features(companions: Array) -> list[Array]:
    columns = []
    for index, is_count in enumerate(COMPANION_IS_COUNT):
        daily = companions[:, index]
        # A census is compared by its mean, and a count by its total.
        growths = [
            _growth(daily, days, back, 1 if is_count else 1 / days)
            for days, back in ((3, 0), (WEEK, 0), (WEEK, WEEK), (WEEK, 2 * WEEK))
        ]
        present = np.isfinite(growths[1])
        size = known_mean(daily[:, -WEEK:]) * (WEEK if is_count else 1)
        # Reports that come in fits and starts say little about the trend.
        scatter = known_mean(np.abs(np.diff(_changes_by_weekday(daily))))
        trust = 1 / (1 + (np.nan_to_num(scatter) / _ERRATIC) ** 2)
        columns += [present * one for one in (1.0, np.exp(-to_log(size) / 2), trust, *growths)]
        columns += [present * trust * growth for growth in growths[:2]]
    return columns


def _pool_features(windows: Windows) -> list[Array]:
    breadth = 1 - 1 / np.sqrt(np.fmax(windows.places, 1))
    return [breadth, *(breadth * windows.pooled[:, -back] for back in (1, 2, 3))]


def _growth(daily: Array, days: int, back: int, scale: float = 1) -> Array:
    """The change of the logarithm from a week before, over `days` days that end `back` days ago."""
    stop = daily.shape[1] - back
    new, old = daily[:, stop - days : stop], daily[:, stop - days - WEEK : stop - WEEK]
    # Adding and taking away the other leaves only the days that both weeks have.
    totals = [days * scale * known_mean(one + 0 * other) for one, other in ((new, old), (old, new))]
    return to_log(totals[0]) - to_log(totals[1])


def _changes_by_weekday(daily: Array) -> Array:
    """Each of the last 14 days over the same day a week before, which takes out the day of the week."""
    return to_log(WEEK * daily[:, -2 * WEEK :]) - to_log(WEEK * daily[:, -3 * WEEK : -WEEK])


def _size(changes: Array) -> Array:
    """The typical change, on a logarithmic scale on which a tenth is 0."""
    return np.log(np.hypot(known_mean(np.abs(changes)), _LEAST_SIZE) / 0.1) / 3


def _bridged(values: Array) -> Array:
    """Gaps between known days are filled by straight lines."""
    days, known = np.arange(values.shape[1]), np.isfinite(values)
    before = np.maximum.accumulate(np.where(known, days, 0), axis=1)
    after = np.minimum.accumulate(np.where(known, days, days[-1])[:, ::-1], axis=1)[:, ::-1]
    left, right = np.take_along_axis(values, before, 1), np.take_along_axis(values, after, 1)
    bridged: Array = left + (right - left) * (days - before) / np.maximum(after - before, 1)
    return bridged


def _weekday_pattern(logs: Array) -> Array:
    """Each weekday's departure from the week around it, shrunk by the share that chance could explain."""
    centred = np.lib.stride_tricks.sliding_window_view(logs, WEEK, axis=1).mean(axis=2)
    # Seven whole weeks, the last of which ends three days before the origin.
    departures = (logs[:, 4:-3] - centred[:, 1:]).reshape(len(logs), -1, WEEK).swapaxes(1, 2)
    pattern = known_mean(departures)
    weeks = np.isfinite(departures).sum(axis=2).mean(axis=1)
    by_chance = known_mean(known_mean((departures - pattern[..., None]) ** 2)) / np.maximum(weeks - 1, 1)
    pattern = np.nan_to_num(pattern - known_mean(pattern)[:, None])
    kept = np.maximum(1 - 2 * np.nan_to_num(by_chance) / ((pattern**2).mean(axis=1) + 1e-12), 0)
    shrunk: Array = pattern * kept[:, None]
    return np.roll(shrunk, -2, axis=1)
