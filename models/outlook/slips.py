"""Values that are faults of reporting, and would pass for a turn of the epidemic."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..observations.series import quantity_label
from ..scenario.evidence import Quantity
from ..text import Text
from .history import WEEK, History, dates_after
from .notices import Notice
from .windows import OWN_DAYS

# A backlog is this many times the largest other count within two weeks, and no small number.
_BACKLOG_RATIO, _LEAST_BACKLOG = 4, 20
# A census does not change by this factor overnight, by more than chance explains.
_LEAP_RATIO, _LEAP_DEVIATIONS = 1.8, 4
# Nor does it fall by this factor from one week's row to the next.
_WEEKLY_FALL_RATIO = 4
# A fall that lasts longer than a week is believed, and is a doubt for this many days.
_DOUBTED_DAYS = 28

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
_SLIPS = Text(
    "The {quantity} of {count} days from {first} to {date} are far from the days around them, as when a "
    "report is missing, and were left out. Check those rows.",
    "O número de {quantity} em {count} dias, de {first} a {date}, destoa dos dias vizinhos, como quando "
    "falta um registro, e ficou de fora. Confira essas linhas.",
)
_LEAP = Text(
    "The {quantity} leap from {before} to {value} on {date}. The outlook takes that as true: check it.",
    "O número de {quantity} salta de {before} para {value} em {date}. A previsão o toma como verdadeiro: "
    "confira.",
)
_UNFILLED = Text(
    "The rows after {date} have only zeros, though there were {value} {quantity} on that day. They are taken "
    "as not yet filled in. Check those rows.",
    "As linhas após {date} só têm zeros, embora houvesse {value} {quantity} nesse dia. São tratadas como "
    "ainda não preenchidas. Confira essas linhas.",
)


def without_unfilled_rows(
    histories: Mapping[Quantity, History],
) -> tuple[dict[Quantity, History], list[Notice]]:
    """A sheet's formulas give zeros for the days to come, which would pass for an empty hospital."""
    ends = [end for history in histories.values() if (end := _last_above_zero(history))]
    if not ends:
        return dict(histories), []
    last = max(ends)
    kept = {quantity: cut for quantity, history in histories.items() if (cut := history.until(last))}
    for quantity, cut in kept.items():
        if not cut.is_count and histories[quantity].last_day > last and _leaps(np.zeros(1), cut.daily[-1:]):
            text = _UNFILLED.format(date=cut.last_day, value=cut.latest, quantity=quantity_label(quantity))
            return kept, [Notice(text, doubt=True)]
    return dict(histories), []


def _last_above_zero(history: History) -> dt.date | None:
    days = np.flatnonzero(history.daily[::-1] > 0)
    return history.last_day - dt.timedelta(int(days[0])) if len(days) else None


def without_slips(history: History) -> tuple[History, list[Notice]]:
    """Looks at the last eight weeks. A week's row is too coarse to tell a slip from a turn, so it stays."""
    known = np.flatnonzero(np.isfinite(history.daily))
    known = known[known >= len(history.daily) - OWN_DAYS]
    values = history.daily[known]
    dates = dates_after(history.last_day, known - known[-1]).tolist()
    faulty = []
    if not history.weekly and len(known) >= WEEK:
        faulty = _backlogs(values) if history.is_count else _slips(values)
    notices = [] if history.is_count else _believed_leaps(history, values, dates, faulty)
    if not faulty:
        return history, notices
    text = (_BACKLOG if history.is_count else _SLIPS if faulty[1:] else _SLIP).format(
        quantity=quantity_label(history.quantity),
        count=len(faulty),
        first=dates[faulty[0]],
        date=dates[faulty[-1]],
        value=values[faulty[-1]],
    )
    # At the end, nothing yet shows that it was a fault.
    notice = Notice(text, dates[faulty[-1]] == history.last_day, history.quantity)
    daily = history.daily.copy()
    daily[known[faulty]] = np.nan
    return replace(history, daily=daily).until(history.last_day) or history, [notice, *notices]


def _believed_leaps(history: History, census: Array, dates: list[dt.date], faulty: list[int]) -> list[Notice]:
    """The latest leap that may hide need: a recent fall, or a rise on the last day."""
    kept = np.delete(np.arange(len(census)), faulty)
    before, after = census[kept[:-1]], census[kept[1:]]
    leaps = _leaps(after, before)
    if history.weekly:
        leaps &= before > _WEEKLY_FALL_RATIO * after
    else:
        leaps[-1:] |= _leaps(before[-1:], after[-1:])
    for step in np.flatnonzero(leaps)[-1:]:
        if (history.last_day - (date := dates[kept[step + 1]])).days < _DOUBTED_DAYS:
            label = quantity_label(history.quantity)
            text = _LEAP.format(quantity=label, before=before[step], value=after[step], date=date)
            return [Notice(text, True, history.quantity)]
    return []


def _backlogs(counts: Array) -> list[int]:
    """Counts that are reported in one lump each week have their like nearby, so they are no backlog."""
    top = int(counts.argmax())
    nearby = np.delete(counts, top)[max(0, top - 2 * WEEK) : top + 2 * WEEK]
    is_backlog = counts[top] >= max(_LEAST_BACKLOG, _BACKLOG_RATIO * nearby.max())
    return [top] if is_backlog else []


def _slips(census: Array) -> list[int]:
    """A day far above both neighbours, and the days of each dip."""
    peaks = np.flatnonzero(_leaps(census[:-2], census[1:-1]) & _leaps(census[2:], census[1:-1])) + 1
    rest = np.delete(np.arange(len(census)), peaks)
    return sorted({*peaks.tolist(), *rest[list(_dips(census[rest]))].tolist()})


def _dips(census: Array) -> Iterator[int]:
    """Up to a week of days far below the one before them, which end in a leap back or with the data."""
    for first in np.flatnonzero(_leaps(census[1:], census[:-1])) + 1:
        low = _leaps(census[first:], census[first - 1 : first])
        end = first + int(np.append(low, False).argmin())
        if end - first <= WEEK and _leaps(census[end - 1 : end], census[end : end + 1]).all():
            yield from range(first, end)


def _leaps(low: Array, high: Array) -> NDArray[np.bool_]:
    by_chance: Array = _LEAP_DEVIATIONS * np.sqrt((high + low) / 2)
    return (high > _LEAP_RATIO * low) & (high - low > by_chance)
