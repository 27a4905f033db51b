"""What the recipes share: reading a scenario's observations, and drafting the scenario to fit."""

import datetime as dt
from collections.abc import Sequence
from typing import Any, get_args

import numpy as np

from ..analysis.observed import QUANTITY_LABELS
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.evidence import CumulativeQuantity, Observed, Quantity
from ..text import Text

_KEPT = ("name", "place", "beds", "observations", "pinned")
# A first total above this many people and this share of the last: the outbreak began long before.
_LATE_PEOPLE, _LATE_SHARE = 100, 0.2

_BEGINS_LATE = Text(
    "The data begin with much of the outbreak already counted, and this recipe starts it afresh, so it will "
    "fit badly. Load the series from its first cases.",
    "Os dados começam com boa parte do surto já contada, e esta receita o inicia do zero; o ajuste será "
    "ruim. Carregue a série desde os primeiros casos.",
)


def _begins_late(series: Observed) -> bool:
    known = [value for value in series.values if value is not None]
    is_count = series.quantity in get_args(CumulativeQuantity)
    return is_count and known[0] > max(_LATE_PEOPLE, _LATE_SHARE * known[-1])


class Draft:
    """A new scenario for the same place and observations."""

    def __init__(self, scenario: Scenario, model: str, *wanted: Quantity) -> None:
        all_series = scenario.document.observations.series if scenario.document.observations else []
        self._series = [s for s in all_series if s.quantity in wanted and any(s.values)]
        self.quantities = {series.quantity for series in self._series}
        if not self._series:
            names = [QUANTITY_LABELS[quantity] for quantity in wanted]
            listed = Text(", ".join(name.en for name in names), ", ".join(name.pt for name in names))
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
        self.notices = [_BEGINS_LATE] if any(map(_begins_late, self._series)) else []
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

    def set_free(self, field: str, low: float, high: float, bands: Sequence[int] = ()) -> None:
        self.free.append(
            {"field": field, "low": low, "high": high} | ({"bands": list(bands)} if bands else {})
        )

    def add_phases(self, name: str, values: Sequence[float], bounds: tuple[float, float], days: int) -> None:
        """Changes whose values and days are free. Each has its own part of the period, so none can swap."""
        edges = np.linspace(min(7, days / 4), days - min(10, days / 4), len(values) + 1).round(1).tolist()
        for value, early, late in zip(values, edges, edges[1:], strict=False):
            self.set_free(f"changes.{len(self.changes)}.set.{name}", *bounds)
            self.set_free(f"changes.{len(self.changes)}.day", early, late)
            self.changes.append({"day": round((early + late) / 2), "set": {name: value}})

    def finish(self, start: dt.date, initial: dict[str, float], **fit: Any) -> tuple[Scenario, list[Text]]:
        days = min(max(365, (self.last - start).days + 90), 3650)
        keys = {"start": start, "days": days, "parameters": self.parameters, "initial": initial}
        keys |= {"changes": self.changes, "fit": {"free": self.free, **fit}}
        return Scenario.from_document(self.document | keys), self.notices
