"""What a file's earlier years say: how high this series gets, and what followed this week of the year."""

import numpy as np

from ..engine.formulas import Array
from .history import known_mean, to_log
from .windows import YEAR_WEEKS, YEARS, Windows

_WAVE_WEEKS = 16
# The weeks from this one, in an earlier year, whose growth is averaged. The last is what had just passed.
_SPANS = ((1, 1), (2, 2), (3, 4), (5, 8), (-2, 4), (-3, 0))


def seasonal_features(windows: Windows) -> list[Array]:
    """Each is NaN or 0 without the history that it needs."""
    logs = to_log(windows.past)
    has_year = _any_known(logs[:, -YEAR_WEEKS - 6 : -YEAR_WEEKS])
    has_wave = _any_known(logs[:, -_WAVE_WEEKS : 4 - _WAVE_WEEKS])
    now, wave, earlier = logs[:, -1], logs[:, -_WAVE_WEEKS:], logs[:, -2 * YEAR_WEEKS - 12 : -12]
    totals = np.nancumsum(windows.past[:, -2 * YEAR_WEEKS - 12 :], axis=1)
    burdens = to_log(totals[:, 12:] - totals[:, :-12])
    agreement = _agreement(windows.pooled)
    usual = [_in_earlier_years(windows.pooled, *span) for span in _SPANS]
    years = np.isfinite(windows.pooled[:, -1 - YEAR_WEEKS :: -YEAR_WEEKS]).sum(axis=1)
    levels = [
        now - np.fmax.reduce(earlier, axis=1),
        now - known_mean(earlier),
        now - _in_earlier_years(logs, -3, 3),
        burdens[:, -1] - burdens[:, :-12].max(axis=1),
    ]
    return [
        has_wave,
        has_wave * (np.fmax.reduce(wave, axis=1) - now) / 3,
        has_wave * (now - np.fmin.reduce(wave, axis=1)) / 3,
        has_year,
        years / YEARS,
        agreement,
        *(has_year * level / 3 for level in levels),
        *usual,
        *(np.maximum(agreement, 0) * growth for growth in usual[:4]),
    ]


def _any_known(values: Array) -> Array:
    return np.isfinite(known_mean(values)).astype(float)


def _in_earlier_years(weekly: Array, first: int, last: int) -> Array:
    weeks = -1 - YEAR_WEEKS * np.arange(1, YEARS + 1)[:, None] + np.arange(first, last + 1)
    return known_mean(weekly[:, weeks.ravel()])


def _agreement(growth: Array) -> Array:
    """From -1 to 1: how far each month's growth has repeated that of a year before."""
    sums = np.lib.stride_tricks.sliding_window_view(growth, 4, axis=1).sum(axis=2)
    new, old = sums[:, YEAR_WEEKS:], sums[:, :-YEAR_WEEKS]
    both = np.isfinite(new + old)
    new, old = np.where(both, new, 0), np.where(both, old, 0)
    # The constant keeps a few months' chance likeness from counting as a season.
    agreement: Array = (new * old).sum(axis=1) / (np.sqrt((new**2).sum(axis=1) * (old**2).sum(axis=1)) + 2)
    return agreement
