"""A service, job or view is a plain function. Its annotations say what it takes and what it sends."""

from collections.abc import Callable
from functools import cache
from typing import Any, get_type_hints

from .replies import ONE_LANGUAGE, encode
from .requests import Request

Handler = Callable[..., object]


@cache
def request_type(function: Handler) -> type[Request]:
    found: type[Request] = get_type_hints(function)["request"]
    return found


@cache
def reply_type(function: Handler) -> Any:
    return get_type_hints(function, include_extras=True)["return"]


def is_localised(function: Handler) -> bool:
    return ONE_LANGUAGE in getattr(reply_type(function), "__metadata__", ())


def encode_reply(function: Handler, request: Request, reply: object) -> Any:
    return encode(reply, request.language if is_localised(function) else None)
