"""Jobs as folders on disk, which all of the server's processes share."""

import hashlib
import json
import os
import re
import secrets
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from filelock import BaseFileLock, FileLock, Timeout

from surto.components.settings import settings
from surto.models.engine.formulas import Array
from surto.models.errors import InputError
from surto.models.text import Text

_TOKEN = re.compile(r"[0-9a-f]{32}")
_NO_FOLDER = Text(
    "The server has no private folder for long calculations. Its host must set SURTO_JOBS_DIR to one.",
    "O servidor não tem uma pasta privada para cálculos longos. Quem o hospeda deve definir SURTO_JOBS_DIR.",
)


def root() -> Path:
    folder = settings().jobs_dir or _default_folder()
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
        if sys.platform != "win32":
            # Whoever can list the folder has every token, and whoever can write to it can run code.
            if folder.lstat().st_uid != os.getuid():
                raise PermissionError
            if folder.stat().st_mode & 0o077:
                folder.chmod(0o700)
    except OSError:
        raise InputError("", _NO_FOLDER) from None
    return folder


def _default_folder() -> Path:
    """The same for all workers of one installation and user."""
    identity = f"{__file__} {sys.prefix} {os.getuid() if sys.platform != 'win32' else ''}"
    return Path(tempfile.gettempdir(), f"surto-jobs-{hashlib.sha256(identity.encode()).hexdigest()[:12]}")


def lock(name: str) -> BaseFileLock:
    return FileLock(root() / f"{name}.lock", thread_local=False)


def is_held(name: str) -> bool:
    """The system frees a dead process's locks, so this tells whether the holder lives."""
    try:
        with lock(name).acquire(timeout=0):
            return False
    except Timeout:
        return True


@dataclass(frozen=True)
class Job:
    """Its parts come in order: `request`, `claim` (the runner's name), `progress`, `outcome`.

    Any process may remove a job at any moment, so reading a missing part is no error.
    """

    folder: Path

    @classmethod
    def create(cls, order: dict[str, object]) -> "Job":
        job = cls(root() / secrets.token_hex(16))
        job.folder.mkdir(0o700)
        (job.folder / "watched").touch()
        job.write("request", order)
        return job

    @classmethod
    def find(cls, token: object) -> "Job | None":
        """Asking for a job keeps it."""
        if not isinstance(token, str) or not _TOKEN.fullmatch(token):
            return None
        job = cls(root() / token)
        if job.expired:
            job.remove()
            return None
        with suppress(OSError):
            os.utime(job.folder / "watched")
        return job

    def has(self, part: str) -> bool:
        return (self.folder / part).exists()

    def age(self, part: str) -> float:
        try:
            return time.time() - (self.folder / part).stat().st_mtime
        except OSError:
            return float("inf")

    @property
    def expired(self) -> bool:
        limits = settings()
        patience = limits.job_keep_seconds if self.has("outcome") else limits.job_unwatched_seconds
        return self.age("watched") > patience

    @property
    def megabytes(self) -> float:
        try:
            return sum(path.stat().st_size for path in self.folder.iterdir()) / 1e6
        except OSError:
            return 0

    def read(self, part: str) -> Any:
        try:
            return json.loads((self.folder / part).read_bytes())
        except (OSError, ValueError):
            return None

    def write(self, part: str, content: object) -> None:
        draft = self.folder / f"{part}.{secrets.token_hex(4)}"
        draft.write_text(json.dumps(content), "utf-8")
        draft.replace(self.folder / part)

    def save_array(self, name: str, array: Array) -> None:
        np.save(self.folder / f"{name}.npy", array, allow_pickle=False)

    def array(self, name: str) -> Array:
        """Mapped and not read, so that workers share one copy."""
        return np.asarray(np.load(self.folder / f"{name}.npy", mmap_mode="r", allow_pickle=False))

    def remove(self) -> None:
        # Windows keeps a file that is open. Without this one the job is gone, and a sweep takes the rest.
        with suppress(OSError):
            (self.folder / "watched").unlink()
        shutil.rmtree(self.folder, ignore_errors=True)


def sweep(room_mb: float = 0) -> list[Job]:
    """Removes the expired, then the least used results until there is room. Returns the rest, oldest first.

    The caller holds the lock "queue".
    """
    jobs = [Job(path) for path in root().iterdir() if _TOKEN.fullmatch(path.name)]
    for job in jobs:
        if job.expired:
            job.remove()
    excess = sum(job.megabytes for job in jobs) + room_mb - settings().job_disk_mb
    for job in sorted(jobs, key=lambda job: -job.age("watched")):
        if excess > 0 and job.has("outcome"):
            excess -= job.megabytes
            job.remove()
    return sorted((job for job in jobs if job.has("watched")), key=lambda job: -job.age("request"))
