"""Prints observations as they were understood."""

import datetime as dt
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from . import output

if TYPE_CHECKING:
    from ..models.observations import Observations

commands = typer.Typer()

_BLOCK_ROWS = 100_000
_ANSWERS = {
    "columns": "Use --column HEADER=ROLE:KIND, as in --column obitos=deaths:daily, or --quantity ROLE:KIND.",
    "day_first": "Use --day-first or --month-first.",
    "start": "Use --start YYYY-MM-DD.",
}

ColumnOption = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="HEADER=ROLE:KIND",
        help="What a column is: date, day, place, age, ignore or a quantity; and daily, cumulative or "
        "occupancy. Either part may be left out. Repeat it for other columns.",
    ),
]
QuantityOption = Annotated[
    str | None, typer.Option(metavar="ROLE:KIND", help="The same, for all counts that no header names.")
]
NumbersOption = Annotated[
    Literal["en", "pt"] | None,
    typer.Option(help="How the file writes numbers: en is 1,234.5 and pt is 1.234,5."),
]
StartOption = Annotated[
    dt.datetime | None,
    typer.Option(
        formats=["%Y-%m-%d"], metavar="DATE", help="The date of day 0, if the file numbers its days."
    ),
]
OrderOption = Annotated[
    bool | None, typer.Option("--day-first/--month-first", help="The order in a date like 03/04/2020.")
]


@commands.command()
def data(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Observations, in CSV or xlsx.", readable=False)
    ],
    place: Annotated[str | None, typer.Option(help="Only this place, by any name or code.")] = None,
    column: ColumnOption = None,
    quantity: QuantityOption = None,
    numbers: NumbersOption = None,
    start: StartOption = None,
    day_first: OrderOption = None,
) -> None:
    """Print observations as they were understood, as tidy CSV."""
    observations = read_files(files, column, quantity, numbers, start, day_first)
    if place is not None:
        observations = observations.of(place)
    for notice in observations.notices:
        output.tell(notice.en)
    table = observations.to_table()
    blocks = (table[at : at + _BLOCK_ROWS] for at in range(0, len(table), _BLOCK_ROWS))
    output.write_blocks(
        {str(name): (rows[name].astype(str) if name == "date" else rows[name]).tolist() for name in rows}
        for rows in blocks
    )


def read_files(
    files: list[Path],
    column: list[str] | None = None,
    quantity: str | None = None,
    numbers: Literal["en", "pt"] | None = None,
    start: dt.datetime | None = None,
    day_first: bool | None = None,
    most_faulty: int = 0,
) -> "Observations":
    """The files joined. A question about one of them names the option that answers it."""
    from ..models import InputError
    from ..models.observations import load_observations
    from ..models.observations.meanings import ALL_UNNAMED
    from ..models.text import Text

    declared = [*(column or []), *([f"{ALL_UNNAMED}={quantity}"] if quantity else [])]
    options: dict[str, Any] = {
        "columns": dict(map(_declaration, declared)),
        "language": numbers,
        "start": start and start.date(),
        "day_first": day_first,
        "most_faulty": most_faulty,
    }
    read = []
    for file in files:
        try:
            read.append(load_observations(file, **options))
        except InputError as error:
            message = f"{error.message.en} {_ANSWERS.get(error.field, '')}"
            raise InputError(file.name if len(files) > 1 else error.field, Text(message.strip())) from None
    return sum(read[1:], read[0])


def _declaration(typed: str) -> tuple[str, dict[str, str]]:
    from ..models.observations.headers import KINDS

    header, _, meaning = typed.rpartition("=")
    if not header or not meaning:
        raise typer.BadParameter("Write it like obitos=deaths:daily.", param_hint="--column")
    role, _, kind = (part.strip().casefold() for part in meaning.partition(":"))
    return header, {"kind": role} if role in KINDS and not kind else {"role": role, "kind": kind}
