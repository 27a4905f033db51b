"""What the Chance tab says."""

import base64
import re

import numpy as np
import pytest
from asking import call

from surto.components.features.chance.runs import random_runs_job
from surto.components.jobs.work import unwatched
from surto.components.protocol.replies import encode
from surto.components.protocol.requests import ScenarioRequest
from surto.models import Scenario
from surto.models.scenario.link import write_link

SCHOOL = {"model": "textbook-sir", "days": 120, "parameters": {"N": 1000, "R0": 2}, "initial": {"I": 1}}
BEDS = {"kappa_l": 4, "kappa_u": 0, "kappa_v": 0, "gate": 30}
VILLAGE = {
    "model": "hospital",
    "days": 200,
    "parameters": {"N": 2500, "T_inc": 5, "T_i": 5} | BEDS,
    "initial": {"I": 1},
    "random": {"runs": 200},
}


def drawn(document):
    reply = encode(random_runs_job(ScenarioRequest(document=document), unwatched), "en")
    return {part["name"]: part for parts in reply.values() for part in parts}


def values(line):
    return np.frombuffer(base64.b64decode(line["y"]), "<f4")


def percent(figure):
    return float(figure["value"].rstrip("%"))


def test_a_school_outbreak():
    shown = drawn(SCHOOL)
    assert percent(shown["died-out"]) == pytest.approx(50, abs=7)
    assert "of 500 runs it ended before 100 new infections" in shown["died-out"]["detail"]
    assert float(shown["final-size"]["value"]) == pytest.approx(797, abs=15)
    # Large outbreaks' sizes are normal, with variance Np(1 − p)(1 + R0²(1 − p))/(1 − R0(1 − p))² = 28.9².
    low, high = map(int, re.search(r"90% of them: (\d+) to (\d+)", shown["final-size"]["detail"]).groups())
    assert high - low == pytest.approx(2 * 1.645 * 28.9, rel=0.2)
    runs, smooth = shown["random-infected"]["lines"]
    assert runs["name"] == "20 random runs" and np.isnan(values(runs)).sum() == 20
    assert len(values(runs)) == len(runs["days"]) and len(values(smooth)) == 121
    bars = values(shown["final-sizes"]["lines"][0])
    assert bars.sum() == pytest.approx(100) and bars[1] == pytest.approx(percent(shown["died-out"]), abs=3)
    assert shown["random-infected"]["time_scale"]["label"] == "Day"


def test_runs_that_die_out_do_not_hide_what_an_outbreak_does_to_the_beds():
    shown = drawn(VILLAGE)
    assert percent(shown["ward-chance"]) == pytest.approx(100 - percent(shown["died-out"]), abs=2)
    assert "In a large outbreak: over 99%" in shown["ward-chance"]["detail"]
    assert shown["ward-chance"]["tone"] == "alarm"
    assert shown["icu-chance"]["label"] == "ICU beds: none here; chance of needing one"


def test_a_link_gives_the_same_runs():
    seeded = SCHOOL | {"random": {"runs": 30, "seed": 77}}
    opened = call("open", {"link": write_link(Scenario(**seeded))})["document"]
    assert drawn(opened) == drawn(seeded) != drawn(SCHOOL | {"random": {"runs": 30}})


def test_chance_is_suggested_for_a_village_and_not_for_a_state():
    assert "few people" in call("answer", {"document": VILLAGE})["answer"]["chance_matters"]
    assert call("answer", {"document": {"model": "hospital"}})["answer"]["chance_matters"] is None


def test_a_model_without_random_runs_says_why():
    request = {"document": {"model": "seird-delay"}}
    reason = call("answer", request | {"view": "chance"})["answer"]["chance"]["obstacle"]
    assert "depends on the past" in reason
    assert call("random-runs", request)["error"]["message"]["en"] == reason
