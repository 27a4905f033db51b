"""Territories on the page: states are live, and larger ones go through jobs."""

import base64
import json
import time

import pytest

from surto.components.features import VIEWS
from surto.components.features.sharing.files import SHARING_SERVICES
from surto.components.jobs import api
from surto.components.scenarios.runs import assessment_for
from surto.components.shell.answer import answer
from surto.models import Scenario, simulate
from surto.models.engine import run
from surto.models.errors import InputError

STATES = {"model": "seair", "days": 90, "ages": {}, "territory": {"level": "state"}}
OBSERVED = {"observations": {"series": [{"quantity": "deaths", "start": "2020-03-20", "values": [1, 3]}]}}
LARGE = STATES | {"territory": {"level": "microregion"}}
SERVICES = SHARING_SERVICES | {name: service for view in VIEWS for name, service in view.services.items()}


def ask(document, **more):
    while (reply := answer({"document": document, **more})).get("compiling"):
        pass
    json.dumps(reply, allow_nan=False)
    return reply


def finished(kind, request):
    token, deadline = api.start(kind, request), time.monotonic() + 300
    while (status := api.status(token))["state"] in ("queued", "running"):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert status["state"] == "done", status
    return token, status["result"]


@pytest.fixture(scope="module")
def token():
    token, _ = finished("run", ask(LARGE)["needsRun"])
    yield token
    api.cancel(token)


@pytest.fixture
def _no_solving(monkeypatch):
    monkeypatch.setattr(run, "windows", lambda *_: pytest.fail("solved inside a web request"))


@pytest.mark.parametrize("view", [view.name for view in VIEWS])
def test_every_view_works_on_the_states(view):
    reply = ask(STATES | OBSERVED | {"pinned": [STATES | {"name": "Before"}]}, view=view)
    assert reply["errors"] == {}
    assert bool(reply["answer"][view]) == (view != "plan"), "Only planning is not offered on a territory."


@pytest.mark.usefixtures("_no_solving")
@pytest.mark.parametrize("view", [view.name for view in VIEWS])
def test_every_view_works_from_the_stored_run(token, view):
    reply = ask(LARGE | OBSERVED | {"name": "Renamed", "alternatives": True}, view=view, run=token)
    assert reply["errors"] == {}
    assert bool(reply["answer"][view]) == (view != "plan"), "Only planning is not offered on a territory."


def test_the_stored_run_is_the_librarys(token):
    stored = assessment_for({"document": LARGE, "run": token}).result
    assert stored["I"] == pytest.approx(simulate(Scenario.from_document(LARGE))["I"], rel=1e-6)


@pytest.mark.usefixtures("_no_solving")
def test_typed_values_are_checked_and_another_scenarios_run_is_not_used(token):
    typed = [{"field": "days", "text": "91"}, {"field": "parameters.xi", "text": "-1"}]
    reply = ask(LARGE, typed=typed, run=token)
    assert reply["answer"] is None
    assert reply["needsRun"]["document"]["days"] == reply["outline"]["unwritten"]["days"] == 91
    assert list(reply["refused"]) == ["parameters.xi"]
    with pytest.raises(InputError, match="not ready"):
        assessment_for({"document": LARGE | {"days": 91}, "run": token})


@pytest.mark.usefixtures("_no_solving")
@pytest.mark.parametrize(
    ("service", "kind", "expected"),
    [("download", "summary", b"Deaths"), ("download", "briefing", b"<svg"), ("age-export", "csv", b"Total")],
)
def test_exports_go_through_a_job(token, service, kind, expected):
    request = {"document": LARGE, "run": token, "kind": kind, "address": "http://localhost/"}
    _, file = finished(SERVICES[service](request)["job"], request)
    assert expected in base64.b64decode(file["content"])


@pytest.mark.usefixtures("_no_solving")
def test_slow_bands_go_through_a_job():
    request = {"document": STATES | {"uncertainty": {"ranges": {"travel": [50, 100]}, "runs": 100}}}
    _, found = finished(SERVICES["bands"](request)["job"], request)
    assert found["charts"]
    assert [bar["name"] for bar in found["tornado"]["bars"]] == ["travel"]


def test_what_is_too_large_for_the_page_is_refused_by_name():
    assert "1,000 regions" in ask(STATES | {"territory": {"level": "municipality"}})["errors"]["territory"]
    assert "too large to compare" in ask(STATES | OBSERVED | {"pinned": [LARGE]})["errors"]["pinned.0"]
