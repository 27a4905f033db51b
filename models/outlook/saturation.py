"""A full unit turns patients away, so its census understates need and looks like a plateau."""

import datetime as dt
from collections.abc import Iterator

import numpy as np

from ..engine.formulas import Array
from ..observations.series import quantity_label
from ..text import Text
from .history import WEEK, History
from .notices import Notice
from .windows import OWN_DAYS

# Shares of the beds. A unit is nearly full from the first, and at its ceiling between the other two. One
# that goes higher has found more room, so its beds are no ceiling.
_NEARLY_FULL, _FULL, _OVERFULL = 0.9, 0.95, 1.03
# Without a number of beds, a ceiling shows as the same highest census on most days. A smaller unit may
# repeat itself by chance.
_SMALLEST_CEILING = 10
# Growth from longer ago than this says little about need now.
_MOST_DAYS_FULL = 28
_FEWEST_DAYS_BEFORE = 14

_AT_CAPACITY = Text(
    "The {quantity} have been at capacity, about {ceiling}, since {date}. A full unit understates need, so "
    "this is not taken for a plateau: the outlook is of need, which may be higher still.",
    "O número de {quantity} está no limite da capacidade, cerca de {ceiling}, desde {date}. Uma unidade "
    "lotada subestima a demanda; por isso não se trata como platô: a previsão é da demanda, que pode ser "
    "ainda maior.",
)


def before_saturation(history: History, beds: float | None) -> tuple[History, list[Notice]]:
    """A census up to the day on which it met its ceiling, if it still sits there."""
    window = history.window(OWN_DAYS)
    days = np.flatnonzero(np.isfinite(window))
    census = window[days]
    for ceiling in _ceilings(census, history.weekly, beds):
        if (first := _first_full(census, ceiling)) is not None:
            days_full = int(days[-1] - days[first])
            since = history.last_day - dt.timedelta(days_full)
            text = _AT_CAPACITY.format(quantity=quantity_label(history.quantity), ceiling=ceiling, date=since)
            # The first full day may itself be cut short.
            cut = min(days_full + 1, _MOST_DAYS_FULL, history.days - _FEWEST_DAYS_BEFORE)
            kept = history.until(history.last_day - dt.timedelta(cut))
            return kept or history, [Notice(text, True, history.quantity)]
    return history, []


def _ceilings(census: Array, weekly: bool, beds: float | None) -> Iterator[float]:
    """The levels that the last rows press against: the beds, and the highest census."""
    recent, at_beds, at_highest = (census[-3:], 2, 3) if weekly else (census[-WEEK:], 3, 5)
    if beds and (recent >= _FULL * beds).sum() >= at_beds and recent[-at_beds:].mean() >= _FULL * beds:
        yield beds
    highest = float(census.max())
    rose_to_it = highest >= _SMALLEST_CEILING and census.min() < _NEARLY_FULL * highest
    if rose_to_it and (recent == highest).sum() >= at_highest:
        yield highest


def _first_full(census: Array, ceiling: float) -> int | None:
    """The row on which the unit filled, if it has stayed nearly full since and never gone far past."""
    start = int(np.flatnonzero(census < _NEARLY_FULL * ceiling).max(initial=-1)) + 1
    full = np.flatnonzero(census[start:] >= _FULL * ceiling)
    return start + int(full[0]) if len(full) and census[start:].max() <= _OVERFULL * ceiling else None
