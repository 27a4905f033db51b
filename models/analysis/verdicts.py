"""Whether beds are enough. Every view, briefing and command takes its verdict from `judge`."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..engine.formulas import Array
from ..text import Text

Kind = Literal["enough", "tight", "runs_out", "has_none", "cannot_tell"]
Tone = Literal["plain", "good", "caution", "alarm"]

# Under half a person, a count rounds to nobody.
NOBODY = 0.5
# Demand within the solver's error of capacity is not over it.
SLACK_PEOPLE = 1e-3
# Above this share of its capacity, a unit has no room for an ordinary bad day.
TIGHT_LOAD = 0.85
# A sample of paths is tight once this share of them is, and runs out once this share does.
_TIGHT_CHANCE, _RUNS_OUT_CHANCE = 0.05, 0.5

LABELS: dict[Kind, Text] = {
    "enough": Text("Enough", "Suficientes"),
    "tight": Text("Tight", "No limite"),
    "runs_out": Text("Run out", "Esgotam-se"),
    "has_none": Text("None here", "Não há"),
    "cannot_tell": Text("Cannot tell", "Não dá para dizer"),
}


@dataclass(frozen=True)
class Verdict:
    kind: Kind
    # The share of paths on which demand passes capacity on some day: 0 or 1 for a single run.
    chance: float
    # The day by which half of the paths have passed it; None if that day does not come.
    first_day: int | None

    @property
    def label(self) -> Text:
        return LABELS[self.kind]

    @property
    def tone(self) -> Tone:
        if self.first_day is not None:
            return "alarm"
        return "good" if self.kind == "enough" else "caution"


def over_capacity(demand: Array, capacity: Array) -> NDArray[np.bool_]:
    """Where demand passes capacity. A sliver of a patient does not overflow a unit with no beds."""
    return (demand > capacity + SLACK_PEOPLE) & (demand >= NOBODY)


def judge(demand: ArrayLike, capacity: ArrayLike | None, *, doubted: bool = False) -> Verdict:
    """The verdict on one resource.

    Args:
        demand: Patients who need it, by day for a single run or by (path, day) for a sample.
        capacity: Beds, as one number, by day or by (path, day); None if they are not known.
        doubted: Whether there is a reason to distrust the paths. Doubt takes away a verdict of
            "enough", and never a warning.
    """
    paths = np.atleast_2d(np.asarray(demand))
    if capacity is None or not np.isfinite(paths).all():
        return Verdict("cannot_tell", 0.0, None)
    beds = np.asarray(capacity)
    passed = np.logical_or.accumulate(over_capacity(paths, beds), axis=1).mean(axis=0)
    likely = passed >= _RUNS_OUT_CHANCE
    kind: Kind
    if not beds.any():
        kind = "has_none"
    elif likely[-1]:
        kind = "runs_out"
    elif over_capacity(paths, TIGHT_LOAD * beds).any(axis=1).mean() >= _TIGHT_CHANCE:
        kind = "tight"
    else:
        kind = "cannot_tell" if doubted else "enough"
    return Verdict(kind, float(passed[-1]), int(likely.argmax()) if likely[-1] else None)
