"""From a column's values to series, with a note of everything that was amiss."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import cast

import numpy as np
from numpy.typing import NDArray

from ...scenario.evidence import CUMULATIVE, QUANTITIES, Period, Quantity
from ...text import Text
from .. import periods
from ..headers import PER_PERIOD, UNKNOWN_AGE, Meaning
from ..periods import DAY, Dates
from ..questions import Findings
from ..series import Series, falls, series_label, total
from .measures import Measure, Run

_UNITS = {
    "day": Text("day(s)", "dia(s)"),
    "week": Text("week(s)", "semana(s)"),
    "month": Text("month(s)", "mês(es)"),
}
_CORRECTIONS = Text(
    "The count of {quantity} is negative on {count} {periods}, first on {date}. These are taken as "
    "revisions, and lower the cumulative count.",
    "A contagem de {quantity} é negativa em {count} {periods}, primeiro em {date}. Esses valores contam "
    "como revisões e reduzem o acumulado.",
)
_GAPS = Text(
    "There is no value of {quantity} for {count} {periods}, first after {date}. They are left out, not taken "
    "as zero.",
    "Não há valor de {quantity} em {count} {periods}, primeiro depois de {date}. Essas lacunas ficam de fora "
    "e não contam como zero.",
)
_COUNT_GAPS = Text(
    "There is no count of {quantity} for {count} {periods}, first after {date}. They are left out, and later "
    "totals lack whatever was not reported afterwards.",
    "Não há contagem de {quantity} em {count} {periods}, primeiro depois de {date}. Essas lacunas ficam de "
    "fora, e falta aos acumulados seguintes o que não foi informado depois.",
)
_NO_ROW = Text(
    "An age band with no line on a day that has others counts as zero on that day.",
    "Uma faixa etária sem linha em um dia que tem outras conta como zero nesse dia.",
)
_WEEK_ENDS = Text(
    "The lines are a week apart, so each count is taken as that of the week which ends on its date. If the "
    "dates begin the weeks, say so.",
    "As linhas distam uma semana; cada contagem vale para a semana que termina na sua data. Se as datas "
    "iniciam as semanas, informe.",
)
_NO_WEEKENDS = Text(
    "The file has no lines for weekends. They are not taken as zero, and totals lack them unless Monday's "
    "count includes them.",
    "O arquivo não tem linhas de fins de semana. Eles não contam como zero e faltam aos acumulados, a menos "
    "que a contagem de segunda-feira os inclua.",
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


def calendars(
    measures: Sequence[Measure], period: Period | None, has_bands: bool, findings: Findings
) -> dict[str, Dates]:
    """Where a missing row is zero: each place's dates, or with a `period` all from the file's first on."""
    runs = [run for measure in measures for run in measure.runs]
    is_new = any(measure.meaning.kind in PER_PERIOD for measure in measures)
    if not runs or (period is None and not (is_new and has_bands)):
        return {}
    held = defaultdict(list)
    for run in runs:
        held[run.place].append(run.dates)
    days = {place: np.unique(np.concatenate(parts)) for place, parts in held.items()}
    if period is None:
        if any(len(run.dates) < len(days[run.place]) for run in runs):
            findings.tell(_NO_ROW)
        return days
    first, step = min(own[0] for own in days.values()), DAY * (7 if period == "week" else 1)
    return {place: np.union1d(np.arange(first, own.max(), step), own) for place, own in days.items()}


def finished(run: Run, meaning: Meaning, calendar: Dates | None, is_complete: bool) -> Series:
    """New counts are summed. Each date of `calendar` that has no row is zero, and it may have no gaps."""
    summed, dates = meaning.kind in PER_PERIOD, run.dates
    values = np.cumsum(run.values) if summed else run.values
    if calendar is not None and summed:
        dates, values = calendar, _carried(dates, values, calendar)
    # A month's count is often dated by its first day, and a total or a census on that day is of that day.
    if summed and run.period == "month" and (dates == dates.astype("datetime64[M]")).all():
        dates = periods.month_ends(dates)
    quantity = cast(Quantity, meaning.role)
    series = Series(run.place, quantity, run.ages, dates, values, run.within, run.notes, run.period, summed)
    told = {"quantity": series_label(series), "periods": _UNITS[run.period]}
    if len(negative := run.dates[run.values < 0]):
        notes = [_CORRECTIONS.format(count=len(negative), date=negative[0].item(), **told)]
    else:
        notes = list(falls(series))
    if not is_complete and (missing := periods.missing(dates, run.period)).any():
        date = dates[missing.astype(bool).argmax()].item()
        notes.append((_COUNT_GAPS if summed else _GAPS).format(count=int(missing.sum()), date=date, **told))
    return replace(series, notes=(*run.notes, *notes)) if notes else series


def period_notices(found: Sequence[Series], is_labelled: bool) -> Iterator[Text]:
    """What the spacing of the rows was taken to mean. `is_labelled` is whether the file names its periods."""
    summed = [series for series in found if series.summed]
    # Saturday ends the epidemiological week, and leaves little doubt.
    if not is_labelled and any(
        one.period == "week" and periods.weekdays(one.dates[:1]) != 5 for one in summed
    ):
        yield _WEEK_ENDS
    if any(series.skips_weekends for series in summed):
        yield _NO_WEEKENDS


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
