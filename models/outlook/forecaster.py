"""Forecasts the places of one file, each with the help of the others."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array
from ..lazy import lazy
from ..scenario.evidence import Quantity
from .history import WEEK, History, dates_after, from_log, to_log
from .levels import DAYS_AHEAD, MEDIAN, WEEKS_AHEAD
from .network import Method
from .pool import Pool
from .prediction import predict
from .preparation import Prepared, prepare
from .series import SeriesOutlook


@dataclass(frozen=True, eq=False)
class Forecaster:
    # By place.
    histories: Mapping[str, Mapping[Quantity, History]]
    incomplete_weeks: int | None
    method: Method

    def forecast(self, prepared: Prepared) -> dict[Quantity, SeriesOutlook]:
        return {quantity: self.series(prepared, quantity) for quantity in prepared.trusted}

    def forecast_on(self, place: str, day: dt.date) -> dict[Quantity, SeriesOutlook]:
        """What would have been said on an earlier day."""
        prepared = self.prepared_on(place, day)
        return self.forecast(prepared) if prepared else {}

    def prepared_on(self, place: str, day: dt.date) -> Prepared | None:
        """The data up to an earlier day, if there were any. The beds of that day are not known."""
        cuts = (history.until(day) for history in self.histories[place].values())
        known = {cut.quantity: cut for cut in cuts if cut}
        return prepare(known, self.pools, {}, self.incomplete_weeks) if known else None

    @lazy
    def pools(self) -> dict[Quantity, Pool]:
        alike = defaultdict(list)
        for place in self.histories.values():
            for quantity, history in place.items():
                alike[quantity].append(history)
        return {quantity: Pool.of(histories) for quantity, histories in alike.items()}

    def series(self, prepared: Prepared, quantity: Quantity) -> SeriesOutlook:
        cleaned, trusted = prepared.cleaned[quantity], prepared.trusted[quantity]
        steps = WEEK * np.arange(1, WEEKS_AHEAD + 1) if trusted.is_count else np.arange(1, DAYS_AHEAD + 1)
        # A weekly count keeps its own weeks, whatever day the place's other series end on.
        origin = prepared.last_day
        if trusted.is_count and trusted.weekly:
            origin -= dt.timedelta((origin - cleaned.last_day).days % WEEK)

        def logs_from(history: History) -> Array:
            days = steps + (origin - history.last_day).days
            return to_log(predict(history, prepared.trusted, self.pools[quantity], days, self.method))

        logs = logs_from(trusted)
        # The values that were not trusted are too low, if anything, so what follows from them is a floor.
        for back in range(0, (cleaned.last_day - trusted.last_day).days, WEEK):
            floor = logs_from(cleaned.until(cleaned.last_day - dt.timedelta(back)) or cleaned)
            logs += np.maximum(floor - logs, 0)[:, [MEDIAN]]
        now = (trusted if trusted.is_count else cleaned).latest
        return SeriesOutlook(
            prepared.reported[quantity], trusted, now, dates_after(origin, steps), from_log(logs)
        )
