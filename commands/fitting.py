"""Fitting a scenario to observations."""

import datetime as dt
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import output
from .data import ColumnOption, NumbersOption, OrderOption, QuantityOption, StartOption, read_files
from .scenarios import ScenarioFile

if TYPE_CHECKING:
    from ..models import Scenario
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
    until: Annotated[str | None, typer.Option(metavar="DATE", help="Use no observation after this.")] = None,
    recipe: Annotated[
        str | None, typer.Option(help="A ready procedure, in place of the scenario's `fit`.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT.json", help="Save the fitted scenario.", readable=False),
    ] = None,
    column: ColumnOption = None,
    quantity: QuantityOption = None,
    numbers: NumbersOption = None,
    start: StartOption = None,
    day_first: OrderOption = None,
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
        found = read_files(data, column, quantity, numbers, start, day_first)
        wanted = place or (scenario.document.place if len(found.places) > 1 else None)
        found = found.of(wanted) if wanted else found
        found = found.until(last) if last else found
        scenario, notices = scenario.replace(observations=found.to_document()), list(found.notices)
        notices += _other_place(found.places[0], scenario.document.place)
    if recipe:
        # A recipe spreads its phases over the data that it is given, and may end the fit sooner itself.
        scenario, advice = calibration.RECIPES[recipe].apply(_until(scenario, last) if last else scenario)
        notices += advice
        if last and scenario.document.fit and scenario.document.fit.until:
            last = min(last, scenario.document.fit.until)
    if last:
        scenario = scenario.replace(fit=scenario.to_document().get("fit", {}) | {"until": last})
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


def _other_place(of_data: str, of_scenario: str | None) -> list["Text"]:
    from ..models.observations.series import known_place
    from ..models.text import Text

    one, other = (known_place(name) if name else None for name in (of_data, of_scenario))
    if one is None or other is None or one.code == other.code:
        return []
    return [Text(f"The data are of {one.name.en}, but the population and beds are those of {other.name.en}.")]
