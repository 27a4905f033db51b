"""Who meets whom, by age band, under Ridenti's seven contact scenarios (eqs. 65–72 of his report)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..lazy import lazy
from .formulas import Array

SETTINGS = ("home", "work", "school", "other")


@dataclass(frozen=True, eq=False)
class Mixing:
    # Each band's lowest age.
    edges: Array
    # (setting, band, band); a row holds the daily contacts of one person of that band.
    contacts: Array

    @lazy
    def scale(self) -> float:
        """The dominant eigenvalue of life as usual, by which every scenario's matrix is divided."""
        return float(np.abs(np.linalg.eigvals(self.contacts.sum(axis=0))).max())

    @lazy
    def usual(self) -> Array:
        total: Array = self.contacts.sum(axis=0) / self.scale
        return total

    def matrices(self, values: Mapping[str, Array]) -> Array:
        """(run, stretch, region, band, band), from values by (run, stretch, 1, region)."""
        if "contact_scenario" not in values:
            return self.usual[None, None, None]

        def factor(name: str) -> Array:
            return values[name][:, :, 0, :, None, None]

        scenario = factor("contact_scenario")
        distancing, lockdown = (scenario >= 3) & (scenario != 5), scenario == 7
        young = self._share_under(factor("young_age"))
        at_home = young * factor("home_young") + (1 - young) * factor("home_adult")
        elsewhere = young * factor("other_young") + (1 - young)
        free = np.where(scenario >= 5, self._share_under(factor("shield_age")), 1.0)
        outside = free * free.swapaxes(-1, -2)
        at_work = np.where((scenario == 4) | (scenario == 6), factor("work_distancing"), 1.0)
        weights = (
            np.where(distancing, at_home, 1.0),
            outside * np.where(lockdown, factor("work_lockdown"), at_work),
            outside * np.where((scenario == 1) | (scenario == 5), 1.0, factor("school_closed")),
            outside
            * np.where(distancing, elsewhere, 1.0)
            * np.where(lockdown, factor("other_lockdown"), 1.0),
        )
        total = sum(weight * matrix for weight, matrix in zip(weights, self.contacts, strict=True))
        return np.asarray(total / self.scale)

    def _share_under(self, age: Array) -> Array:
        """Of each band, as a column. A band that the age cuts counts in proportion; the last ends at 100."""
        lows = self.edges[:, None]
        highs = np.append(self.edges[1:], max(100.0, self.edges[-1] + 5))[:, None]
        return np.asarray(np.clip((age - lows) / (highs - lows), 0, 1))


def dominant_eigenvalue(matrices: Array) -> Array:
    """Of each non-negative matrix in a stack, by repeated squaring: many times faster than `eigvals`."""
    size = matrices.shape[-1]
    if size == 1:
        return matrices[..., 0, 0]
    reach = matrices.sum(axis=-1).max(axis=-1)[..., None, None]
    # The shift keeps the eigenvector, and parts the dominant eigenvalue from others of the same modulus.
    power = matrices / np.where(reach > 0, reach, 1) + 0.1 * np.eye(size)
    estimate = np.zeros(matrices.shape[:-2])
    for _ in range(20):
        power = power @ power
        power = power @ power
        power /= power.sum(axis=(-2, -1), keepdims=True)
        previous, estimate = estimate, (matrices.sum(axis=-2) * power.sum(axis=-1)).sum(axis=-1)
        if not (np.abs(estimate - previous) > 1e-10 * reach[..., 0, 0]).any():
            break
    return estimate
