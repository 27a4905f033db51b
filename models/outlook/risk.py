"""Whether and when a unit fills, read from whole paths."""

import datetime as dt
from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np

from ..analysis.verdicts import Verdict, judge, over_capacity
from ..analysis.wording import whole_beds
from ..engine.formulas import Array
from ..scenario.evidence import Quantity
from .series import SeriesOutlook

Unit = Literal["icu", "ward", "hospital"]
UNITS: tuple[Unit, ...] = get_args(Unit)
PATIENTS: dict[Unit, Quantity] = {"icu": "icu", "ward": "ward", "hospital": "hospitalised"}

# The beds called needed are enough on this share of paths.
_COVERED = 0.9


@dataclass(frozen=True, eq=False)
class Risk:
    """One unit over the next 28 days. Without `beds`, the chances and the date are None."""

    unit: Unit
    series: SeriesOutlook
    beds: float | None
    verdict: Verdict
    # For each of `series.dates`, the chance that need has passed the beds by then.
    chance_by_day: Array | None
    # The beds that cover nine paths in ten.
    needed: int

    @classmethod
    def of(cls, unit: Unit, series: SeriesOutlook, paths: Array, beds: float | None, doubted: bool) -> "Risk":
        by_day = None
        if beds is not None:
            by_day = np.logical_or.accumulate(over_capacity(paths, np.asarray(beds)), axis=1).mean(axis=0)
        needed = beds_needed(paths.max(axis=1))
        return cls(unit, series, beds, judge(paths, beds, doubted=doubted), by_day, needed)

    @property
    def now(self) -> float:
        return self.series.now

    @property
    def chance(self) -> float | None:
        """From 0 to 1, that need passes the beds on some day of the 28."""
        return None if self.beds is None else self.verdict.chance

    @property
    def date(self) -> dt.date | None:
        """The day by which that chance reaches a half, if it does."""
        day = self.verdict.first_day
        return None if day is None else self.series.dates[day].item()

    def to_document(self) -> dict[str, Any]:
        return {
            "beds": self.beds,
            "now": self.now,
            "chance": self.chance,
            "date": self.date and self.date.isoformat(),
            "needed": self.needed,
            "verdict": self.verdict.kind,
            "growth": self.series.growth,
            "doubling_days": self.series.doubling_days,
            "halving_days": self.series.halving_days,
        }


def untold(beds: float) -> dict[str, Any]:
    """The summary of a unit whose patients the data lack."""
    unknown = ("now", "chance", "date", "needed", "growth", "doubling_days", "halving_days")
    return {"beds": beds, **dict.fromkeys(unknown), "verdict": "cannot_tell"}


def beds_needed(peaks: Array) -> int:
    """The beds that cover nine in ten of the paths' peaks."""
    return whole_beds(float(np.quantile(peaks, _COVERED, method="higher")))
