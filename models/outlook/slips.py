"""Single values that are faults of reporting, and would pass for a turn of the epidemic."""

import datetime as dt
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..observations.series import quantity_label
from ..text import Text
from .history import WEEK, History
from .notices import Notice
from .windows import OWN_DAYS

# A backlog is this many times the largest other count within two weeks, and no small number.
_BACKLOG_RATIO, _LEAST_BACKLOG = 4, 20
# A census does not change by this factor overnight, by more than chance explains.
_LEAP_RATIO, _LEAP_DEVIATIONS = 1.8, 4

_BACKLOG = Text(
    "The {quantity} of {date} are far more than those around them. They were taken for a backlog of reports, "
    "and left out of the trend.",
    "O número de {quantity} de {date} é muito maior que os vizinhos. Foi tratado como registros represados e "
    "ficou fora da tendência.",
)
_SLIP = Text(
    "The {value} {quantity} of {date} are far from the days around them, and were left out. Check that row.",
    "O valor de {value} {quantity} em {date} destoa dos dias vizinhos e ficou de fora. Confira essa linha.",
)
_LEAP = Text(
    "The {quantity} leap from {before} to {value} on the last day. The outlook takes that as true: check it.",
    "O número de {quantity} salta de {before} para {value} no último dia. A previsão o toma como verdadeiro: "
    "confira.",
)


def without_slips(history: History) -> tuple[History, list[Notice]]:
    """Looks at the last eight weeks of daily rows. A week's row is too coarse to tell a slip from a turn."""
    if history.weekly:
        return history, []
    known = np.flatnonzero(np.isfinite(history.daily))
    known = known[known >= len(history.daily) - OWN_DAYS]
    if len(known) < WEEK:
        return history, []
    values = history.daily[known]
    faulty = _backlogs(values) if history.is_count else _slips(values)
    label, notices = quantity_label(history.quantity), []
    for index in faulty:
        date = history.last_day - dt.timedelta(int(known[-1] - known[index]))
        text = (_BACKLOG if history.is_count else _SLIP).format(
            quantity=label, date=date, value=values[index]
        )
        # On the last day, nothing yet shows that it was a fault.
        notices.append(Notice(text, date == history.last_day, history.quantity))
    if not history.is_count and _leaps(values[-2], values[-1]) and len(values) - 2 not in faulty:
        text = _LEAP.format(quantity=label, before=values[-2], value=values[-1])
        notices.append(Notice(text, True, history.quantity))
    if not faulty:
        return history, notices
    daily = history.daily.copy()
    daily[known[faulty]] = np.nan
    return replace(history, daily=daily).until(history.last_day) or history, notices


def _backlogs(counts: Array) -> list[int]:
    """Counts that are reported in one lump each week have their like nearby, so they are no backlog."""
    top = int(counts.argmax())
    nearby = np.delete(counts, top)[max(0, top - 2 * WEEK) : top + 2 * WEEK]
    is_backlog = counts[top] >= max(_LEAST_BACKLOG, _BACKLOG_RATIO * nearby.max())
    return [top] if is_backlog else []


def _slips(census: Array) -> list[int]:
    """A day far above or below both neighbours, or a last day far below the one before it."""
    rises, falls = _leaps(census[:-1], census[1:]), _leaps(census[1:], census[:-1])
    slips = np.append((rises[:-1] & falls[1:]) | (falls[:-1] & rises[1:]), falls[-1] & ~rises[-2])
    return (np.flatnonzero(slips) + 1).tolist()


def _leaps(low: Array, high: Array) -> NDArray[np.bool_]:
    by_chance: Array = _LEAP_DEVIATIONS * np.sqrt((high + low) / 2)
    return (high > _LEAP_RATIO * low) & (high - low > by_chance)
