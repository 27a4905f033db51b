"""The dashboard on waitress, a production server that also runs on Windows."""

import errno
import gc
import logging
import socket
import sys
from pkgutil import resolve_name

import waitress

from surto.models.catalog import MODELS
from surto.models.engine.kernels import is_ready, kernel_for
from surto.models.errors import InputError, quoted
from surto.models.text import Text

# Named as for any WSGI server, and loaded only once the port is ours.
_APPLICATION = "surto.app:server"
_THREADS = 8
# A browser keeps six connections open. Windows can watch only 512 sockets at once, and fails past that.
_CONNECTIONS = 500 if sys.platform == "win32" else 1000
# Idle connections count towards that limit, and each one slows the loop that serves the others.
_IDLE_SECONDS = 15

_PORT_TAKEN = Text(
    "{port} is in use, perhaps by another Surto. Stop that program, or run `surto serve --port 0`.",
    "{port} está em uso, talvez por outro Surto. Encerre esse programa ou use `surto serve --port 0`.",
)
_PORT_FORBIDDEN = Text(
    "{port} is reserved on this computer. Choose one above 1023, as in `surto serve --port 8051`.",
    "{port} é reservada neste computador. Escolha uma acima de 1023, como em `surto serve --port 8051`.",
)
_NOT_OURS = Text(
    "{host} is not an address of this computer. Use 127.0.0.1, or 0.0.0.0 to let others in.",
    "{host} não é um endereço deste computador. Use 127.0.0.1, ou 0.0.0.0 para dar acesso a outros.",
)


def serve(host: str = "127.0.0.1", port: int = 8050) -> None:
    """Serve until interrupted. A browser that comes early waits in the socket's queue."""
    with _listen(host, port) as listener:
        opening_model = next(iter(MODELS.values()))
        if not is_ready(opening_model):
            print("First start: compiling the model. Later starts skip this.", file=sys.stderr, flush=True)
        kernel_for(opening_model)
        application = resolve_name(_APPLICATION)
        # The collector then skips all that is loaded, and its pauses no longer stall a drag.
        gc.freeze()
        # A short queue is ordinary while a page loads, and waitress would warn of each one.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        print(f"Surto is at {_address(listener)} (Ctrl+C stops it)", flush=True)
        waitress.serve(
            application,
            sockets=[listener],
            threads=_THREADS,
            connection_limit=_room_for_connections(),
            channel_timeout=_IDLE_SECONDS,
            cleanup_interval=_IDLE_SECONDS // 3,
            # Unlike select(), it takes file numbers past 1023. waitress does without it on Windows.
            asyncore_use_poll=True,
            ident="Surto",
            _quiet=True,
        )


def _room_for_connections() -> int:
    """Raises the limit on open files, which is 256 on a Mac, and leaves half of it to other uses."""
    if sys.platform == "win32":
        return _CONNECTIONS
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    allowed = 2 * _CONNECTIONS if hard == resource.RLIM_INFINITY else min(2 * _CONNECTIONS, hard)
    if soft != resource.RLIM_INFINITY and soft < allowed:
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
    return allowed // 2


def _listen(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
        # "localhost" has both kinds of address, and IPv4 is the one that is always switched on.
        family, *_, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            raise InputError("--port", _PORT_TAKEN.format(port=str(port))) from None
        if code == errno.EACCES:
            raise InputError("--port", _PORT_FORBIDDEN.format(port=str(port))) from None
        raise InputError("--host", _NOT_OURS.format(host=quoted(host))) from None


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    # Browsers cannot open the address that stands for all of them.
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
