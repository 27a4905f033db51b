"""Fitting a scenario to observations."""

from pathlib import Path
from typing import Annotated

import typer

from . import output
from .data import read_files
from .scenarios import ScenarioFile

commands = typer.Typer()


@commands.command()
def fit(
    file: ScenarioFile,
    data: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            help="Observations, in place of the scenario's own. May be repeated.",
            readable=False,
        ),
    ] = None,
    place: Annotated[
        str | None, typer.Option(help="The place in the data; the scenario's by default.")
    ] = None,
    until: Annotated[str | None, typer.Option(metavar="DATE", help="Use no observation after this.")] = None,
    recipe: Annotated[
        str | None, typer.Option(help="A ready procedure, in place of the scenario's `fit`.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT.json", help="Save the fitted scenario.", readable=False),
    ] = None,
) -> None:
    """Fit a scenario to observations, and print the estimates as JSON."""
    from ..models import InputError, Scenario, calibration
    from ..models.errors import unknown_name
    from ..models.scenario.fields import read_date

    if recipe is not None and recipe not in calibration.RECIPES:
        raise unknown_name("--recipe", recipe, calibration.RECIPES)
    try:
        last = None if until is None else read_date(until)
    except InputError as error:
        raise InputError("--until", error.message) from None
    scenario, notices = Scenario.load(file), []
    if data:
        found = read_files(data)
        wanted = place or (scenario.document.place if len(found.places) > 1 else None)
        found = found.of(wanted) if wanted else found
        found = found.until(last) if last else found
        scenario, notices = scenario.replace(observations=found.to_document()), list(found.notices)
    if recipe:
        scenario, advice = calibration.RECIPES[recipe].apply(scenario)
        notices += advice
    if last:
        scenario = scenario.replace(fit=scenario.to_document().get("fit", {}) | {"until": last})
    with output.progress("fitting") as show:
        fitted = calibration.fit(scenario, show)
    if out:
        output.write_file(out, fitted.scenario.to_json())
    for notice in [*notices, *fitted.notices]:
        output.tell(f"note: {notice.en}")
    output.write_json(fitted.to_document())
