"""Prints observations as they were understood."""

from pathlib import Path
from typing import Annotated

import typer

from . import output, reading

commands = typer.Typer()

_BLOCK_ROWS = 100_000


@commands.command()
def data(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", help="Observations, in CSV, xlsx, xls, ods or a zip.", readable=False
        ),
    ],
    place: Annotated[str | None, typer.Option(help="Only this place, by any name or code.")] = None,
    column: reading.ColumnOption = None,
    only: reading.OnlyOption = None,
    quantity: reading.QuantityOption = None,
    numbers: reading.NumbersOption = None,
    start: reading.StartOption = None,
    year: reading.YearOption = None,
    day_first: reading.OrderOption = None,
    ward_beds: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="The beds that a percentage of the wards is of.")
    ] = None,
    icu_beds: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="The beds that a percentage of the ICU is of.")
    ] = None,
) -> None:
    """Print observations as they were understood, as tidy CSV."""
    from ..models.observations.context import context_notices

    beds = {"ward": ward_beds, "icu": icu_beds}
    observations = reading.read_files(
        files, column, quantity, numbers, start, day_first, only=only, year=year, beds=beds
    )
    if place is not None:
        observations = observations.of(place)
    for notice in [*observations.notices, *context_notices(observations)]:
        output.tell(notice.en)
    table = observations.to_table()
    if "new" in table:
        table["new"] = [f"{new:.12g}".replace("nan", "") for new in table["new"]]
    blocks = (table[at : at + _BLOCK_ROWS] for at in range(0, len(table), _BLOCK_ROWS))
    output.write_blocks(
        {str(name): (rows[name].astype(str) if name == "date" else rows[name]).tolist() for name in rows}
        for rows in blocks
    )
