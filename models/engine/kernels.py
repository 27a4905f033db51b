"""Each model's compiled code, built on first use."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any

import numpy as np

from .cache import is_cached, load_module
from .declaration import Model

Matrix = list[list[str]]

_DRIVER = """from numba import njit
from {package}.native.{name} import signature, integrate as plain
from {package}.native.runtime import OPTIONS
from types import FunctionType

# Giving the function this file's name keeps its compiled code here, and not beside the package.
here = FunctionType(plain.__code__.replace(co_filename=__file__), plain.__globals__)
integrate = njit(signature({size}), cache=True, nogil=True, **OPTIONS)(here)
"""
_GENERATORS = {
    "algebra": ("linearisation", "linearisation_source"),
    "stiff": ("stiff_step", "stiff_source"),
    "banded": ("banded_step", "banded_source"),
    "explicit": ("cell_loops", "cell_source"),
}

_lock = threading.RLock()
_modules: dict[tuple[str, Model | None], ModuleType] = {}
_kernels: dict[tuple[Model, bool], "Kernel"] = {}


@dataclass(frozen=True)
class Algebra:
    """Formulas derived from the flows. The matrices run over the infected compartments."""

    next_generation: Matrix
    within: Matrix
    exposure: Matrix
    shedding: Matrix
    delayed: Matrix
    delay: Matrix
    # Days on which a rate bends, where the solver must stop.
    kinks: list[str]


@dataclass(frozen=True)
class Kernel:
    integrate: Callable[..., Any]
    # The arguments that tell the shared driver about this model.
    bindings: tuple[Any, ...]


def algebra_for(model: Model) -> Algebra:
    return Algebra(**_generated("algebra", model).FORMULAS)


def kernel_for(model: Model, stratified: bool = False) -> Kernel:
    """The stiff kernel; the banded one, for ages that share beds; or else the explicit one."""
    if (model, stratified) not in _kernels:
        algebra_for(model)
        kind = _kind(model, stratified)
        code = _generated(kind, model)
        infected = [compartment.role == "infected" for compartment in model.compartments]
        if kind == "stiff":
            functions: tuple[Any, ...] = (code.attempt.address, code.COEFFICIENTS)
            # The state is one vector in registers, so this driver is compiled for each size of model.
            marks: object = tuple(map(float, infected))
        elif kind == "banded":
            marks = np.array(infected)
            parts = (code.gather, code.crowding, code.factorise, code.forward, code.backward)
            functions = (tuple(part.address for part in parts), code.SIZES, code.SUMS)
        else:
            marks = np.array(infected)
            functions = (code.shed.address, code.slope.address, code.COEFFICIENTS, code.LAGGED)
        bindings = (code.prepare.address, *functions, marks, _can_regrow(model))
        _kernels[model, stratified] = Kernel(_driver(kind, model).integrate, bindings)
    return _kernels[model, stratified]


def is_ready(model: Model, stratified: bool = False) -> bool:
    """Whether the model can run without compiling."""
    kind = _kind(model, stratified)
    return (model, stratified) in _kernels or (
        is_cached(kind, identity(model)) and is_cached("driver", _driver_source(kind, model))
    )


def _kind(model: Model, stratified: bool) -> str:
    if stratified and model.pools_bands:
        return "banded"
    return "explicit" if stratified or "lagged" in model.flow_names else "stiff"


def _can_regrow(model: Model) -> bool:
    """Whether a fading wave can come back by itself: through new susceptibles, or rates that move in time."""
    susceptible = model.named("susceptible")
    return "t" in model.flow_names or any(flow.target in susceptible for flow in model.flows)


def identity(model: Model) -> str:
    """All of a declaration that decides its generated code."""
    compartments = [(compartment.name, compartment.role) for compartment in model.compartments]
    flows = [(flow.source, flow.target, model.formula(flow.rate).source) for flow in model.flows]
    by_band = [parameter.name for parameter in model.parameters if parameter.by_band]
    return repr((compartments, model.inputs, by_band, flows))


def _generated(kind: str, model: Model) -> ModuleType:
    def generate() -> str:
        module, function = _GENERATORS[kind]
        return str(getattr(import_module(f".generation.{module}", __package__), function)(model))

    return _once((kind, model), lambda: load_module(kind, identity(model), generate))


def _driver_source(kind: str, model: Model) -> str:
    return _DRIVER.format(
        package=__package__, name=kind, size=len(model.compartments) if kind == "stiff" else ""
    )


def _driver(kind: str, model: Model) -> ModuleType:
    source = _driver_source(kind, model)
    return _once((source, None), lambda: load_module("driver", source, lambda: source))


def _once(key: tuple[str, Model | None], load: Callable[[], ModuleType]) -> ModuleType:
    if key not in _modules:
        with _lock:
            if key not in _modules:
                _modules[key] = load()
    return _modules[key]
