"""A `seahir` epidemic with known parameters, observed with noise, for checking that fits recover them."""

from typing import Any

import numpy as np

from surto.models import Scenario, simulate

TRUTH = {
    "parameters.R0": 2.9,
    "initial.E": 3000.0,
    "changes.0.set.g": 0.5,
    "changes.0.day": 31.5,
    "changes.1.set.g": 0.58,
    "changes.1.day": 74.0,
    "parameters.tau": 4.2,
    "parameters.zeta": 0.25,
}
DAYS = 110
_BANDS = [(0, 50), (50, 60), (60, 70), (70, None)]


def observed_scenario(seed: int, wobble: float = 0.0) -> Scenario:
    """Daily counts are Poisson. `wobble` is the size of a reporting error that lingers for some days."""
    changes = [{"day": TRUTH[f"changes.{k}.day"], "set": {"g": TRUTH[f"changes.{k}.set.g"]}} for k in (0, 1)]
    parameters = {name: TRUTH[f"parameters.{name}"] for name in ("R0", "tau", "zeta")}
    keys: dict[str, Any] = {"model": "seahir", "place": "BR"}
    result = simulate(
        Scenario(**keys, days=DAYS, parameters=parameters, changes=changes, initial={"E": TRUTH["initial.E"]})
    )
    random = np.random.default_rng(seed)
    drift = np.convolve(random.normal(size=DAYS + 40), 0.6 ** np.arange(40) * 0.8, "valid")
    factor = np.exp(wobble * drift - wobble**2 / 2)[:, None]

    def counted(compartment: str) -> np.ndarray:
        daily = np.diff(result.by_band(compartment), axis=0, prepend=0)
        return np.add.reduceat(
            random.poisson(daily * factor).cumsum(axis=0), [low // 5 for low, _ in _BANDS], axis=1
        )

    inside = counted("C")
    counts = {"admissions": counted("admissions"), "hospital_deaths": inside, "deaths": inside + counted("D")}
    series = [
        {"quantity": quantity, "start": "2020-03-01", "values": values.tolist(), "ages": ages}
        for quantity, table in counts.items()
        for ages, values in [(None, table.sum(axis=1)), *zip(_BANDS, table.T, strict=True)]
    ]
    bounds = [(1, 8), (1, 1e5), (0.05, 1), (10, 52), (0.05, 1), (53, 100), (1, 8), (0, 3)]
    free = [
        {"field": field, "low": low, "high": high} for field, (low, high) in zip(TRUTH, bounds, strict=True)
    ]
    guess = [{"day": 25, "set": {"g": 0.6}}, {"day": 85, "set": {"g": 0.6}}]
    return Scenario(
        **keys, initial={"E": 500}, changes=guess, observations={"series": series}, fit={"free": free}
    )
