"""Builds the Dash application."""

import mimetypes
from functools import partial
from pathlib import Path
from typing import Any

from dash import Dash

from surto.components.features.sharing.files import SHARING_SERVICES
from surto.components.features.territory.services import TERRITORY_SERVICES
from surto.components.hosting.caching import versioned_path
from surto.components.hosting.setup import make_public
from surto.components.jobs.api import JOB_SERVICES
from surto.components.shell.answer import answer
from surto.components.shell.frame import shell
from surto.components.shell.place_picker import find_places

from .features import VIEWS
from .protocol import services
from .settings import settings
from .shell import controls

_ASSETS = Path(__file__).parent.parent / "assets"
_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="ICON">{%css%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body>
</html>"""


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
        # main.mjs imports these.
        assets_path_ignore=["^js$"],
        # Otherwise Dash sends a second copy of the layout with every page, to check callbacks against.
        suppress_callback_exceptions=True,
        on_error=services.pass_on,
        **options,
    )
    app.index_string = _INDEX.replace("ICON", app.get_asset_url("icon.svg"))
    of_views = {name: service for view in VIEWS for name, service in view.services.items()}
    of_views |= TERRITORY_SERVICES
    stores = services.register(
        app, {"answer": answer, "places": find_places, **JOB_SERVICES, **SHARING_SERVICES, **of_views}
    )
    controls.register_callbacks(app)
    # Built for each visit, since a scenario may open on today's date.
    app.layout = partial(shell, stores)
    make_public(app)
    return app
