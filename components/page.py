"""Builds the Dash application."""

import mimetypes
from functools import partial
from pathlib import Path
from typing import Any

from dash import Dash

from .features import FEATURES
from .hosting.caching import versioned_path
from .hosting.index import set_index
from .hosting.setup import make_public
from .jobs.api import job_service
from .protocol import services
from .protocol.signatures import Handler
from .scenarios.runs import run_job
from .settings import settings
from .shell import controls
from .shell.answer import answer_service
from .shell.feature import first_features
from .shell.frame import frame
from .shell.place_picker import find_places
from .shell.sweep import sweep_service

JOBS: dict[str, Handler] = {"run": run_job} | {
    kind: job for one in FEATURES for kind, job in one.jobs.items()
}
SERVICES: dict[str, Handler] = {
    "answer": answer_service(FEATURES),
    "sweep": sweep_service(FEATURES),
    "job": job_service(JOBS),
    "places": find_places,
    **{name: service for one in FEATURES for name, service in one.services.items()},
}

_ASSETS = Path(__file__).parent.parent / "assets"


def create_app(**options: Any) -> Dash:
    """`options` go to Dash, as in `url_base_pathname="/surto/"`."""
    # Browsers refuse a module of any other type, and Windows often registers .js as plain text.
    for suffix in (".js", ".mjs"):
        mimetypes.add_type("text/javascript", suffix)
    options.setdefault("url_base_pathname", settings().path_prefix)
    app = Dash(
        __name__,
        title="Surto",
        update_title="",
        assets_folder=str(_ASSETS),
        assets_url_path=versioned_path(_ASSETS),
        # The index names these itself.
        assets_path_ignore=["^(css|js)$"],
        # Otherwise Dash sends a second copy of the layout with every page, to check callbacks against.
        suppress_callback_exceptions=True,
        on_error=services.pass_on,
        **options,
    )
    set_index(app, _ASSETS, first_features(FEATURES))
    stores = services.register(app, SERVICES)
    controls.register_callbacks(app)
    for one in FEATURES:
        if one.routes:
            app.server.register_blueprint(one.routes, url_prefix=app.config.routes_pathname_prefix + one.name)
    # Built for each visit, since a scenario may open on today's date.
    app.layout = partial(frame, FEATURES, stores)
    make_public(app)
    return app
