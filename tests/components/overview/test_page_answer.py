"""What the page is told, case by case, without a browser."""

import threading

import pytest
from asking import call, messages

from surto.components.page import SERVICES
from surto.components.protocol.services import serve
from surto.models.catalog import MODELS
from surto.models.engine.kernels import kernel_for


@pytest.fixture(scope="module", autouse=True)
def _compiled():
    kernel_for(MODELS["hospital"])


def ask(typed=None, language="en", **document):
    entries = [{"field": field, "text": text, "language": language} for field, text in (typed or {}).items()]
    return call(
        "answer", {"document": {"model": "hospital"} | document, "typed": entries, "language": language}
    )


def findings(**document):
    found = ask(**document)["answer"]
    figures = found["overview"]["resources"] + found["overview"]["epidemic"]
    said = {figure["name"]: "{label} | {value} | {detail}".format(**figure) for figure in figures}
    return said | {"headline": "{title} {detail}".format(**found["headline"])}


@pytest.mark.parametrize(
    "document",
    [{"parameters": {"delta": 0}}, {"initial": {"I": 0}}, {"parameters": {"delta": 0, "kappa_u": 0}}],
)
def test_without_an_outbreak_there_is_no_peak_date(document):
    said = findings(**document)
    assert said["headline"].startswith("There is no outbreak.")
    assert "2020" not in said["peak"]


def test_nobody_admitted():
    said = findings(parameters={"zeta": 0})
    assert "no outbreak in the hospitals" in said["headline"]
    assert "Not needed" in said["icu"]


@pytest.mark.parametrize(
    ("delta", "words"), [(30, "halves every"), (33.2, "About flat"), (50, "doubles every")]
)
def test_growth_is_never_a_negative_doubling_time(delta, words):
    growth = findings(parameters={"delta": delta})["growth"]
    assert words in growth
    assert "| -" not in growth


@pytest.mark.parametrize("days", [3, 100])
def test_a_wave_still_to_come_has_no_peak_and_is_not_called_safe(days):
    said = findings(days=days)
    assert "Not reached" in said["peak"]
    assert "the wave is not over" in said["headline"]


def test_a_shortage_cut_off_by_the_horizon_is_a_lower_bound():
    said = findings(days=225)["icu"]
    assert "at least" in said
    assert "so far" in said


def test_deaths_for_want_of_a_bed_are_explained_when_nothing_runs_out():
    said = findings(parameters={"T_inc": 5, "T_i": 5, "delta": 44})["bed-deaths"]
    assert "Nothing runs out" in said
    assert "If beds fill first" in said


def test_admission_that_harms_is_not_a_negative_count():
    said = findings(parameters={"mu_ig": 0, "lambda_ig": 100, "kappa_l": 100})["bed-deaths"]
    assert "safer than admission" in said
    assert "-" not in said


def test_an_infinite_r0_is_explained():
    assert "∞ | Some of the infected never stop" in findings(parameters={"lambda_i": 0, "zeta": 0})["r0"]


def test_good_boxes_count_though_others_are_bad():
    reply = ask({"parameters.delta": "x", "parameters.N": "500", "initial.I": "600", "days": "1e2"})
    assert reply["edits"] == {"parameters.N": {"parameters.N": 500}, "days": {"days": 100}}
    assert set(messages(reply["refused"])) == {"parameters.delta", "initial.I"}
    assert reply["answer"]["unwritten"]["days"] == 100


def test_one_count_leaves_the_others_as_shown():
    assert ask({"initial.H_l": "4.000"}, "pt")["edits"]["initial.H_l"] == {
        "initial.I": 100,
        "initial.H_l": 4000,
    }


@pytest.mark.parametrize(
    ("document", "field"), [({"parameters": {"N": 0}}, "parameters.N"), ({"model": "hospitl"}, "model")]
)
def test_a_bad_document_names_its_field_and_gives_no_curves(document, field):
    reply = ask(**document)
    assert (reply["answer"], list(messages(reply["errors"]))) == (None, [field])


def test_a_model_that_is_still_compiling_says_so(monkeypatch):
    compiled = threading.Event()
    monkeypatch.setattr("surto.components.scenarios.compiling.kernel_for", lambda *_: compiled.wait(30))
    assert serve(SERVICES["answer"], {"document": {"model": "hospital"}})["compiling"]
    compiled.set()
    assert ask()["answer"]["model"] == "hospital"
