"""Where the places of a batch run: here, on the local cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from typing import TypeVar

from .cluster import on_cluster

Task = TypeVar("Task")
Answer = TypeVar("Answer")

# Windows can wait for no more processes than this.
_MOST_PROCESSES = 61


def as_finished(
    work: Callable[[Task], Answer], tasks: Sequence[Task], workers: int | None, scheduler: str | None
) -> Iterator[tuple[Task, Answer | BaseException]]:
    """Each task with its answer, or with what went wrong in it."""
    if scheduler is not None:
        yield from on_cluster(work, tasks, scheduler)
        return
    processes = min(workers or _cores(), len(tasks), _MOST_PROCESSES)
    if processes <= 1:
        for task in tasks:
            yield task, _attempt(work, task)
        return
    with _local(processes) as executor:
        futures = {executor.submit(work, task): task for task in tasks}
        try:
            for future in as_completed(futures):
                yield futures[future], future.exception() or future.result()
        finally:
            for future in futures:
                future.cancel()


def _attempt(work: Callable[[Task], Answer], task: Task) -> Answer | Exception:
    try:
        return work(task)
    except Exception as error:
        return error


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _local(processes: int) -> Executor:
    # Ctrl-C reaches the workers too; only the parent should act on it.
    ignore_interrupts = (signal.SIGINT, signal.SIG_IGN)
    return ProcessPoolExecutor(
        processes, multiprocessing.get_context("spawn"), signal.signal, ignore_interrupts
    )
