"""The derivative of a stratified model: its cells, contacts between bands, and travel between regions."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..formulas import Array
from .runtime import SHED, SLOPE, caller, reordered, separate, share
from .tiles import Tiles, tiled_product

_shed = caller(SHED)
_slope = caller(SLOPE)

# Of a row's total.
_NEGLIGIBLE = 1e-24


class System(NamedTuple):
    """What holds on one stretch. The state is laid out (compartment, band, region)."""

    shed: int
    slope: int
    # (band or 1, region or 1, coefficient)
    coefficients: Array
    # (band, band, region or 1)
    contacts: Array
    # (4, band, region): scratch for the sums over bands.
    sums: Array
    # As in `travel.Rates`. Routes come with (2, living × band, region) of scratch, in double precision or in
    # single; the other pair is empty, and without travel both are.
    push: Array
    pull: Array
    leave: Array
    usual: Array
    reaching: Array
    routes: Array
    moving: Array
    single_routes: NDArray[np.float32]
    single_moving: NDArray[np.float32]
    # If not empty, these stand for the routes in single precision.
    tiles: Tiles
    infected: NDArray[np.bool_]
    # Each cell's share of the population.
    weights: Array


@separate
def derivative(system: System, t: float, y: Array, past: float, dy: Array) -> None:
    sums, coefficients = system.sums, system.coefficients
    _, bands, regions = sums.shape
    by_band, by_region, count = coefficients.shape
    layout = (bands, regions, by_region * count if by_band > 1 else 0, count if by_region > 1 else 0)
    _shed(system.shed, (t, y, coefficients, sums) + layout)  # noqa: RUF005 (numba adds tuples but cannot unpack them)
    _mix(system.contacts, sums)
    _slope(system.slope, (t, y, coefficients, sums, past, dy) + layout)  # noqa: RUF005
    if system.routes.size:
        leaving, arriving = system.moving[0], system.moving[1]
        left_out = _departures(system, y, leaving)
        np.dot(leaving, system.routes, arriving)
        _arrivals(system, y, arriving, left_out, dy)
    elif system.single_routes.size:
        single_leaving, single_arriving = system.single_moving[0], system.single_moving[1]
        left_out = _departures(system, y, single_leaving)
        if system.tiles.order.size:
            tiled_product(system.tiles, single_leaving, single_arriving)
        else:
            np.dot(single_leaving, system.single_routes, single_arriving)
        _arrivals(system, y, single_arriving, left_out, dy)


@separate
def _mix(contacts: Array, sums: Array) -> None:
    """Turns what each cell sheds and bears (rows 0 and 1) into what it meets and gains (rows 2 and 3)."""
    _, bands, regions = sums.shape
    if regions == 1:
        births = 0.0
        for band in range(bands):
            met = 0.0
            for other in range(bands):
                met += contacts[band, other, 0] * sums[0, other, 0]
            sums[2, band, 0] = met
            births += sums[1, band, 0]
        sums[3, 0, 0] = births
        return
    for region in range(regions):
        sums[3, 0, region] = 0.0
    for band in range(bands):
        for region in range(regions):
            sums[2, band, region] = 0.0
            sums[3, 0, region] += sums[1, band, region]
        for other in range(bands):
            if contacts.shape[2] == 1:
                rate = contacts[band, other, 0]
                for region in range(regions):
                    sums[2, band, region] += rate * sums[0, other, region]
            else:
                for region in range(regions):
                    sums[2, band, region] += contacts[band, other, region] * sums[0, other, region]


@separate
def _departures(system: System, y: Array, leaving: Any) -> Array:
    """Fills `leaving`, and returns what was left out of each row: a share of the population, and a factor.

    Rounding in the product would drift the same way every day for people who stay put. So the part of a row
    that is spread like the population, whose product is known exactly, is left out of it. The rest is brought
    near 1, so that a fading infection cannot underflow.
    """
    rows, regions = leaving.shape
    bands = len(system.push)
    people, left_out = y.reshape(-1, regions), np.empty((rows, 2))
    for row in range(rows):
        # Loops over plain rows are the ones that the compiler vectorises.
        here, usual, push, out = (
            people[row],
            system.usual[row % bands],
            system.push[row % bands],
            leaving[row],
        )
        total = magnitude(here)
        common = 0.0 if system.infected[row // bands] else share(total, magnitude(usual))
        size = total * magnitude(push)
        per_size = 1.0 / size if size > 1e-300 else 0.0
        for region in range(regions):
            part = (here[region] - common * usual[region]) * push[region] * per_size
            out[region] = part if abs(part) > _NEGLIGIBLE else 0.0
        left_out[row, 0], left_out[row, 1] = common, size
    return left_out


@separate
def _arrivals(system: System, y: Array, arriving: Any, left_out: Array, dy: Array) -> None:
    rows, regions = arriving.shape
    people, change = y.reshape(-1, regions), dy.reshape(-1, regions)
    for row in range(rows):
        band, common, size = row % len(system.pull), left_out[row, 0], left_out[row, 1]
        pull, reaching, leave = system.pull[band], system.reaching[band], system.leave[band]
        here, coming, out = people[row], arriving[row], change[row]
        for region in range(regions):
            arrivals = pull[region] * (size * coming[region] + common * reaching[region])
            out[region] += arrivals - leave[region] * here[region]


@reordered
def magnitude(values: Array) -> float:
    total = 0.0
    for i in range(values.size):
        total += abs(values[i])
    return total
