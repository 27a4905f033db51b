"""The outlook for one place."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..engine.formulas import Array
from ..scenario.evidence import Quantity
from .backtest import Score, backtest
from .notices import Notice
from .paths import draw_paths
from .risk import PATIENTS, UNITS, Risk, Unit, untold
from .series import SeriesOutlook


@dataclass(frozen=True, eq=False)
class PlaceOutlook:
    # As in the data; empty if the file names no place.
    name: str
    last_day: dt.date
    series: Mapping[Quantity, SeriesOutlook]
    # Those given to `outlook`, or else the file's own.
    beds: Mapping[Unit, float]
    # From the file's own column.
    population: float | None
    notices: Sequence[Notice]
    # What the method would have said with the data up to an earlier day.
    forecast_on: Callable[[dt.date], Mapping[Quantity, SeriesOutlook]]

    @property
    def units(self) -> list[Unit]:
        """Those whose patients the data have, the ICU first."""
        return [unit for unit in UNITS if PATIENTS[unit] in self.series]

    @property
    def doubted(self) -> bool:
        """Whether a notice forbids calling the beds enough."""
        return any(notice.doubt for notice in self.notices)

    def paths(self, unit: Unit) -> Array:
        """Patients who need one of `units`, by (path, day). The draws are seeded."""
        return draw_paths(self.series[PATIENTS[unit]].quantiles)

    def risk(self, unit: Unit, beds: float | None = None) -> Risk:
        """The risk to one of `units`, with the place's own beds unless others are given."""
        beds = self.beds.get(unit) if beds is None else beds
        return Risk.of(unit, self.series[PATIENTS[unit]], self.paths(unit), beds, self.doubted)

    def risks(self) -> list[Risk]:
        return [self.risk(unit) for unit in self.units]

    def backtest(self) -> list[Score]:
        """The method's record on up to 26 earlier weeks, for each series at 7, 14 and 28 days."""
        return backtest(self.series, self.last_day, self.forecast_on)

    def summary(self) -> dict[str, Any]:
        told = {risk.unit: risk.to_document() for risk in self.risks()}
        return {
            unit: told.get(unit) or untold(self.beds[unit]) for unit in UNITS if unit in (*told, *self.beds)
        }
