"""Keeps a second server off a port that gunicorn's workers share, which the kernel would let it join."""

import errno
import os
import socket
import sys
from collections.abc import Sequence

# Kept open for as long as this server runs.
_claims: list[socket.socket] = []


def claim_ports(addresses: Sequence[object], is_successor: bool) -> bool:
    """Whether each worker may listen on these addresses by itself. Exits if another server has one of them.

    Only Linux spreads connections over such sockets, and only those of a fixed TCP port. A successor is the
    new master of an upgrade in place, which takes over from the server that is running.
    """
    ports = [address for address in addresses if isinstance(address, tuple) and address[1]]
    is_given_sockets = "LISTEN_FDS" in os.environ
    if sys.platform != "linux" or is_given_sockets or len(ports) < len(addresses):
        return False
    for host, port in [] if is_successor else ports:
        try:
            _claim(host, port)
        except OSError as error:
            is_taken = error.errno == errno.EADDRINUSE
            reason = "it is in use, perhaps by another Surto" if is_taken else error.strerror
            sys.exit(f"surto: Cannot listen on {host}:{port}: {reason}. Give another address with --bind.")
    return True


def _claim(host: str, port: int) -> None:
    # A socket that does not ask to share is refused wherever another one listens.
    socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    # A server that is still compiling does not listen yet. This name, which is no file, stands for it.
    claim = socket.socket(socket.AF_UNIX)
    _claims.append(claim)
    claim.bind(f"\0surto {host}:{port}")
