"""The one reader of observations, for the page, the command line and the Python API."""

import datetime as dt
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError, quoted
from ..reading.columns import LineError
from ..reading.dates import is_date
from ..reading.decoding import read_limited
from ..reading.long_tables import MOST_LONG_BYTES, read_grids
from ..reading.sheets import MOST_BYTES, folded, text_of
from ..scenario.evidence import QUANTITIES, Quantity
from ..text import Language, Text
from . import cells, plausibility
from .assembly import Run, check_span, finished, once_a_day, with_totals
from .cells import FIELD
from .dataset import Capacity, Observations
from .headers import CAPACITIES, UNNAMED
from .kinds import preferred, settle_kinds
from .layouts import recognise
from .meanings import Declared, column_meanings, narrowest_first
from .series import Series
from .table import Table, find_table

_SAMPLES = 5
_DAY_AND_MONTH = re.compile(r"(?i)[a-z]{3}[-/]\d+|\d+[-/][a-z]{3}")

_ONE_DATE = Text(
    "The table needs one column of dates or day numbers, and has {count}. Head it “date”, or say "
    "which it is.",
    "A tabela precisa de uma coluna de datas ou dias, e tem {count}. Dê a ela o título “data” ou "
    "informe qual é.",
)
_ONE_AGE = Text(
    "Several columns hold ages. Say which to ignore.", "Há várias colunas de idade. Informe quais ignorar."
)
_NO_COUNTS = Text(
    "No counts were found. Head a column “new cases”, “total deaths” or the like, or say what each "
    "column is.",
    "Nenhuma contagem foi encontrada. Use títulos como “casos novos” ou “óbitos acumulados”, ou informe o "
    "que é cada coluna.",
)
_WHICH_QUANTITY = Text(
    "Neither the header nor the file's name says what {header} counts. Say which quantity it is, such as "
    "cases or deaths.",
    "Nem o título nem o nome do arquivo dizem o que {header} conta. Informe a grandeza, como casos "
    "ou óbitos.",
)
_BLANK = Text(
    "{header} is blank on {count} line(s), first on line {line}. They add nothing to the cumulative count.",
    "{header} está em branco em {count} linha(s), a começar pela {line}. Elas nada somam ao acumulado.",
)
_BAND_AS_DATE = Text(
    "{header} stands among age bands, and a spreadsheet seems to have made a date of it. Write it like "
    "“10 to 19”.",
    "{header} está entre faixas etárias, e a planilha parece tê-la transformado em data. Escreva-a como "
    "“10 a 19”.",
)
_NO_ROW = Text(
    "An age band with no line on a day that has others counts as zero on that day.",
    "Uma faixa etária sem linha em um dia que tem outras conta como zero nesse dia.",
)
_FAULTY_PLACE = Text("{place} was left out. {fault}", "{place} ficou de fora. {fault}")
_IGNORED = Text("These columns were not used: {headers}.", "Estas colunas não foram usadas: {headers}.")
_WHICH_SHEET = Text(
    "Several sheets hold observations: {names}. Save the right one by itself.",
    "Várias abas têm observações: {names}. Salve só a aba certa.",
)


@dataclass(frozen=True)
class Column:
    header: str
    samples: list[str]
    # None where the user has yet to say.
    role: str | None
    kind: str | None


@dataclass(frozen=True)
class Preview:
    """Either `observations`, or the `problem` whose field names the option that would answer it."""

    layout: Text
    columns: list[Column]
    observations: Observations | None
    problem: InputError | None


def read_observations(data: bytes, name: str, **options: Any) -> Observations:
    """A CSV, gzipped CSV or xlsx file. It takes the options of `preview`, and raises its problem."""
    seen = preview(data, name, **options)
    if seen.observations is None:
        raise cast(InputError, seen.problem)
    return seen.observations


def load_observations(path: str | os.PathLike[str], **options: Any) -> Observations:
    data = read_limited(path, MOST_LONG_BYTES, FIELD)
    return read_observations(data, os.fspath(path), **{"most_bytes": MOST_LONG_BYTES} | options)


