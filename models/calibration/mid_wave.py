"""A day 0 in the middle of a wave, when every stage of illness already has people in it.

While few are ill the flows are linear, so under steady growth the stages keep fixed proportions. One count
of the infected then gives all the others, and what was observed in the beds overrules those.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..analysis.admissions import compartments_of
from ..analysis.target import Target
from ..engine.declaration import Model
from ..engine.formulas import Array
from ..engine.run import Run
from ..engine.setup import Setup
from ..engine.variation import Knob
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.evidence import Quantity
from ..text import Text

# The whole hospital comes last, and takes what its units have left.
CENSUS: tuple[Quantity, ...] = ("icu", "ward", "hospitalised")

_CANNOT = Text(
    "A start in mid-wave needs one place and a model without a delay. Use a recipe, or leave “mid_wave” out.",
    "Um início no meio da onda exige um só local e um modelo sem atraso. Use uma receita ou retire "
    "“mid_wave”.",
)


def seed_of(model: Model, knobs: Sequence[Knob]) -> str | None:
    """The first free day-0 count of the infected. Without one, day 0 stays as it is written."""
    infected = model.named("infected")
    return next((knob.name for knob in knobs if knob.kind == "initial" and knob.name in infected), None)


class MidWave:
    def __init__(
        self, scenario: Scenario, seed: str, knobs: Sequence[Knob], targets: Sequence[Target]
    ) -> None:
        self._model = model = scenario.declaration
        self._free = [knob.name for knob in knobs if knob.kind == "initial"]
        self._infected = model.named("infected")
        if scenario.territory or "lagged" in model.flow_names:
            raise InputError("fit.mid_wave", _CANNOT)
        self._seed = seed
        patients = [name for name in compartments_of(model, "hospitalised") if name not in self._infected]
        self._ill = self._infected + patients
        self._flows = [flow for flow in model.flows if {flow.source, flow.target} & {*self._ill}]
        # (flow, stage): 1 where it arrives, and -1 where it leaves.
        self._signs = np.array(
            [[(flow.target == name) - (flow.source == name) for name in self._ill] for flow in self._flows]
        )
        first = {t.quantity: float(t.observed[0]) for t in targets if t.ages is None and t.days[0] == 0}
        self._census = {quantity: first[quantity] for quantity in CENSUS if quantity in first}

    def settled(self, setup: Setup) -> Setup:
        """With the day-0 counts of every stage of illness that is not itself free."""
        shape = self._proportions(setup)
        seed = setup.counts[self._seed].sum(axis=(1, 2))
        scale = seed / np.maximum(shape[:, self._ill.index(self._seed)], 1e-12)
        counts = dict(zip(self._ill, shape.T * scale, strict=True))
        self._impose_census(counts)
        people = setup.values["N"] / setup.values["N"].sum(axis=(1, 2), keepdims=True)
        spread = {
            name: count[:, None, None] * people for name, count in counts.items() if name not in self._free
        }
        return replace(setup, counts={**setup.counts, **spread})

    def write(self, setup: Setup, document: dict[str, Any]) -> None:
        """Puts those counts of a settled setup's one run into a scenario's document."""
        counts = {
            name: round(float(setup.counts[name].sum()), 6) for name in self._ill if name not in self._free
        }
        kept = document["initial"] | counts
        document["initial"] = {name: count for name, count in kept.items() if count}

    def _proportions(self, setup: Setup) -> Array:
        """(run, stage), once growth is steady."""
        rates, infected = self._rates(setup), len(self._infected)
        roots, vectors = np.linalg.eig(rates[:, :infected, :infected])
        runs, largest = np.arange(len(rates)), roots.real.argmax(axis=1)
        growth, outside = roots.real[runs, largest], np.abs(vectors[runs, :, largest])
        if infected == len(self._ill):
            return np.asarray(outside)
        within, arrivals = rates[:, infected:, infected:], rates[:, infected:, :infected] @ outside[..., None]
        # Where infections fall faster than beds empty, there is no steady proportion between the two.
        growth = np.maximum(growth, np.linalg.eigvals(within).real.max(axis=1) / 2)
        inside = np.linalg.pinv(growth[:, None, None] * np.eye(within.shape[1]) - within) @ arrivals
        return np.hstack([outside, np.maximum(inside[..., 0], 0)])

    def _rates(self, setup: Setup) -> Array:
        """(run, stage, stage): the daily change in each stage that one person in each stage makes."""
        well = {name: count for name, count in setup.counts.items() if name not in self._ill}
        at_once = [setting for setting in setup.settings if not setting.day.any()]
        problem = replace(setup, days=0, counts=well, settings=at_once).problem().unlimited()
        # The axis of days holds one trial for each stage, after one with nobody ill.
        states = np.repeat(problem.initial[:, None], len(self._ill) + 1, axis=1)
        states = states.repeat(problem.runs // len(states), axis=0)
        people = setup.values["N"] / setup.values["N"].sum(axis=(1, 2), keepdims=True)
        for trial, name in enumerate(self._ill, start=1):
            states[:, trial, self._model.position[name]] += people
        trials = Run(problem, states)
        flows = np.stack([trials.total(flow.rate) for flow in self._flows], axis=-1)
        return np.asarray(((flows[:, 1:] - flows[:, :1]) @ self._signs).swapaxes(1, 2))

    def _impose_census(self, counts: dict[str, Array]) -> None:
        known: set[str] = set()
        for quantity, patients in self._census.items():
            unit = [name for name in compartments_of(self._model, quantity) if name in counts]
            unknown = [name for name in unit if name not in known]
            left = np.maximum(patients - sum(counts[name] for name in unit if name in known), 0)
            modelled = sum(counts[name] for name in unknown)
            for name in unknown:
                counts[name] = left * counts[name] / np.maximum(modelled, 1e-300)
            known |= {*unit}
