"""Searching for the mildest plan."""

from pathlib import Path
from typing import Annotated

import typer

from . import output
from .scenarios import ScenarioFile

commands = typer.Typer()

NO_PLAN_WORKS = 3


@commands.command()
def plan(
    file: ScenarioFile,
    out: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT.json", help="Save the planned scenario.", readable=False),
    ] = None,
    every: Annotated[int, typer.Option(metavar="DAYS", help="How often policy may change.")] = 14,
    harshest: Annotated[
        float, typer.Option(metavar="PERCENT", help="The most contacts that may be removed.")
    ] = 100,
    step: Annotated[float, typer.Option(metavar="PERCENT", help="The largest change at once.")] = 100,
    earliest: Annotated[
        str | None,
        typer.Option(metavar="DATE|DAY", help="The earliest start; else the last day of data, or day 0."),
    ] = None,
) -> None:
    """Find the mildest schedule that keeps demand within capacity, and print how it compares."""
    from ..models import Scenario, planning

    with output.progress("planning") as show:
        found = planning.plan(
            Scenario.load(file), every=every, harshest=harshest, step=step, earliest=earliest, progress=show
        )
    if out:
        output.write_file(out, found.mildest.scenario.to_json())
    for sentence in [found.verdict, *found.notices]:
        output.tell(sentence.en)
    output.write_json(found.to_document())
    if found.status == "infeasible":
        raise typer.Exit(NO_PLAN_WORKS)
