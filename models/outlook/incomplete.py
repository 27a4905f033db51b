"""Counts by date of onset are entered for weeks afterwards, so their last weeks look like a decline."""

import datetime as dt

import numpy as np

from ..engine.formulas import Array
from ..observations.series import quantity_label
from ..text import Text
from .history import WEEK, History, known_mean, to_log
from .notices import Notice
from .pool import Pool

FEWEST_COMPLETE_WEEKS = 3
# No more weeks than this are guessed to be incomplete.
_MOST_GUESSED = 4
# These are changes of the logarithm in a week. A late drop is a fall of the first, which is short of the
# trend before it by the second. The weeks before it are incomplete too while they are short by the third.
_FALL, _BELOW_TREND, _EARLIER_BELOW_TREND = 0.25, 0.4, 0.1
# It is also this many times what chance, or the series' usual scatter, would explain.
_DEVIATIONS = 2.5
# Influenza falls that fast after its peak, so where a file has several places they are asked too. Reports
# are incomplete if all fall by the first, and by the second more than a week before; or one by the third.
_SEVERAL_PLACES = 4
_SHARED_FALL, _SHARED_STEEPENING, _LONE_FALL = 0.45, 0.25, 1.0
# The last few days are missing reports if they have under this share of the same days a week before.
_MOST_DAYS, _SHARE_REPORTED = 4, 0.4

_DECLARED = Text(
    "The {quantity} after {date} are incomplete, as you said, and are used only as a minimum.",
    "Os dados de {quantity} após {date} estão incompletos, como informado, e valem só como mínimo.",
)
_WEEK_NOT_OVER = Text(
    "The week after {date} is not over, so its {quantity} are used only as a minimum.",
    "A semana após {date} ainda não terminou; seus dados de {quantity} valem só como mínimo.",
)
_LATE_DROP = Text(
    "The {quantity} drop sharply after {date}, as incomplete reports do. That is not taken for a decline. If "
    "the last weeks are complete, set the incomplete weeks to 0; if not, say how many are incomplete.",
    "Os dados de {quantity} caem bruscamente após {date}, como ocorre com registros incompletos. Isso não é "
    "tratado como queda. Se as últimas semanas estão completas, informe 0 semanas incompletas; se não, "
    "informe quantas são.",
)
_UNSHARED_DROP = Text(
    "The {quantity} drop sharply in the last week. The other places do not drop as incomplete reports would, "
    "so the drop is taken as real. If the last weeks are incomplete, say how many.",
    "Os dados de {quantity} caem bruscamente na última semana. Os outros locais não caem como cairiam com "
    "registros incompletos; por isso a queda é tratada como real. Se as últimas semanas estão incompletas, "
    "informe quantas são.",
)


def complete_part(
    history: History, pool: Pool, incomplete_weeks: int | None, today: dt.date
) -> tuple[History, list[Notice]]:
    """A count without its incomplete end, which is guessed if `incomplete_weeks` is None."""
    if incomplete_weeks is not None:
        return _cut(history, WEEK * incomplete_weeks, _DECLARED, doubt=False)
    is_open = history.weekly and 0 < (history.last_day - today).days < WEEK
    ended, told = _cut(history, WEEK * is_open, _WEEK_NOT_OVER, doubt=False)
    complete, doubts = _without_late_drop(ended, pool)
    return complete, [*told, *doubts]


def _without_late_drop(history: History, pool: Pool) -> tuple[History, list[Notice]]:
    changes = np.diff(to_log(history.weeks(12)))
    weeks = _short_weeks(changes) if _drops(changes, history.weeks(2)[0]) else 0
    shared, places = pool.weeks(len(changes), history.last_day)
    if places >= _SEVERAL_PLACES:
        if shared[-1] < min(-_SHARED_FALL, shared[-2] - _SHARED_STEEPENING) and changes[-1] < 0:
            weeks = max(weeks, _short_weeks(shared))
        elif weeks and changes[-1] > -_LONE_FALL:
            text = _UNSHARED_DROP.format(quantity=quantity_label(history.quantity))
            return history, [Notice(text, True, history.quantity)]
    days = WEEK * min(weeks, history.days // WEEK - FEWEST_COMPLETE_WEEKS)
    return _cut(history, days or (0 if history.weekly else _dropping_days(history)), _LATE_DROP, doubt=True)


def _cut(history: History, days: int, reason: Text, *, doubt: bool) -> tuple[History, list[Notice]]:
    if days <= 0:
        return history, []
    last = history.last_day - dt.timedelta(days)
    text = reason.format(quantity=quantity_label(history.quantity), date=last)
    return history.until(last) or history, [Notice(text, doubt, history.quantity)]


def _shortfalls(changes: Array) -> Array:
    # A wave that was rising may level off by itself, so only half of its rise is expected to go on.
    trend = float(np.nan_to_num(known_mean(changes[-6:-2])))
    return min(trend, trend / 2) - changes


def _drops(changes: Array, week_before: float) -> bool:
    before, last = np.nan_to_num(_shortfalls(changes)[-2:])
    scatter = np.nan_to_num(known_mean(np.abs(np.diff(changes[:-2]))))
    noise = max(np.sqrt(2 / (week_before + 1)), 0.7 * scatter)
    is_short = last + max(before, 0) / 2 > max(_BELOW_TREND, _DEVIATIONS * noise)
    return bool(changes[-1] < -_FALL and is_short and last > min(before, _BELOW_TREND))


def _short_weeks(changes: Array) -> int:
    shortfalls, count = _shortfalls(changes), 1
    while count < _MOST_GUESSED and shortfalls[-1 - count] > _EARLIER_BELOW_TREND:
        count += 1
    return count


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
