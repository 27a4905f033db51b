"""Dash callbacks that the page's scripts call, through `ask` and `gate` of assets/js/core/server.js."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NoReturn

import flask
from dash import ClientsideFunction, Dash, Input, Output, State, dcc
from dash.development.base_component import Component

from surto.models.errors import InputError
from surto.models.scenario.files import well_formed

from .replies import failure
from .requests import MALFORMED, check_nesting, parse
from .signatures import Handler, encode_reply, request_type


def serve(service: Handler, sent: object) -> Any:
    """The reply as JSON. Bad input is a `Failure`; a request that the page never makes raises instead."""
    check_nesting(sent)
    request = parse(request_type(service), sent)
    try:
        return encode_reply(service, request, service(request))
    except InputError as error:
        return failure(error.message, error.field)


def register(app: Dash, services: Mapping[str, Handler]) -> list[Component]:
    """Makes each service a callback between two stores, and returns the stores for the layout."""
    stores: list[Component] = []
    for name, service in services.items():
        request, reply = dcc.Store(id=f"{name}-request"), dcc.Store(id=f"{name}-reply")
        callback = app.callback(Output(reply, "data"), Input(request, "data"), prevent_initial_call=True)
        callback(lambda sent, service=service: serve(service, sent))
        replied = ClientsideFunction("server", "replied")
        app.clientside_callback(replied, Input(reply, "data"), State(reply, "id"), prevent_initial_call=True)
        stores += [request, reply]
    app.server.before_request(partial(_check_envelope, app))
    app.server.register_error_handler(InputError, _refusal)
    return stores


def pass_on(error: Exception) -> NoReturn:
    """Dash's `on_error`. Without one it prints each error's message, which may quote a visitor's data."""
    raise error


def _refusal(error: InputError) -> tuple[Any, int]:
    return failure(error.message, error.field), 400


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
