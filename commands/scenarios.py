"""Commands that take a scenario file."""

from pathlib import Path
from typing import Annotated

import typer

from . import output

commands = typer.Typer()

ScenarioFile = Annotated[Path, typer.Argument(metavar="FILE", help="A scenario, in JSON.", readable=False)]


@commands.command()
def run(
    file: ScenarioFile,
    headline: Annotated[bool, typer.Option("--summary", help="Print the headline figures as JSON.")] = False,
) -> None:
    """Solve a scenario and print its daily table as CSV."""
    from ..models import Scenario
    from ..models.analysis.assessment import Assessment
    from ..models.analysis.notices import notices
    from ..models.analysis.summary import summary

    assessment = Assessment(Scenario.load(file))
    # All is computed before anything is printed, so a failure leaves one message and no half table.
    result = summary(assessment) if headline else assessment.result.columns()
    for notice in notices(assessment):
        output.tell(f"note: {notice.en}")
    (output.write_json if headline else output.write_csv)(result)
