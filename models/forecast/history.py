"""What is known of one place up to a date, a value for every day."""

import datetime as dt
from dataclasses import dataclass, field, replace
from typing import Literal

from ..engine.formulas import Array

Signal = Literal["admissions", "cases"]


@dataclass(frozen=True, eq=False)
class History:
    """Every series is cumulative and ends on `last`; they may start on different days."""

    place: str
    last: dt.date
    deaths: Array
    population: float | None = None
    # Counts that turn before deaths do.
    signals: dict[Signal, Array] = field(default_factory=dict)
    deaths_by_age: dict[str, Array] = field(default_factory=dict)

    def earlier(self, days: int) -> "History":
        """The totals as they stood `days` before."""
        kept = slice(-days or None)
        return replace(
            self,
            last=self.last - dt.timedelta(days),
            deaths=self.deaths[kept],
            signals={name: counts[kept] for name, counts in self.signals.items()},
            deaths_by_age={},
        )
