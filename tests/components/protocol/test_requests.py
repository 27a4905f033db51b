"""Whatever is sent to a service, the reply is a result or a refusal in both languages."""

import base64
import json
import random
import zlib

import pytest
from asking import application, ask, envelope, mutants, post, upload

from surto.components.features import FEATURES
from surto.components.jobs.work import unwatched
from surto.components.page import JOBS as KINDS
from surto.components.protocol.requests import parse
from surto.components.protocol.signatures import request_type
from surto.components.shell.answer import view_answers
from surto.models import InputError, Scenario
from surto.models.scenario.link import write_link

ODD_TEXT = ["", "a\0b", "\ud800", "{0.__class__}{x}%s", "../../x", "\u202e😀\uffff", "9" * 5000, "a." * 2000]
ODD = [None, True, -1, 0.5, 10**400, float("nan"), [], [[]], [None], {}, {"x": {}}, *ODD_TEXT]
# Of each request's mutants. The seed is fixed.
SAMPLE = 60

SERIES = {"series": [{"quantity": "deaths", "start": "2020-03-01", "values": [1, 2, None, 5]}]}
PLAIN = {"model": "hospital", "days": 20, "parameters": {"delta": 90}}
FULL = PLAIN | {
    "name": "A",
    "place": "Salvador, BA",
    "initial": {"I": 10},
    "changes": [{"name": "B", "day": 3, "set": {"delta": 50}}],
    "measures": [{"name": "C", "start": 2, "end": 9, "strength": 20}],
    "uncertainty": {"ranges": {"R0i": [2, 3]}, "runs": 20},
    "observations": SERIES | {"source": "D"},
    "pinned": [PLAIN | {"name": "E"}],
}
AGED = {"model": "sir", "days": 10, "ages": {"edges": [0, 60]}}
REGIONS = [{"name": name, "lat": lat, "lon": 0, "population": 900} for name, lat in (("A", 0), ("B", 1))]
MAPPED = AGED | {"territory": {"regions": REGIONS}, "initial": {"I": {"A": 5}}}
TABLE = upload("date,deaths\n2020-03-01,1\n2020-03-02,4\n")
FILE = {"name": "a.csv", "content": TABLE, "start": "2020-03-01", "order": "day", "numbers": "pt"}
EXTRAS = {
    "typed": [{"field": "parameters.N", "text": "1800", "language": "en"}],
    "skip": ["infected"],
    "structures": ["x"],
    "guessed": "herd",
    "contacts_date": "2020-03-02",
    "map": {"layer": "infected", "region": "A", "geometry": "x"},
    "observed": {"ages": "", "daily": True},
    "run": "x",
}
GRID = {"rows": "2", "columns": "2", "density": "9", "cell_km": "5"}


def typed(**texts):
    return {"typed": {name: {"text": text, "language": "en"} for name, text in texts.items()}}


