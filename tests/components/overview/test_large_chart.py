"""The first screen's large chart says what its cards and headline say."""

import base64

import numpy as np
import pytest
from asking import shown

from surto.models.catalog.hospital import TODAY

COVID = {"model": "hospital", **TODAY}


def values(line, part="y"):
    return np.frombuffer(base64.b64decode(line[part]), "<f4")


def charts_of(answer):
    return {chart["name"]: chart for chart in answer["overview"]["charts"]}


def words(chart):
    return [callout["text"] for callout in chart["callouts"]]


def test_the_shading_and_the_date_are_those_of_the_card():
    answer = shown(COVID)
    for card in answer["overview"]["resources"]:
        chart = charts_of(answer)[card["name"]]
        lines = {line["key"]: line for line in chart["lines"]}
        need, capacity = values(lines["demand"]), values(lines["capacity"])
        shaded = values(lines["shortfall"]) - values(lines["shortfall"], "low")
        np.testing.assert_allclose(shaded, np.maximum(need - capacity, 0))
        date, missing, *_ = chart["callouts"]
        assert (date["day"], date["text"]) == (np.argmax(shaded > 0), f"Run out\n{card['value'][:-5]}")
        assert missing["text"].split()[2] in card["detail"]
        assert f"Capacity: {capacity[0]:,.0f}" in words(chart)


def test_a_unit_that_has_run_out_is_drawn_full():
    lines = {line["key"]: values(line) for line in charts_of(shown(COVID))["icu"]["lines"]}
    assert lines["occupancy"].max() > 0.9 * lines["capacity"][0]


@pytest.mark.parametrize("beds", [{"kappa_l": 500}, {"kappa_u": 10}, {"kappa_l": 1e6, "kappa_u": 45_000}])
def test_the_chart_that_leads_is_the_one_that_the_headline_names(beds):
    answer = shown(COVID | {"parameters": COVID["parameters"] | beds})
    resource = charts_of(answer)[answer["overview"]["leading"][0]]["title"].split(":")[0]
    assert answer["headline"]["title"].startswith(resource)


@pytest.mark.parametrize("parameters", [{"delta": 20}, {"kappa_u": 0}])
def test_no_date_is_marked_where_beds_are_enough_or_there_are_none(parameters):
    chart = charts_of(shown(COVID | {"parameters": COVID["parameters"] | parameters}))["icu"]
    assert [callout["day"] for callout in chart["callouts"]] == [None] * 4
    assert not any("Up to" in text for text in words(chart))


def test_a_model_without_beds_leads_with_its_infected():
    assert shown({"model": "seird"})["overview"]["leading"] == ["infected-at-once"]


def test_when_the_scenario_misses_the_data_their_chart_leads():
    data = {"series": [{"quantity": "icu", "start": "2020-03-01", "values": list(range(100, 130))}]}
    answer = shown(COVID | {"observations": data})
    assert "does not match" in answer["headline"]["title"]
    assert answer["overview"]["leading"][0] == "icu"
