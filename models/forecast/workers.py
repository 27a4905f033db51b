"""Where the places of a batch run: here, on the local cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from typing import TypeVar

from ..errors import InputError, quoted
from ..text import Text

Task = TypeVar("Task")
Answer = TypeVar("Answer")

_CONNECT_SECONDS = 10
# Windows can wait for no more processes than this.
_MOST_PROCESSES = 61

_NO_DASK = Text(
    "A cluster needs Dask. Install Surto with its `dask` extra.",
    "Um cluster precisa do Dask. Instale o Surto com o extra `dask`.",
)
_NO_CLUSTER = Text(
    "No Dask scheduler with workers answers at {address}. Start one, or leave this out to use the "
    "local cores.",
    "Nenhum escalonador Dask com workers responde em {address}. Inicie um, ou omita a opção para usar os "
    "núcleos locais.",
)


def as_finished(
    work: Callable[[Task], Answer], tasks: Sequence[Task], workers: int | None, scheduler: str | None
) -> Iterator[tuple[Task, Answer | BaseException]]:
    """Each task with its answer, or with what went wrong in it."""
    processes = min(workers or _cores(), len(tasks), _MOST_PROCESSES)
    if scheduler is None and processes <= 1:
        for task in tasks:
            yield task, _attempt(work, task)
        return
    with _local(processes) if scheduler is None else _cluster(scheduler) as executor:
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


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("scheduler", _NO_DASK) from None
    unreachable = InputError("scheduler", _NO_CLUSTER.format(address=quoted(address)))
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError):
        raise unreachable from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise unreachable from None
        yield client.get_executor(pure=False)  # type: ignore[no-untyped-call]
