"""Compresses replies lightly, since a drag waits for each, and static files well but only once."""

import gzip
from functools import lru_cache

import brotli
from flask import Response, request

_LEAST_BYTES = 1000
_TYPES = ("text/", "application/json", "image/svg")


def _quickly(data: bytes, encoding: str) -> bytes:
    return bytes(brotli.compress(data, quality=0)) if encoding == "br" else gzip.compress(data, 1)


def _tightly(data: bytes, encoding: str) -> bytes:
    return bytes(brotli.compress(data, quality=5)) if encoding == "br" else gzip.compress(data, 6)


# Room for every static file in both encodings. Kept by content, so that no entry can be stale.
_once = lru_cache(maxsize=256)(_tightly)


def compress(response: Response) -> Response:
    if response.status_code != 200 or not (response.mimetype or "").startswith(_TYPES):
        return response
    response.headers["Vary"] = "Accept-Encoding"
    tag, _ = response.get_etag()
    if tag:
        # Weak, because it stands for the file in any encoding.
        response.set_etag(tag, weak=True)
        if request.if_none_match.contains_weak(tag):
            response.status_code = 304
            return response
    encoding = next((name for name in ("br", "gzip") if request.accept_encodings[name]), None)
    response.direct_passthrough = False
    if encoding and len(data := response.get_data()) >= _LEAST_BYTES:
        is_file = tag or response.cache_control.max_age
        pack = _once if is_file else _quickly if request.method == "POST" else _tightly
        response.set_data(pack(data, encoding))
        response.headers["Content-Encoding"] = encoding
    return response
