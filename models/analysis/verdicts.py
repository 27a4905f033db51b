"""Whether beds are enough. Every view, briefing and command takes its verdict from `judge`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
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

    def doubted(self) -> "Verdict":
        """Doubt takes away a verdict of "enough", and never a warning."""
        return replace(self, kind="cannot_tell") if self.kind == "enough" else self


UNKNOWN = Verdict("cannot_tell", 0.0, None)


def over_capacity(demand: Array, capacity: Array) -> NDArray[np.bool_]:
    """Where demand passes capacity. A sliver of a patient does not overflow a unit with no beds."""
    return (demand > capacity + SLACK_PEOPLE) & (demand >= NOBODY)


@dataclass(frozen=True)
class Crossings:
    """By path, all that a verdict rests on. A large sample is gathered as these, a batch at a time."""

    # The first day over capacity; infinite if there is none.
    first_day: Array
    tight: NDArray[np.bool_]
    has_beds: NDArray[np.bool_]

    @classmethod
    def of(cls, demand: Array, capacity: Array) -> "Crossings":
        """`demand` is by (path, day), and `capacity` broadcasts against it."""
        over = over_capacity(demand, capacity)
        return cls(
            np.where(over.any(axis=1), over.argmax(axis=1), np.inf),
            np.asarray(over_capacity(demand, TIGHT_LOAD * capacity).any(axis=1)),
            np.asarray(np.broadcast_to(capacity > 0, demand.shape).any(axis=1)),
        )

    @classmethod
    def joined(cls, parts: Sequence["Crossings"]) -> "Crossings":
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    @property
    def passes(self) -> NDArray[np.bool_]:
        return np.isfinite(self.first_day)

    def verdict(self) -> Verdict:
        paths = len(self.first_day)
        day = np.sort(self.first_day)[math.ceil(_RUNS_OUT_CHANCE * paths) - 1]
        kind: Kind
        if not self.has_beds.any():
            kind = "has_none"
        elif math.isfinite(day):
            kind = "runs_out"
        else:
            kind = "tight" if np.count_nonzero(self.tight) / paths >= _TIGHT_CHANCE else "enough"
        return Verdict(kind, float(self.passes.mean()), int(day) if math.isfinite(day) else None)


def judge(demand: ArrayLike, capacity: ArrayLike | None, *, doubted: bool = False) -> Verdict:
    """The verdict on one resource.

    Args:
        demand: Patients who need it, by day for a single run or by (path, day) for a sample.
        capacity: Beds, as one number, by day or by (path, day); None if they are not known.
        doubted: Whether there is a reason to distrust the paths. It turns "enough" into "cannot tell".
    """
    paths = np.atleast_2d(np.asarray(demand))
    if capacity is None or not np.isfinite(paths).all():
        return UNKNOWN
    verdict = Crossings.of(paths, np.asarray(capacity)).verdict()
    return verdict.doubted() if doubted else verdict
