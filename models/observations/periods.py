"""Days, weeks and months: which of them a run of dates goes by, and what it lacks."""

import numpy as np
from numpy.typing import NDArray

from ..scenario.evidence import Period

Dates = NDArray[np.datetime64]

DAY = np.timedelta64(1, "D")
# Two working weeks, which a few stray days cannot pass for.
_FEWEST_WEEKDAYS = 8


def weekdays(dates: Dates) -> NDArray[np.int64]:
    """0 for Monday to 6 for Sunday."""
    return (dates.astype(np.int64) + 3) % 7


def month_ends(dates: Dates) -> Dates:
    ends: Dates = (dates.astype("datetime64[M]") + np.timedelta64(1, "M")).astype("datetime64[D]") - DAY
    return ends


def lengths(ends: Dates, period: Period) -> NDArray[np.int64]:
    """The days in the periods that end on these dates."""
    if period == "month":
        return np.asarray(month_ends(ends) - ends.astype("datetime64[M]") + DAY).astype(np.int64)
    return np.full(len(ends), 7 if period == "week" else 1)


def period_of(steps: NDArray[np.int64]) -> Period:
    """From the days between one row and the next. Rows may be missing, and a holiday may move a bulletin."""
    if len(steps) and steps.min() >= 28 and 2 * (steps <= 31).sum() >= len(steps) and (steps % 7).any():
        return "month"
    if len(steps) and steps.min() >= 4 and (steps == 7).any() and (steps % 7 == 0).mean() >= 0.6:
        return "week"
    return "day"


def skips_weekends(dates: Dates) -> bool:
    """Whether these are the dates of a sheet that is filled in on working days."""
    if len(dates) < _FEWEST_WEEKDAYS or weekdays(dates).max() > 4:
        return False
    return bool(2 * (np.diff(dates) == DAY).sum() > len(dates))


def missing(dates: Dates, period: Period) -> NDArray[np.int64]:
    """How many periods are lacking after each date but the last. Weekends are not, in a sheet with none."""
    if period == "month":
        return np.asarray(np.diff(dates.astype("datetime64[M]")).astype(np.int64).clip(1) - 1)
    if period == "day" and skips_weekends(dates):
        return np.asarray(np.busday_count(dates[:-1], dates[1:]) - 1)
    steps = np.diff(dates).astype(np.int64)
    return ((steps + 3) // 7).clip(1) - 1 if period == "week" else steps - 1
