"""Refuses oversized requests, and answers a failure without showing the server's insides."""

from contextlib import suppress

from dash.exceptions import DependencyException
from flask import Flask, abort, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import ClientDisconnected, HTTPException, NotFound
from werkzeug.wsgi import LimitedStream

from surto.components.logs import log_failure
from surto.components.protocol.replies import failure
from surto.models.text import Text

# How far past the limit a refused request is still read and thrown away.
_HEARD_OUT_MB = 32

_TOO_LARGE = Text(
    "This is more than the server takes at once, {limit} MB. Use a smaller file, or remove data or pinned "
    "scenarios.",
    "Isto passa do que o servidor aceita de uma vez, {limit} MB. Use um arquivo menor, ou remova dados ou "
    "cenários fixados.",
)
_BROKEN = Text("The server could not answer this request.", "O servidor não conseguiu atender a este pedido.")


def add_guards(server: Flask, megabytes: float) -> None:
    server.debug = False
    server.config["MAX_CONTENT_LENGTH"] = int(megabytes * 1e6)
    server.register_error_handler(413, lambda _: _refuse_large(megabytes))
    # Dash's word for a script that it does not have.
    server.register_error_handler(DependencyException, lambda _: NotFound())
    server.register_error_handler(Exception, _failed)
    server.before_request(_refuse_packed)


def _refuse_large(megabytes: float) -> ResponseReturnValue:
    """Hears the sender out first: a proxy that is cut off in mid-request drops the reply and reports 502."""
    length = request.content_length or 0
    if length <= (megabytes + _HEARD_OUT_MB) * 1e6:
        body = LimitedStream(request.input_stream, length)
        with suppress(ClientDisconnected):
            while body.read(1 << 16):
                pass
    return failure(_TOO_LARGE.format(limit=megabytes)), 413


def _refuse_packed() -> None:
    """The page sends none, and Dash would unpack one past the limit."""
    if "HTTP_CONTENT_ENCODING" in request.environ:
        abort(415)


def _failed(error: Exception) -> ResponseReturnValue:
    if isinstance(error, HTTPException):
        return error
    log_failure("A request", error)
    return failure(_BROKEN), 500
