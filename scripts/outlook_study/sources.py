"""The public series that the outlook is learnt and scored on. docs/outlook.md credits them."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from surto.models.observations.series import Series
from surto.models.outlook.history import History
from surto.models.scenario.evidence import CUMULATIVE, Period, Quantity

Place = dict[Quantity, History]

# Cases by date of onset are still being entered for this long.
_SRAG_INCOMPLETE = pd.Timedelta(weeks=12)


@dataclass(frozen=True)
class Source:
    country: str
    places: Mapping[str, Place]

    def until(self, day: dt.date) -> "Source":
        places = {
            name: {quantity: cut for quantity, history in place.items() if (cut := history.until(day))}
            for name, place in self.places.items()
        }
        return replace(self, places={name: place for name, place in places.items() if place})

    def without(self, name: str) -> "Source":
        return replace(self, places={other: place for other, place in self.places.items() if other != name})


def read_sources(folder: Path) -> dict[str, Source]:
    srag = read_table(folder, "srag-states").rename(columns={"reported": "admissions"})
    return {
        "italy": from_table("IT", _with_total(_italy(folder))),
        "sao-paulo": from_table("BR", _with_total(read_table(folder, "sao-paulo"))),
        "bahia": from_table("BR", _bahia(folder)),
        "states": from_table("BR", _states(folder)),
        "influenza": from_table("US", _with_total(read_table(folder, "flu-final")), "week"),
        "srag": from_table("BR", srag[srag.date <= srag.date.max() - _SRAG_INCOMPLETE], "week"),
        "dengue": from_table("BR", _dengue(folder), "week"),
    }


def read_table(folder: Path, name: str) -> pd.DataFrame:
    table = pd.read_csv(folder / "outlook" / f"{name}.csv")
    return table.assign(**{column: pd.to_datetime(table[column]) for column in table if "date" in column})


def series_of(
    place: str, quantity: Quantity, dates: np.ndarray, values: np.ndarray, period: Period
) -> Series:
    """As the reader would give a column of counts for each period, or of patients."""
    known, summed = np.isfinite(values), quantity in CUMULATIVE
    values = values[known].cumsum() if summed else values[known]
    return Series(
        place, quantity, None, dates[known].astype("datetime64[D]"), values, period=period, summed=summed
    )


def from_table(country: str, table: pd.DataFrame, period: Period = "day") -> Source:
    quantities = [
        name for name in ("icu", "ward", "admissions", "icu_admissions", "cases", "deaths") if name in table
    ]
    places = {}
    for name, rows in table.sort_values("date").groupby("place"):
        dates = rows.date.to_numpy()
        places[name] = {
            quantity: History.of(series_of(name, quantity, dates, rows[quantity].to_numpy(float), period))
            for quantity in quantities
        }
    return Source(country, places)


def _with_total(table: pd.DataFrame) -> pd.DataFrame:
    total = table.drop(columns="place").groupby("date", as_index=False).sum(min_count=1)
    return pd.concat([table, total.assign(place="Total")])


def _italy(folder: Path) -> pd.DataFrame:
    table = read_table(folder, "italy")
    return table.assign(deaths=table.groupby("place").deaths_total.diff())


def _bahia(folder: Path) -> pd.DataFrame:
    table = pd.read_csv(folder / "bahia-beds.csv").rename(
        columns={"leitos": "ward", "uti": "icu", "dth": "deaths"}
    )
    return table.assign(place="BA", date=pd.to_datetime(table.dates, dayfirst=True), cases=table.infec.diff())


def _states(folder: Path) -> pd.DataFrame:
    names = {"state": "place", "newCases": "cases", "newDeaths": "deaths"}
    return pd.read_csv(
        folder / "cases-brazil-states.csv", usecols=["date", *names], parse_dates=["date"]
    ).rename(columns=names)


def _dengue(folder: Path) -> pd.DataFrame:
    table = pd.read_csv(folder / "files" / "infodengue-fortaleza.csv")
    week_end = pd.to_datetime(table.data_iniSE) + pd.Timedelta(days=6)
    return pd.DataFrame({"place": "Fortaleza", "date": week_end, "cases": table.casos})
