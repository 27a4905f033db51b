"""Starts the processes that work on jobs."""

import math
import os
import secrets
import subprocess
import sys
from functools import cache
from pathlib import Path

from filelock import BaseFileLock

from surto.components.settings import settings

from .store import is_held, lock, root

_ONE_THREAD = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_children: dict[Path, subprocess.Popen[bytes]] = {}


def ensure_runners(wanted: int) -> None:
    """A runner holds the lock of its name, which bounds their number over all workers."""
    names = [f"runner-{index}" for index in range(math.ceil(settings().job_processes))]
    free = [name for name in names if not _is_ours(name) and not is_held(name)]
    for name in free[: max(0, wanted - (len(names) - len(free)))]:
        _children[root() / name] = _spawn(name)


def _is_ours(name: str) -> bool:
    """One that has just been started does not hold its lock yet."""
    child = _children.get(root() / name)
    return child is not None and child.poll() is None


@cache
def _lifeline(folder: Path) -> BaseFileLock:
    """Held until this process ends, however it does. Its runners watch it."""
    held = lock(f"server-{secrets.token_hex(8)}")
    held.acquire()
    return held


def _spawn(name: str) -> subprocess.Popen[bytes]:
    server = Path(_lifeline(root()).lock_file).stem
    # A fresh interpreter: a fork is unsafe beside threads, and multiprocessing would import the main script.
    return subprocess.Popen(
        [sys.executable, "-P", "-m", f"{__package__}.runner", name, server],
        env=os.environ | dict.fromkeys(_ONE_THREAD, "1") | {"PYTHONPATH": os.pathsep.join(sys.path)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )
