"""Solves many variants of a setup on all cores, a few at a time so that memory stays flat."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from functools import cache
from typing import Any, TypeVar

import numpy as np

from .formulas import Array
from .problem import Problem
from .setup import Setup
from .variation import Knob, vary

# Numbers in one batch's solution.
_BATCH_NUMBERS = 400_000

Found = TypeVar("Found")


class _Workers(ThreadPoolExecutor):
    def submit(self, work: Callable[..., Found], /, *arguments: Any, **named: Any) -> Future[Found]:
        """In the caller's context, which holds its allowance of time."""
        return super().submit(copy_context().run, work, *arguments, **named)


@cache
def workers() -> ThreadPoolExecutor:
    """Threads and not processes: the kernels release the interpreter's lock, and nothing is copied."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return _Workers(cores, "solve")


def latin_hypercube(runs: int, dimensions: int, seed: int) -> Array:
    """From NumPy's legacy generator, whose stream is frozen: a seed always gives the same design."""
    random = np.random.RandomState(seed % 2**32)
    slices = np.array([random.permutation(runs) for _ in range(dimensions)]).T
    design: Array = (slices + 0.5) / runs
    return design


def in_batches(
    setup: Setup, knobs: Sequence[Knob], positions: Array, work: Callable[[Problem, slice], Found]
) -> list[Found]:
    """Calls `work` with each batch's problem and its rows of `positions`; the results come in order."""
    numbers = (setup.days + 1) * len(setup.model.compartments) * setup.values["N"].size
    # Each change has its own parameters and contacts, which on a short horizon outweigh the solution.
    _, bands, regions = setup.values["N"].shape
    changes = len(setup.settings) + 2 * len(setup.measures)
    numbers = max(numbers, changes * (len(setup.model.inputs) + bands * bands * regions))
    size = max(1, _BATCH_NUMBERS // numbers)

    def one(first: int) -> Found:
        rows = slice(first, first + size)
        return work(vary(setup, knobs, positions[rows]).problem(), rows)

    return list(workers().map(one, range(0, len(positions), size)))
