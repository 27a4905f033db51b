"""A bound on processor time, for callers that cannot wait. What a solve costs shows only as it runs."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class OutOfTimeError(Exception):
    """Not an `InputError`, which a search would take for one impossible variant and pass over."""


class _Allowance:
    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        # By thread: its clock when it first and last worked on this.
        self._first: dict[int, float] = {}
        self._last: dict[int, float] = {}

    def check(self) -> None:
        thread, now = threading.get_ident(), time.thread_time()
        self._first.setdefault(thread, now)
        self._last[thread] = now
        if sum(last - self._first[one] for one, last in self._last.copy().items()) > self._seconds:
            raise OutOfTimeError


_current: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def allowing(seconds: float) -> Iterator[None]:
    token = _current.set(_Allowance(seconds))
    try:
        check_time()
        yield
    finally:
        _current.reset(token)


def check_time() -> None:
    """Raises `OutOfTimeError` once the allowance, if there is one, is spent."""
    if allowance := _current.get():
        allowance.check()
