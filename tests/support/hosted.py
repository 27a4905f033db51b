"""gunicorn as the Dockerfile runs it, on loopback. Shared by the hosting tests and the load benchmark."""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

from folders import ROOT

_DOCKERFILE = ROOT / "Dockerfile"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def _healthy(port):
    try:
        with socket.create_connection(("127.0.0.1", port), 1) as connection:
            connection.settimeout(120)
            connection.sendall(b"GET /health HTTP/1.0\r\nHost: localhost\r\n\r\n")
            return b" 200 " in connection.recv(100)
    except OSError:
        return False


@contextmanager
def serving(command, port, **options):
    """Yields the server's process once it answers, and stops it afterwards."""
    with subprocess.Popen(command, **options) as process:
        try:
            deadline = time.monotonic() + 120
            while not _healthy(port):
                assert process.poll() is None and time.monotonic() < deadline, f"{command} did not start."
                time.sleep(0.1)
            yield process
        finally:
            process.terminate()


def gunicorn(port, jobs, **variables):
    _, *arguments = json.loads(re.search(r"^CMD (.*)", _DOCKERFILE.read_text(), re.MULTILINE)[1])
    arguments[arguments.index("--bind") + 1] = f"127.0.0.1:{port}"
    variables |= {"OPENBLAS_NUM_THREADS": "1", "SURTO_JOBS_DIR": str(jobs)}
    command = [sys.executable, "-m", "gunicorn", "--log-level", "warning", *arguments]
    return serving(command, port, env=os.environ | variables)
