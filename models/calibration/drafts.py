"""What the recipes share: reading a scenario's observations, and drafting the scenario to fit."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..analysis.observed import QUANTITY_LABELS
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.document import MOST_DAYS, PLACE_KEYS
from ..scenario.evidence import CUMULATIVE, Observed, Quantity
from ..text import Text, join_texts

_KEPT = ("name", *PLACE_KEYS, "observations", "pinned")
# A first value above this many people and this share of the highest: the outbreak began before the data.
_LATE_PEOPLE, _LATE_SHARE = 30, 0.05
# Days: from an outbreak's seed to its first counts, the most before the data, and from a contact to a count.
_UNSEEN, _LONGEST_LEAD, _LAG = 45, 730, 21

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


def _days_missed(series: Observed) -> int:
    """About how long the outbreak had been going when the series begins; 0 if it is there from the start."""
    known = [(day, value) for day, value in enumerate(series.values) if value is not None]
    (first_day, first), (last_day, last) = known[0], known[-1]
    if first <= max(_LATE_PEOPLE, _LATE_SHARE * max(value for _, value in known)):
        return 0
    is_count = series.quantity in CUMULATIVE
    to_add_up = first * (last_day - first_day) / max(last - first, 1) if is_count else 0
    return min(round(_UNSEEN + to_add_up), _LONGEST_LEAD)


class Draft:
    """A new scenario for the same place and observations."""

    def __init__(self, scenario: Scenario, model: str, *wanted: Quantity) -> None:
        all_series = scenario.document.observations.series if scenario.document.observations else []
        self._series = [s for s in all_series if s.quantity in wanted and any(s.values)]
        self.quantities = {series.quantity for series in self._series}
        if not self._series:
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
        self.document |= {"ages": before["ages"]} if same and "ages" in before else {}
        kept = {name: value for name, value in scenario.parameters.items() if same or name == "N"}
        self.parameters: dict[str, Any] = kept
        self.changes: list[dict[str, Any]] = []
        self.free: list[dict[str, Any]] = []
        self._missed = max(map(_days_missed, self._series))
        self._lead = 0
        self.notices: list[Text] = []
        self.first_case = min(
            s.start + dt.timedelta(next(i for i, v in enumerate(s.values) if v)) for s in self._series
        )
        self.last = max(series.start + dt.timedelta(len(series.values) - 1) for series in self._series)

    def observed(self, quantity: Quantity, date: dt.date) -> float:
        """The total on that date, or the latest before it."""
        for series in self._series:
            if series.quantity == quantity and series.ages is None:
                known = [v for v in series.values[: max((date - series.start).days + 1, 0)] if v is not None]
                return known[-1] if known else 0.0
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
        """Changes whose values and days are free. Each has its own part of the period, so none can swap."""
        first = self._lead - _LAG if self._lead else min(7, days / 4)
        edges = np.linspace(first, days - min(10, days / 4), len(values) + 1).round(1).tolist()
        if self._lead:
            edges, values = [7, *edges], [values[0], *values]
        for value, early, late in zip(values, edges, edges[1:], strict=False):
            self.set_free(f"changes.{len(self.changes)}.set.{name}", *bounds)
            self.set_free(f"changes.{len(self.changes)}.day", early, late)
            self.changes.append({"day": round((early + late) / 2), "set": {name: value}})

    def finish(self, start: dt.date, initial: dict[str, float], **fit: Any) -> tuple[Scenario, list[Text]]:
        days = min(max(365, (self.last - start).days + 90), MOST_DAYS)
        keys = {"start": start, "days": days, "parameters": self.parameters, "initial": initial}
        keys |= {"changes": self.changes, "fit": {"free": self.free, **fit}}
        late = [_LED_IN.format(days=self._lead) if self._lead else _BEGINS_LATE] if self._missed else []
        return Scenario.from_document(self.document | keys), [*late, *self.notices]
