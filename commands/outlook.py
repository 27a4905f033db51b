"""Forecasts the next four weeks for every place in a file of observations."""

import datetime as dt
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from . import output, reading
from .dates import date_option

if TYPE_CHECKING:
    from ..models.outlook import Outlook

commands = typer.Typer()


@commands.command()
def outlook(
    data: Annotated[
        list[Path],
        typer.Argument(help="Patients, admissions, cases or deaths, in CSV or xlsx.", readable=False),
    ],
    until: Annotated[dt.date | None, date_option("The last day of data to use.")] = None,
    place: Annotated[str | None, typer.Option(help="Only this place, by any name or code.")] = None,
    ward_beds: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Ward beds. The file's own if left out.")
    ] = None,
    icu_beds: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="ICU beds. The file's own if left out.")
    ] = None,
    incomplete_weeks: Annotated[
        int | None,
        typer.Option(
            min=0, metavar="N", help="The last weeks of counts still being reported. Guessed if left out."
        ),
    ] = None,
    today: Annotated[dt.date | None, date_option("The day from which the data's age is judged.")] = None,
    summary: Annotated[
        bool, typer.Option("--summary", help="Print the chance that each unit fills, as JSON.")
    ] = False,
    hub: Annotated[bool, typer.Option("--hub", help="Print the forecast hubs' long format.")] = False,
    xlsx: Annotated[
        Path | None, typer.Option(metavar="OUT.xlsx", help="Also write the outlook as a workbook.")
    ] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="OUT.html", help="Also write the outlook as one page to print.")
    ] = None,
    scenario: Annotated[
        Path | None,
        typer.Option(metavar="OUT.json", help="Also write a scenario that starts on the data's last day."),
    ] = None,
    population: Annotated[
        float | None, typer.Option(metavar="N", help="For --scenario: the people whom the hospitals serve.")
    ] = None,
    language: Annotated[
        Literal["en", "pt"], typer.Option(help="The language of --report and --xlsx.")
    ] = "en",
    column: reading.ColumnOption = None,
    only: reading.OnlyOption = None,
    quantity: reading.QuantityOption = None,
    numbers: reading.NumbersOption = None,
    start: reading.StartOption = None,
    year: reading.YearOption = None,
    day_first: reading.OrderOption = None,
) -> None:
    """Print the next four weeks of occupancy and counts as quantiles, in CSV."""
    from ..models import outlook as outlooks
    from ..models.outlook.tables import workbook

    if summary and hub:
        raise typer.BadParameter("choose it or --summary, since both print", param_hint="--hub")
    beds = {"ward": ward_beds, "icu": icu_beds}
    observations = reading.read_files(
        data, column, quantity, numbers, start, day_first, only=only, year=year, beds=beds
    )
    chosen = observations if place is None else observations.of(place)
    # The other places still inform the chosen one, unless it is their sum.
    is_one_of_them = place is not None and chosen.series[0] in observations.series
    found = outlooks.outlook(
        observations if is_one_of_them else chosen,
        until,
        beds,
        place=chosen.places[0] if is_one_of_them else None,
        incomplete_weeks=incomplete_weeks,
        today=today,
    )
    for notice in (*chosen.notices, *found.notices):
        output.tell(f"note: {notice.en}")
    for name, cause in found.failures.items():
        output.tell(f"{name}: no outlook. {cause.en}")
    if scenario:
        _write_scenario(found, population, scenario)
    if xlsx:
        output.write_file(xlsx, workbook(found.places.values(), language), "--xlsx")
    if report:
        from ..components.features.outlook.report import report as printed

        source = ", ".join(path.name for path in data)
        page = printed(found, source, chosen.notices, today or until or dt.date.today(), language)
        output.write_file(report, page, "--report")
    if summary:
        output.write_json(found.summary())
    else:
        _print_table(found, hub)


def _write_scenario(found: "Outlook", population: float | None, path: Path) -> None:
    scenario = found.scenario(population)
    output.write_file(path, scenario.to_json(), "--scenario")
    if record := scenario.document.fitted:
        for remark in (*record.warnings, *record.assumptions):
            output.tell(f"scenario: {remark.en}")


def _print_table(found: "Outlook", hub: bool) -> None:
    from ..models.outlook.tables import hub_table, quantile_table

    tables = ((hub_table if hub else quantile_table)([place]) for place in found.places.values())
    output.write_blocks(
        {name: list(map(str, cells)) if name.endswith("date") else cells for name, cells in table.items()}
        for table in tables
    )
