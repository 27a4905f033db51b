"""Commands that take a scenario file."""

import sys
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
    by: Annotated[
        str | None,
        typer.Option(
            metavar="region|age|region,age", help="A row for each day and region, age band, or both."
        ),
    ] = None,
    runs: Annotated[
        int | None,
        typer.Option("--random", metavar="RUNS", help="Draw this many random runs, in whole people."),
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="S", help="Of the random runs; by default the file's, or 0.")
    ] = None,
) -> None:
    """Solve a scenario and print its daily table as CSV."""
    from ..models import Scenario, simulate
    from ..models.analysis.assessment import Assessment
    from ..models.analysis.notices import notices
    from ..models.analysis.summary import summary
    from .breakdown import check_split, daily_rows, read_split
    from .random_runs import check_random_options, print_random_runs, suggest_random_runs

    split = read_split(by, headline)
    check_random_options(runs, seed, bool(split))
    scenario = Scenario.load(file)
    if runs is not None:
        print_random_runs(scenario, runs, seed, headline)
        return
    check_split(split, scenario)
    with output.progress("solving") as show:
        assessment = Assessment(scenario, simulate(scenario, None if scenario.live else show))
    # All is solved before anything is printed, so a failure leaves one message and no half table.
    figures = summary(assessment) if headline else None
    table = None if headline or split else assessment.result.columns()
    for notice in notices(assessment):
        output.tell(f"note: {notice.en}")
    if figures:
        suggest_random_runs(scenario)
        output.write_json(figures)
    elif table:
        output.write_csv(table)
    else:
        with output.progress("writing") as show:
            # Rows on the same terminal are progress enough.
            output.write_blocks(daily_rows(assessment.result, split, None if sys.stdout.isatty() else show))
