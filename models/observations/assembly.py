"""From a column's values to series, with a note of everything that was amiss."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, quoted
from ..reading.columns import at_line
from ..scenario.evidence import CUMULATIVE, MOST_POINTS, QUANTITIES
from ..text import Text
from . import periods
from .cells import FIELD
from .headers import UNKNOWN_AGE
from .series import Series, falls, series_label, total

_FEWEST_RISES = 10
_FEWEST_FALLS = 3
_FEWEST_STEADY_DAYS = 20

_REPEATED = Text(
    "{count} repeated line(s) of {quantity} were counted once, the first being line {line}.",
    "{count} linha(s) repetida(s) de {quantity} contaram uma só vez; a primeira é a linha {line}.",
)
_CONFLICT = Text(
    "{date} is also on line {line}, with another value of {header}. Keep one of the lines, or say which "
    "column tells them apart as a place or an age.",
    "{date} também está na linha {line}, com outro valor de {header}. Deixe só uma das linhas ou informe "
    "qual coluna as distingue, como local ou idade.",
)
_TOO_LONG = Text(
    "The dates run from {first} to {last}, past the limit of {limit} days. Check the years.",
    "As datas vão de {first} a {last}, além do limite de {limit} dias. Confira os anos.",
)
_NEGATIVE = Text(
    "{header} comes to {value}, and no count of people is negative. Mend the value or leave it blank.",
    "{header} chega a {value}, e não há contagem negativa de pessoas. Corrija o valor ou deixe-o em branco.",
)
_CORRECTIONS = Text(
    "The daily count of {quantity} is negative on {count} day(s), first on {date}. These are taken as "
    "revisions, and lower the cumulative count.",
    "A contagem diária de {quantity} é negativa em {count} dia(s), primeiro em {date}. Esses valores contam "
    "como revisões e reduzem o acumulado.",
)
_GAPS = Text(
    "There is no value of {quantity} on {count} day(s), first on {date}. Those days are left out, not taken "
    "as zero.",
    "Não há valor de {quantity} em {count} dia(s), primeiro em {date}. Esses dias ficam de fora e não contam "
    "como zero.",
)
_DAILY_GAPS = Text(
    "There is no daily count of {quantity} on {count} day(s), first on {date}. Those days are left out, and "
    "later totals lack whatever was not reported afterwards.",
    "Não há contagem diária de {quantity} em {count} dia(s), primeiro em {date}. Esses dias ficam de fora, e "
    "falta aos acumulados seguintes o que não foi informado depois.",
)
_UNKNOWN_AGE = Text(
    "{count} {quantity} of unknown age are in the total, and in no band.",
    "Há {count} {quantity} de idade ignorada, que entram no total e em nenhuma faixa.",
)
_PART_OF_AGES = Text(
    "The total of {quantity} is the sum of bands that do not cover all ages.",
    "O total de {quantity} é a soma de faixas que não cobrem todas as idades.",
)
_LATE_BANDS = Text(
    "In the total of {quantity}, each band counts as zero before its first value.",
    "No total de {quantity}, cada faixa conta como zero antes do seu primeiro valor.",
)
_TOTAL_BELOW = Text(
    "The file's total of {quantity} is below the sum of its bands on {date}. Both are kept as published.",
    "O total de {quantity} no arquivo é menor que a soma das faixas em {date}. Ambos ficam como publicados.",
)


@dataclass(frozen=True)
class Run:
    """One column's values for one place and band, by date and as the file has them."""

    series: Series
    lines: NDArray[np.intp]


def check_span(dates: NDArray[np.datetime64]) -> None:
    first, last = dates.min(), dates.max()
    if (last - first).astype(int) >= MOST_POINTS:
        raise InputError(FIELD, _TOO_LONG.format(first=first.item(), last=last.item(), limit=MOST_POINTS))


def once_a_day(run: Run, header: str) -> Run:
    series, lines = run.series, run.lines
    again = np.flatnonzero(series.dates[1:] == series.dates[:-1]) + 1
    if not len(again):
        return run
    for at in again[series.values[again] != series.values[again - 1]][:1]:
        conflict = _CONFLICT.format(
            date=series.dates[at].item(), line=str(lines[at - 1]), header=quoted(header)
        )
        raise at_line(FIELD, int(lines[at]), conflict)
    note = _REPEATED.format(count=len(again), quantity=series_label(series), line=str(lines[again].min()))
    dates, values = np.delete(series.dates, again), np.delete(series.values, again)
    return Run(replace(series, dates=dates, values=values, notes=(note,)), np.delete(lines, again))