HEAT = {"document": PLAIN, "question": "heat"} | typed(x="delta", y="R0i", outcome="deaths", earliest="2")
DEADLINE = {"document": PLAIN, "question": "deadline"} | typed(strength="50", duration="5")
BRIEFING = {"document": FULL, "kind": "briefing", "address": "https://example.org/"}
PATIENTS = {"quantity": "icu", "start": "2020-03-01", "values": [5, 6, 7, 6] * 8}
BEDS = {"name": "icu_beds", "steps": [["2020-03-01", 20]]}
SHEET = {"format": 1, "source": "a", "places": [{"name": "A", "series": [PATIENTS], "capacities": [BEDS]}]}
OUTLOOK = {"sheet": SHEET | {"beds": {"A": {"icu": 30}}, "place": "A"}, "today": "2020-04-02"}
SHEET_LINK = base64.urlsafe_b64encode(zlib.compress(json.dumps(SHEET).encode())).decode().rstrip("=")
REQUESTS = [
    *(
        ("answer", {"document": MAPPED if view in ("map", "ages") else FULL, "view": view} | EXTRAS)
        for view in view_answers(FEATURES)
    ),
    ("sweep", {"document": PLAIN, "parameter": "delta", "values": [50, 60.5], "skip": ["rt"]}),
    ("controls", {"model": "sir"}),
    ("places", {"query": "Sal", "language": "pt"}),
    ("job", {"token": "x", "cancel": True}),
    ("open", {"link": write_link(Scenario(**PLAIN))}),
    ("open", {"file": upload(json.dumps(PLAIN))}),
    ("download", BRIEFING),
    *(("download", BRIEFING | {"kind": kind}) for kind in ("save", "workbook", "summary")),
    ("bands", {"document": FULL, "outcome": "deaths"}),
    ("random-runs", {"document": FULL | {"random": {"runs": 5, "seed": 2}}}),
    ("range", {"document": PLAIN, "name": "R0i", "texts": ["2", "3"]}),
    ("plan-question", HEAT),
    ("plan-question", DEADLINE),
    ("plan-question", {"document": FULL, "question": "beds"}),
    ("plan-point", HEAT | {"at": [50, 2]}),
    ("plan-point", HEAT | {"question": "curve", "at": [50]}),
    (
        "timeline-entry",
        {"document": FULL, "list": "changes", "index": 0, "entry": {"day": 2, "set": {}}}
        | {"typed": [{"field": "set.delta", "kind": "number", "text": "5"}]},
    ),
    (
        "data-read",
        {"document": PLAIN, "place": "", "files": [FILE | {"columns": {"deaths": {"role": "deaths"}}}]},
    ),
    ("data-edit", {"document": PLAIN, "action": "use", "observations": SERIES, "place": "BR-BA"}),
    ("data-edit", {"document": FULL, "action": "phase", "parameter": "delta", "date": "2020-03-05"}),
    ("fit-bound", {"text": "5"}),
    ("fit-choices", {"document": FULL | {"fit": {"free": [{"field": "initial.I", "low": 1, "high": 9}]}}}),
    ("age-edit", {"document": AGED, "action": "bands", "text": "0, 20"}),
    ("age-edit", {"document": AGED, "action": "cells", "field": "parameters.gamma", "cells": {"0": "1"}}),
    ("age-edit", {"document": AGED, "action": "all", "field": "parameters.gamma", "text": "1"}),
    ("age-edit", {"document": AGED, "action": "reset", "field": "ages.contacts"}),
    ("age-edit", {"document": AGED, "action": "contacts", "setting": "home", "file": upload("1;2\n2;1")}),
    ("age-export", {"document": AGED, "kind": "xlsx"}),
    ("outlook", OUTLOOK),
    ("outlook-read", {"files": [FILE | {"columns": {"deaths": {"role": "deaths", "kind": "daily"}}}]}),
    ("outlook-open", {"link": f"#v1.outlook-sheet.{SHEET_LINK}.end"}),
    ("outlook-sample", {"kind": "example", "today": "2020-04-02"}),
    ("outlook-beds", {"texts": {"icu": "45"}}),
    ("outlook-record", OUTLOOK),
    ("outlook-export", OUTLOOK | {"kind": "report"}),
    ("outlook-scenario", OUTLOOK | {"population": "90000"}),
    ("map-outlines", {}),
    ("map-export", {"document": MAPPED, "table": "ages", "kind": "xlsx"}),
    ("territory-directory", {"document": MAPPED}),
    ("territory-edit", {"document": MAPPED, "action": "off"}),
    ("territory-edit", {"document": MAPPED, "action": "level", "level": "microregion", "within": "SE"}),
    ("territory-edit", {"document": MAPPED, "action": "grid"} | GRID),
    ("territory-edit", {"document": MAPPED, "action": "mobility", "mobility": "distance"}),
    (
        "territory-edit",
        {"document": MAPPED, "action": "seed", "region": "B", "compartment": "I", "text": "2"},
    ),
]
JOBS = {
    "run": {"document": MAPPED},
    "map-export": {"document": MAPPED, "table": "ages"},
    "bands": {"document": FULL, "outcome": "deaths"},
    "ages": {"document": AGED},
    "age-export": {"document": AGED, "kind": "csv"},
    "download": BRIEFING,
    "fit": {"document": FULL | {"fit": {"free": [{"field": "initial.I", "low": 1, "high": 9}], "starts": 1}}},
    "plan": DEADLINE,
    "random-runs": {"document": PLAIN | {"random": {"runs": 5, "seed": 2}}},
    "outlook": OUTLOOK,
    "outlook-export": OUTLOOK | {"kind": "xlsx"},
    # No real source, so that nothing is fetched.
    "data-download": {"source": "http://127.0.0.1:1/", "document": PLAIN},
}


def some_mutants(request):
    found = list(mutants(request, ODD))
    return random.Random(0).sample(found, min(SAMPLE, len(found)))


def assert_answered(status, reply, sent):
    assert status in (200, 400), ascii(sent)[:2000]
    if status == 400 or (isinstance(reply, dict) and reply.get("error")):
        assert reply["error"].keys() == {"field", "message"}
        assert reply["error"]["message"]["en"] != reply["error"]["message"]["pt"]


def test_every_service_and_kind_of_job_is_tried():
    served = {name.removesuffix("-reply.data") for name in application().callback_map if "-reply" in name}
    assert {name for name, _ in REQUESTS} == served | {"controls"}
    assert JOBS.keys() == KINDS.keys()


@pytest.mark.parametrize(("service", "good"), REQUESTS, ids=[name for name, _ in REQUESTS])
def test_a_service_survives_any_one_part_being_wrong(service, good):
    status, reply = ask(service, good)
    assert status == 200
    assert isinstance(reply, list) or not (reply.get("error") or reply.get("errors"))
    for request in some_mutants(good):
        assert_answered(*ask(service, request), request)


@pytest.mark.parametrize("kind", JOBS)
def test_a_job_gives_a_result_or_an_input_error(kind):
    for request in some_mutants(JOBS[kind]):
        try:
            reply = KINDS[kind](parse(request_type(KINDS[kind]), request), unwatched)
        except InputError as error:
            assert error.message("pt")
        else:
            assert reply is not None


def test_a_damaged_envelope_is_refused():
    bodies = [json.dumps(body) for body in mutants(envelope("places", {"query": "x"}), ODD)]
    for body in [*bodies, "", "{", b"\xff", "[" * 100_000, "1" * 5000]:
        response = post(body)
        assert_answered(response.status_code, response.json, body)


@pytest.mark.parametrize("name", ODD_TEXT[1:6], ids=ascii)
def test_odd_names_stay_text(name):
    entries = {key: [FULL[key][0] | {"name": name}] for key in ("changes", "measures", "pinned")}
    document = FULL | entries | {"name": name, "observations": SERIES | {"source": name}}
    mapped = MAPPED | {"territory": {"regions": [REGIONS[0], REGIONS[1] | {"name": name}]}}
    for service, request in REQUESTS:
        if (known := request.get("document")) in (FULL, MAPPED):
            assert ask(service, request | {"document": document if known == FULL else mapped})[0] == 200


@pytest.mark.parametrize("tail", ["nothing/x.js", "dash/nothing.js", "dash/../x", "%00/%ff"])
def test_an_unknown_file_is_not_a_failure(tail):
    client = application().server.test_client()
    for folder in ("/_dash-component-suites/", "/static/", application().get_asset_url("")):
        assert client.get(folder + tail).status_code == 404
