"""The process that works on jobs, oldest first: `python -m … NAME SERVER`, both names of locks."""

import os
import signal
import sys
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from pkgutil import resolve_name

from filelock import Timeout

from surto.components.logs import hide_warning_messages, log_failure
from surto.components.protocol.replies import Problem, encode
from surto.components.protocol.requests import parse
from surto.components.protocol.signatures import encode_reply, request_type
from surto.components.settings import settings
from surto.models.engine.formulas import Array
from surto.models.errors import InputError
from surto.models.text import Text

from .own_models import adopt
from .store import Job, is_held, lock, root, sweep
from .work import JobStatus, Kept

_TICK_SECONDS = 0.1
# Work that reports no progress cannot be interrupted, so after this long its process ends instead.
_GRACE_SECONDS = 2

_TOO_LONG = Text(
    "The calculation passed this server's limit of {seconds} seconds. Make it smaller, or use the `surto` "
    "command.",
    "O cálculo passou do limite de {seconds} segundos deste servidor. Reduza-o ou use o comando `surto`.",
)
_TOO_LARGE = Text(
    "The result passes this server's limit of {megabytes} MB. Make it smaller, or use the `surto` command.",
    "O resultado passa do limite de {megabytes} MB deste servidor. Reduza-o ou use o comando `surto`.",
)
_BROKEN = Text(
    "The server could not finish this calculation.", "O servidor não conseguiu concluir este cálculo."
)


class _UnwantedError(Exception):
    """Unwinds the work of a job that was cancelled, abandoned or out of time."""


def _failure(error: InputError) -> JobStatus:
    return JobStatus("failed", error=Problem.of(error))


class _Attempt:
    """One job being worked on, under a watch that stops it."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.over, self.unwanted = threading.Event(), threading.Event()
        self.latest: JobStatus | None = None

    def run(self) -> None:
        watch = threading.Thread(target=self._watch, daemon=True)
        watch.start()
        outcome = self._outcome()
        self.over.set()
        watch.join()
        if not self.unwanted.is_set():
            self._write("outcome", outcome)

    def _outcome(self) -> JobStatus | None:
        try:
            order = self.job.read("request")
            if order is None:
                return None
            adopt(order["models"])
            work = resolve_name(order["function"])
            request = parse(request_type(work), order["request"])
            reply = work(request, self._progress)
            kept = reply if isinstance(reply, Kept) else Kept(reply, {})
            self._keep_arrays(kept.arrays)
            return JobStatus("done", result=encode_reply(work, request, kept.reply))
        except InputError as error:
            return _failure(error)
        except Exception as error:
            if not self.unwanted.is_set() and not self.job.expired:
                log_failure("A job", error)
            return _failure(InputError("", _BROKEN))

    def _progress(self, share: float | None, doing: Text) -> None:
        if self.unwanted.is_set():
            raise _UnwantedError
        self.latest = JobStatus("running", share=share, text=doing)

    def _keep_arrays(self, arrays: Mapping[str, Array]) -> None:
        needed, most = sum(array.nbytes for array in arrays.values()) / 1e6, settings().job_disk_mb
        if needed > most:
            raise InputError("", _TOO_LARGE.format(megabytes=most))
        # Runners take turns, or two would count on the same room. Web requests never wait for this lock.
        with lock("disk"):
            with lock("queue"):
                sweep(needed)
            for name, array in arrays.items():
                self.job.save_array(name, array)

    def _write(self, part: str, content: object) -> None:
        try:
            self.job.write(part, encode(content))
        except OSError:
            # The job was removed, or the disk is full. Without its outcome it would seem to run for ever.
            if part == "outcome":
                self.job.remove()

    def _watch(self) -> None:
        seconds = settings().job_seconds
        while not self.over.wait(_TICK_SECONDS):
            if self.job.expired:
                self.job.remove()
            elif self.job.age("claim") > seconds:
                self._write("outcome", _failure(InputError("", _TOO_LONG.format(seconds=seconds))))
            else:
                self._write("progress", self.latest)
                continue
            self.unwanted.set()
            if not self.over.wait(_GRACE_SECONDS):
                os._exit(0)


def _end_with(server: str) -> None:
    path = root() / f"{server}.lock"
    with suppress(OSError, InputError):
        while path.parent.exists() and is_held(server):
            time.sleep(5 * _TICK_SECONDS)
        path.unlink()
    os._exit(0)


def _serve(name: str) -> None:
    last_work = time.monotonic()
    while True:
        with lock("queue"):
            jobs = sweep()
            unfinished = [job for job in jobs if not job.has("outcome")]
            for orphan in (job for job in unfinished if job.read("claim") == name):
                orphan.remove()
            job = next((job for job in unfinished if job.has("request") and not job.has("claim")), None)
            if job:
                with suppress(FileNotFoundError):
                    job.write("claim", name)
            seen = root().stat().st_mtime_ns
        if job:
            _Attempt(job).run()
            last_work = time.monotonic()
        # While there are results, someone has to be here to remove them.
        elif not jobs and time.monotonic() - last_work > settings().job_keep_seconds:
            return
        else:
            _wait_for_news(seen)


def _wait_for_news(seen: int) -> None:
    """A new job changes the folder's time stamp, which is cheaper to look at than the jobs."""
    for _ in range(20):
        time.sleep(_TICK_SECONDS / 2)
        if root().stat().st_mtime_ns != seen:
            return


def main(name: str, server: str) -> None:
    if sys.platform != "win32":
        os.nice(10)
    hide_warning_messages()
    # Ctrl+C is for the server, whose end is this process's too.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=[server], daemon=True).start()
    # Two workers may start the same runner at once; one gives way.
    with suppress(Timeout), lock(name).acquire(timeout=1):
        _serve(name)


if __name__ == "__main__":
    main(*sys.argv[1:])
