"""Generated modules and their compiled code, kept on disk outside the package."""

import atexit
import hashlib
import importlib.util
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from types import ModuleType

from filelock import FileLock
from platformdirs import user_cache_path

_SEAL = "checksum"
_SOURCE = "generated.py"
# numba ties compiled code to its source's time stamp, which image layers and copies round to seconds.
_STAMP = 1_600_000_000
_LOCK_SECONDS = 180


def cache_folder() -> Path:
    return Path(os.environ.get("SURTO_CACHE_DIR") or user_cache_path("surto", appauthor=False))


def is_cached(label: str, identity: str) -> bool:
    return os.access(cache_folder() / _name(label, identity) / _SEAL, os.R_OK)


def load_module(label: str, identity: str, generate: Callable[[], str]) -> ModuleType:
    """The module for `identity`, generated and compiled unless an intact copy is on disk."""
    name = _name(label, identity)
    folder = cache_folder() / name
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(f"{folder}.lock", timeout=_LOCK_SECONDS):
            return _load(folder, generate)
    except OSError:
        # numba reads only from a folder that it can write to, so a read-only cache is used through a copy.
        private = _private_folder() / name
        if os.access(folder, os.R_OK):
            _copy_readable(folder, private)
        return _load(private, generate)


def _load(folder: Path, generate: Callable[[], str]) -> ModuleType:
    seal, source = folder / _SEAL, folder / _SOURCE
    sealed = seal.read_bytes() if seal.is_file() else None
    if sealed is None or sealed != _checksum(folder):
        sealed = None
        if folder.exists():
            shutil.rmtree(folder)
        folder.mkdir()
        source.write_text(generate(), encoding="utf-8")
    os.utime(source, (_STAMP, _STAMP))
    module = ModuleType(f"surto_generated_{folder.name.replace('-', '_')}")
    module.__file__ = str(source)
    module.__spec__ = importlib.util.spec_from_file_location(module.__name__, source)
    sys.modules[module.__name__] = module
    exec(compile(source.read_bytes(), source, "exec"), module.__dict__)
    if (checksum := _checksum(folder)) != sealed:
        seal.write_bytes(checksum)
    return module


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def _checksum(folder: Path) -> bytes:
    """Damaged machine code would crash the process, so it is checked before it is loaded."""
    digest = hashlib.sha256()
    for path in _files(folder):
        if path.name != _SEAL:
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest().encode()


def _copy_readable(folder: Path, copy: Path) -> None:
    for path in _files(folder):
        if os.access(path, os.R_OK):
            target = copy / path.relative_to(folder)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)


@cache
def _private_folder() -> Path:
    folder = tempfile.mkdtemp(prefix="surto-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def _name(label: str, identity: str) -> str:
    return f"{label}-{hashlib.sha256((_toolchain() + identity).encode()).hexdigest()[:20]}"


@cache
def _toolchain() -> str:
    """Everything besides the declaration that decides the compiled code."""
    engine = Path(__file__).parent
    files = [engine / "formulas.py", *engine.glob("generation/*.py"), *engine.glob("native/*.py")]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(files)))
    return f"{digest.hexdigest()} {__name__} {sys.version} {version('numba')}"
