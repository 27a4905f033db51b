"""Finished places, kept on disk so that an interrupted batch resumes."""

import hashlib
import json
import os
import time
from contextlib import suppress
from dataclasses import asdict
from functools import cache
from pathlib import Path

import numpy as np

from ..engine.cache import cache_folder
from .history import History
from .place import PlaceForecast
from .record import Backtest

_KEPT_SECONDS = 7 * 24 * 3600


def default_folder() -> Path:
    """In the user's cache, cleared of what is over a week old."""
    folder = cache_folder() / "forecasts"
    with suppress(OSError):
        for file in folder.iterdir():
            if time.time() - file.stat().st_mtime > _KEPT_SECONDS:
                file.unlink()
    return folder


def checkpoint_name(history: History, settings: tuple[object, ...]) -> str:
    """Changes with the place's data, the settings and the method's code."""
    content = json.dumps(
        [asdict(history), settings, _code()],
        default=lambda value: value.tolist() if isinstance(value, np.ndarray) else str(value),
    )
    return f"{hashlib.sha256(content.encode()).hexdigest()[:32]}.json"


def load(file: Path) -> PlaceForecast | None:
    """None if it is missing or damaged."""
    try:
        saved = json.loads(file.read_bytes())
        return PlaceForecast(saved["total"], saved["by_age"], [Backtest(**row) for row in saved["backtests"]])
    except (OSError, ValueError, KeyError, TypeError):
        return None


def save(file: Path, forecast: PlaceForecast) -> bool:
    """Whether it could be written. A reader sees the whole file or none."""
    partial = file.with_suffix(f".{os.getpid()}.part")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        partial.write_text(json.dumps(asdict(forecast)), encoding="utf-8")
        partial.replace(file)
    except OSError:
        return False
    return True


@cache
def _code() -> str:
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
