"""Values that can be read, and are almost surely not what their author meant."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..errors import InputError, quoted
from ..reading.columns import at_line
from ..scenario.evidence import CUMULATIVE
from ..text import Text
from .assembly import Run
from .cells import FIELD
from .series import series_label

# A smaller count may truly be revised to nothing.
_NEVER_REVISED_AWAY = 10
_FEWEST_PEOPLE_LISTED = 10
# Daily and cumulative counts differ by their revisions: up to this share, and a few people more.
_REVISED_SHARE, _REVISED_PEOPLE = 0.3, 5

_WRONG_YEAR = Text(
    "{date} comes right after {before}, a year apart. Check the year.",
    "{date} vem logo depois de {before}, com um ano de diferença. Confira o ano.",
)
_ONE_LINE_EACH = Text(
    "{header} seems to list one person a line. Add the lines up by day, as a pivot table does.",
    "{header} parece listar uma pessoa por linha. Some as linhas por dia, como em uma tabela dinâmica.",
)
_LOST_THOUSANDS = Text(
    "{header} drops from {before} to {value}, as when a spreadsheet takes a thousands mark for a decimal "
    "one. Write the counts as whole numbers.",
    "{header} cai de {before} para {value}, como quando a planilha toma o separador de milhar por decimal. "
    "Escreva as contagens como números inteiros.",
)
_SHARE = Text(
    "{header} has fractions, such as {value}, so it may be a share of the beds. Say that it is to be "
    "ignored, or that it is occupancy in patients.",
    "{header} tem frações, como {value}, e pode ser uma proporção dos leitos. Informe se deve ser ignorada "
    "ou se é ocupação em pacientes.",
)
_FRACTIONS = Text(
    "{header} has fractions, such as {value} on line {line}. Check that it counts people.",
    "{header} tem frações, como {value} na linha {line}. Confira se ela conta pessoas.",
)
_DISAGREE = Text(
    "{daily} adds up to {added} on days when {cumulative} rises by {rise}, so they do not count the same "
    "thing. Say which to ignore.",
    "{daily} soma {added} nos dias em que {cumulative} sobe {rise}; elas não contam a mesma coisa. Informe "
    "qual ignorar.",
)
_UNFILLED = Text(
    "The cumulative count of {quantity} drops to zero on {count} day(s), first on {date}. Those days are "
    "taken as not filled in.",
    "O acumulado de {quantity} cai a zero em {count} dia(s), primeiro em {date}. Esses dias contam como não "
    "preenchidos.",
)


def check_years(run: Run) -> None:
    """Where the lines go day by day, a step of a year is a mistyped year."""
    order = np.argsort(run.lines, kind="stable")
    dates = run.series.dates[order]
    steps = np.abs(np.diff(dates).astype(int))
    if 2 * (steps == 1).sum() > len(steps):
        for at in np.flatnonzero(np.abs(steps - 365.5) < 2)[:1]:
            wrong = _WRONG_YEAR.format(date=dates[at + 1].item(), before=dates[at].item())
            raise at_line(FIELD, int(run.lines[order][at + 1]), wrong)


def check_not_a_list(run: Run, header: str) -> None:
    """A line for each person would pass for repeated lines, and be counted once a day."""
    dates, values = run.series.dates, run.series.values
    if (values == 1).all() and (dates[1:] == dates[:-1]).sum() >= _FEWEST_PEOPLE_LISTED:
        raise InputError(FIELD, _ONE_LINE_EACH.format(header=quoted(header)))


def fractions(runs: Sequence[Run], header: str) -> Iterator[Text]:
    """Estimates have fractions. So have shares, and thousands that a spreadsheet misread."""
    for run in runs:
        values = run.series.values
        if not (broken := values % 1 != 0).any():
            continue
        name, first = quoted(header), broken.argmax()
        for at in np.flatnonzero(~broken[:-1] & broken[1:] & (values[:-1] > 100 * np.abs(values[1:])))[:1]:
            lost = _LOST_THOUSANDS.format(header=name, before=values[at], value=values[at + 1])
            raise at_line(FIELD, int(run.lines[at + 1]), lost)
        if run.series.quantity not in CUMULATIVE:
            raise InputError("columns", _SHARE.format(header=name, value=values[first]))
        yield _FRACTIONS.format(header=name, value=values[first], line=str(run.lines[first]))
        return


def check_agreement(daily: str, cumulative: str, runs: dict[str, list[Run]]) -> None:
    """A daily column gives way to a cumulative one only if that is its running total."""
    counts = {(run.series.place, run.series.ages): run.series for run in runs[daily]}
    added = rise = 0.0
    for totals in (run.series for run in runs[cumulative]):
        if new := counts.get((totals.place, totals.ages)):
            follows = (np.diff(totals.dates).astype(int) == 1) & np.isin(totals.dates[1:], new.dates)
            rise += np.diff(totals.values)[follows].sum()
            added += new.values[np.isin(new.dates, totals.dates[1:][follows])].sum()
    if abs(added - rise) > _REVISED_SHARE * max(added, rise) + _REVISED_PEOPLE:
        names = {"daily": quoted(daily), "cumulative": quoted(cumulative)}
        raise InputError("columns", _DISAGREE.format(added=added, rise=rise, **names))


def without_unfilled(run: Run) -> Run:
    """Formulas and exports write 0 in a cumulative column on days that have no bulletin, or none yet."""
    series = run.series
    unfilled = (series.values == 0) & (np.maximum.accumulate(series.values) >= _NEVER_REVISED_AWAY)
    if not unfilled.any():
        return run
    note = _UNFILLED.format(
        quantity=series_label(series), count=int(unfilled.sum()), date=series.dates[unfilled][0].item()
    )
    dates, values = series.dates[~unfilled], series.values[~unfilled]
    return Run(replace(series, dates=dates, values=values, notes=(*series.notes, note)), run.lines[~unfilled])
