"""How people move between regions."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from .formulas import Array

Mobility = Literal["gravity", "distance", "prescribed"]

_EARTH_RADIUS_KM = 6371.0


class Rates(NamedTuple):
    """A person of band k goes from j to i at the daily rate push[k, j] · routes[j, i] · pull[k, i]."""

    routes: Array
    push: Array
    pull: Array
    # That rate summed over all destinations.
    leave: Array


@dataclass(frozen=True, eq=False)
class Geography:
    mobility: Mobility
    # Degrees, by region.
    lat: tuple[float, ...]
    lon: tuple[float, ...]
    # For prescribed mobility: people a day, by (origin, destination).
    trips: Array | None = None

    def routes(self, d_0: float) -> Array:
        return _closeness(self.lat, self.lon, d_0) if self.trips is None else self.trips

    def rates(self, routes: Array, population: Array, xi: Array, travel: Array) -> Rates:
        """`population` is day 0's, by (band, region). `xi` and `travel` (percent) may differ by region."""
        everywhere = np.ones_like(population)
        if self.mobility == "gravity":
            weight = ((population @ routes) * population).sum(axis=1, keepdims=True)
            level, local = _split(xi * travel / 100)
            push = level * local * _ratio(population.sum(axis=1, keepdims=True), weight) * everywhere
            pull = population * local
        else:
            level, local = _split(travel / 100)
            leaving = (
                xi * _ratio(1.0, routes.sum(axis=1))
                if self.mobility == "distance"
                else _ratio(1.0, population.sum(axis=0))
            )
            push, pull = level * local * leaving * everywhere, local * everywhere
        return Rates(routes, push, pull, push * (pull @ routes.T))


def _split(by_region: Array) -> tuple[Array, Array]:
    """The highest level, and each region's share of it, which acts on its arrivals and departures alike."""
    level = by_region.max(axis=-1, keepdims=True)
    return level, _ratio(by_region, level)


def _ratio(part: Array | float, whole: Array) -> Array:
    quotient = np.zeros(np.broadcast_shapes(np.shape(part), whole.shape))
    return np.divide(part, whole, out=quotient, where=whole > 0)


@lru_cache(maxsize=1)
def _closeness(lat: tuple[float, ...], lon: tuple[float, ...], d_0: float) -> Array:
    """(1 + d/d_0)⁻² over great-circle distances, a row at a time so that only the result takes memory."""
    north, east = np.radians(lat), np.radians(lon)
    points = np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
    closeness = np.empty((len(lat), len(lat)))
    for row, point in zip(closeness, points.T, strict=True):
        half_chord = np.sqrt(((points - point[:, None]) ** 2).sum(axis=0)) / 2
        row[:] = (1 + 2 * _EARTH_RADIUS_KM * np.arcsin(np.minimum(half_chord, 1)) / d_0) ** -2
    np.fill_diagonal(closeness, 0)
    return closeness
