"""A kind of job is a module's function of a typed `request` and a `Progress`, which returns a reply."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from surto.components.protocol.replies import Problem
from surto.models.engine.formulas import Array
from surto.models.text import Text

# Takes the share done (None if unknown) and what is being done. It raises once the job is not wanted.
Progress = Callable[[float | None, Text], None]


def unwatched(_share: float | None, _doing: Text) -> None:
    """The `Progress` of work that is done at once."""


@dataclass(frozen=True)
class Kept:
    """A job's reply, with arrays that stay on the server for later requests that bring the job's token."""

    reply: Any
    arrays: Mapping[str, Array]


@dataclass(frozen=True)
class JobStatus:
    # A job is lost if it is unknown, has expired, or its process died.
    state: Literal["queued", "running", "done", "failed", "lost"]
    token: str | None = None
    share: float | None = None
    text: Text | None = None
    result: Any = None
    error: Problem | None = None
