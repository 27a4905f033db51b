"""Counts by date of onset are entered for weeks afterwards, so their last weeks look like a decline."""

import datetime as dt

import numpy as np

from ..observations.series import quantity_label
from ..text import Text
from .history import WEEK, History, known_mean, to_log
from .notices import Notice

FEWEST_COMPLETE_WEEKS = 3
# No more weeks than this are guessed to be incomplete.
_MOST_GUESSED = 4
# All are changes of the logarithm in a week. A late drop falls by the first, and by the second more than
# the trend before it. The weeks before it are incomplete too while they fall short by the third.
_FALL, _BELOW_TREND, _EARLIER_BELOW_TREND = 0.25, 0.5, 0.1
# And it is this many times what chance, or the series' usual scatter, would explain.
_DEVIATIONS = 3.0
# The last few days are missing reports if they have under this share of the same days a week before.
_MOST_DAYS, _SHARE_REPORTED = 4, 0.4

_DECLARED = Text(
    "The {quantity} after {date} are incomplete, as you said, and are used only as a minimum.",
    "Os dados de {quantity} após {date} estão incompletos, como informado, e valem só como mínimo.",
)
_LATE_DROP = Text(
    "The {quantity} drop sharply after {date}, as incomplete reports do. That is not taken for a decline. If "
    "the last weeks are complete, set the incomplete weeks to 0; if not, say how many are incomplete.",
    "Os dados de {quantity} caem bruscamente após {date}, como ocorre com registros incompletos. Isso não é "
    "tratado como queda. Se as últimas semanas estão completas, informe 0 semanas incompletas; se não, "
    "informe quantas são.",
)


def complete_part(history: History, incomplete_weeks: int | None) -> tuple[History, list[Notice]]:
    """A count without its incomplete end, which is guessed if `incomplete_weeks` is None."""
    guessed = incomplete_weeks is None
    days = late_drop_days(history) if incomplete_weeks is None else WEEK * incomplete_weeks
    if not days:
        return history, []
    last = history.last_day - dt.timedelta(days)
    text = (_LATE_DROP if guessed else _DECLARED).format(quantity=quantity_label(history.quantity), date=last)
    return history.until(last) or history, [Notice(text, guessed, history.quantity)]


def late_drop_days(history: History) -> int:
    """How many of the last days look incomplete."""
    return WEEK * _dropping_weeks(history) or (0 if history.weekly else _dropping_days(history))


def _dropping_weeks(history: History) -> int:
    weeks = history.weeks(12)
    changes = np.diff(to_log(weeks))
    # A wave that was rising may level off by itself, so only half of its rise is expected to go on.
    trend = np.nan_to_num(known_mean(changes[-5:-2]))
    expected = min(trend, trend / 2)
    scatter = np.nan_to_num(known_mean(np.abs(np.diff(changes[:-2]))))
    noise = max(np.sqrt(2 / (weeks[-2] + 1)), 0.7 * scatter)
    shortfalls = expected - changes
    is_steepest = changes[-1] < changes[-2] or shortfalls[-2] > _BELOW_TREND
    total = shortfalls[-1] + max(np.nan_to_num(shortfalls[-2]), 0) / 2
    if not (changes[-1] < -_FALL and is_steepest and total > max(_BELOW_TREND, _DEVIATIONS * noise)):
        return 0
    count = 1
    while count < _MOST_GUESSED and shortfalls[-1 - count] > _EARLIER_BELOW_TREND:
        count += 1
    return max(0, min(count, history.days // WEEK - FEWEST_COMPLETE_WEEKS))


def _dropping_days(history: History) -> int:
    before_last, before, last = history.window(3 * WEEK).reshape(3, WEEK)
    expected = np.fmin(before, before_last)
    days = 0
    while days < _MOST_DAYS and last[-1 - days] < _SHARE_REPORTED * expected[-1 - days]:
        days += 1
    # Days that are no lower than the rest of their week are a decline.
    expected = expected * min(
        1, (np.nansum(last[: WEEK - days]) + 1) / (np.nansum(expected[: WEEK - days]) + 1)
    )
    usual, found = expected[WEEK - days :].sum(), last[WEEK - days :].sum()
    return days if found < _SHARE_REPORTED * usual and usual - found > _DEVIATIONS * np.sqrt(2 * usual) else 0
