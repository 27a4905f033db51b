"""Territories on the page: states are live, and larger ones go through jobs."""

import base64
import time

import pytest
from asking import call, messages

from surto.components.features import FEATURES
from surto.components.jobs import api
from surto.components.page import JOBS
from surto.components.protocol.requests import ScenarioRequest
from surto.components.scenarios.runs import assessment_for
from surto.components.shell.answer import view_answers
from surto.models import Scenario, simulate
from surto.models.engine import run
from surto.models.errors import InputError

STATES = {"model": "seair", "days": 90, "ages": {}, "territory": {"level": "state"}}
OBSERVED = {"observations": {"series": [{"quantity": "deaths", "start": "2020-03-20", "values": [1, 3]}]}}
LARGE = STATES | {"territory": {"level": "microregion"}}
VIEWS = list(view_answers(FEATURES))


def ask(document, **more):
    return call("answer", {"document": document, **more})


def finished(kind, request):
    token, deadline = api.start(JOBS[kind], request), time.monotonic() + 300
    while (status := api.status(token)).state in ("queued", "running"):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert status.state == "done", status
    return token, status.result


@pytest.fixture(scope="module")
def token():
    token, _ = finished("run", ask(LARGE)["needs_run"])
    yield token
    api.cancel(token)


@pytest.fixture
def _no_solving(monkeypatch):
    monkeypatch.setattr(run, "windows", lambda *_: pytest.fail("solved inside a web request"))


@pytest.mark.parametrize("view", VIEWS)
def test_every_view_works_on_the_states(view):
    reply = ask(STATES | OBSERVED | {"pinned": [STATES | {"name": "Before"}]}, view=view)
    assert reply["errors"] == []
    assert bool(reply["answer"][view]) == (view != "plan"), "Only planning is not offered on a territory."


@pytest.mark.usefixtures("_no_solving")
@pytest.mark.parametrize("view", VIEWS)
def test_every_view_works_from_the_stored_run(token, view):
    reply = ask(LARGE | OBSERVED | {"name": "Renamed", "alternatives": True}, view=view, run=token)
    assert reply["errors"] == []
    assert bool(reply["answer"][view]) == (view != "plan"), "Only planning is not offered on a territory."


def test_the_stored_run_is_the_librarys(token):
    stored = assessment_for(ScenarioRequest(document=LARGE, run=token)).result
    assert stored["I"] == pytest.approx(simulate(Scenario.from_document(LARGE))["I"], rel=1e-6)


@pytest.mark.usefixtures("_no_solving")
def test_typed_values_are_checked_and_another_scenarios_run_is_not_used(token):
    typed = [{"field": "days", "text": "91"}, {"field": "parameters.xi", "text": "-1"}]
    reply = ask(LARGE, typed=typed, run=token)
    assert reply["answer"] is None
    assert reply["needs_run"]["document"]["days"] == reply["outline"]["unwritten"]["days"] == 91
    assert list(messages(reply["refused"])) == ["parameters.xi"]
    with pytest.raises(InputError, match="not ready"):
        assessment_for(ScenarioRequest(document=LARGE | {"days": 91}, run=token))


@pytest.mark.usefixtures("_no_solving")
@pytest.mark.parametrize(
    ("service", "kind", "expected"),
    [("download", "summary", b"Deaths"), ("download", "briefing", b"<svg"), ("age-export", "csv", b"Total")],
)
def test_exports_go_through_a_job(token, service, kind, expected):
    request = {"document": LARGE, "run": token, "kind": kind, "address": "http://localhost/"}
    _, file = finished(call(service, request)["job"], request)
    assert expected in base64.b64decode(file["content"])


@pytest.mark.usefixtures("_no_solving")
def test_slow_bands_go_through_a_job():
    request = {"document": STATES | {"uncertainty": {"ranges": {"travel": [50, 100]}, "runs": 100}}}
    _, found = finished(call("bands", request)["job"], request)
    assert found["charts"]
    assert [bar["name"] for bar in found["tornado"]["bars"]] == ["travel"]


def test_what_is_too_large_for_the_page_is_refused_by_name():
    assert (
        "1,000 regions"
        in messages(ask(STATES | {"territory": {"level": "municipality"}})["errors"])["territory"]
    )
    assert (
        "too large to compare" in messages(ask(STATES | OBSERVED | {"pinned": [LARGE]})["errors"])["pinned.0"]
    )
