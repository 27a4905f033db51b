"""The header's link to the walk-through of the open door."""

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data, say
from surto.models.text import Text

_PAGE_BY_DOOR = {"scenarios": "planner", "outlook": "official", "classroom": "teacher"}


def help_link() -> Component:
    """It opens in a tab of its own, so that the reader can follow the steps. Its script sets the address."""
    return say(html.A, Text("Help", "Ajuda"), id="help", target="_blank", **data(pages=_PAGE_BY_DOOR))
