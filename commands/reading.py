"""Reads files of observations for any command, with the options that answer questions about them."""

import datetime as dt
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from . import output
from .dates import date_option

if TYPE_CHECKING:
    from ..models.observations import Observations
    from ..models.observations.questions import Choice, Question

_MOST_CHOICES = 8
_ANSWERS = {
    "columns": "Use --column HEADER=ROLE:KIND, as in --column obitos=deaths:daily, or --quantity ROLE:KIND.",
    "day_first": "Use --day-first or --month-first.",
    "start": "Use --start YYYY-MM-DD.",
    "year": "Use --year YYYY.",
    "language": "Use --numbers en for 1,234.5 or --numbers pt for 1.234,5.",
    "beds": "Use --icu-beds N or --ward-beds N.",
}

ColumnOption = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="HEADER=ROLE:KIND",
        help="What a column is, such as date, week_start, place, ignore, icu_beds or a quantity; and "
        "its kind: "
        "daily, weekly, monthly, cumulative, occupancy or percent. Either part may be left out. Repeatable.",
    ),
]
OnlyOption = Annotated[
    list[str] | None,
    typer.Option(
        "--only",
        metavar="HEADER[=ROLE:KIND]",
        help="Read this column of counts and no unnamed other. Repeatable.",
    ),
]
QuantityOption = Annotated[
    str | None, typer.Option(metavar="ROLE:KIND", help="The same, for all counts that no header names.")
]
NumbersOption = Annotated[
    Literal["en", "pt"] | None,
    typer.Option(help="How the file writes numbers: en is 1,234.5 and pt is 1.234,5."),
]
StartOption = Annotated[dt.date | None, date_option("The date of day 0, if the file numbers its days.")]
YearOption = Annotated[
    int | None,
    typer.Option(
        min=1900, max=2199, metavar="YYYY", help="The year of the first week, if the file has none."
    ),
]
OrderOption = Annotated[
    bool | None, typer.Option("--day-first/--month-first", help="The order in a date like 03/04/2020.")
]


def read_files(
    files: list[Path],
    column: list[str] | None = None,
    quantity: str | None = None,
    numbers: Literal["en", "pt"] | None = None,
    start: dt.date | None = None,
    day_first: bool | None = None,
    *,
    only: list[str] | None = None,
    year: int | None = None,
    beds: Mapping[str, float | None] | None = None,
) -> "Observations":
    """The files joined. Otherwise all their questions are asked, each with the options that answer it."""
    from ..models import InputError
    from ..models.observations.questions import ALL_UNNAMED, FIELD, Answers, Question
    from ..models.observations.reader import check_headers, understand
    from ..models.reading.decoding import read_limited
    from ..models.reading.long_tables import MOST_LONG_BYTES
    from ..models.text import Text

    declared = [*(column or []), *(typed for typed in only or [] if "=" in typed)]
    answers = Answers(
        columns=dict(map(_declaration, declared + [f"{ALL_UNNAMED}={quantity}"] * bool(quantity))),
        only=[typed.rpartition("=")[0] or typed for typed in only or []],
        language=numbers,
        start=start,
        day_first=day_first,
        year=year,
        beds={unit: count for unit, count in (beds or {}).items() if count},
    )
    previews, problems = [], []
    for file in files:
        try:
            seen = understand(read_limited(file, MOST_LONG_BYTES, FIELD), str(file), answers, MOST_LONG_BYTES)
        except InputError as error:
            raise InputError(file.name if len(files) > 1 else error.field, error.message) from None
        previews.append(seen)
        for question in [
            *seen.questions,
            *([Question(seen.fault.field, seen.fault.message)] if seen.fault else []),
        ]:
            problems.append(
                InputError(file.name if len(files) > 1 else question.field, Text(_asked(question)))
            )
    check_headers(previews, answers)
    for problem in problems[:-1]:
        output.tell(str(problem))
    if problems:
        raise problems[-1]
    first, *rest = (seen.observations for seen in previews if seen.observations)
    return sum(rest, first)


def _asked(question: "Question") -> str:
    options = [_option(choice) for choice in question.choices[:_MOST_CHOICES]]
    more = " or the like" * (len(question.choices) > _MOST_CHOICES)
    answer = f"Use {' or '.join(options)}{more}." if options else _ANSWERS.get(question.field, "")
    if any(choice.kind == "percent" for choice in question.choices):
        answer += " The beds go in --icu-beds N or --ward-beds N."
    return f"{question.message.en} {answer}".strip()


def _option(choice: "Choice") -> str:
    from ..models.observations.questions import ALL_UNNAMED

    meaning = ":".join(filter(None, (choice.role, choice.kind)))
    if choice.header == ALL_UNNAMED:
        return f"--quantity {meaning}"
    # Double quotes work in every shell, Windows' too.
    typed = f"{choice.header}={meaning}"
    return f"--column {typed}" if shlex.quote(typed) == typed else f'--column "{typed}"'


def _declaration(typed: str) -> tuple[str, dict[str, str]]:
    from ..models.observations.headers import KINDS

    header, _, meaning = typed.rpartition("=")
    if not header or not meaning:
        raise typer.BadParameter("Write it like obitos=deaths:daily.", param_hint="--column")
    role, _, kind = (part.strip().casefold() for part in meaning.partition(":"))
    return header, {"kind": role} if role in KINDS and not kind else {"role": role, "kind": kind}
