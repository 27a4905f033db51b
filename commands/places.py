"""Shows a place's figures, and loads the official tables that bring them up to date."""

from pathlib import Path
from typing import Annotated

import typer

from . import output

commands = typer.Typer()
places = typer.Typer(help="Show places' people and beds, or load the official tables of them.")
commands.add_typer(places, name="places")


@places.command()
def show(place: Annotated[str, typer.Argument(help="A name or a code.")] = "BR") -> None:
    """Print a place's people and beds, each with its source and date."""
    from ..models.places import find_place

    found = find_place(place)
    rows = [(found.label.en, "all", "public", "source")]
    rows.append(("people", f"{found.population:,}", "", found.sources.population.label.en))
    if beds := found.beds:
        rows.append(("ward beds", f"{beds.ward:,}", f"{beds.public_ward:,}", found.sources.ward.label.en))
        rows.append(("ICU beds", f"{beds.icu:,}", f"{beds.public_icu:,}", found.sources.icu.label.en))
    else:
        rows.append(("beds", "", "", "none on record"))
    output.write_aligned(rows)
    for note in found.notes:
        output.tell(f"note: {note.en}")


@places.command()
def load(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", help="CNES's “Hospitais e Leitos”, IBGE's estimates, or both.", readable=False
        ),
    ],
    year: Annotated[
        int | None, typer.Option(min=2000, max=2099, help="The populations' year, if the file does not say.")
    ] = None,
) -> None:
    """Give every place the figures of the official tables, as downloaded."""
    from ..models.places.loaded import loaded_file
    from ..models.registers.loading import load_tables

    for notice in load_tables(files, year):
        output.tell(f"note: {notice.en}")
    show("BR")
    output.tell(f"Kept in {loaded_file()}. Restart any running server to use these figures.")


@places.command()
def reset() -> None:
    """Go back to the figures that come with Surto."""
    from ..models.registers.loading import forget_tables

    forget_tables()
    output.tell("The places have the figures that come with Surto. Restart any running server.")