def trend(runs: Sequence[Run]) -> str | None:
    """ "rises" or "wavers", if the values leave no doubt of it."""
    steps = np.concatenate([np.diff(run.series.values) for run in runs])
    ups, downs = int((steps > 0).sum()), int((steps < 0).sum())
    lost, gained = -steps[steps < 0].sum(), steps[steps > 0].sum()
    # A cumulative count may be revised now and then, by little.
    if ups >= _FEWEST_RISES and 20 * downs <= ups and 20 * lost <= gained:
        return "rises"
    # A small town's deaths rise seldom, but no daily count holds or rises for weeks.
    if ups and not downs and max(np.count_nonzero(run.series.values) for run in runs) > _FEWEST_STEADY_DAYS:
        return "rises"
    return "wavers" if downs >= _FEWEST_FALLS and 4 * downs >= ups and 10 * lost >= gained else None


def finished(
    run: Run, header: str, kind: str, calendar: NDArray[np.datetime64] | None, is_complete: bool
) -> Series:
    """Daily counts are summed. Each day of `calendar` that has no row is zero, and it may have no gaps."""
    series = run.series
    label, notes = series_label(series), list(series.notes)
    values = np.cumsum(series.values) if kind == "daily" else series.values
    for at in np.flatnonzero(values < 0)[:1]:
        raise at_line(FIELD, int(run.lines[at]), _NEGATIVE.format(header=quoted(header), value=values[at]))
    if len(negative := series.dates[series.values < 0]):
        notes.append(_CORRECTIONS.format(quantity=label, count=len(negative), date=negative[0].item()))
    elif kind == "cumulative":
        notes += falls(series)
    if calendar is not None and kind == "daily":
        series, values = replace(series, dates=calendar), _carried(series.dates, values, calendar)
    period = periods.period_of(np.diff(series.dates).astype(np.int64))
    missing = periods.missing(series.dates, period)
    if missing.any() and not is_complete:
        date = (series.dates[missing.astype(bool).argmax()] + np.timedelta64(1, "D")).item()
        gaps = _DAILY_GAPS if kind == "daily" else _GAPS
        notes.append(gaps.format(quantity=label, count=int(missing.sum()), date=date))
    return replace(series, values=values, notes=tuple(notes), period=period, summed=kind == "daily")


def _carried(
    dates: NDArray[np.datetime64], values: NDArray[np.float64], days: NDArray[np.datetime64]
) -> NDArray[np.float64]:
    return np.append(0.0, values)[np.searchsorted(dates, days, side="right")]


def with_totals(found: Iterable[Series]) -> Iterator[Series]:
    """In order of place, quantity and age, with a total before the bands."""
    alike = defaultdict(list)
    for series in found:
        alike[series.place, QUANTITIES.index(series.quantity)].append(series)
    for _, group in sorted(alike.items()):
        parts = sorted((series for series in group if series.ages), key=lambda series: series.ages or ())
        given = next((series for series in group if series.ages is None), None)
        if len((whole := _whole(parts, given) if parts else group[0]).dates):
            yield whole
        yield from (series for series in parts if series.ages != UNKNOWN_AGE)


def _whole(parts: Sequence[Series], given: Series | None) -> Series:
    if len(parts) > 1 and parts[0].ages == UNKNOWN_AGE and parts[0].quantity in CUMULATIVE:
        # People of unknown age have a row only now and then.
        days = np.unique(np.concatenate([part.dates for part in parts]))
        parts = [
            replace(parts[0], dates=days, values=_carried(parts[0].dates, parts[0].values, days)),
            *parts[1:],
        ]
    summed = replace(total(parts), ages=None)
    label = series_label(summed)
    if given:
        days, here, there = np.intersect1d(given.dates, summed.dates, return_indices=True)
        below = days[given.values[here] < summed.values[there] - len(parts)][:1]
        notes = [_TOTAL_BELOW.format(quantity=label, date=date.item()) for date in below]
        return replace(given, notes=(*given.notes, *notes))
    notes = []
    if parts[0].ages == UNKNOWN_AGE and parts[0].quantity in CUMULATIVE and parts[0].values[-1]:
        notes.append(_UNKNOWN_AGE.format(count=parts[0].values[-1], quantity=label))
    bands = [part.ages for part in parts if part.ages and part.ages != UNKNOWN_AGE]
    if summed.quantity in CUMULATIVE and len({part.dates[0] for part in parts}) > 1:
        notes.append(_LATE_BANDS.format(quantity=label))
    if bands and [*(low for low, _ in bands), None] != [0, *(high for _, high in bands)]:
        notes.append(_PART_OF_AGES.format(quantity=label))
    return replace(summed, notes=tuple(notes))
