"""A setting without effect says so, and one with an effect does not."""

import pytest
from folders import TESTS

from surto.models import Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.idle import idle_settings
from surto.models.analysis.notices import notices
from surto.models.catalog import BUILT_IN, MODELS

CASES = TESTS / "data" / "cases" / "scenarios"
OWN_BEDS = {"kappa_l": 10, "kappa_u": 2}


def said(**keys):
    return " ".join(text.en for text in idle_settings(simulate(Scenario(**{"model": "hospital"} | keys))))


def test_a_free_share_with_no_place_is_among_the_notices():
    found = notices(Assessment(Scenario.load(CASES / "free-noplace.json")))
    assert any("has no effect" in text.en and "no place is chosen" in text.en for text in found)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"place": "BA", "beds": {"free": 20}, "parameters": OWN_BEDS}, "you gave your own"),
        ({"parameters": {"delta": 50}, "changes": [{"day": 0, "set": {"delta": 70}}]}, "day 0 replaces"),
        ({"changes": [{"day": 400, "set": {"delta": 70}}]}, "after the last day have no effect: 1"),
        ({"measures": [{"start": "2020-01-01", "end": "2020-02-01", "strength": 9}]}, "end by day 0"),
        ({"model": "seir", "parameters": {"travel": 0.5}}, "no regions"),
        ({"model": "seir", "parameters": {"work_lockdown": 0.1, "contact_scenario": 2}}, "in lockdown"),
        ({"model": "vaccine-3", "parameters": {"tau": 0, "epsilon": 0.9}}, "scenario: Vaccine efficacy."),
    ],
)
def test_a_setting_without_effect_says_so(keys, words):
    assert words in said(**keys)


@pytest.mark.parametrize(
    "keys",
    [
        {"place": "BA", "beds": {"free": 20}, "parameters": {"kappa_u": 2}},
        # With no ICU nobody enters one, but the stay still sets the demand for it.
        {"parameters": {"kappa_u": 0, "T_hu": 20}},
        {"model": "seir", "parameters": {"work_lockdown": 0.1, "contact_scenario": 7}},
        {"model": "vaccine-3", "parameters": {"epsilon": 0.9}},
    ],
)
def test_a_setting_with_an_effect_is_left_alone(keys):
    assert said(**keys) == ""


@pytest.mark.parametrize("name", sorted(BUILT_IN))
def test_no_model_opens_with_such_a_notice(name):
    assert said(model=name, **MODELS[name].presets[0].document) == ""


def test_a_measure_that_began_before_day_0_holds_from_day_0():
    early = Scenario.load(CASES / "measure-before.json")
    on_day_0 = early.replace(measures=[early.to_document()["measures"][0] | {"start": 0}])
    assert (simulate(early)["I"] == simulate(on_day_0)["I"]).all()
    assert simulate(early)["I"][30] < 0.6 * simulate(early.replace(measures=[]))["I"][30]
