"""Bilingual Dash elements. Each carries both languages, and assets/js/core/language.js shows one."""

from collections.abc import Callable
from typing import Any

from dash.development.base_component import Component

from surto.components.protocol.replies import to_json
from surto.models.text import Text


def data(**values: object) -> dict[str, Any]:
    """`data-` attributes, as JSON unless they are strings. `name=` a `Text` gives an accessible name."""
    return {
        f"data-{key}": value if isinstance(value, str) else to_json(value) for key, value in values.items()
    }


def say(element: Callable[..., Component], text: Text, **properties: Any) -> Component:
    """An element that holds one phrase, as in `say(html.H2, title)`."""
    return element(**properties, **data(say=text))
