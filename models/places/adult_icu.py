"""Estimates each municipality's adult ICU beds from its state's."""

from collections.abc import Mapping

from .place import Beds
from .shares import apportion

# Over half of the municipalities with any in 2020 have one to four: too few to be an ICU.
SMALLEST_ICU = 5


def share_adult_icu(old: Mapping[str, Beds], total: int, public: int) -> dict[str, Beds]:
    """A state's municipalities with its adult ICU beds, shared out by their `old` counts."""
    units = [code for code, beds in old.items() if beds.icu >= SMALLEST_ICU]
    icu = dict(zip(units, apportion(total, [old[code].icu for code in units]), strict=True))
    public_icu = _within(icu, public, {code: old[code].public_icu for code in units})
    return {
        code: Beds(beds.ward, icu.get(code, 0), beds.public_ward, public_icu.get(code, 0))
        for code, beds in old.items()
    }


def _within(limits: Mapping[str, int], total: int, weights: Mapping[str, int]) -> dict[str, int]:
    """As `apportion`, but what would pass a limit goes to the others."""
    shares = dict(zip(weights, apportion(total, list(weights.values())), strict=True))
    full = {code: limits[code] for code, share in shares.items() if share > limits[code]}
    if not full:
        return shares
    rest = {code: weight for code, weight in weights.items() if code not in full}
    return full | _within(limits, total - sum(full.values()), rest)
