"""Shortens the travel product of thousands of regions.

Regions are grouped into compact tiles. Seen from afar, closeness varies smoothly over a tile, so a few
patterns describe it: distant tiles exchange those patterns, and only neighbours keep all their routes.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .formulas import Array
from .native.tiles import Tiles

# How far any one route may be off, relatively.
_ROUTE_ERROR = 1e-5
_TILE_REGIONS = 180
_NEIGHBOURS = 3
# Patterns weaker than this share of a tile's strongest are left out.
_FAINTEST = 3e-8

Single = NDArray[np.float32]


def tile(routes: Single, points: Array) -> Tiles | None:
    """The symmetric `routes` in tiles, or None where that would not halve the work.

    The routes are overwritten with what the tiles stand for, so that departures still match arrivals.
    """
    groups = list(_groups(np.arange(len(points)), points))
    near = _neighbours(routes, groups)
    if 2 * near.sum() > near.size:
        return None
    patterns = [_patterns(routes, groups, index, near[index]) for index in range(len(groups))]
    places, slots = _spans([len(group) for group in groups]), _spans([len(each) for each in patterns])
    regions, count = places[-1].stop, slots[-1].stop
    between = np.zeros((count, count), np.float32)
    for one, other in np.argwhere(np.triu(~near)):
        exact = routes[np.ix_(groups[one], groups[other])].astype(float)
        core = patterns[one] @ exact @ patterns[other].T
        if (np.abs(patterns[one].T @ core @ patterns[other] - exact) > _ROUTE_ERROR * exact).any():
            near[one, other] = near[other, one] = True
        else:
            between[slots[one], slots[other]], between[slots[other], slots[one]] = core, core.T

    # (matrix, first row read, first row added to). The rows are the regions' departures, their patterns,
    # the patterns that arrive, and the regions' arrivals.
    sent, received, arrivals = regions, regions + count, regions + 2 * count
    each_tile = list(zip(patterns, places, slots, strict=True))
    steps = [(basis, place.start, sent + slot.start) for basis, place, slot in each_tile]
    steps.append((between, sent, received))
    steps += [(basis.T, received + slot.start, arrivals + place.start) for basis, place, slot in each_tile]
    steps += [
        (routes[np.ix_(groups[one], groups[other])], places[other].start, arrivals + places[one].start)
        for one, other in np.argwhere(near)
    ]
    numbers = np.concatenate([matrix.ravel() for matrix, _, _ in steps], dtype=np.float32)
    if 2 * numbers.size > routes.size:
        return None
    for one, other in np.argwhere(~near):
        core = between[slots[one], slots[other]].astype(float)
        routes[np.ix_(groups[one], groups[other])] = patterns[one].T @ core @ patterns[other]
    table = np.array([(*matrix.shape, source, target) for matrix, source, target in steps], np.int64)
    return Tiles(np.concatenate(groups), table, numbers)


def _groups(members: NDArray[np.int64], points: Array) -> Iterator[NDArray[np.int64]]:
    """Halves the regions across their longest direction until each part is a tile."""
    if len(members) <= _TILE_REGIONS:
        yield members
        return
    centred = points[members] - points[members].mean(axis=0)
    along = centred @ np.linalg.eigh(centred.T @ centred).eigenvectors[:, -1]
    for half in np.array_split(members[np.argsort(along)], 2):
        yield from _groups(half, points)


def _neighbours(routes: Single, groups: list[NDArray[np.int64]]) -> NDArray[np.bool_]:
    """Each tile with itself and those that come closest to it."""
    reach = [routes[group].max(axis=0) for group in groups]
    closest = np.array([[row[group].max() for group in groups] for row in reach])
    np.fill_diagonal(closest, np.inf)
    near: NDArray[np.bool_] = np.argsort(np.argsort(-closest)) <= _NEIGHBOURS
    return near | near.T


def _patterns(routes: Single, groups: list[NDArray[np.int64]], index: int, near: NDArray[np.bool_]) -> Array:
    """Orthonormal rows that span a tile's routes to distant regions, the weakest routes counting alike."""
    distant = np.ones(len(routes), bool)
    for other in np.flatnonzero(near):
        distant[groups[other]] = False
    seen = routes[np.ix_(groups[index], distant)].astype(float)
    seen /= seen.mean(axis=0) + np.finfo(float).tiny
    strengths, directions = np.linalg.eigh(seen @ seen.T)
    kept: Array = directions.T[strengths >= _FAINTEST**2 * strengths[-1]]
    return kept


def _spans(sizes: list[int]) -> list[slice]:
    return [slice(start, stop) for start, stop in pairwise(np.cumsum([0, *sizes]))]
