"""The HTML that loads the page. It names at once the files that a browser would find one by one."""

import posixpath
import re
from collections.abc import Iterable
from pathlib import Path

from dash import Dash
from flask import Response

_STYLES = "css/all.css"
_IMPORT = re.compile(r'^import\s(?:[^;]*?\sfrom\s)?"(\.[^"]+)"', re.MULTILINE)
_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>HEAD{%css%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}EARLY</footer></body>
</html>"""


def imported_by(assets: Path, entries: Iterable[str]) -> list[str]:
    """These modules and all that they import, directly or not, as paths within `assets`."""
    found = list(entries)
    for module in found:
        for relative in _IMPORT.findall((assets / module).read_text("utf-8")):
            if (path := posixpath.normpath(posixpath.join(module, "..", relative))) not in found:
                found.append(path)
    return found


def _serve_styles(app: Dash, assets: Path) -> None:
    """All the features' style sheets as one, in the order of their names."""
    styles = b"\n".join(path.read_bytes() for path in sorted((assets / "css").glob("*.css")))

    def send() -> Response:
        response = Response(styles, mimetype="text/css")
        response.add_etag()
        return response

    route = f"{app.config.routes_pathname_prefix}{app.config.assets_url_path}/{_STYLES}"
    app.server.add_url_rule(route, "styles", send)


def set_index(app: Dash, assets: Path, first_features: Iterable[str]) -> None:
    """`first_features` are those whose scripts run before any view is chosen."""
    _serve_styles(app, assets)
    url = app.get_asset_url
    head = f'<link rel="icon" href="{url("icon.svg")}"><link rel="stylesheet" href="{url(_STYLES)}">'
    # Dash itself loads main.mjs, which is the first.
    _, *modules = imported_by(
        assets, ["main.mjs", *(f"js/features/{name}/index.js" for name in first_features)]
    )
    # After Dash's own scripts, which draw the page that these fill in.
    early = [f'<link rel="modulepreload" fetchpriority="low" href="{url(module)}">' for module in modules]
    app.index_string = _INDEX.replace("HEAD", head).replace("EARLY", "".join(early))
