"""What the cards of the Data view share."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from surto.components.markup import say
from surto.models.text import Text

ALERT: dict[str, Any] = {"className": "error", "role": "alert"}


def heading(title: Text, *more: Component) -> Component:
    return html.Div([say(html.H3, title), *more], className="plan-head")
