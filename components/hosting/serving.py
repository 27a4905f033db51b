"""The dashboard on waitress, a production server that also runs on Windows."""

import errno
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
        # A short queue is ordinary while a page loads, and waitress would warn of each one.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        print(f"Surto is at {_address(listener)} (Ctrl+C stops it)", flush=True)
        waitress.serve(application, sockets=[listener], threads=_THREADS, ident="Surto", _quiet=True)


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
