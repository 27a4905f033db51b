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
from .past import first_open_day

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
    return bool(scenario.problem.values[model.lever.parameter].shape[2] == 1)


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
        self._usual_from, self._usual = self._life_as_usual()
        day = day_number(scenario.start, earliest, "earliest")
        if not 0 <= day < scenario.days:
            message = Text("Start before the last day, {end}.", "Comece antes do último dia, {end}.")
            raise InputError("earliest", message.format(end=scenario.date(scenario.days)))
        self.earliest = int(day)
        # Beds are judged from here: a plan cannot mend a day that is past, unless it is asked to.
        self.since = min(self.earliest, first_open_day(scenario))
        self._cleared = self._without_later_levers()

    def by_day(self, scenario: Scenario) -> Array:
        """The restriction in force in this scenario, or in one written from it."""
        problem = scenario.problem
        contacts = self._flipped(problem.daily(problem.values[self._lever.parameter])[0, :, 0, 0])
        usual = self._usual_on(np.arange(problem.days + 1))
        return np.asarray(1 - np.divide(contacts, usual, out=np.ones_like(usual), where=usual > 0))

    def settings(self, starts: Sequence[int], shares: Array) -> list[Setting]:
        """One run for each row of `shares`, which has a column for each of `starts`."""
        days = np.union1d(starts, self._usual_from[self._usual_from > starts[0]])
        left = 1 - shares[:, np.searchsorted(starts, days, side="right") - 1]
        values = self._flipped(left * self._usual_on(days)).T[:, :, None, None]
        return [
            Setting(np.array([day]), {self._lever.parameter: value})
            for day, value in zip(days, values, strict=True)
        ]

    def setup(self, starts: Sequence[int], shares: Array) -> Setup:
        cleared = self._cleared.setup
        return replace(cleared, settings=[*cleared.settings, *self.settings(starts, shares)])

    def written(self, starts: Sequence[int], shares: Array) -> Scenario:
        """As ordinary changes, one wherever the lever moves."""
        name, settings = self._lever.parameter, self.settings(starts, shares[None])
        values = [float(f"{setting.values[name].item():.10g}") for setting in settings]
        added = [
            {"day": setting.day.item(), "set": {name: value}}
            for setting, value, before in zip(settings, values, [None, *values], strict=False)
            if value != before
        ]
        return self._cleared.replace(changes=[*self._cleared.to_document().get("changes", []), *added])

    @property
    def replaces_timeline(self) -> bool:
        return self._cleared != self.scenario

    def _flipped(self, value: Array) -> Array:
        """The lever's value as contacts kept, and back."""
        return 1 - value if self._lever.blocks else value

    def _life_as_usual(self) -> tuple[Array, Array]:
        """The days on which it moves, and its contacts from each: the most that the scenario has reached.

        Otherwise a plan would undo a new variant at no cost. What a fit found is life as usual too, on
        the days that it covers and from then on: it is no restriction that a plan could lift.
        """
        name, setup = self._lever.parameter, self.scenario.setup
        timeline = {0.0: setup.values[name].item(0)}
        timeline |= {s.day.item(): s.values[name].item(0) for s in setup.settings if name in s.values}
        days = sorted(timeline)
        first = setup.values[name].item(0) if self._lever.usual is None else self._lever.usual
        contacts = self._flipped(np.array([first, *map(timeline.get, days)]))
        settled = self._values_fitted(days)
        contacts[settled:] = np.maximum.accumulate(contacts[settled:])
        moves = np.diff(contacts[1:], prepend=-np.inf) != 0
        return np.array(days)[moves], contacts[1:][moves]

    def _values_fitted(self, days: list[float]) -> int:
        """How many of the lever's values, which start on these days, lead up to the last fitted one."""
        document, name = self.scenario.document, self._lever.parameter
        if document.fitted is None:
            return 0
        dated = zip(self.scenario.setup.settings, document.changes, strict=True)
        fitted = [setting.day.item() for setting, change in dated if change.fitted and name in change.set]
        if name in document.fitted.ranges:
            fitted.append(0.0)
        return sum(day <= max(fitted, default=-1) for day in days)

    def _usual_on(self, days: np.ndarray) -> Array:
        return np.asarray(self._usual[np.searchsorted(self._usual_from, days, side="right") - 1])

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
