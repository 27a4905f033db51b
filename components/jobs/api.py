"""The web process's side: starting, following and cancelling jobs. A job's token is the only key to it."""

import json
from typing import Any

from surto.components.protocol.replies import failure
from surto.components.protocol.services import Request, Service
from surto.components.settings import settings
from surto.models.errors import InputError, unknown_name
from surto.models.text import Text

from .own_models import declarations
from .processes import ensure_runners
from .store import Job, is_held, lock, sweep
from .work import KINDS

MOST_REQUEST_MB = 10

_FULL = Text(
    "The server is busy with {count} long calculations, which is its limit. Try again in a minute.",
    "O servidor está ocupado com {count} cálculos longos, que é o seu limite. Tente de novo em um minuto.",
)
_TOO_LARGE = Text(
    "The request is larger than the limit of {limit} MB.", "O pedido passa do limite de {limit} MB."
).format(limit=MOST_REQUEST_MB)

JOB_WORDS = {
    "jobWaiting": Text("Waiting to start…", "Aguardando o início…"),
    "jobWorking": Text("Working…", "Calculando…"),
    "jobOffline": Text("The server cannot be reached. Trying again…", "Sem conexão. Tentando de novo…"),
    "jobCancel": Text("Cancel", "Cancelar"),
    "jobCancelled": Text("Cancelled.", "Cancelado."),
    "jobAgain": Text("Run again", "Calcular de novo"),
    "jobLost": Text(
        "The calculation was interrupted several times. It may be too large for this server.",
        "O cálculo foi interrompido várias vezes. Talvez seja grande demais para este servidor.",
    ),
    "outOfDate": Text(
        "The results below are out of date: they are not those of the present values.",
        "Os resultados abaixo estão desatualizados: não são os dos valores atuais.",
    ),
}


def start(kind: str, request: object) -> str:
    if kind not in KINDS:
        raise unknown_name("kind", kind, KINDS)
    if len(json.dumps(request)) > MOST_REQUEST_MB * 1e6:
        raise InputError("", _TOO_LARGE)
    with lock("queue"):
        unfinished = _unfinished()
        if unfinished >= settings().job_queue:
            raise InputError("", _FULL.format(count=unfinished))
        job = Job.create({"function": KINDS[kind], "request": request, "models": declarations()})
        ensure_runners(unfinished + 1)
    return job.folder.name


def _unfinished() -> int:
    return sum(not job.has("outcome") for job in sweep())


def status(token: object) -> dict[str, Any]:
    """`state` is "queued", "running", "done", "failed" or "lost" (unknown, expired, or its process died)."""
    job = Job.find(token)
    if job is None:
        return {"state": "lost"}
    runner = job.read("claim")
    # Asked before the outcome is read, since a runner may finish and end in between.
    alive = runner and is_held(runner)
    if outcome := job.read("outcome"):
        return dict(outcome)
    if runner is None:
        with lock("queue"):
            ensure_runners(_unfinished())
        return {"state": "queued"}
    if not alive:
        job.remove()
        return {"state": "lost"}
    return {"state": "running", **(job.read("progress") or {})}


def cancel(token: object) -> None:
    """Stops the job, or discards its result."""
    if job := Job.find(token):
        job.remove()


def _serve(request: Request) -> dict[str, Any]:
    try:
        if "kind" in request:
            return {"state": "queued", "token": start(str(request["kind"]), request.get("request"))}
        if request.get("cancel"):
            cancel(request.get("token"))
        return status(request.get("token"))
    except InputError as error:
        return failure(error)


JOB_SERVICES: dict[str, Service] = {"job": _serve}
