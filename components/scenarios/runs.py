"""A request's assessment. A small scenario is solved here; a large one is read from the job that ran it."""

import hashlib
import json
from functools import lru_cache

from surto.components.jobs.store import Job
from surto.components.jobs.work import Kept, Progress
from surto.components.protocol.requests import ScenarioRequest
from surto.models.analysis.assessment import Assessment
from surto.models.errors import InputError
from surto.models.scenario import Result, Scenario, simulate
from surto.models.text import Text

from .limits import page_scenario

# Keys that change nothing in the run.
_ASIDE = ("name", "pinned", "alternatives", "uncertainty", "observations", "fit")
_NOT_RUN = Text(
    "This scenario's results are not ready. Wait for its run to finish, or choose Run again.",
    "Os resultados deste cenário não estão prontos. Espere o cálculo terminar ou escolha Calcular de novo.",
)
_SOLVING = Text("Running the epidemic: {subject}", "Simulando a epidemia: {subject}")


def run_key(scenario: Scenario) -> str:
    """The same for scenarios that have the same run."""
    document = {key: value for key, value in scenario.to_document().items() if key not in _ASIDE}
    return hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()


def run_job(request: ScenarioRequest, progress: Progress) -> Kept:
    scenario = page_scenario(request.document)
    doing = _SOLVING.format(subject=scenario.subject)
    progress(0, doing)
    result = simulate(scenario, progress=lambda share: progress(share, doing))
    return Kept({"key": run_key(scenario)}, {"states": result.run.states})


def stored_assessment(scenario: Scenario, token: object) -> Assessment | None:
    """None unless the token is that of a finished run of this very scenario."""
    job = Job.find(token)
    if job is None or (job.read("outcome") or {}).get("result") != {"key": run_key(scenario)}:
        return None
    try:
        return _from_job(job, json.dumps(scenario.to_document()))
    except FileNotFoundError:
        return None


# Each change of view or language asks again, and totals over a large run are worth keeping.
@lru_cache(maxsize=2)
def _from_job(job: Job, document: str) -> Assessment:
    scenario = Scenario.from_document(json.loads(document))
    return Assessment(scenario, Result.from_states(scenario, job.array("states")))


def assessment_for(request: ScenarioRequest) -> Assessment:
    """Of `document`, with the token `run` that `live.withRun` adds. Raises `InputError` if there is none."""
    scenario = page_scenario(request.document)
    found = Assessment(scenario) if scenario.live else stored_assessment(scenario, request.run)
    if found is None:
        raise InputError("", _NOT_RUN)
    return found
