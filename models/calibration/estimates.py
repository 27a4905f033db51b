"""The fitted values, each with its interval and its warning."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..engine.formulas import Array
from ..text import Text
from .unknowns import Unknowns

# Standard errors either side of a 90% interval.
_NINETY = 1.645
# Of the span between the bounds.
_ON_BOUND = 2e-3

AT_BOUND = Text(
    "It sits on a bound, so the data would take it further. Widen the bound if you can, or fix the value.",
    "Está em um limite; os dados o levariam além. Amplie o limite, se possível, ou fixe o valor.",
)
IMPLAUSIBLE = Text(
    "It lies outside the plausible values. Check the data, and what was left fixed.",
    "Está fora dos valores plausíveis. Confira os dados e o que ficou fixo.",
)
ASSUMED = Text(
    "The data say little about it, so it rests mostly on the plausible values.",
    "Os dados dizem pouco sobre ele; depende sobretudo dos valores plausíveis.",
)
UNIDENTIFIED = Text(
    "The data do not identify it: other values fit about as well. Fix it, or add data.",
    "Os dados não o identificam: outros valores se ajustam quase igualmente. Fixe-o ou inclua dados.",
)


@dataclass(frozen=True)
class Estimate:
    """One fitted value, in its parameter's unit.

    `value`, `low` and `high` are days from the start where the field ends in ".day".
    """

    field: str
    bands: list[int] | None
    label: Text
    value: float
    # A 90% interval, cut at the bounds; None if the data do not identify it.
    low: float | None
    high: float | None
    warning: Text | None


def estimates(
    unknowns: Unknowns, position: Array, errors: Array, assumed: Collection[int] | None = None
) -> list[Estimate]:
    """`errors` are standard errors, as shares of the span between the bounds.

    A fit with priors names the unknowns that are mostly `assumed`. Its priors leave none unidentified.
    """
    values, reach = unknowns.values(position), _NINETY * errors
    lows, highs = (unknowns.values(np.clip(position + side * reach, 0, 1)) for side in (-1, 1))
    scenario, found = unknowns.scenario, []
    phased = {name for setting in scenario.setup.settings for name in setting.values}
    for index, (entry, choice) in enumerate(zip(unknowns.free, unknowns.choices, strict=True)):
        label, value = choice.label, float(values[index])
        if entry.bands:
            names = dict.fromkeys(scenario.bands[band] for band in (entry.bands[0], entry.bands[-1]))
            label = Text("{label}, {ages}").format(label=label, ages=" … ".join(names))
        identified = assumed is not None or reach[index] < 0.5
        low, high = (float(lows[index]), float(highs[index])) if identified else (None, None)
        # With priors, a phase's bounds only keep it from changing places with the next.
        bounded = assumed is None or not entry.field.endswith(".day")
        # A range is of the whole population over a whole wave, and one band or phase may well leave it.
        whole = not entry.bands and not (choice.knob and choice.knob.name in phased)
        flags = {
            AT_BOUND: bounded and min(position[index], 1 - position[index]) < _ON_BOUND,
            UNIDENTIFIED: not identified,
            IMPLAUSIBLE: whole
            and choice.plausible
            and not choice.plausible[0] <= value <= choice.plausible[1],
            ASSUMED: index in (assumed or ()),
        }
        warning = next((text for text, raised in flags.items() if raised), None)
        found.append(Estimate(entry.field, entry.bands, label, value, low, high, warning))
    return found
