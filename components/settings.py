"""What a host may set, read from environment variables: `job_seconds` is `SURTO_JOB_SECONDS`."""

import math
import os
import re
from dataclasses import dataclass, fields
from pathlib import Path

from surto.models.errors import InputError, quoted
from surto.models.text import Text

_NOT_POSITIVE = Text("{value} is not a number above 0.", "{value} não é um número maior que 0.")
_NOT_A_PATH = Text(
    "{value} is not a path such as /surto/. Use letters without accents, digits, dots and hyphens.",
    "{value} não é um caminho como /surto/. Use letras sem acento, algarismos, pontos e hifens.",
)


@dataclass(frozen=True)
class Settings:
    # Shared by all workers. Without it, a private folder among the temporary files.
    jobs_dir: Path | None = None
    # Where the page is, with a slash at each end.
    path_prefix: str | None = None
    # Room for the largest file, which grows by a third on its way, beside a scenario.
    request_mb: float = 24
    # Jobs worked on at once, and jobs accepted at once (those included), over all workers.
    job_processes: float = 2
    job_queue: float = 40
    job_seconds: float = 600
    # Browsers let a hidden tab ask only once a minute.
    job_unwatched_seconds: float = 90
    # How long a result outlives its last use, and a process its last job.
    job_keep_seconds: float = 900
    job_disk_mb: float = 2000


def settings() -> Settings:
    folder = os.environ.get("SURTO_JOBS_DIR")
    variables = {item.name: f"SURTO_{item.name.upper()}" for item in fields(Settings) if item.type is float}
    numbers = {name: _positive(variable) for name, variable in variables.items() if os.environ.get(variable)}
    return Settings(Path(folder).absolute() if folder else None, _path("SURTO_PATH_PREFIX"), **numbers)


def _path(variable: str) -> str | None:
    text = os.environ.get(variable, "")
    names = [name for name in text.strip().split("/") if name]
    if not all(re.fullmatch(r"[\w~-][\w.~-]*", name, re.ASCII) for name in names):
        raise InputError(variable, _NOT_A_PATH.format(value=quoted(text)))
    return f"/{'/'.join(names)}/" if names else None


def _positive(variable: str) -> float:
    text = os.environ[variable]
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 < number < math.inf:
        raise InputError(variable, _NOT_POSITIVE.format(value=quoted(text)))
    return number
