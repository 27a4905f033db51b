"""Replies to the Data view's scripts, with every phrase in both languages."""

import json
from collections.abc import Callable

from surto.components.markup import to_json
from surto.components.protocol.services import Request, Service
from surto.models.errors import InputError


def bilingual(reply: object) -> object:
    return json.loads(to_json(reply))


def service(work: Callable[[Request], object]) -> Service:
    """Bad input becomes the reply's `error`."""

    def serve(request: Request) -> object:
        try:
            return bilingual(work(request))
        except InputError as error:
            return bilingual({"error": error.message})

    return serve
