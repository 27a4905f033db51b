"""The derivative of a stratified model: its cells, contacts between bands, and travel between regions."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..formulas import Array
from .runtime import SHED, SLOPE, caller, separate

_shed = caller(SHED)
_slope = caller(SLOPE)


class System(NamedTuple):
    """What holds on one stretch. The state is laid out (compartment, band, region)."""

    shed: int
    slope: int
    # (band or 1, region or 1, coefficient)
    coefficients: Array
    # (band, band, region or 1)
    contacts: Array
    # Arrivals are pull × ((people × push) @ routes), departures people × leave. Without travel `routes` is
    # empty.
    routes: Array
    push: Array
    pull: Array
    leave: Array
    # Scratch: (4, band, region) for the sums over bands, and (2, living × band, region) for travel.
    sums: Array
    moving: Array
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
        _travel(system, y, dy)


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
def _travel(system: System, y: Array, dy: Array) -> None:
    leaving, arriving = system.moving[0], system.moving[1]
    rows, regions = leaving.shape
    bands = len(system.push)
    people, change = y.reshape(-1, regions), dy.reshape(-1, regions)
    push, pull, leave = system.push, system.pull, system.leave
    for row in range(rows):
        band = row % bands
        for region in range(regions):
            leaving[row, region] = people[row, region] * push[band, region]
    np.dot(leaving, system.routes, arriving)
    for row in range(rows):
        band = row % bands
        for region in range(regions):
            arrivals = pull[band, region] * arriving[row, region]
            change[row, region] += arrivals - leave[band, region] * people[row, region]
