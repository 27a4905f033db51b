"""Fitting a scenario to observations."""

import datetime as dt
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import output, reading
from .dates import date_option
from .scenarios import ScenarioFile

if TYPE_CHECKING:
    from ..models import Scenario
    from ..models.places import Place
    from ..models.text import Text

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
    until: Annotated[dt.date | None, date_option("Use no observation after this.")] = None,
    recipe: Annotated[
        str | None, typer.Option(help="A ready procedure, in place of the scenario's `fit`.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT.json", help="Save the fitted scenario.", readable=False),
    ] = None,
    column: reading.ColumnOption = None,
    only: reading.OnlyOption = None,
    quantity: reading.QuantityOption = None,
    numbers: reading.NumbersOption = None,
    start: reading.StartOption = None,
    year: reading.YearOption = None,
    day_first: reading.OrderOption = None,
) -> None:
    """Fit a scenario to observations, and print the estimates as JSON."""
    from ..models import Scenario, calibration
    from ..models.errors import unknown_name
    from ..models.observations.context import context_notices

    if recipe is not None and recipe not in calibration.RECIPES:
        raise unknown_name("--recipe", recipe, calibration.RECIPES)
    scenario, notices = Scenario.load(file), []
    if data:
        found = reading.read_files(data, column, quantity, numbers, start, day_first, only=only, year=year)
        wanted = place or (scenario.document.place if len(found.places) > 1 else None)
        found = found.of(wanted) if wanted else found
        found = found.until(until) if until else found
        scenario, notices = (
            scenario.replace(observations=found.to_document()),
            [*found.notices, *context_notices(found)],
        )
        notices += _other_place(found.known(found.places[0]), scenario.document.place)
    if recipe:
        # A recipe spreads its phases over the data that it is given, and may end the fit sooner itself.
        scenario, advice = calibration.RECIPES[recipe].apply(_until(scenario, until) if until else scenario)
        notices += advice
        if until and scenario.document.fit and scenario.document.fit.until:
            until = min(until, scenario.document.fit.until)
    if until:
        scenario = scenario.replace(fit=scenario.to_document().get("fit", {}) | {"until": until})
    with output.progress("fitting") as show:
        fitted = calibration.fit(scenario, show)
    if out:
        output.write_file(out, fitted.scenario.to_json())
    for notice in [*notices, *fitted.notices]:
        output.tell(f"note: {notice.en}")
    output.write_json(fitted.to_document())


def _until(scenario: "Scenario", last: dt.date) -> "Scenario":
    if (observations := scenario.document.observations) is None:
        return scenario
    written = scenario.to_document()["observations"]
    kept = [
        entry | {"values": series.values[: (last - series.start).days + 1]}
        for entry, series in zip(written["series"], observations.series, strict=True)
        if series.start <= last
    ]
    return scenario.replace(observations=written | {"series": kept} if kept else None)


def _other_place(one: "Place | None", of_scenario: str | None) -> list["Text"]:
    from ..models.observations.matching import known_place
    from ..models.text import Text

    other = known_place(of_scenario or "")
    if one is None or other is None or one.code == other.code:
        return []
    return [Text(f"The data are of {one.name.en}, but the population and beds are those of {other.name.en}.")]
