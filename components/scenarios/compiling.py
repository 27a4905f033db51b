"""Compiles models in the background, so that a request says "not yet" instead of timing out."""

import json
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache, lru_cache
from typing import Any

from surto.models.analysis.comparison import chosen_comparison
from surto.models.catalog import find_model
from surto.models.engine.declaration import Model
from surto.models.engine.kernels import algebra_for, kernel_for
from surto.models.engine.stochastic.kernel import random_kernel
from surto.models.errors import InputError
from surto.models.scenario import Scenario

from .limits import check_pins, page_scenario

# Long enough to load a cached kernel, and well short of the page's time-out.
_WAIT_SECONDS = 1.0
# Compilations take turns anyway. The spare threads keep a loaded model from queueing behind them.
_compiler = ThreadPoolExecutor(32, "compile")


class StillCompilingError(Exception):
    """The work goes on; ask again."""


@cache
def _job(work: Callable[..., Any], *arguments: Hashable) -> Future[Any]:
    return _compiler.submit(work, *arguments)


def _finish(work: Callable[..., Any], *arguments: Hashable) -> None:
    job = _job(work, *arguments)
    if not job.done() and not wait([job], _WAIT_SECONDS).done:
        raise StillCompilingError
    if error := job.exception():
        # Forgetting the job lets a failed compilation be tried again.
        _job.cache_clear()
        raise error


def ready_algebra(model: Model) -> None:
    """Checking a scenario already needs its model's algebra."""
    _finish(algebra_for, model)


def ready_scenario(document: object) -> Scenario:
    """The document's scenario, once it can be solved without compiling."""
    if isinstance(document, dict) and isinstance(name := document.get("model"), str):
        ready_algebra(find_model(name))
    scenario = page_scenario(document)
    _finish(kernel_for, scenario.declaration, scenario.problem.stratified)
    return scenario


def ready_for_random_runs(model: Model) -> None:
    _finish(random_kernel, model)


@lru_cache(maxsize=64)
def _ready_pin(document: str) -> None:
    ready_scenario(json.loads(document))


def ready_rivals(scenario: Scenario) -> None:
    """Waits likewise for what the scenario is compared with: its pins and its alternatives."""
    for index, pinned in enumerate(scenario.document.pinned_json()):
        try:
            _ready_pin(pinned)
        except InputError as error:
            raise InputError(f"pinned.{index}.{error.field}", error.message) from None
    check_pins(scenario)
    if comparison := chosen_comparison(scenario):
        for name in comparison.models:
            _finish(kernel_for, find_model(name), scenario.problem.stratified)
