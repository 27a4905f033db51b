"""A column of numbers, split into a run for each place and age band. A fault sets aside its own place's."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError, quoted
from ...reading.columns import LineError, at_line
from ...scenario.evidence import Ages, Period
from ...text import Text
from .. import periods
from ..headers import Meaning
from ..periods import Dates
from ..questions import FIELD, Findings, Question
from ..tables import cells
from ..tables.rows import Codes, Rows

# Enough steps to tell one place's period from the other places'.
_FEWEST_OWN_STEPS = 8
_MOST_WITHOUT_PLACE = 0.2
# The period that a kind names, and its fewest days.
_SAID_PERIODS: dict[str | None, tuple[Period, int]] = {"weekly": ("week", 7), "monthly": ("month", 28)}

_REPEATED = Text(
    "{count} repeated line(s) of {header} were counted once, the first being line {line}.",
    "{count} linha(s) repetida(s) de {header} contaram uma só vez; a primeira é a linha {line}.",
)
_CONFLICT = Text(
    "{date} is also on line {line}, with another value of {header}. Keep one of the lines, or say which "
    "column tells them apart as a place or an age.",
    "{date} também está na linha {line}, com outro valor de {header}. Deixe só uma das linhas ou informe "
    "qual coluna as distingue, como local ou idade.",
)
_NO_PLACE = Text(
    "The place is missing. Fill it in on every line, or say that its column is to be ignored.",
    "Falta o local. Preencha-o em todas as linhas ou informe que a coluna deve ser ignorada.",
)
_WITHOUT_PLACE = Text(
    "{count} line(s) name no place and were left out, the first being line {line}.",
    "{count} linha(s) não indicam o local e ficaram de fora; a primeira é a linha {line}.",
)


@dataclass(frozen=True, eq=False)
class Run:
    """One column's values for one place and band, by date and as the file has them."""

    place: str
    within: str
    ages: Ages | None
    dates: Dates
    values: NDArray[np.float64]
    lines: Codes
    notes: tuple[Text, ...] = ()
    period: Period = "day"

    def only(self, kept: NDArray[np.bool_], *notes: Text) -> "Run":
        dates, values, lines = self.dates[kept], self.values[kept], self.lines[kept]
        return replace(self, dates=dates, values=values, lines=lines, notes=(*self.notes, *notes))


@dataclass
class Measure:
    header: str
    meaning: Meaning
    runs: list[Run] = field(default_factory=list)
    # The user has named the column, or the user or the layout has given its kind.
    is_declared: bool = False
    is_certain: bool = False
    # The runs that were set aside, each with its first fault.
    faults: list[tuple[Run, InputError]] = field(default_factory=list)
    # To be asked, or told, only if the column is used.
    doubt: Question | None = None
    notices: list[Text] = field(default_factory=list)

    @property
    def values(self) -> NDArray[np.float64]:
        return np.concatenate([np.empty(0), *(run.values for run in self.runs)])

    @property
    def period(self) -> Period:
        """That of most of its runs."""
        found = [run.period for run in self.runs]
        return max(dict.fromkeys(found), key=found.count, default="day")

    def revise(self, change: Callable[[Run], Run]) -> None:
        """A fault in one band takes the place's other bands too, whose total would be short."""
        changed = []
        for run in self.runs:
            try:
                changed.append(change(run))
            except LineError as error:
                self.faults.append((run, error))
        faulty = {run.place for run, _ in self.faults}
        self.runs = [run for run in changed if run.place not in faulty and len(run.dates)]

    def set_periods(self, stated: Period | None) -> None:
        steps = [np.diff(run.dates).astype(np.int64) for run in self.runs]
        pooled = np.concatenate([np.empty(0, np.int64), *steps])
        said, shortest = _SAID_PERIODS.get(self.meaning.kind, (None, 0))
        stated = stated or (said if (pooled >= shortest).all() else None)
        usual = stated or periods.period_of(pooled)
        for at, own in enumerate(steps):
            period = periods.period_of(own) if usual == "day" and len(own) >= _FEWEST_OWN_STEPS else usual
            if period != "day":
                self.runs[at] = replace(self.runs[at], period=period)


