"""Dash callbacks that the page's scripts call, through `ask` and `gate` of assets/js/core/server.js."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NoReturn

import flask
from dash import Dash, Input, Output, dcc
from dash.development.base_component import Component

from surto.models.errors import InputError
from surto.models.scenario.files import well_formed
from surto.models.text import Language

from .replies import in_both
from .requests import MALFORMED, checked

Request = Mapping[str, Any]
Service = Callable[[Request], object]


def language_of(request: Request) -> Language:
    return "pt" if request.get("language") == "pt" else "en"


def register(app: Dash, services: Mapping[str, Service]) -> list[Component]:
    """Makes each service a callback between two stores, and returns the stores for the layout.

    An `InputError` that a service does not make part of its reply is sent with the status 400.
    """
    stores: list[Component] = []
    for name, service in services.items():
        request, reply = dcc.Store(id=f"{name}-request"), dcc.Store(id=f"{name}-reply")
        callback = app.callback(Output(reply, "data"), Input(request, "data"), prevent_initial_call=True)
        callback(_guarded(name, service))
        stores += [request, reply]
    app.server.before_request(partial(_check_envelope, app))
    app.server.register_error_handler(InputError, _refusal)
    return stores


def pass_on(error: Exception) -> NoReturn:
    """Dash's `on_error`. Without one it prints each error's message, which may quote a visitor's data."""
    raise error


def _guarded(name: str, service: Service) -> Service:
    return lambda request: service(checked(name, request))


def _refusal(error: InputError) -> tuple[dict[str, object], int]:
    return {"error": in_both(error.message), "field": error.field}, 400


def _check_envelope(app: Dash) -> None:
    """Dash trusts what a call says of its inputs and outputs, and fails on any surprise."""
    if flask.request.method != "POST" or not flask.request.path.endswith("/_dash-update-component"):
        return
    try:
        source = flask.request.get_data()
        # A zero byte means UTF-16 or UTF-32.
        body = None if b"\0" in source else flask.request.get_json(silent=True)
        if isinstance(body, dict):
            # In place, since Dash is given the same object.
            body.update(well_formed(body, source))
    except RecursionError:
        body = None
    match body:
        case {
            "output": str(output),
            "outputs": {"id": str(target), "property": str(part), **more},
            "inputs": [{"id": source, "property": given, "value": _}],
            "changedPropIds": [] | [str()],
            **rest,
        } if (
            not more
            and "state" not in rest
            and output == f"{target}.{part}"
            and app.callback_map.get(output, {}).get("inputs") == [{"id": source, "property": given}]
        ):
            return
    raise InputError("", MALFORMED)
