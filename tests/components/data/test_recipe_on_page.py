"""A recipe applied on the page keeps the user's work, or names what it could not keep."""

import pytest
from asking import call

from surto.models.calibration import RECIPES
from surto.models.scenario import Scenario

DEATHS = {"quantity": "deaths", "start": "2020-03-10", "values": [day * day for day in range(1, 60)]}


def applied(recipe, **document):
    document |= {"place": "BR-BA", "observations": {"series": [DEATHS]}}
    reply = call("data-edit", {"action": "recipe", "name": recipe, "document": document})
    return reply["document"], " ".join(notice["en"] for notice in reply["notices"])


def label(model, name):
    return Scenario(model=model).declaration.parameter[name].label.en


def test_ranges_stay_unless_the_recipe_sets_or_fits_their_value():
    ranges = {"T_hl": [5, 9], "R0i": [2, 3], "T_inc": [3, 6]}
    document, said = applied("beds", model="hospital", uncertainty={"ranges": ranges, "runs": 200})
    assert document["uncertainty"] == {"ranges": {"T_hl": [5, 9]}, "runs": 200}
    assert label("hospital", "R0i") in said and label("hospital", "T_inc") in said
    assert label("hospital", "T_hl") not in said


def test_typed_beds_follow_into_another_model_and_the_rest_is_named():
    parameters = {"kappa_u": 77, "kappa_v": 50, "T_hl": 9}
    document, said = applied(
        "china", model="hospital", parameters=parameters, uncertainty={"ranges": {"kappa_u": [60, 90]}}
    )
    assert document["parameters"] == {"beds_icu": 77}
    assert document["uncertainty"]["ranges"] == {"beds_icu": [60, 90]}
    assert label("hospital", "kappa_v") in said and label("hospital", "T_hl") in said
    assert label("hospital", "kappa_u") not in said


def test_a_dropped_territory_is_named_and_nothing_lost_says_nothing():
    assert "territory" in applied("china", model="sir", territory={"level": "state"})[1]
    assert applied("china", model="sir")[1] == ""


@pytest.mark.parametrize("name", RECIPES)
def test_a_recipe_lists_the_model_that_it_sets(name):
    assert applied(name, model="siru")[0]["model"] == RECIPES[name].models[0]