def split(
    measure: Measure,
    numbers: cells.Numbers,
    rows: Rows,
    own_ages: Ages | None,
    is_spread: bool,
    findings: Findings,
) -> None:
    """Gives `measure` its runs. `own_ages` is the band that its header names."""
    faults = {**numbers.faults, **rows.faults}
    held = ~np.isnan(numbers.values)
    held[list(numbers.faults)] = True
    row_bands, groups = cells.half_open(rows.bands), rows.groups
    for at in _by_group(rows, held, is_spread):
        place, band = divmod(int(groups[at[0]]), len(rows.bands))
        if (name := rows.places[place]) is None:
            continue
        if name[0] == "" and len(rows.places) > 1:
            _without_place(rows.lines[at], int(held.sum()), findings)
            continue
        run = Run(
            *name, own_ages or row_bands[rows.bands[band]], rows.dates[at], numbers.values[at], rows.lines[at]
        )
        if faults and (faulty := faults.keys() & at.tolist()):
            measure.faults.append((run, faults[min(faulty, key=rows.lines.__getitem__)]))
        else:
            measure.runs.append(run if rows.parts is None else _added_up(run))


def _by_group(rows: Rows, held: NDArray[np.bool_], is_spread: bool) -> Iterator[Codes]:
    """The rows that count, for each place and band, in order of date."""
    keys = [codes for codes in (rows.parts, rows.dates.astype(np.intp), rows.groups) if codes is not None]
    order = np.lexsort(keys if rows.versions is None else [rows.versions, *keys])
    if rows.versions is not None:
        # A later version's blank withdraws the value, but in a spread column it is another indicator's row.
        order = order[held[order]] if is_spread else order
        order = order[
            np.any([np.append(np.diff(codes[order]), 1) != 0 for codes in keys], axis=0)[: len(order)]
        ]
    order = order[(held & rows.counted)[order]]
    if len(order):
        yield from np.split(order, np.flatnonzero(np.diff(rows.groups[order])) + 1)


def _without_place(lines: Codes, out_of: int, findings: Findings) -> None:
    if len(lines) > _MOST_WITHOUT_PLACE * out_of:
        raise at_line(FIELD, int(lines.min()), _NO_PLACE)
    findings.tell(_WITHOUT_PLACE.format(count=len(set(lines.tolist())), line=str(lines.min())))


def _added_up(run: Run) -> Run:
    dates, first = np.unique(run.dates, return_index=True)
    return replace(run, dates=dates, values=np.add.reduceat(run.values, first), lines=run.lines[first])


def once_a_day(run: Run, header: str) -> Run:
    again = np.append(False, run.dates[1:] == run.dates[:-1])
    if not again.any():
        return run
    for at in np.flatnonzero(again & (run.values != np.roll(run.values, 1)))[:1]:
        conflict = _CONFLICT.format(
            date=run.dates[at].item(), line=str(run.lines[at - 1]), header=quoted(header)
        )
        raise at_line(FIELD, int(run.lines[at]), conflict)
    note = _REPEATED.format(count=int(again.sum()), header=quoted(header), line=str(run.lines[again].min()))
    return run.only(~again, note)


def paired(one: Measure, other: Measure) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The values of two columns wherever both have one."""
    others: Mapping[object, Run] = {(run.place, run.ages): run for run in other.runs}
    left, right = [np.empty(0)], [np.empty(0)]
    for run in one.runs:
        if beside := others.get((run.place, run.ages)):
            _, here, there = np.intersect1d(run.dates, beside.dates, assume_unique=True, return_indices=True)
            left.append(run.values[here])
            right.append(beside.values[there])
    return np.concatenate(left), np.concatenate(right)
