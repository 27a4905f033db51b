"""How people move between regions."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np

from .formulas import Array
from .native.tiles import NO_TILES, Tiles
from .tiling import tile

Mobility = Literal["gravity", "distance", "prescribed"]

_EARTH_RADIUS_KM = 6371.0


class Rates(NamedTuple):
    """A person of band k goes from j to i at the daily rate push[k, j] · routes[j, i] · pull[k, i]."""

    push: Array
    pull: Array
    # That rate summed over all destinations.
    leave: Array
    # The population of day 0, and its product (usual × push) @ routes.
    usual: Array
    reaching: Array


@dataclass(frozen=True, eq=False)
class Geography:
    mobility: Mobility
    # Degrees, by region.
    lat: tuple[float, ...]
    lon: tuple[float, ...]
    # For prescribed mobility: people a day, by (origin, destination).
    trips: Array | None = None

    def routes(self, d_0: float) -> Array:
        return _exact_routes(self.lat, self.lon, d_0) if self.trips is None else self.trips

    def quick_routes(self, d_0: float) -> tuple[Array, Tiles]:
        """For a large territory: in single precision, and in tiles where those shorten the product."""
        if self.trips is None:
            return _quick_routes(self.lat, self.lon, d_0)
        return self.trips.astype(np.float32), NO_TILES

    def rates(self, routes: Array, population: Array, xi: Array, travel: Array) -> Rates:
        """`population` is day 0's, by (band, region). `xi` and `travel` (percent) may differ by region."""
        # Departures must match arrivals, so they are summed exactly from the routes as rounded.
        routes = routes.astype(np.float64, copy=False)
        everywhere = np.ones_like(population)
        if self.mobility == "gravity":
            weight = (_product(population, routes) * population).sum(axis=1, keepdims=True)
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
        return Rates(
            push, pull, push * _product(pull, routes, True), population, _product(population * push, routes)
        )


def _product(rows: Array, routes: Array, transposed: bool = False) -> Array:
    """With SciPy's BLAS, as in the solver: NumPy's has threads of its own, which would spin against those."""
    from scipy.linalg.blas import dgemm

    product: Array = dgemm(1.0, routes.T, rows.T, trans_a=transposed).T
    return product


def _split(by_region: Array) -> tuple[Array, Array]:
    """The highest level, and each region's share of it, which acts on its arrivals and departures alike."""
    level = by_region.max(axis=-1, keepdims=True)
    return level, _ratio(by_region, level)


def _ratio(part: Array | float, whole: Array) -> Array:
    quotient = np.zeros(np.broadcast_shapes(np.shape(part), whole.shape))
    return np.divide(part, whole, out=quotient, where=whole > 0)


@lru_cache(maxsize=1)
def _exact_routes(lat: tuple[float, ...], lon: tuple[float, ...], d_0: float) -> Array:
    routes: Array = _closeness(_on_globe(lat, lon), d_0, np.float64)
    return routes


@lru_cache(maxsize=1)
def _quick_routes(lat: tuple[float, ...], lon: tuple[float, ...], d_0: float) -> tuple[Array, Tiles]:
    points = _on_globe(lat, lon)
    routes = _closeness(points, d_0, np.float32)
    return routes, tile(routes, points.T) or NO_TILES


def _on_globe(lat: tuple[float, ...], lon: tuple[float, ...]) -> Array:
    north, east = np.radians(lat), np.radians(lon)
    return np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])


def _closeness(points: Array, d_0: float, precision: type) -> Any:
    """(1 + d/d_0)⁻² over great-circle distances, a row at a time so that only the result takes memory."""
    closeness: Array = np.empty((points.shape[1],) * 2, precision)
    for row, point in zip(closeness, points.T, strict=True):
        half_chord = np.sqrt(((points - point[:, None]) ** 2).sum(axis=0)) / 2
        row[:] = (1 + 2 * _EARTH_RADIUS_KM * np.arcsin(np.minimum(half_chord, 1)) / d_0) ** -2
    np.fill_diagonal(closeness, 0)
    return closeness
