"""What the recipes share: reading a scenario's observations, and drafting the scenario to fit."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from ..analysis.observed import QUANTITY_LABELS
from ..analysis.target import begins_in_mid_wave
from ..engine.formulas import Array
from ..errors import InputError
from ..observations.series import Series, from_observed
from ..scenario import Scenario
from ..scenario.document import MOST_DAYS, PLACE_KEYS
from ..scenario.evidence import CUMULATIVE, Quantity
from ..text import Text, join_texts

_KEPT = ("name", *PLACE_KEYS, "observations", "pinned")
# A first value above this many people and this share of the highest: the outbreak began before the data.
_LATE_PEOPLE, _LATE_SHARE = 30, 0.05
# Days: from an outbreak's seed to its first counts, the most before the data, and from a contact to a count.
_UNSEEN, _LONGEST_LEAD, _LAG = 45, 730, 21
# The horizon reaches at least this many days past the data.
_AHEAD = 190

_BEGINS_LATE = Text(
    "The data begin with much of the outbreak already counted, and this recipe starts it afresh, so it will "
    "fit badly. Load the series from its first cases.",
    "Os dados começam com boa parte do surto já contada, e esta receita o inicia do zero; o ajuste será "
    "ruim. Carregue a série desde os primeiros casos.",
)
_LED_IN = Text(
    "The data begin in mid-outbreak, so day 0 is set {days} days earlier. The curves and values of those "
    "days only lead up to the data: do not read them as history.",
    "Os dados começam no meio do surto; por isso o dia 0 fica {days} dias antes. As curvas e os valores "
    "desses dias só conduzem até os dados: não os leia como histórico.",
)


def _days_missed(series: Series) -> int:
    """About how long the outbreak had been going when the series begins; 0 if it is there from the start."""
    if series.summed:
        # Its total says nothing of what came before, but its first counts do.
        return _UNSEEN if begins_in_mid_wave(series) else 0
    first, last, days = series.values[0], series.values[-1], np.ptp(series.dates).astype(int)
    if first <= max(_LATE_PEOPLE, _LATE_SHARE * series.values.max()):
        return 0
    is_count = series.quantity in CUMULATIVE
    to_add_up = float(first * days / max(last - first, 1)) if is_count else 0
    return min(round(_UNSEEN + to_add_up), _LONGEST_LEAD)


def _until(series: Series, last: dt.date | None) -> Series:
    kept = series.dates <= np.datetime64(last or dt.date.max)
    return replace(series, dates=series.dates[kept], values=series.values[kept])


class Draft:
    """A new scenario for the same place and observations."""

    def __init__(self, scenario: Scenario, model: str, *wanted: Quantity, keep_zeros: bool = False) -> None:
        all_series = scenario.document.observations.series if scenario.document.observations else []
        # A last date with nothing free is the user's own, and not that of an earlier recipe.
        choice = scenario.document.fit
        until = choice.until if choice and not choice.free else None
        present = [_until(from_observed(s), until) for s in all_series if s.quantity in wanted]
        self.series = [s for s in present if s.values.any() or (keep_zeros and s.values.size)]
        self._until = {"until": until} if until else {}
        self.quantities = {series.quantity for series in self.series}
        if not self.series:
            listed = join_texts([QUANTITY_LABELS[quantity] for quantity in wanted], ", ")
            message = Text(
                "This recipe needs data on one of: {names}.", "Esta receita precisa de dados de: {names}."
            )
            raise InputError("observations", message.format(names=listed))
        before = scenario.to_document()
        self.document: dict[str, Any] = {key: before[key] for key in _KEPT if key in before} | {
            "model": model
        }
        self.document["observations"].pop("detection", None)
        same = scenario.model == model and scenario.territory is None
        self.document |= {key: before[key] for key in ("ages", "disease") if same and key in before}
        kept = {name: value for name, value in scenario.parameters.items() if same or name == "N"}
        self.parameters: dict[str, Any] = kept
        self.changes: list[dict[str, Any]] = []
        self.free: list[dict[str, Any]] = []
        self._missed = max(map(_days_missed, self.series))
        self._lead = 0
        self.notices: list[Text] = []
        self.first_case: dt.date = min(s.dates[np.argmax(s.values > 0)].item() for s in self.series)
        self.last: dt.date = max(series.dates[-1].item() for series in self.series)
        self._last_fit = scenario.document.fit.free if same and scenario.document.fit else []
        self._declared = scenario.declaration.parameter

    def forget_last_fit(self) -> None:
        """Drops the values that an earlier fit chose, so that they do not pass for the user's own."""
        for entry in self._last_fit:
            section, _, name = entry.field.partition(".")
            if section == "parameters" and name in self._declared and not self._declared[name].from_place:
                for chosen in (name, self._declared[name].complement or name):
                    self.parameters.pop(chosen, None)

    def observed(self, quantity: Quantity, date: dt.date) -> float:
        """The total on that date, or the latest before it."""
        for series in self.series:
            if series.quantity == quantity and series.ages is None:
                known = series.values[series.dates <= np.datetime64(date)]
                return float(known[-1]) if len(known) else 0.0
        return 0.0

    def lead_in(self, least: int = 0) -> dt.date:
        """Day 0 for a recipe with phases: early enough for the outbreak to grow to the first counts."""
        self._lead = self._missed
        return self.first_case - dt.timedelta(max(self._lead, least))

    def set_free(self, field: str, low: float, high: float, bands: Sequence[int] = ()) -> None:
        self.free.append(
            {"field": field, "low": low, "high": high} | ({"bands": list(bands)} if bands else {})
        )

    def add_phases(self, name: str, values: Sequence[float], bounds: tuple[float, float], days: int) -> None:
        """Spread over the data, with one more in a lead-in."""
        first = self._lead - _LAG if self._lead else min(7, days / 4)
        edges = np.linspace(first, days - min(10, days / 4), len(values) + 1)
        if self._lead:
            edges, values = np.append(7, edges), [values[0], *values]
        self.add_phases_between(name, values, bounds, edges)

    def add_phases_between(
        self, name: str, values: Sequence[float], bounds: tuple[float, float], edges: Array
    ) -> None:
        """Changes whose values and days are free. Each has its own part of the period, so none can swap."""
        for value, (early, late) in zip(values, pairwise(edges.round(1).tolist()), strict=True):
            self.set_free(f"changes.{len(self.changes)}.set.{name}", *bounds)
            self.set_free(f"changes.{len(self.changes)}.day", early, late)
            self.changes.append({"day": round((early + late) / 2), "set": {name: value}})

    def scenario(self, start: dt.date, initial: dict[str, float], **fit: Any) -> Scenario:
        days = min(max(365, (self.last - start).days + _AHEAD), MOST_DAYS)
        keys = {"start": start, "days": days, "parameters": self.parameters, "initial": initial}
        keys |= {"changes": self.changes, "fit": {"free": self.free, **self._until, **fit}}
        return Scenario.from_document(self.document | keys)

    def finish(self, start: dt.date, initial: dict[str, float], **fit: Any) -> tuple[Scenario, list[Text]]:
        """For a recipe that starts the outbreak afresh: the scenario, and its notices."""
        late = [_LED_IN.format(days=self._lead) if self._lead else _BEGINS_LATE] if self._missed else []
        return self.scenario(start, initial, **fit), [*late, *self.notices]
