"""Restriction: the share of contacts removed, whichever parameter a model uses for it."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..engine.formulas import Array
from ..engine.setup import Setting, Setup
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.resolve import day_number
from ..text import Text

_CANNOT = Text(
    "Planning needs one place, and a model with beds and with one value for contacts. Choose another model, "
    "or leave the territory out.",
    "O planejamento precisa de um só local e de um modelo com leitos e com um único valor para os contatos. "
    "Escolha outro modelo ou retire o território.",
)


def can_plan(scenario: Scenario) -> bool:
    model = scenario.declaration
    if model.lever is None or not model.resources or scenario.territory:
        return False
    return not isinstance(scenario.value(model.lever.parameter), list)


def check_can_plan(scenario: Scenario) -> None:
    if not can_plan(scenario):
        raise InputError("model", _CANNOT)


class Restrictions:
    """Schedules that take over the lever from `earliest` on. Until then the scenario's own timeline holds."""

    def __init__(self, scenario: Scenario, earliest: dt.date | float = 0) -> None:
        check_can_plan(scenario)
        lever = scenario.declaration.lever
        assert lever is not None
        self.scenario, self._lever = scenario, lever
        self._usual = float(scenario.value(lever.parameter) if lever.usual is None else lever.usual)
        day = day_number(scenario.start, earliest, "earliest")
        if not 0 <= day < scenario.days:
            message = Text("Start before the last day, {end}.", "Comece antes do último dia, {end}.")
            raise InputError("earliest", message.format(end=scenario.date(scenario.days)))
        self.earliest = int(day)
        self._cleared = self._without_later_levers()

    def by_day(self, scenario: Scenario) -> Array:
        """The restriction in force in a scenario of the same model; negative if contacts exceed the usual."""
        problem = scenario.problem
        value = np.broadcast_to(
            problem.daily(problem.values[self._lever.parameter])[0, :, 0, 0], problem.days + 1
        )
        left = (1 - value) / (1 - self._usual) if self._lever.blocks else value / (self._usual or 1)
        return np.asarray(1 - left)

    def setup(self, starts: Sequence[int], shares: Array) -> Setup:
        """One run for each row of `shares`, which has a column for each of `starts`."""
        values = self._values(shares).T[:, :, None, None]
        added = [
            Setting(np.array([float(day)]), {self._lever.parameter: v})
            for day, v in zip(starts, values, strict=True)
        ]
        return replace(self._cleared.setup, settings=[*self._cleared.setup.settings, *added])

    def written(self, starts: Sequence[int], shares: Array) -> Scenario:
        """As ordinary changes, one wherever the level moves."""
        values = [float(f"{value:.10g}") for value in self._values(shares)]
        steps = zip(starts, values, [None, *values], strict=False)
        added = [
            {"day": day, "set": {self._lever.parameter: value}}
            for day, value, before in steps
            if value != before
        ]
        return self._cleared.replace(changes=[*self._cleared.to_document().get("changes", []), *added])

    @property
    def replaces_timeline(self) -> bool:
        return self._cleared != self.scenario

    def _values(self, shares: Array) -> Array:
        return 1 - (1 - self._usual) * (1 - shares) if self._lever.blocks else self._usual * (1 - shares)

    def _without_later_levers(self) -> Scenario:
        document, setup, name = self.scenario.to_document(), self.scenario.setup, self._lever.parameter
        kept: dict[str, list[Any]] = {key: [] for key in ("changes", "measures") if key in document}
        for change, setting in zip(document.get("changes", []), setup.settings, strict=True):
            taken = setting.day[0] >= self.earliest and change["set"].pop(name, None) is not None
            if change["set"] or not taken:
                kept["changes"].append(change)
        for written, measure in zip(document.get("measures", []), setup.measures, strict=True):
            if measure.start[0] < self.earliest:
                kept["measures"].append(
                    written | ({"end": self.earliest} if measure.end[0] > self.earliest else {})
                )
        # A fit names changes by their place in the list.
        if len(kept.get("changes", [])) != len(setup.settings) or self._fits_the_lever(document):
            document.pop("fit", None)
        return Scenario.from_document(document | kept)

    def _fits_the_lever(self, document: dict[str, Any]) -> bool:
        changes = document.get("changes", [])
        gone = {
            f"changes.{k}.set.{self._lever.parameter}"
            for k, c in enumerate(changes)
            if self._lever.parameter not in c["set"]
        }
        return any(entry["field"] in gone for entry in document.get("fit", {}).get("free", []))
