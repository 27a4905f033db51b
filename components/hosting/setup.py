"""Puts the parts of this package on an application."""

from dash import Dash

from surto.components.logs import hide_warning_messages
from surto.components.settings import settings

from .caching import add_cache_rules
from .compression import compress
from .guards import add_guards
from .headers import add_security_headers


def make_public(app: Dash) -> None:
    hide_warning_messages()
    add_guards(app.server, settings().request_mb)
    add_security_headers(app)
    add_cache_rules(app)
    app.server.after_request(compress)
    # Also outside the prefix, which a container's health check need not know.
    for prefix in {"/", app.config.routes_pathname_prefix}:
        app.server.add_url_rule(f"{prefix}health", f"{prefix}health", lambda: {"status": "ok"})
