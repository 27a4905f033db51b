"""Values that can be read, and are almost surely not what their author meant."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...errors import InputError, quoted
from ...reading.columns import UNCALCULATED, at_line, is_formula, is_number
from ...reading.dates import is_date
from ...reading.sheets import text_of
from ...scenario.evidence import CUMULATIVE, QUANTITIES
from ...text import Text
from ..headers import PER_PERIOD, UNNAMED, Meaning
from ..questions import FIELD
from ..tables.table import Table
from ..tables.times import Timing
from ..vocabulary import said
from .measures import Measure, Run

# A smaller count may truly be revised to nothing.
_NEVER_REVISED_AWAY = 10
_FEWEST_PEOPLE_LISTED = 10
_YEAR, _MOST_YEARS = 366, 50
_DAY_AND_MONTH = re.compile(r"(?i)[a-z]{3}[-/]\d+|\d+[-/][a-z]{3}")

_WRONG_YEAR = Text(
    "{date} comes right after {before}, a year apart. Check the year.",
    "{date} vem logo depois de {before}, com um ano de diferença. Confira o ano.",
)
_STRAY_YEAR = Text(
    "{date} is years away from the other dates. Check the years.",
    "{date} está a anos de distância das outras datas. Confira os anos.",
)
_TOO_LONG = Text(
    "The dates run from {first} to {last}, past the limit of {limit} years. Check the years.",
    "As datas vão de {first} a {last}, além do limite de {limit} anos. Confira os anos.",
)
_ONE_LINE_EACH = Text(
    "The file seems to have a line for each person, and no counts. With one person a line, add the lines up "
    "by day or week first, as a pivot table does.",
    "O arquivo parece ter uma linha para cada pessoa, e não contagens. Some antes as linhas por dia ou "
    "semana, como em uma tabela dinâmica.",
)
_BAND_AS_DATE = Text(
    "{header} stands among age bands, and a spreadsheet seems to have made a date of it. Write it like "
    "“10 to 19”.",
    "{header} está entre faixas etárias, e a planilha parece tê-la transformado em data. Escreva-a como "
    "“10 a 19”.",
)
_NEGATIVE = Text(
    "{header} comes to {value}, and no count of people is negative. Mend the value or leave it blank.",
    "{header} chega a {value}, e não há contagem negativa de pessoas. Corrija o valor ou deixe-o em branco.",
)
_LOST_THOUSANDS = Text(
    "{header} drops from {before} to {value}, as when a spreadsheet takes a thousands mark for a decimal "
    "one. Write the counts as whole numbers.",
    "{header} cai de {before} para {value}, como quando a planilha toma o separador de milhar por decimal. "
    "Escreva as contagens como números inteiros.",
)
_FRACTIONS = Text(
    "{header} has fractions, such as {value} on line {line}. Check that it counts people.",
    "{header} tem frações, como {value} na linha {line}. Confira se ela conta pessoas.",
)
_UNFILLED = Text(
    "The cumulative count in {header} drops to zero on {count} day(s), first on {date}. Those days are "
    "taken as not filled in.",
    "O acumulado em {header} cai a zero em {count} dia(s), primeiro em {date}. Esses dias contam como não "
    "preenchidos.",
)


def check_calculated(table: Table, headers: Sequence[str]) -> None:
    for header in headers:
        if table.mostly(header, is_formula):
            line, cell = next(
                row for row in zip(table.lines, table.columns[header], strict=True) if is_formula(row[1])
            )
            raise at_line(FIELD, line, UNCALCULATED.format(value=quoted(cell)))


def check_band_headers(meanings: Mapping[str, Meaning]) -> None:
    if any(meaning.ages for meaning in meanings.values()):
        for header, meaning in meanings.items():
            if meaning.role == "ignore" and (is_date(header) or _DAY_AND_MONTH.fullmatch(header)):
                raise InputError(FIELD, _BAND_AS_DATE.format(header=quoted(header)))


def check_not_people(table: Table, meanings: Mapping[str, Meaning], when: str) -> None:
    """A register has dates that repeat, and describes each person in words and codes of one digit."""
    dates = table.columns[when]
    if 4 * len(set(dates)) >= 3 * len(dates) or any("indicator" in said(header) for header in table.columns):
        return
    named = [header for header, meaning in meanings.items() if meaning.role in QUANTITIES]
    unnamed = [header for header, meaning in meanings.items() if meaning.role == UNNAMED]
    ages = [header for header in table.columns if "age" in said(header) and not meanings[header].ages]
    if any(meanings[header].ages or ("unnamed" in said(header) and header not in ages) for header in unnamed):
        return
    is_coded = all(set(map(text_of, set(table.columns[header]))) <= {"", "1", "2", "9"} for header in named)
    has_years = any(table.mostly(header, is_number) for header in ages)
    has_sexes = any("part" in said(header) for header in table.columns)
    if (has_years and is_coded) or (not named and (has_sexes or not unnamed) and not table.spread):
        raise InputError(FIELD, _ONE_LINE_EACH)


def check_not_a_list(measure: Measure) -> None:
    """A line for each person would pass for repeated lines, and be counted once a day."""
    for run in measure.runs:
        if (run.values == 1).all() and (run.dates[1:] == run.dates[:-1]).sum() >= _FEWEST_PEOPLE_LISTED:
            raise InputError(FIELD, _ONE_LINE_EACH)


def without_stray_years(timing: Timing) -> Timing:
    """A long series is fine, but a few dates that lie a decade from the rest are mistyped."""
    days = np.unique(timing.dates[~np.isnat(timing.dates)])
    steps = np.diff(days).astype(np.int64)
    while len(steps) and steps.sum() >= 10 * _YEAR and steps.max() > max(3 * _YEAR, steps.sum() / 3):
        at = int(steps.argmax()) + 1
        days = days[at:] if 2 * at <= len(days) else days[:at]
        steps = np.diff(days).astype(np.int64)
    if steps.sum() > _MOST_YEARS * _YEAR:
        raise InputError(
            FIELD, _TOO_LONG.format(first=days[0].item(), last=days[-1].item(), limit=_MOST_YEARS)
        )
    stray = ~np.isnat(timing.dates) & ~np.isin(timing.dates, days)
    told = {date: _STRAY_YEAR.format(date=date) for date in set(timing.dates[stray].tolist())}
    faults = {row: told[timing.dates[row].item()] for row in np.flatnonzero(stray).tolist()}
    dates = np.where(stray, np.datetime64("NaT", "D"), timing.dates)
    return replace(timing, dates=dates, faults={**timing.faults, **faults})


def check_years(run: Run) -> Run:
    """Where the lines go day by day, a step of a year is a mistyped year."""
    order = np.argsort(run.lines, kind="stable")
    dates = run.dates[order]
    steps = np.abs(np.diff(dates).astype(int))
    if 2 * (steps == 1).sum() > len(steps):
        for at in np.flatnonzero(np.abs(steps - 365.5) < 2)[:1]:
            wrong = _WRONG_YEAR.format(date=dates[at + 1].item(), before=dates[at].item())
            raise at_line(FIELD, int(run.lines[order][at + 1]), wrong)
    return run


def check_fractions(measure: Measure) -> None:
    """Estimates have fractions. So have thousands that a spreadsheet misread."""
    name = quoted(measure.header)

    def checked(run: Run) -> Run:
        values = run.values
        if (broken := values % 1 != 0).any():
            for at in np.flatnonzero(~broken[:-1] & broken[1:] & (values[:-1] > 100 * np.abs(values[1:])))[
                :1
            ]:
                lost = _LOST_THOUSANDS.format(header=name, before=values[at], value=values[at + 1])
                raise at_line(FIELD, int(run.lines[at + 1]), lost)
            if measure.meaning.role in CUMULATIVE and not measure.notices:
                line = str(run.lines[broken][0])
                measure.notices.append(_FRACTIONS.format(header=name, value=values[broken][0], line=line))
        return run

    measure.revise(checked)


def check_signs(measure: Measure) -> None:
    """No total or census is negative. A total that drops to zero was not filled in, as formulas leave it."""
    name, kind = quoted(measure.header), measure.meaning.kind

    def checked(run: Run) -> Run:
        values = np.cumsum(run.values) if kind in PER_PERIOD else run.values
        for at in np.flatnonzero(values < 0)[:1]:
            raise at_line(FIELD, int(run.lines[at]), _NEGATIVE.format(header=name, value=values[at]))
        unfilled = (values == 0) & (np.maximum.accumulate(values) >= _NEVER_REVISED_AWAY)
        if kind != "cumulative" or not unfilled.any():
            return run
        note = _UNFILLED.format(header=name, count=int(unfilled.sum()), date=run.dates[unfilled][0].item())
        return run.only(~unfilled, note)

    measure.revise(checked)
