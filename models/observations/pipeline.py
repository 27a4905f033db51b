"""The steps from one table to its series."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import cast

import numpy as np

from ..allowance import check_time
from ..errors import InputError
from ..reading.sheets import folded
from ..scenario.evidence import QUANTITIES, Quantity
from ..text import Text
from .dataset import Capacity, Observations
from .faults import Fault
from .headers import BEDS_OF, CAPACITIES, IGNORED, KEYS, TIMES, UNNAMED, Meaning, unit_of
from .matching import Naming
from .questions import ALL_UNNAMED, FIELD, Answers, Choice, Findings, listed
from .series import Series
from .tables import cells
from .tables.layouts import recognise
from .tables.meanings import column_meanings, header_named, name_by_title
from .tables.rows import Rows, further_keys, narrowest_first, rows_of
from .tables.shapes import reshaped
from .tables.table import Table
from .tables.time_columns import unclear_periods
from .tables.times import Timing, is_time, timing_of
from .values import plausibility
from .values.assembly import calendars, finished, period_notices, with_totals
from .values.measures import Measure, once_a_day, split
from .values.selection import selected
from .vocabulary import is_uncounted_need, said

_OFFERED = ("cases", "admissions", "deaths")

_ONE_DATE = Text(
    "The table needs one column of dates, weeks, months or day numbers, and has {count}. Head it “date”, or "
    "say which it is.",
    "A tabela precisa de uma coluna de datas, semanas, meses ou dias, e tem {count}. Dê a ela o "
    "título “data” "
    "ou informe qual é.",
)
_WHICH_PERIOD = Text(
    "{header} may number weeks or months. Say which.", "{header} pode numerar semanas ou meses. Informe qual."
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
    "Neither the headers nor the file's name says what is counted in {columns}. Say which quantity "
    "it is, such "
    "as cases or deaths, and whether it is cumulative.",
    "Nem os títulos nem o nome do arquivo dizem o que é contado em {columns}. Informe a grandeza, "
    "como casos ou "
    "óbitos, e se é acumulada.",
)
_ITS_COLUMNS = Text("its columns", "suas colunas")
_FAULTY_BEDS = Text(
    "{header} was left out wherever it has a fault. {fault}",
    "{header} ficou de fora onde tem falhas. {fault}",
)
_UNUSED = Text("These columns were not used: {headers}.", "Estas colunas não foram usadas: {headers}.")
_UNCOUNTED = Text(
    "The patients of {headers} need beds too, but are not counted. Add them to their unit's patients, or the "
    "need will be understated.",
    "Os pacientes de {headers} também precisam de leito, mas não são contados. Some-os aos pacientes da "
    "unidade, ou a demanda ficará subestimada.",
)


class Reading:
    """One table, as far as it has been understood. `read` gives None if there are questions."""

    def __init__(self, table: Table, name: str, answers: Answers) -> None:
        self.answers = answers
        self.table = table = reshaped(table, [*answers.columns, *answers.only])
        self.layout, by_name = recognise(table, name)
        self.findings = Findings([*filter(None, [self.layout.notice]), *table.notices])
        self.meanings, self._declared = column_meanings(table, self.layout, by_name, answers)
        if by_name is None and self.layout.meanings is None:
            name_by_title(self.meanings, [*reversed(table.titles), name.rpartition(".")[0]], self.findings)
        self._wanted = {header_named(table.columns, key) for key in answers.only}
        self._is_stated = self.layout.meanings is not None or table.is_tidy or self.layout.states_kinds

    def headers(self, *roles: str) -> list[str]:
        return [header for header, meaning in self.meanings.items() if meaning.role in roles]

    def has_observations(self) -> bool:
        return bool(self.headers(*TIMES) and self.headers(*QUANTITIES, UNNAMED))

    def read(self) -> Observations | None:
        times, counted = self._checked_columns()
        role, when = next((role, header) for role, header in times.items() if role != "year")
        plausibility.check_calculated(self.table, [*times.values(), *counted])
        self.table = cells.records(self.table, when, partial(is_time, role=role), counted, self.findings)
        if not self.table.lines:
            raise InputError(FIELD, _NO_COUNTS)
        timing = timing_of(self.table, times, self.answers, self.layout.day_first, self.findings)
        timing = plausibility.without_stray_years(timing)
        measures = list(self._measures(self._rows(timing, counted), timing))
        used = selected(measures, self.answers.beds, timing.period is not None, self.findings)
        self.meanings |= {measure.header: measure.meaning for measure in measures}
        if self.findings.questions:
            return None
        self._tell_unused([measure.header for measure in used])
        return self._observations(used, timing)

    def _checked_columns(self) -> tuple[dict[str, str], list[str]]:
        """The header for each role that says when, and the headers of the counts."""
        if not self.headers(*TIMES):
            for header in unclear_periods(self.table, self.headers("ignore", UNNAMED))[:1]:
                choices = [Choice(header, "week"), Choice(header, "month")]
                self.findings.ask("columns", _WHICH_PERIOD.format(header=listed([header])), choices)
                self.meanings[header] = Meaning("week")
        when, counted, unnamed = self.headers(*TIMES), self.headers(*QUANTITIES), self.headers(UNNAMED)
        times = {self.meanings[header].role: header for header in self.headers(*TIMES, "year")}
        if len(when) != 1 and not (len(when) == 2 and times.keys() == {"day", "month", "year"}):
            raise InputError("columns", _ONE_DATE.format(count=len(when)))
        if len(self.headers("age")) + any(self.meanings[header].ages for header in counted) > 1:
            raise InputError("columns", _ONE_AGE)
        plausibility.check_band_headers(self.meanings)
        plausibility.check_not_people(self.table, self.meanings, when[0])
        if not counted and not unnamed:
            raise InputError("columns", _NO_COUNTS)
        if asked := [header for header in unnamed if not counted or header in self._wanted]:
            key, kind = asked[0] if len(asked) == 1 else ALL_UNNAMED, self.meanings[asked[0]].kind
            kinds = [kind] if kind else ["daily", "cumulative"]
            choices = [Choice(key, quantity, kind) for quantity in _OFFERED for kind in kinds]
            columns = _ITS_COLUMNS if asked == ["values"] else listed(asked)
            self.findings.ask("columns", _WHICH_QUANTITY.format(columns=columns), choices)
        return times, counted or unnamed

    def _rows(self, timing: Timing, counted: Sequence[str]) -> Rows:
        rows = rows_of(self.table, self.meanings, self.layout, timing)
        if self.layout.meanings is not None:
            return rows
        fullest = min((self.table.columns[header] for header in counted), key=lambda column: column.count(""))
        filled = np.flatnonzero([cell != "" for cell in fullest])
        free = {header: meaning for header, meaning in self.meanings.items() if header not in self._declared}
        if keys := further_keys(self.table, rows, free, filled, self.findings):
            self.meanings |= keys
            return rows_of(self.table, self.meanings, self.layout, timing)
        return rows

    def _numbers(self) -> dict[str, cells.Numbers]:
        table, language = self.table, self.answers.language
        shares = [header for header, meaning in self.meanings.items() if meaning.kind == "percent"]
        people = [header for header in self.headers(*QUANTITIES) if header not in shares]
        numbers = cells.counts_of(table, people, language, self.findings)
        # Apart, since how these are written must not raise a doubt about the counts.
        numbers |= cells.counts_of(table, self.headers(*CAPACITIES), language, Findings())
        numbers |= {header: cells.percents_of(table, header) for header in shares}
        named = {folded(header): header for header in table.columns}
        for part, rest in self.layout.completed_by.items():
            if own := numbers.get(named[part]):
                [more] = cells.counts_of(table, [named[rest]], language, Findings()).values()
                numbers[named[part]] = cells.Numbers(own.values + more.values, own.faults | more.faults)
        return numbers

    def _measures(self, rows: Rows, timing: Timing) -> Iterator[Measure]:
        for header, numbers in self._numbers().items():
            check_time()
            meaning, declared = self.meanings[header], self._declared.get(header)
            if meaning.role in CAPACITIES and rows.parts is not None:
                continue
            measure = Measure(header, meaning, is_declared=declared is not None or header in self._wanted)
            measure.is_certain = self._is_stated or bool(declared and declared.get("kind"))
            bands = cells.half_open(one.ages for one in self.meanings.values() if one.role == meaning.role)
            split(measure, numbers, rows, bands[meaning.ages], header in self.table.spread, self.findings)
            if self.layout.meanings is None:
                measure.revise(plausibility.check_years)
            if meaning.kind != "cumulative" and meaning.role in QUANTITIES:
                plausibility.check_not_a_list(measure)
            measure.revise(partial(once_a_day, header=header))
            if not measure.is_certain and meaning.kind != "percent" and meaning.role in QUANTITIES:
                plausibility.check_fractions(measure)
            measure.set_periods(timing.period or self.layout.period)
            yield measure

    def _tell_unused(self, used: Sequence[str]) -> None:
        kept = {*used, *self.headers(*TIMES, "year", *KEYS)}
        unused = [header for header in self.meanings if header not in kept]
        self.meanings |= dict.fromkeys(unused, IGNORED)
        if unused and self.layout.meanings is None and not self.answers.only:
            self.findings.tell(_UNUSED.format(headers=listed(unused)))
            if self.headers(*BEDS_OF) and (uncounted := list(filter(is_uncounted_need, unused))):
                self.findings.tell(_UNCOUNTED.format(headers=listed(uncounted)))

    def _observations(self, used: Sequence[Measure], timing: Timing) -> Observations:
        counts = [measure for measure in used if measure.meaning.role in QUANTITIES]
        for measure in counts:
            plausibility.check_signs(measure)
        days = calendars(counts, self.layout.period, bool(self.headers("age")), self.findings)
        series = [
            finished(run, measure.meaning, days.get(run.place), self.layout.period is not None)
            for measure in counts
            for run in measure.runs
        ]
        faults = [
            Fault(run.place, run.within, cast(Quantity, measure.meaning.role), run.values, error)
            for measure in counts
            for run, error in measure.faults
        ]
        if not series:
            raise faults[0].error if faults else InputError(FIELD, _NO_COUNTS)
        capacities = list(self._capacities(used))
        notices = [
            *self.findings.notices,
            *period_notices(series, is_labelled=bool(timing.period or self._is_stated)),
        ]
        return Observations(
            list(with_totals(series)),
            self.layout.label,
            notices,
            capacities,
            faults,
            self._naming([*series, *faults]),
        )

    def _capacities(self, used: Sequence[Measure]) -> Iterator[Capacity]:
        for measure in used:
            role, is_percent = measure.meaning.role, measure.meaning.kind == "percent"
            if role in CAPACITIES:
                for _, error in measure.faults[:1]:
                    self.findings.tell(
                        _FAULTY_BEDS.format(header=listed([measure.header]), fault=error.message)
                    )
                for run in measure.runs:
                    if run.ages is None and (run.values >= 0).all():
                        yield Capacity(run.place, role, run.dates, run.values)
            elif is_percent and (beds := self.answers.beds.get(unit_of(role))):
                yield from (
                    Capacity(run.place, BEDS_OF[role], run.dates[:1], np.array([beds], float))
                    for run in measure.runs[:1]
                )

    def _naming(self, series: Sequence[Series | Fault]) -> Naming:
        ideas = [said(header) for header in sorted(self.headers("place"), key=narrowest_first)]
        levels = [level for level in ("town", "state", "country") if len(ideas) == 1 and level in ideas[0]]
        names = dict.fromkeys(one.within or one.place for one in series)
        return Naming(tuple(names), self.layout.level or next(iter(levels), ""))
