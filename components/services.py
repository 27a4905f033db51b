"""Dash callbacks that the page's scripts call, through `ask` and `gate` of assets/js/server.js."""

from collections.abc import Callable, Mapping
from typing import Any

from dash import Dash, Input, Output, dcc
from dash.development.base_component import Component

from ..models.text import Language

Request = Mapping[str, Any]
Service = Callable[[Request], object]


def language_of(request: Request) -> Language:
    return "pt" if request.get("language") == "pt" else "en"


def register(app: Dash, services: Mapping[str, Service]) -> list[Component]:
    """Makes each service a callback between two stores, and returns the stores for the layout."""
    stores: list[Component] = []
    for name, service in services.items():
        request, reply = dcc.Store(id=f"{name}-request"), dcc.Store(id=f"{name}-reply")
        app.callback(Output(reply, "data"), Input(request, "data"), prevent_initial_call=True)(service)
        stores += [request, reply]
    return stores
