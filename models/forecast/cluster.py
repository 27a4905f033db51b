"""Runs a batch on a Dask cluster, and notices when the cluster can no longer finish it."""

import logging
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from ..errors import InputError, quoted
from ..text import Text

Task = TypeVar("Task")
Answer = TypeVar("Answer")

# How long a scheduler may take to answer, and a cluster to get a worker or to replace its last one.
PATIENCE_SECONDS = 15.0
_POLL_SECONDS = 0.1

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
_SCHEDULER_LOST = Text(
    "The Dask scheduler at {address} stopped answering.",
    "O escalonador Dask em {address} parou de responder.",
)
_WORKERS_LOST = Text(
    "The Dask cluster at {address} lost its last worker, and none came in {seconds} seconds.",
    "O cluster Dask em {address} perdeu seu último worker, e nenhum outro veio em {seconds} segundos.",
)


class ClusterLostError(InputError):
    """The cluster went away after the batch had begun."""


def on_cluster(
    work: Callable[[Task], Answer], tasks: Sequence[Task], address: str
) -> Iterator[tuple[Task, Answer | BaseException]]:
    """Each task with its answer, or with what went wrong in it, as they finish."""
    with _without_dasks_logs(), _client(address) as client:
        try:
            yield from _collect(
                client, {client.submit(work, task, pure=False): task for task in tasks}, address
            )
        except (OSError, CancelledError):
            raise ClusterLostError("scheduler", _SCHEDULER_LOST.format(address=quoted(address))) from None


def _collect(client: Any, pending: dict[Any, Task], address: str) -> Iterator[tuple[Task, Any]]:
    last_seen = time.monotonic()
    while pending:
        for future in [future for future in pending if future.status in ("finished", "error")]:
            # An answer that went with its worker is worked out again, and stays pending.
            with suppress(TimeoutError):
                answer = future.exception(_POLL_SECONDS) or future.result(_POLL_SECONDS)
                yield pending.pop(future), answer
        if client.status != "running" or any(future.cancelled() for future in pending):
            raise ConnectionError
        if client.sync(client.scheduler.ncores, callback_timeout=PATIENCE_SECONDS):
            last_seen = time.monotonic()
        elif time.monotonic() - last_seen > PATIENCE_SECONDS:
            message = _WORKERS_LOST.format(address=quoted(address), seconds=PATIENCE_SECONDS)
            raise ClusterLostError("scheduler", message)
        time.sleep(_POLL_SECONDS)


@contextmanager
def _client(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("scheduler", _NO_DASK) from None
    unreachable = InputError("scheduler", _NO_CLUSTER.format(address=quoted(address)))
    try:
        client: Any = Client(address, timeout=PATIENCE_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError):
        raise unreachable from None
    try:
        try:
            client.wait_for_workers(1, timeout=PATIENCE_SECONDS)
        except OSError:
            raise unreachable from None
        yield client
    finally:
        # There may be nobody left to say goodbye to.
        with suppress(OSError):
            client.close(timeout=PATIENCE_SECONDS)


@contextmanager
def _without_dasks_logs() -> Iterator[None]:
    """Its client logs a traceback for each connection that breaks, which would bury what we say of it."""

    def drop(_record: logging.LogRecord) -> bool:
        return False

    loggers = [logging.getLogger(f"distributed.{name}") for name in ("client", "batched")]
    for logger in loggers:
        logger.addFilter(drop)
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeFilter(drop)