def preview(
    data: bytes,
    name: str,
    *,
    columns: Declared | None = None,
    language: Language | None = None,
    start: dt.date | None = None,
    day_first: bool | None = None,
    most_bytes: int = MOST_BYTES,
    most_faulty: int = 0,
) -> Preview:
    """What was understood. `columns` gives a header's role and kind, and `start` is the date of day 0.

    Up to `most_faulty` places that have a faulty line are left out, with a notice.
    """
    tables = {grid.name: find_table(grid) for grid in read_grids(data, FIELD, most_bytes)}
    readings = {sheet: _Reading(table, name) for sheet, table in tables.items()}
    if len(held := [sheet for sheet, reading in readings.items() if reading.has_observations()]) > 1:
        raise InputError(FIELD, _WHICH_SHEET.format(names=quoted(", ".join(held))))
    reading = readings[max(held or tables, key=lambda sheet: len(tables[sheet].lines))]
    observations, problem = None, None
    try:
        observations = reading.read_sound(most_faulty, columns or {}, language, start, day_first)
    except InputError as error:
        problem = error
    return Preview(reading.layout.label, list(reading.columns()), observations, problem)


class _Reading:
    def __init__(self, table: Table, name: str) -> None:
        self.table = table
        self.layout, self.by_name = recognise(list(table.columns), name)
        self.meanings, self.certain = column_meanings(table, self.layout, self.by_name, {})
        self.notices = [self.layout.notice] if self.layout.notice else []

    def headers(self, *roles: str) -> list[str]:
        return [header for header, meaning in self.meanings.items() if meaning.role in roles]

    def has_observations(self) -> bool:
        return bool(self.headers("date", "day") and self.headers(*QUANTITIES, UNNAMED))

    def columns(self) -> Iterator[Column]:
        for header, meaning in self.meanings.items():
            filled = [cell for cell in self.table.columns[header] if cell != ""]
            # From all along the column, whose first values are mostly 0.
            samples = filled[:: max(len(filled) // _SAMPLES, 1)][:_SAMPLES]
            role = None if meaning.role == UNNAMED else meaning.role
            yield Column(header, [text_of(cell)[:60] for cell in samples], role, meaning.kind)

    def read_sound(self, most_faulty: int, *answers: Any) -> Observations:
        """Reads again without each place that has a faulty line. Too many are a fault of the file."""
        opening = list(self.notices)
        faults: list[LineError] = []
        while True:
            try:
                return self._read(*answers)
            except LineError as error:
                faults.append(error)
                table, placed = self.table, sorted(self.headers("place"), key=narrowest_first)
                if error.field != FIELD or len(faults) > most_faulty:
                    raise faults[0] from None
                places, codes = cells.places_of(table, placed, self.layout)
                code = codes[table.lines.index(error.line)]
                if len(places) == 1 or not (place := places[code]):
                    raise faults[0] from None
                opening.append(_FAULTY_PLACE.format(place=quoted(place[0]), fault=error.message))
                self.table, self.notices = table.only((codes != code).tolist()), list(opening)

    def _read(
        self, declared: Declared, language: Language | None, start: dt.date | None, day_first: bool | None
    ) -> Observations:
        self.meanings, self.certain = column_meanings(self.table, self.layout, self.by_name, declared)
        when, counted = self._checked_columns()
        self.table = table = cells.records(self.table, when, counted, self.notices)
        if not table.lines:
            raise InputError(FIELD, _NO_COUNTS)
        if self.meanings[when].role == "day":
            dates = cells.days_of(table, when, start)
        else:
            dates = cells.dates_of(table, when, day_first, self.layout, self.notices)
        check_span(dates)
        counts = cells.counts_of(table, [*counted, *self.headers(*CAPACITIES)], language, self.notices)
        named = {folded(header): header for header in table.columns}
        for part, rest in self.layout.completed_by.items():
            if named[part] in counts:
                counts[named[part]] += cells.counts_of(table, [named[rest]], language, [])[named[rest]]
        runs = {header: runs for header, runs in self._runs(dates, counts) if runs}
        capacities = [
            Capacity(run.series.place, self.meanings[header].role, run.series.dates, run.series.values)
            for header in self.headers(*CAPACITIES)
            for run in runs.pop(header, [])
        ]
        if not runs:
            raise InputError(FIELD, _NO_COUNTS)
        settle_kinds(runs, self.meanings, self.certain, self.notices)
        for header in runs:
            if self.meanings[header].kind == "cumulative":
                runs[header] = list(map(plausibility.without_unfilled, runs[header]))
        used = preferred(runs, self.meanings, self.certain)
        self._tell_unused(used)
        calendars = self._calendars(dates, [run for header in used for run in runs[header]])
        for header in used:
            if header not in self.certain:
                self.notices += plausibility.fractions(runs[header], header)
            if self.meanings[header].kind == "daily" and (blank := np.isnan(counts[header])).any():
                line = str(table.lines[int(blank.argmax())])
                self.notices.append(_BLANK.format(header=quoted(header), count=int(blank.sum()), line=line))
        is_complete = self.layout.step is not None
        series = [
            finished(
                run, header, str(self.meanings[header].kind), calendars.get(run.series.place), is_complete
            )
            for header in used
            for run in runs[header]
        ]
        return Observations(list(with_totals(series)), self.layout.label, self.notices, capacities)

    def _checked_columns(self) -> tuple[str, list[str]]:
        when, counted, unnamed = self.headers("date", "day"), self.headers(*QUANTITIES), self.headers(UNNAMED)
        if len(when) != 1:
            raise InputError("columns", _ONE_DATE.format(count=len(when)))
        if len(self.headers("age")) + any(self.meanings[header].ages for header in counted) > 1:
            raise InputError("columns", _ONE_AGE)
        if any(meaning.ages for meaning in self.meanings.values()):
            for header in self.headers("ignore"):
                if is_date(header) or _DAY_AND_MONTH.fullmatch(header):
                    raise InputError(FIELD, _BAND_AS_DATE.format(header=quoted(header)))
        if not counted:
            ask = _WHICH_QUANTITY.format(header=quoted(unnamed[0])) if unnamed else _NO_COUNTS
            raise InputError("columns", ask)
        return when[0], counted

    def _runs(
        self, dates: NDArray[np.datetime64], counts: dict[str, NDArray[np.float64]]
    ) -> Iterator[tuple[str, list[Run]]]:
        table, size = self.table, len(dates)
        placed = sorted(self.headers("place"), key=narrowest_first)
        places, place_codes = cells.places_of(table, placed, self.layout)
        aged = [cells.bands_of(table, header, self.layout) for header in self.headers("age")]
        bands, band_codes = cells.distinct(aged[0] if aged else [None] * size)
        groups = place_codes * len(bands) + band_codes
        order, lines = np.lexsort((dates, groups)), np.array(table.lines)
        row_bands = cells.half_open(bands)
        for header, values in counts.items():
            meaning, runs = self.meanings[header], []
            own = cells.half_open(
                other.ages for other in self.meanings.values() if other.role == meaning.role
            )
            known = order[~np.isnan(values[order])]
            for at in np.split(known, np.flatnonzero(np.diff(groups[known])) + 1) if len(known) else ():
                place, band = divmod(int(groups[at[0]]), len(bands))
                if name := places[place]:
                    ages = own[meaning.ages] or row_bands[bands[band]]
                    series = Series(
                        name[0], cast(Quantity, meaning.role), ages, dates[at], values[at], name[1]
                    )
                    run = Run(series, lines[at])
                    if self.layout.meanings is None:
                        plausibility.check_years(run)
                    if meaning.kind != "cumulative":
                        plausibility.check_not_a_list(run, header)
                    runs.append(once_a_day(run, header))
            yield header, runs

    def _tell_unused(self, counted: Sequence[str]) -> None:
        used = {*counted, *self.headers("date", "day", "place", "age", *CAPACITIES)}
        unused = [quoted(header) for header in self.meanings if header not in used]
        if unused and self.layout.meanings is None:
            self.notices.append(_IGNORED.format(headers=", ".join(unused[:20] + ["…"] * (len(unused) > 20))))

    def _calendars(
        self, dates: NDArray[np.datetime64], runs: Sequence[Run]
    ) -> dict[str, NDArray[np.datetime64]]:
        """Where a missing row is zero: each place's days, from the file's first to that place's last."""
        is_daily = any(meaning.kind == "daily" for meaning in self.meanings.values())
        if self.layout.step is None and not (is_daily and self.headers("age")):
            return {}
        held: dict[str, list[NDArray[np.datetime64]]] = {}
        for run in runs:
            held.setdefault(run.series.place, []).append(run.series.dates)
        days = {place: np.unique(np.concatenate(parts)) for place, parts in held.items()}
        if self.layout.step is None:
            self.notices += [_NO_ROW] * any(len(run.lines) < len(days[run.series.place]) for run in runs)
            return days
        first, step = dates.min(), np.timedelta64(self.layout.step, "D")
        return {place: np.union1d(np.arange(first, own.max(), step), own) for place, own in days.items()}
