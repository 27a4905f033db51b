"""What a tab of the results column is made of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from dash.development.base_component import Component

from surto.components.protocol.services import Request, Service
from surto.models.analysis.assessment import Assessment
from surto.models.text import Language, Text


@dataclass(frozen=True)
class View:
    name: str
    title: Text
    layout: Callable[[], Component]
    # Runs for every step of a drag while the view is open. Its script finds the result at `answer[name]`.
    answer: Callable[[Assessment, Language, Request], object]
    # A module in assets/js, loaded before the first request.
    script: str | None = None
    # Slower work, kept off the live path; the script calls it with `ask(name, request)`.
    services: Mapping[str, Service] = field(default_factory=dict)
    # Phrases for `word(name)` in the script.
    words: Mapping[str, Text] = field(default_factory=dict)
