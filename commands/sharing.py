"""Commands that turn a scenario file into something to send."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from . import output
from .scenarios import ScenarioFile

commands = typer.Typer()


@commands.command()
def link(file: ScenarioFile) -> None:
    """Print the part of the page's address that opens a scenario."""
    from ..models import Scenario
    from ..models.scenario.link import write_link

    output.write(write_link(Scenario.load(file)) + "\n")


@commands.command()
def report(
    file: ScenarioFile,
    out: Annotated[Path, typer.Option("--output", "-o", metavar="OUT.html", help="The file to write.")],
    language: Annotated[Literal["en", "pt"], typer.Option(help="The briefing's language.")] = "en",
    address: Annotated[
        str, typer.Option(help="The dashboard that the briefing's link opens.")
    ] = "http://127.0.0.1:8050/",
) -> None:
    """Write a scenario's briefing as one self-contained HTML file."""
    from ..components.briefing import briefing
    from ..models import InputError, Scenario
    from ..models.analysis.assessment import Assessment
    from ..models.text import Text

    scenario = Scenario.load(file)
    if out.exists() and out.samefile(file):
        raise InputError("--output", Text("That is the scenario itself. Name another file."))
    output.write_file(out, briefing(Assessment(scenario), language, address))
