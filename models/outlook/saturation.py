"""A full unit turns patients away, so its census understates need and looks like a plateau."""

import datetime as dt

import numpy as np
from numpy.typing import NDArray

from ..engine.formulas import Array
from ..observations.series import quantity_label
from ..text import Text
from .history import WEEK, History
from .notices import Notice
from .windows import OWN_DAYS

# Shares of the beds. A unit is nearly full from the first, and at its ceiling between the other two. One
# that goes higher has found more room, so its beds are no ceiling.
_NEARLY_FULL, _FULL, _OVERFULL = 0.9, 0.97, 1.03
# Without a number of beds, a ceiling shows as the same highest census on most days of a week.
_DAYS_AT_BEDS, _DAYS_AT_HIGHEST, _SMALLEST_CEILING = 3, 5, 10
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
    census = history.window(OWN_DAYS)
    days = np.flatnonzero(np.isfinite(census))
    ceiling = _ceiling(census[days], days >= OWN_DAYS - (2 if history.weekly else 1) * WEEK, beds)
    if ceiling is None:
        return history, []
    roomy = days[census[days] < _NEARLY_FULL * ceiling]
    spell = days[days > roomy[-1]] if len(roomy) else days
    if not len(spell) or census[spell].max() > _OVERFULL * ceiling:
        return history, []
    full = spell[census[spell] >= _FULL * ceiling]
    if not len(full):
        return history, []
    days_full = int(OWN_DAYS - 1 - full[0])
    since = history.last_day - dt.timedelta(days_full)
    text = _AT_CAPACITY.format(quantity=quantity_label(history.quantity), ceiling=ceiling, date=since)
    # The first full day is itself cut short.
    cut = min(days_full + 1, _MOST_DAYS_FULL, history.days - _FEWEST_DAYS_BEFORE)
    kept = history.until(history.last_day - dt.timedelta(cut))
    return kept or history, [Notice(text, True, history.quantity)]


def _ceiling(census: Array, is_recent: NDArray[np.bool_], beds: float | None) -> float | None:
    recent, highest = census[is_recent], float(census.max())
    if (
        beds
        and (recent >= _FULL * beds).sum() >= min(_DAYS_AT_BEDS, max(len(recent), 2))
        and highest <= _OVERFULL * beds
    ):
        return beds
    rose_to_it = highest >= _SMALLEST_CEILING and census.min() < _NEARLY_FULL * highest
    stays = (recent == highest).sum() >= _DAYS_AT_HIGHEST or (
        len(recent) < 3 and (census[-3:] == highest).all()
    )
    return highest if rose_to_it and stays else None
