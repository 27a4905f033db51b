"""gunicorn's settings: `gunicorn -c python:surto.components.hosting.workers`."""

import gc
import os
from pathlib import Path
from typing import Any

from surto.components.features import FEATURES
from surto.components.protocol.services import serve
from surto.components.shell.answer import answer_service
from surto.components.shell.frame import opening_scenario
from surto.models.catalog import MODELS
from surto.models.engine.kernels import kernel_for

from .ports import claim_ports

wsgi_app = "surto.app:server"
workers = int(os.environ.get("WEB_CONCURRENCY") or 2)
# So that reading a large file does not hold up other visitors' sliders.
threads = 4
# Workers share the loaded code, and one that dies is replaced in a moment.
preload_app = True
# Longer than a proxy keeps an idle connection, or it would send a request down one that is closing.
keepalive = 75
# Browsers' idle connections would otherwise hold up a restart for half a minute.
graceful_timeout = 5
control_socket_disable = True
# A container's disk can stall the workers' heartbeat.
worker_tmp_dir = "/dev/shm" if Path("/dev/shm").is_dir() else None

_OPENING = next(iter(MODELS))


def on_starting(server: Any) -> None:
    """Gives each worker a socket of its own where that is safe, and the kernel then fills them evenly.

    On one shared socket, a class that connects at once lands on a single worker.
    """
    if not server.cfg.reuse_port:
        server.cfg.set("reuse_port", claim_ports(server.cfg.address, is_successor=bool(server.master_pid)))


def on_reload(server: Any) -> None:
    """The settings were read afresh. A master that holds no socket had left them to its workers."""
    server.cfg.set("reuse_port", not server.LISTENERS)


def when_ready(_server: object) -> None:
    kernel_for(MODELS[_OPENING])
    # The collector then skips all that is loaded, which spares each worker pauses and copied pages.
    gc.freeze()


def post_worker_init(_worker: object) -> None:
    """After the fork, because an answer starts threads."""
    serve(answer_service(FEATURES), {"document": opening_scenario().to_document()})
