"""Changing a scenario's bands, and turning ages off."""

import numpy as np
import pytest
from asking import call

from surto.models import Scenario
from surto.models.errors import InputError
from surto.models.scenario.age_edits import with_bands, without_ages

_SETTINGS = ("home", "work", "school", "other")


def own():
    matrix = [[3, 1, 0.5], [2, 4, 1], [1, 1, 2]]
    return Scenario(
        model="seir",
        place="BR",
        ages={
            "edges": [0, 20, 60],
            "population": [1e5, 3e5, 1e5],
            "contacts": dict.fromkeys(_SETTINGS, matrix),
        },
        parameters={"gamma": [0.1, 0.2, 0.4], "beta": 0.5, "contact_scenario": 2},
        changes=[
            {"day": 9, "set": {"gamma": [0.2, 0.2, 0.6]}},
            {"day": 20, "set": {"contact_scenario": 7, "beta": 0.3}},
            {"day": 30, "name": "Holiday", "set": {}},
        ],
    )


def test_merged_bands_take_means_weighted_by_people():
    merged = with_bands(own(), [0, 20])
    assert merged["ages"]["population"] == [1e5, 4e5]
    assert merged["parameters"]["gamma"] == pytest.approx([0.1, 0.25])
    assert merged["changes"][0]["set"]["gamma"] == pytest.approx([0.2, 0.3])
    np.testing.assert_allclose(merged["ages"]["contacts"]["home"], [[3, 1.5], [1.75, 4.5]])


@pytest.mark.parametrize("edges", [[0], [0, 7, 33, 90], list(range(0, 85, 5))])
def test_any_bands_keep_the_people_and_their_contacts(edges):
    before = own()
    after = Scenario.from_document(with_bands(before, edges))
    totals = [
        (each.population_by_band.sum(), (each.population_by_band @ each.problem.mixing.contacts).sum())
        for each in (before, after)
    ]
    assert totals[1] == pytest.approx(totals[0], rel=1e-8)


@pytest.mark.parametrize("edges", [[], [5, 10], [0, 20, 20], [0, 2.5], [0, 500]])
def test_bad_edges_are_refused(edges):
    with pytest.raises(InputError, match="rising from 0"):
        with_bands(own(), edges)


def test_turning_ages_off_keeps_all_else():
    document = without_ages(own())
    assert Scenario.from_document(document).bands == []
    assert document["parameters"] == {"beta": 0.5}
    assert [(change["day"], change["set"]) for change in document["changes"]] == [
        (20, {"beta": 0.3}),
        (30, {}),
    ]


def test_bands_outlive_the_list_that_implied_them():
    document = {"model": "seir", "parameters": {"gamma": [0.1] * 17}}
    reply = call("age-edit", {"document": document, "action": "reset", "field": "parameters.gamma"})
    assert reply["edits"] == {"parameters.gamma": None, "ages": {"edges": list(range(0, 85, 5))}}


def test_adults_alone_gain_an_empty_young_band():
    adults = Scenario(model="seir", ages={"edges": [20, 60], "population": [3e5, 1e5]})
    assert with_bands(adults, [0, 20])["ages"]["population"] == [0, 4e5]
