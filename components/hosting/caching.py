"""Lets browsers keep static files, yet never mix those of two releases."""

import hashlib
from pathlib import Path

from dash import Dash
from flask import Response, abort, request

_FOLDER = "assets"
_FOR_GOOD = "public, max-age=31536000, immutable"


def versioned_path(assets: Path) -> str:
    """The version is a folder and not a query, so that the modules' relative imports carry it too."""
    digest = hashlib.sha256()
    for path in sorted(path for path in assets.rglob("*") if path.is_file()):
        digest.update(path.relative_to(assets).as_posix().encode() + b"\0" + path.read_bytes())
    return f"{_FOLDER}/{digest.hexdigest()[:12]}"


def add_cache_rules(app: Dash) -> None:
    assets = f"{app.config.routes_pathname_prefix}{_FOLDER}/"

    def label(response: Response) -> Response:
        if request.method == "POST" or response.status_code >= 400:
            rule = "no-store"
        # Dash gives an age to those of its own files that have a version in their name.
        elif request.path.startswith(assets) or response.cache_control.max_age:
            rule = _FOR_GOOD
        else:
            rule = "no-cache"
        response.headers["Cache-Control"] = rule
        return response

    # Dash would answer with the page, which would then be kept as another release's script.
    app.server.add_url_rule(f"{assets}<path:name>", "other-release", lambda name: abort(404))
    app.server.after_request(label)
