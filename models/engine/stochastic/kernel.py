"""The compiled code of random runs, built on first use and cached apart from the smooth solvers'."""

import hashlib
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

import numpy as np

from ..cache import is_cached, load_module
from ..declaration import Model
from ..kernels import identity
from .chain import OUTSIDE, Chain

_DRIVER = f"""from numba import njit
from {__package__}.chain import UNCOUNTED
from {__package__}.driver import signature, simulate as plain
from types import FunctionType

here = FunctionType(plain.__code__.replace(co_filename=__file__), plain.__globals__)
simulate = njit(signature(), cache=True, nogil=True, **UNCOUNTED)(here)
"""
_lock = threading.Lock()


@dataclass(frozen=True)
class Unit:
    """A set of beds that can fill."""

    # Each compartment's weight in its occupancy; None if that is not a plain sum.
    members: list[float] | None
    capacity: str
    # Whether the age bands share it.
    pooled: bool


@dataclass(frozen=True)
class Kernel:
    model: Model
    simulate: Callable[..., tuple[int, int]]
    prepare_function: int
    rates_function: int
    coefficients: int
    # The flows that have events of their own, as indices into the model's, in the order of their sources.
    order: list[int]
    # For each of those, the tallies that count its events.
    tallies: list[list[str]]
    units: list[Unit]

    def new_chain(self, bands: int) -> Chain:
        """A chain with working space of its own, for one thread."""
        model, size = self.model, len(self.model.compartments) + 1
        flows = [model.flows[index] for index in self.order]
        sources = np.array([model.position.get(flow.source or "", OUTSIDE) for flow in flows])
        targets = np.array([model.position.get(flow.target or "", OUTSIDE) for flow in flows])
        tallies = np.full((len(flows), max(map(len, self.tallies)) + 1), OUTSIDE)
        for row, flow, names in zip(tallies, flows, self.tallies, strict=True):
            counting = [model.position[name] for name in names] + [size - 1] * model.infects(flow)
            row[: len(counting)] = counting
        # OUTSIDE reads the last entry of these, which is that of the count of infections and so is empty.
        carriers = np.array([*(item.role == "infected" for item in model.compartments), False])
        members = np.zeros((len(self.units), size))
        for row, unit in zip(members, self.units, strict=True):
            row[:-1] = unit.members or 0
        changes = members[:, targets] - members[:, sources] + members[:, tallies].sum(axis=2)
        return Chain(
            rates_function=self.rates_function,
            sources=sources,
            targets=targets,
            tallies=tallies,
            carrier_changes=1.0 * carriers[targets] - carriers[sources],
            moves_carriers=carriers[targets] | carriers[sources],
            first_exits=np.searchsorted(sources, np.arange(size + 1)),
            carriers=carriers,
            unit_members=members,
            unit_changes=np.ascontiguousarray(changes),
            capacities=np.zeros(len(self.units)),
            coefficients=np.zeros((bands, self.coefficients)),
            contacts=np.zeros((bands, bands)),
            people=np.zeros((size, bands)),
            rates=np.zeros((len(flows), bands)),
            hazards=np.zeros((len(flows), bands)),
            stream=np.zeros(1, np.uint64),
            shedding=np.zeros(bands),
            critical=np.zeros(len(flows), np.bool_),
            trial=np.zeros((size, bands)),
            arrivals=np.zeros((size, bands)),
            earlier_hazards=np.zeros((len(flows), bands)),
        )


def random_kernel(model: Model) -> Kernel:
    with _lock:
        return _built(model)


def is_compiled(model: Model) -> bool:
    return is_cached("chain", _chain_identity(model)) and is_cached("random", _driver_identity())


@cache
def _built(model: Model) -> Kernel:
    def generate() -> str:
        return str(import_module(".generation", __package__).chain_source(model))

    code = load_module("chain", _chain_identity(model), generate)
    functions = (_driver().simulate, code.prepare.address, code.rates.address)
    units = [Unit(*unit) for unit in code.UNITS]
    return Kernel(model, *functions, code.COEFFICIENTS, code.ORDER, code.TALLIES, units)


@cache
def _driver() -> ModuleType:
    return load_module("random", _driver_identity(), lambda: _DRIVER)


def _chain_identity(model: Model) -> str:
    limits = [(resource.occupancy, resource.capacity) for resource in model.resources]
    return f"{_digest('chain', 'generation')} {identity(model)} {limits}"


def _driver_identity() -> str:
    return _digest("chain", "draws", "driver", "events", "leaps", "step_size") + _DRIVER


@cache
def _digest(*modules: str) -> str:
    sources = (Path(__file__).with_name(f"{name}.py").read_bytes() for name in modules)
    return hashlib.sha256(b"".join(sources)).hexdigest()
