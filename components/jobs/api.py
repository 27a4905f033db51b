"""The web process's side: starting, following and cancelling jobs. A job's token is the only key to it."""

import json
from collections.abc import Mapping
from typing import Any

from pydantic import TypeAdapter

from surto.components.protocol.replies import Problem
from surto.components.protocol.requests import Request, chosen, parse
from surto.components.protocol.signatures import Handler, request_type
from surto.components.settings import settings
from surto.models.errors import InputError
from surto.models.text import Text

from .own_models import declarations
from .processes import ensure_runners
from .store import Job, is_held, lock, sweep
from .work import JobStatus

MOST_REQUEST_MB = 10

_FULL = Text(
    "The server is busy with {count} long calculations, which is its limit. Try again in a minute.",
    "O servidor está ocupado com {count} cálculos longos, que é o seu limite. Tente de novo em um minuto.",
)
_TOO_LARGE = Text(
    "The request is larger than the limit of {limit} MB.", "O pedido passa do limite de {limit} MB."
).format(limit=MOST_REQUEST_MB)
_STATUS = TypeAdapter(JobStatus)

JOB_WORDS = {
    "jobWaiting": Text("Waiting to start…", "Aguardando o início…"),
    "jobWorking": Text("Working…", "Calculando…"),
    "jobOffline": Text("The server cannot be reached. Trying again…", "Sem conexão. Tentando de novo…"),
    "resultsFailed": Text(
        "These results could not be worked out, so those shown are out of date. Trying again…",
        "Não foi possível calcular estes resultados; os exibidos estão desatualizados. Tentando de novo…",
    ),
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


class JobRequest(Request):
    """Starts a job of a `kind` on a `request`, or follows or cancels the job of a `token`."""

    kind: str | None = None
    request: Any = None
    token: str | None = None
    cancel: bool = False


def start(work: Handler, request: object) -> str:
    parse(request_type(work), request)
    if len(json.dumps(request)) > MOST_REQUEST_MB * 1e6:
        raise InputError("", _TOO_LARGE)
    with lock("queue"):
        unfinished = _unfinished()
        if unfinished >= settings().job_queue:
            raise InputError("", _FULL.format(count=unfinished))
        function = f"{work.__module__}:{work.__name__}"
        job = Job.create({"function": function, "request": request, "models": declarations()})
        ensure_runners(unfinished + 1)
    return job.folder.name


def _unfinished() -> int:
    return sum(not job.has("outcome") for job in sweep())


def status(token: object) -> JobStatus:
    job = Job.find(token)
    if job is None:
        return JobStatus("lost")
    runner = job.read("claim")
    # Asked before the outcome is read, since a runner may finish and end in between.
    alive = runner and is_held(runner)
    if outcome := job.read("outcome"):
        return _STATUS.validate_python(outcome)
    if runner is None:
        with lock("queue"):
            ensure_runners(_unfinished())
        return JobStatus("queued")
    if not alive:
        job.remove()
        return JobStatus("lost")
    return _STATUS.validate_python(job.read("progress") or {"state": "running"})


def cancel(token: object) -> None:
    """Stops the job, or discards its result."""
    if job := Job.find(token):
        job.remove()


def job_service(kinds: Mapping[str, Handler]) -> Handler:
    def serve(request: JobRequest) -> JobStatus:
        try:
            if request.kind is not None:
                return JobStatus("queued", start(chosen("kind", request.kind, kinds), request.request))
            if request.cancel:
                cancel(request.token)
            return status(request.token)
        except InputError as error:
            return JobStatus("failed", error=Problem.of(error))

    return serve
