"""The content security policy and its companions."""

from dash import Dash
from flask import Response, request

_POLICY = (
    "default-src 'self'",
    # plotly and Dash's controls write their styles into the page, and the briefing carries its own.
    "style-src 'self' 'unsafe-inline'",
    # A chart becomes a picture by way of these.
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "frame-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
)
_ALWAYS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}


def add_security_headers(app: Dash) -> None:
    """Call it once all callbacks exist, since the policy lists Dash's inline scripts by their hashes."""
    policy = "; ".join([*_POLICY, " ".join(["script-src 'self'", *app.csp_hashes()])])
    framed = _ALWAYS | {"Content-Security-Policy": policy}
    unframed = _ALWAYS | {
        "Content-Security-Policy": f"{policy}; frame-ancestors 'none'",
        "X-Frame-Options": "DENY",
    }
    embed = f"{app.config.routes_pathname_prefix}embed"

    def add(response: Response) -> Response:
        response.headers.extend(framed if request.path == embed else unframed)
        return response

    app.server.after_request(add)
