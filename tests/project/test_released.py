"""Files and links that people have saved keep opening, and keep their numbers. Never remake these."""

import json

import pytest
from folders import TESTS
from links import read_link

from surto.models import Scenario, simulate
from surto.models.analysis.comparison import pinned_assessments
from surto.models.analysis.ensemble import ensemble
from surto.models.calibration import fit

RELEASED = TESTS / "released"


def saved(name):
    return json.loads((RELEASED / name).read_text("utf-8"))


def assert_same_numbers(scenario, expected):
    """To a thousandth, which leaves the solver free to take other steps."""
    result = simulate(scenario)
    for column, values in expected.items():
        assert result[column][::30] == pytest.approx(values, rel=1e-3, abs=0.01), column


def test_a_file_with_every_key():
    scenario, numbers = Scenario.load(RELEASED / "scenario.json"), saved("numbers.json")
    assert scenario.to_document() == saved("scenario.json")
    assert_same_numbers(scenario, numbers["scenario"])
    assert ensemble(scenario).outcomes["deaths"] == pytest.approx(numbers["deaths by quantile"], rel=1e-3)
    for pinned, expected in zip(pinned_assessments(scenario), numbers["pinned"], strict=True):
        assert_same_numbers(pinned.scenario, expected)


def test_a_link():
    scenario, view = read_link((RELEASED / "link.txt").read_text("ascii"))
    assert (scenario.to_document(), view) == (saved("scenario.json"), "compare")


def test_a_saved_fit():
    scenario = Scenario.load(RELEASED / "fit.json")
    assert scenario.to_document() == saved("fit.json")
    assert_same_numbers(scenario, saved("numbers.json")["fit"])
    assert fit(scenario).scenario.value("beta") == pytest.approx(scenario.value("beta"), rel=1e-3)
