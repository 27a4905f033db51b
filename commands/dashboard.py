"""Commands that serve the page."""

from typing import Annotated

import typer

commands = typer.Typer()


@commands.command()
def serve(
    host: Annotated[
        str, typer.Option(help="The address to listen on; 0.0.0.0 lets others in.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8050,
) -> None:
    """Serve the dashboard until Ctrl+C."""
    from ..components.hosting import serving

    serving.serve(host, port)
