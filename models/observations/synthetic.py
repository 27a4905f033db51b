"""An example that needs no download: a model's own run, with counting noise."""

from typing import Any

import numpy as np

from ..scenario import Scenario, simulate

_SEED = 2020
_OBSERVED_DAYS = 110
_LABEL = "Synthetic data (dados sintéticos)"


def _outbreak(beta: float, beta_after: float, day: float) -> dict[str, Any]:
    """An invented city that closes on that day."""
    return {
        "name": _LABEL,
        "model": "seiasrd",
        "start": "2020-03-01",
        "days": 180,
        "parameters": {"N": 2_000_000, "beta": beta, "delta_0": 0.02},
        "initial": {"E": 60},
        "changes": [{"day": day, "set": {"beta": beta_after}}],
    }


def example() -> dict[str, Any]:
    """A scenario document whose values are off the ones that made its observations, ready to be fitted."""
    result = simulate(Scenario.from_document(_outbreak(beta=0.7, beta_after=0.11, day=40)))
    generator, series = np.random.default_rng(_SEED), []
    for quantity, compartments in (("cases", ("I_s", "R_s", "D")), ("deaths", ("D",))):
        expected = np.sum([result.total(name) for name in compartments], axis=0)[: _OBSERVED_DAYS + 1]
        counts = generator.poisson(np.diff(expected, prepend=0)).cumsum()
        series.append({"quantity": quantity, "start": "2020-03-01", "values": counts.astype(float).tolist()})
    free = (("parameters.beta", 0.1, 2), ("changes.0.set.beta", 0.01, 1), ("changes.0.day", 10, 80))
    return _outbreak(beta=0.6, beta_after=0.15, day=45) | {
        "observations": {"source": _LABEL, "series": series},
        "fit": {"free": [{"field": field, "low": low, "high": high} for field, low, high in free]},
    }
