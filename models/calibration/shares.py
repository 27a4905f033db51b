"""What moves with a fitted parameter: its pattern by age, and the share that takes up the rest."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..engine.setup import Setup
from ..engine.variation import Knob
from ..scenario import Scenario


class Shares:
    """Without this, a fit could send 100% of a ward's patients to the ICU and still discharge 73%."""

    def __init__(self, scenario: Scenario, knobs: Sequence[Knob]) -> None:
        declared, self._given = scenario.declaration.parameter, scenario.setup.values
        free = [declared[knob.name] for knob in knobs if knob.kind == "parameter" and not knob.bands]
        names = [parameter.name for parameter in free]
        self._by_age = [p for p in free if not p.from_place and np.ptp(self._given[p.name]) > 0]
        self._complements = {p.name: p.complement for p in free if p.complement and p.complement not in names}

    def balanced(self, setup: Setup) -> Setup:
        """A value that differs by age is scaled so that the bands' mean is the fitted one."""
        values, given = dict(setup.values), self._given
        for parameter in self._by_age:
            pattern = given[parameter.name] / given[parameter.name].mean()
            values[parameter.name] = np.minimum(values[parameter.name] * pattern, parameter.limits.high)
        for name, complement in self._complements.items():
            both = given[name] + values[complement]
            values[name] = np.minimum(values[name], both)
            values[complement] = both - values[name]
        return replace(setup, values=values)

    def write(self, setup: Setup, document: dict[str, Any]) -> None:
        """Puts those values of a balanced setup's one run into a scenario's document."""
        for name in (*(p.name for p in self._by_age), *self._complements, *self._complements.values()):
            # Shares that total 100 can pass it by a rounding.
            by_band = np.minimum(
                setup.values[name][0, :, 0], setup.model.parameter[name].limits.high
            ).tolist()
            document["parameters"][name] = by_band if len(by_band) > 1 else by_band[0]
