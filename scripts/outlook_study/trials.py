"""Forecasts from past days by the product's own steps, each beside what then happened."""

import datetime as dt
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from surto.models.outlook.forecaster import Forecaster
from surto.models.outlook.history import WEEK
from surto.models.outlook.levels import DAYS_AHEAD, LEVELS
from surto.models.outlook.network import Method
from surto.models.outlook.paths import draw_paths
from surto.models.outlook.risk import beds_needed
from surto.models.outlook.series import SeriesOutlook
from surto.models.scenario.evidence import QUANTITIES, Quantity

from .sources import Place, Source, from_table, read_table

QUANTILES = [f"q{level:g}" for level in LEVELS]
# The chance of filling is tried with these multiples of the patients on the day as the beds.
_BEDS = np.array([1.1, 1.25, 1.5, 2])
_TOTALS = ("Total", "BR")
_FEWEST_POOLED_WEEKS = 16

# A place's whole record, and a forecast from one day of it.
Trial = tuple[Place, SeriesOutlook]


@dataclass(frozen=True)
class Backtest:
    source: Source
    method: Method
    scored: Collection[Quantity]
    # Days between one place's forecasts.
    every: int
    # Only forecasts after this day count.
    after: dt.date = dt.date.min

    def alone(self, weeks: int, given: Collection[Quantity] = QUANTITIES) -> list[Trial]:
        """Each place by itself, from the last `weeks` weeks of the `given` series."""
        trials = []
        for name, place, day in self._origins(weeks):
            cuts = [cut for quantity in place if quantity in given and (cut := place[quantity].until(day))]
            sheet = {cut.quantity: replace(cut, daily=cut.daily[-weeks * WEEK :]) for cut in cuts}
            trials += self._trials(Forecaster({name: sheet}, None, self.method), name, day)
        return trials

    def together(self) -> list[Trial]:
        """Each place with all that the source had until then."""
        forecaster = Forecaster(self.source.places, None, self.method)
        origins = self._origins(_FEWEST_POOLED_WEEKS)
        return [trial for name, _, day in origins for trial in self._trials(forecaster, name, day)]

    def _trials(self, forecaster: Forecaster, name: str, day: dt.date) -> list[Trial]:
        prepared = forecaster.prepared_on(name, day)
        scored = [quantity for quantity in self.scored if prepared and quantity in prepared.trusted]
        return [(self.source.places[name], forecaster.series(prepared, quantity)) for quantity in scored]

    def _origins(self, weeks: int) -> Iterator[tuple[str, Place, dt.date]]:
        for index, (name, place) in enumerate(self.source.places.items()):
            history = max(place.values(), key=lambda history: history.days)
            # Places start on different days, so that together they cover the calendar and every weekday.
            first = DAYS_AHEAD + index * (WEEK if history.weekly else WEEK + 1) % self.every
            for back in range(first, history.days - weeks * WEEK + 1, self.every):
                if name not in _TOTALS and (day := history.last_day - dt.timedelta(back)) > self.after:
                    yield name, place, day


def outcomes(trials: list[Trial]) -> pd.DataFrame:
    """A row for each whole week ahead that has a true value. The flat forecast repeats the last report."""
    rows = []
    for place, series in trials:
        truth, flat = place[series.quantity], series.reported.latest
        for week in range(1, 5):
            index = week - 1 if series.is_count else WEEK * week - 1
            date = series.dates[index].item()
            actual = (truth.weeks(1, date) if truth.is_count else truth.window(1, date))[0]
            rows.append((series.quantity, WEEK * week, actual, flat, *series.quantiles[index].round()))
    return pd.DataFrame(rows, columns=["quantity", "days", "actual", "flat", *QUANTILES]).dropna()


def fillings(trials: list[Trial]) -> pd.DataFrame:
    """For some numbers of beds: the stated chance, whether they filled, and if the beds `needed` sufficed."""
    rows = []
    for place, series in trials:
        if not series.is_count and series.now:
            peak = np.nanmax(place[series.quantity].window(DAYS_AHEAD, series.dates[-1].item()), initial=0)
            peaks = draw_paths(series.quantiles).max(axis=1)
            sufficed = peak <= beds_needed(peaks)
            rows += [
                (series.now, (peaks > beds).mean(), peak > beds, sufficed)
                for beds in np.unique(np.ceil(_BEDS * series.now))
            ]
    return pd.DataFrame(rows, columns=["now", "chance", "filled", "sufficed"])


def influenza_rounds(folder: Path, method: Method, season: int) -> pd.DataFrame:
    """The FluSight rounds of the winter that begins in `season`, from the counts as known on each."""
    known, hub = read_table(folder, "flu-as-known"), read_table(folder, "flu-hub-scores")
    hub = hub[hub.reference_date.between(f"{season}-07-01", f"{season + 1}-06-30")]
    rows = []
    for reference in hub.reference_date.unique():
        table = known[known.reference_date <= reference].drop_duplicates(["place", "date"], keep="last")
        places = from_table("US", table, "week").places
        forecaster = Forecaster(places, None, method)
        for name in places:
            for series in forecaster.forecast_on(name, reference.date()).values():
                rows += [
                    (reference, name, date, *quantiles)
                    for date, quantiles in zip(series.dates, series.quantiles.round(), strict=True)
                ]
    keys = ["reference_date", "place", "target_end_date"]
    final = read_table(folder, "flu-final").rename(
        columns={"date": "target_end_date", "admissions": "actual"}
    )
    return pd.DataFrame(rows, columns=[*keys, *QUANTILES]).merge(hub, on=keys).merge(final).dropna()
