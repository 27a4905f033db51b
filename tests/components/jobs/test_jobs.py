"""Background jobs, with real processes."""

import os
import subprocess
import sys
import time
from dataclasses import replace

import psutil
import pytest
from asking import call
from job_kinds import work

from surto.components.jobs import api
from surto.components.jobs.store import Job
from surto.components.jobs.work import JobStatus
from surto.components.page import JOBS
from surto.components.protocol.replies import AsJob, Problem
from surto.components.scenarios.limits import now_or_as_job
from surto.components.settings import settings
from surto.models import InputError, Scenario, simulate
from surto.models.catalog import MODELS
from surto.models.text import Text


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SURTO_JOBS_DIR", str(tmp_path / "jobs"))
    monkeypatch.setenv("SURTO_JOB_PROCESSES", "1")
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    before = set(psutil.Process().children())
    yield
    for runner in set(psutil.Process().children()) - before:
        runner.kill()


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def ended(token):
    return until(lambda: (now := api.status(token)).state not in ("queued", "running") and now)


def worker_of(token):
    return psutil.Process(int(until(lambda: api.status(token).text).en))


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_job_reports_and_is_cancelled_and_its_process_takes_the_next(capfd):
    endless = api.start(work, {"endless": True})
    process = worker_of(endless)
    assert process.pid != os.getpid()
    assert process.nice() != psutil.Process().nice()
    assert api.status(endless).share == 0.25
    waiting = api.start(work, {})
    assert api.status(waiting) == JobStatus("queued")
    api.cancel(endless)
    assert ended(waiting) == JobStatus("done", result={"pid": process.pid, "threads": "1"})
    assert Job.find(waiting).array("numbers").tolist() == [0, 1, 2]
    assert api.status(endless) == JobStatus("lost")

    refused = ended(api.start(work, {"refuse": True}))
    assert refused == JobStatus("failed", error=Problem("days", Text("Too few.", "Poucos.")))
    assert ended(api.start(work, {"crash": "a visitor's words"})).state == "failed"
    logged = capfd.readouterr().err
    assert "KeyError" in logged
    assert "visitor" not in logged


def test_a_model_of_the_hosts_own_can_be_fitted(monkeypatch):
    monkeypatch.setitem(MODELS, "mine", replace(MODELS["hospital"], name="mine"))
    deaths = simulate(Scenario(model="mine", parameters={"delta": 71.5}))["M"].round().tolist()
    scenario = Scenario(
        model="mine",
        observations={"series": [{"quantity": "deaths", "start": "2020-03-01", "values": deaths}]},
        fit={"free": [{"field": "parameters.delta", "low": 20, "high": 100}]},
    )
    outcome = ended(api.start(JOBS["fit"], {"document": scenario.to_document()}))
    assert outcome.state == "done" and "71.5" in str(outcome.result["estimates"])
    assert now_or_as_job("plan", scenario, 1_000_000, dict) == AsJob("plan")


def test_only_the_token_itself_finds_a_job():
    token = api.start(work, {})
    for other in (f"../jobs/{token}", f"{token}/", f"{token}\n", token[:-1], "0" * 32, "", None, [token]):
        assert api.status(other) == JobStatus("lost")
        api.cancel(other)
    assert api.status(token).state != "lost"
    assert call("job", {"kind": "job_kinds:work"})["error"]["field"] == "kind"


def test_a_killed_process_is_noticed_and_replaced():
    token = api.start(work, {"endless": True})
    worker_of(token).kill()
    assert ended(token) == JobStatus("lost")
    assert ended(api.start(work, {})).state == "done"


def test_workers_share_jobs_and_the_queue_and_a_runner_ends_with_its_own(monkeypatch):
    monkeypatch.setenv("SURTO_JOB_QUEUE", "1")
    code = """from surto.components.jobs import api
from job_kinds import work
print(api.start(work, {"endless": True}), flush=True)
input()"""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", code], env=environment, **pipes) as other_worker:
        token = other_worker.stdout.readline().strip()
        # Asking for the status any sooner would start a runner of this process's own.
        until(lambda: Job.find(token).has("claim"))
        runner = worker_of(token)
        with pytest.raises(InputError, match="which is its limit"):
            api.start(work, {})
        other_worker.kill()
    until(lambda: is_gone(runner))
    assert ended(token) == JobStatus("lost")


def test_the_time_limit_stops_even_work_that_never_reports(monkeypatch):
    monkeypatch.setenv("SURTO_JOB_SECONDS", "2")
    token = api.start(work, {"deaf": 600})
    process = worker_of(token)
    assert "limit of 2 seconds" in ended(token).error.message.en
    until(lambda: is_gone(process))


def test_what_nobody_asks_for_is_dropped_and_then_the_process_ends(monkeypatch):
    monkeypatch.setenv("SURTO_JOB_UNWATCHED_SECONDS", "2")
    monkeypatch.setenv("SURTO_JOB_KEEP_SECONDS", "2")
    finished, endless = api.start(work, {}), api.start(work, {"endless": True})
    until(lambda: api.status(endless) and api.status(finished).state == "done")
    process = worker_of(endless)
    until(lambda: is_gone(process))
    assert [path for path in settings().jobs_dir.iterdir() if path.is_dir()] == []


def test_old_results_make_room_and_one_too_large_is_refused(monkeypatch):
    monkeypatch.setenv("SURTO_JOB_DISK_MB", "2")
    tokens = []
    for _ in range(3):
        tokens.append(api.start(work, {"numbers": 1e5}))
        ended(tokens[-1])
    assert [api.status(token).state for token in tokens] == ["lost", "done", "done"]
    assert "limit of 2 MB" in ended(api.start(work, {"numbers": 3e5})).error.message.en


@pytest.mark.parametrize("text", ["many", "0", "-1", "nan", "inf"])
def test_a_bad_setting_is_named(monkeypatch, text):
    monkeypatch.setenv("SURTO_JOB_SECONDS", text)
    with pytest.raises(InputError, match="SURTO_JOB_SECONDS"):
        settings()
