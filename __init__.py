"""Surto: epidemic curves, and when wards, ICUs and ventilators run out."""

__all__ = ["serve"]


def serve(host: str = "127.0.0.1", port: int = 8050) -> None:
    """Serve the dashboard, with every model registered so far, until interrupted.

    Args:
        host: The address to listen on. "0.0.0.0" lets other computers in.
        port: The TCP port, or 0 for any that is free.
    """
    # Dash takes most of a second to import, and the rest of the package does without it.
    from .components.hosting import serving

    serving.serve(host, port)
