"""Forecasts deaths for every place in a file of observations."""

import datetime as dt
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from . import output, reading
from .dates import date_option

if TYPE_CHECKING:
    import pandas as pd

    from ..models.forecast import Forecast

commands = typer.Typer()

_PROGRESS_LINES = 10
_PLACES_SHOWN = 40


@commands.command()
def forecast(
    data: Annotated[
        list[Path], typer.Argument(help="Observations with deaths, in CSV or xlsx.", readable=False)
    ],
    until: Annotated[dt.date, date_option("The last day of data to use.")],
    to: Annotated[dt.date, date_option("The last day to forecast.")],
    by_age: Annotated[
        bool, typer.Option("--by-age", help="A row for each age band, with a column `ages`.")
    ] = False,
    backtest: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the back-tests here, as CSV.")
    ] = None,
    method: Annotated[
        Literal["combined", "trend", "seird"], typer.Option(help="How to extrapolate.")
    ] = "combined",
    population: Annotated[
        list[str] | None, typer.Option(metavar="PLACE=PEOPLE", help="A place's population. Repeatable.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, help="Local processes. One a core if left out.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    checkpoints: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Keep finished places here, not in the cache.")
    ] = None,
    column: reading.ColumnOption = None,
    only: reading.OnlyOption = None,
    quantity: reading.QuantityOption = None,
    numbers: reading.NumbersOption = None,
    start: reading.StartOption = None,
    year: reading.YearOption = None,
    day_first: reading.OrderOption = None,
) -> None:
    """Print cumulative deaths by place and day with a 90% band, as CSV."""
    from ..models import forecast as forecasting

    populations = dict(map(_population, population or []))
    observations = reading.read_files(data, column, quantity, numbers, start, day_first, only=only, year=year)
    if by_age and not any(
        series.ages and series.quantity == "deaths" and series.dates[0].item() <= until
        for series in observations.series
    ):
        raise typer.BadParameter("the data have no deaths by age up to --until", param_hint="--by-age")
    result = forecasting.forecast(
        observations,
        until,
        to,
        method=method,
        populations=populations,
        workers=workers,
        scheduler=scheduler,
        checkpoint_folder=checkpoints,
        progress=_show_progress,
    )
    for notice in (*observations.notices, *result.notices):
        output.tell(f"note: {notice.en}")
    for place, cause in result.failures.items():
        output.tell(f"{place or 'The data'}: no forecast. {cause.en}")
    _tell_backtests(result)
    if backtest:
        _save(result.backtests(), backtest)
    table = result.by_age() if by_age else result.to_frame()
    if not by_age and any(made.by_age for _, made in result.places):
        output.tell("note: The data have ages: --by-age forecasts each band.")
    table = table.round(2).astype({"date": str})
    output.write_blocks([{str(name): column.tolist() for name, column in table.items()}])


def _population(given: str) -> tuple[str, float]:
    place, _, people = given.rpartition("=")
    if not (people := people.strip()).isdecimal():
        raise typer.BadParameter("write PLACE=PEOPLE, in digits alone", param_hint="--population")
    return place.strip(), float(people)


def _show_progress(done: int, total: int) -> None:
    """A terminal gets one line that counts up; a log gets a line for each tenth."""
    if sys.stderr.isatty():
        print(f"\rsurto: {done} of {total} places", end="\n" * (done == total), file=sys.stderr, flush=True)
    elif done * _PROGRESS_LINES // total > (done - 1) * _PROGRESS_LINES // total:
        output.tell(f"{done} of {total} places")


def _tell_backtests(result: "Forecast") -> None:
    from ..models.forecast.result import score

    tests = result.backtests()
    if tests.empty:
        output.tell("There is no back-test: one needs 43 days of data.")
        return
    output.tell(
        "Back-test: median error in the new deaths of 28 days; flat carries the last 14 days forward."
    )
    groups = [(str(place), rows) for place, rows in tests.groupby("place", sort=False)]
    for name, rows in [*(groups if 1 < len(groups) <= _PLACES_SHOWN else []), ("All", tests)]:
        own, flat, covered = score(rows)
        output.tell(
            f"{name}: forecast {own:.0%}, flat {flat:.0%}; the band held {covered:.0%} of {len(rows)}"
        )


def _save(tests: "pd.DataFrame", file: Path) -> None:
    safe = tests.assign(place=tests["place"].map(output.never_a_formula))
    output.write_file(file, safe.round(2).to_csv(index=False, lineterminator="\n"), "--backtest")
