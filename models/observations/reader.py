"""The one reader of observations, for the page, the command line and the Python API."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import add
from typing import Any, cast

from ..errors import InputError, quoted, unknown_name
from ..reading.decoding import read_limited
from ..reading.long_tables import MOST_LONG_BYTES, Grid, read_files
from ..reading.sheets import MOST_BYTES, text_of
from ..text import Text, join_texts
from .dataset import Observations
from .headers import UNNAMED
from .pipeline import Reading
from .questions import ALL_UNNAMED, FIELD, Answers, Question, listed
from .tables.meanings import header_named
from .tables.table import find_table

_SAMPLES = 5

_WHICH_SHEET = Text(
    "Several sheets hold observations: {names}. Save the right one by itself.",
    "Várias abas têm observações: {names}. Salve só a aba certa.",
)
_IN_MEMBER = Text("{name}: {problem}")
_PASSED_OVER = Text(
    "These files in the archive hold no observations: {names}.",
    "Estes arquivos do pacote não têm observações: {names}.",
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
    """What was understood of a file: its `observations`, or else every question or a `fault`."""

    layout: Text
    columns: list[Column]
    observations: Observations | None = None
    questions: Sequence[Question] = ()
    fault: InputError | None = None

    @property
    def problem(self) -> InputError | None:
        """All that stands in the way, as one error. Its field names the option that answers the first."""
        if self.questions:
            return InputError(
                self.questions[0].field, join_texts([one.message for one in self.questions], " ")
            )
        return self.fault


def read_observations(data: bytes, name: str, **options: Any) -> Observations:
    """Read the series in a file's bytes: CSV (also gzipped, or several in a zip), xlsx, xls or ods.

    Args:
        data: The file's content.
        name: Its name, which may say what is counted.
        **options: Answers to what the file leaves open, all optional.
            `columns` maps a header to its `role` and `kind`, and `"*"` stands for all unnamed counts.
            `only` lists the headers of the only counts to read.
            `day_first` says whether 03/04/2020 is in April, and `language` ("en" or "pt") how 1.500 is meant.
            `start` is the date of day 0, and `year` that of the first numbered week or month.
            `beds` maps `ward`, `icu` or `hospital` to the number of beds that a percentage is of.
            `most_faulty` has no effect, since every faulty series is set aside.

    Returns:
        The series, with notices of what was assumed or set aside.

    Raises:
        InputError: With every question that is still open, or the fault that leaves nothing to read.
    """
    seen = preview(data, name, **options)
    if seen.observations is None:
        raise cast(InputError, seen.problem)
    return seen.observations


def load_observations(path: str | os.PathLike[str], **options: Any) -> Observations:
    """Read the file at `path`, of up to 500 MB. The `options` and result are `read_observations`'s."""
    data = read_limited(path, MOST_LONG_BYTES, FIELD)
    return read_observations(data, os.fspath(path), **{"most_bytes": MOST_LONG_BYTES} | options)


def preview(data: bytes, name: str, *, most_bytes: int = MOST_BYTES, **options: Any) -> Preview:
    """As `read_observations`, but what cannot be read yet is described and not raised."""
    options.pop("most_faulty", None)
    answers = Answers(**{option: value for option, value in options.items() if value is not None})
    seen = understand(data, name, answers, most_bytes)
    try:
        check_headers([seen], answers)
    except InputError as error:
        return replace(seen, observations=None, questions=(), fault=error)
    return seen


def understand(data: bytes, name: str, answers: Answers, most_bytes: int) -> Preview:
    """One of several files. The answers that name a column which it lacks are left to the others."""
    seen: dict[str, Preview] = {}
    others: dict[str, Reading] = {}
    for member, grids in read_files(data, FIELD, most_bytes):
        reading = _best_sheet(grids, re.split(r"[/\\]", member or name)[-1], answers)
        if reading.has_observations():
            seen[member] = _previewed(reading)
        else:
            others[member] = reading
    if not seen:
        return _previewed(next(iter(others.values())))
    return _joined(seen, list(others)) if "" not in seen else seen[""]


def check_headers(previews: Iterable[Preview], answers: Answers) -> None:
    """Each column that the answers name must be in some file."""
    headers = [[column.header for column in seen.columns] for seen in previews]
    for key in {*answers.columns, *answers.only} - {ALL_UNNAMED}:
        if not any(header_named(own, key) for own in headers):
            raise unknown_name("columns", key, (header for own in headers for header in own))


def _best_sheet(grids: Sequence[Grid], name: str, answers: Answers) -> Reading:
    readings = {grid.name: Reading(find_table(grid), name, answers) for grid in grids}
    if len(held := [sheet for sheet, reading in readings.items() if reading.has_observations()]) > 1:
        raise InputError(FIELD, _WHICH_SHEET.format(names=quoted(", ".join(held))))
    return readings[max(held or readings, key=lambda sheet: len(readings[sheet].table.lines))]


def _previewed(reading: Reading) -> Preview:
    observations, fault = None, None
    try:
        observations = reading.read()
    except InputError as error:
        fault = error
    return Preview(
        reading.layout.label, list(_columns(reading)), observations, reading.findings.questions, fault
    )


def _columns(reading: Reading) -> Iterator[Column]:
    for header, meaning in reading.meanings.items():
        filled = [cell for cell in reading.table.columns[header] if cell != ""]
        # From all along the column, whose first values are mostly 0.
        samples = list(dict.fromkeys(filled[:: len(filled) // _SAMPLES | 1]))[:_SAMPLES]
        role = None if meaning.role == UNNAMED else meaning.role
        yield Column(header, [text_of(cell)[:60] for cell in samples], role, meaning.kind)


def _joined(members: dict[str, Preview], others: Sequence[str]) -> Preview:
    """The files of an archive, as one."""
    first = next(iter(members.values()))
    columns = list({column.header: column for seen in members.values() for column in seen.columns}.values())
    questions = list(dict.fromkeys(question for seen in members.values() for question in seen.questions))
    for name, seen in members.items():
        if seen.fault and not questions:
            message = _IN_MEMBER.format(name=quoted(name), problem=seen.fault.message)
            return Preview(first.layout, columns, fault=InputError(seen.fault.field, message))
    if questions:
        return Preview(first.layout, columns, questions=questions)
    found = reduce(add, (cast(Observations, seen.observations) for seen in members.values()))
    passed_over = [_PASSED_OVER.format(names=listed(others))] if others else []
    return Preview(found.layout, columns, replace(found, file_notices=[*found.file_notices, *passed_over]))
