"""Scenarios that once got a false or a self-contradicting answer, and others of the same kinds."""

import datetime as dt
import io
import json

import numpy as np
import openpyxl
import pytest
from folders import CASES
from screens import briefing_opening, day_in_words, first_screen, plan_answer, three_figures, uncertainty
from twins import solve_twin

from surto.cli import main
from surto.components.features.sharing.exports import workbook
from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.summary import summary
from surto.models.planning import beds_needed, plan
from surto.models.writing import to_xlsx

UNLIMITED = dict.fromkeys(("kappa_l", "kappa_u", "kappa_v"), 1e18)
IN_HOSPITAL = slice(4, 8)


def case(name):
    """With today's adult beds, so that the old count of beds is not what is in doubt."""
    document = json.loads((CASES / "scenarios" / f"{name}.json").read_text("utf-8"))
    del document["format"]
    return Scenario.from_document(document)


def with_beds(scenario, ward=9000, icu=1500):
    return scenario.replace(parameters={"kappa_l": ward, "kappa_u": icu, "kappa_v": 300})


@pytest.mark.parametrize("patients", [43, 45])
@pytest.mark.parametrize(
    ("model", "beds", "unit"), [("hospital", "kappa_u", "H_u"), ("sir", "beds_icu", "L")]
)
def test_a_peak_at_or_near_the_beds_is_tight(model, beds, unit, patients):
    scenario = Scenario(model=model, parameters={beds: 45}, initial={"I": 0, unit: patients})
    screen = first_screen(scenario)
    assert screen["title"] == f"ICU beds are tight: {patients} of 45 are taken on 1 Mar 2020."
    assert (screen["cards"]["icu"]["value"], screen["tone"]) == ("Tight", "caution")
    assert summary(Assessment(scenario))["resources"]["icu"]["verdict"] == "tight"


@pytest.mark.parametrize(("name", "patients"), [("falling-wave", "1,600"), ("census-only", "1,200")])
def test_full_hospitals_in_a_falling_wave_are_not_called_no_outbreak(name, patients):
    scenario = with_beds(case(name))
    census = solve_twin(scenario)[:, IN_HOSPITAL].sum(axis=1)
    halved = day_in_words(scenario, np.argmax(census <= census[0] / 2))
    screen = first_screen(scenario)
    assert screen["title"].startswith("Infections are falling")
    assert f"In hospital on 20 Dec 2026: {patients}. That halves by {halved}." in screen["detail"]
    assert "no outbreak" not in briefing_opening(scenario).lower()


def test_patients_with_nobody_infected_are_a_doubt():
    screen = first_screen(with_beds(case("census-only")))
    assert screen["tone"] == "caution" and "nobody infected outside hospital" in screen["detail"]


def test_a_town_with_no_icu_is_told_how_many_to_transfer_and_from_when():
    town = case("town3000")
    in_wards = solve_twin(town, **UNLIMITED)[:, 4]
    # Of those in a ward, nu_u percent go to the ICU in a stay of T_hl days.
    sent = np.cumsum(in_wards) * town.value("nu_u") / 100 / town.value("T_hl")
    screen, figures = first_screen(town), summary(Assessment(town))["resources"]["icu"]
    day = (dt.date.fromisoformat(figures["runs_out"]) - town.start).days
    assert figures["verdict"] == "has_none" and figures["transfers"] == pytest.approx(sent[-1], rel=0.01)
    assert day == pytest.approx(np.argmax(sent >= 0.5), abs=1)
    assert screen["said"].startswith(
        f"ICU beds: there are none here. About {three_figures(sent[-1])} patients will need a transfer, "
        f"from about {day_in_words(town, day)}."
    )
    assert (screen["cards"]["icu"]["value"], screen["cards"]["icu"]["tone"]) == ("None here", "alarm")


def test_a_sliver_of_a_patient_does_not_overflow_an_icu_that_opens_later():
    town = case("town3000").replace(changes=[{"day": 60, "set": {"kappa_u": 10}}])
    assert first_screen(town)["cards"]["icu"]["tone"] != "alarm"


@pytest.mark.parametrize(("gate", "tone"), [(1, "caution"), (30, "good")])
def test_the_beds_that_plan_advises_are_green_only_if_nobody_is_turned_away(gate, tone):
    scenario = case("beds-needed").replace(days=600, parameters={"gate": gate})
    ward, icu, _ = (need.with_room for need in beds_needed(scenario))
    screen = first_screen(with_beds(scenario, ward, icu))
    assert screen["tone"] == tone
    assert screen["cards"]["bed-deaths"]["label"] == "Deaths of patients turned away early"
    assert (f"yet {screen['cards']['bed-deaths']['value']} people die" in screen["detail"]) == (gate == 1)
    assert any("turns patients away" in text for text in plan_answer(scenario, "beds")["notices"]) == (
        gate == 1
    )


def test_a_schedule_at_the_limit_of_the_beds_says_what_its_headline_will():
    found = plan(with_beds(Scenario(model="hospital", days=500)), every=125)
    screen, notices = first_screen(found.mildest.scenario), [notice.en for notice in found.notices]
    assert found.verdict.en.endswith("There is no margin.") and found.tone == screen["tone"] == "caution"
    assert screen["title"] in notices
    assert any(f"yet {screen['cards']['bed-deaths']['value']} people die" in notice for notice in notices)


def test_r0_and_todays_rt_are_named_apart(tmp_path, capsys):
    scenario = case("immune70")
    cards = first_screen(scenario)["cards"]
    assert "R0" in cards["r0"]["label"] and "now (Rt)" in cards["rt"]["label"]
    # Everyone but the 2,024,000 who are infected or cured can still catch it.
    expected = 3 * (1 - 2_024_000 / scenario.value("N"))
    assert cards["r0"]["value"] == "3.00"
    assert float(cards["rt"]["value"]) == pytest.approx(expected, abs=0.01)
    scenario.save(tmp_path / "in.json")
    assert main(["run", str(tmp_path / "in.json"), "--summary"]) == 0
    assert json.loads(capsys.readouterr().out)["R_t"] == pytest.approx(expected, abs=0.01)


def test_a_peak_past_the_horizon_gets_no_date():
    ranged = Scenario(model="hospital", days=60, uncertainty={"ranges": {"R0i": [2.5, 3.5]}, "runs": 20})
    cards = uncertainty(ranged)["cards"]
    assert "after the last day" in cards["peak_infected-spread"]["detail"]
    assert (cards["icu-risk"]["value"], cards["icu-risk"]["tone"]) == ("Cannot tell", "caution")


def test_a_range_that_a_change_cuts_short_says_so():
    changes, ranges = [{"day": 7, "set": {"delta": 50}}], {"ranges": {"delta": [40, 60]}, "runs": 20}
    [note] = uncertainty(Scenario(model="hospital", changes=changes, uncertainty=ranges))["basis"]
    assert "acts only until 8 Mar 2020" in note


def test_the_workbook_lists_the_assumptions_with_their_ranges():
    scenario = Scenario(
        model="hospital",
        parameters={"T_hl": 7.32291027432},
        uncertainty={"ranges": {"R0i": [2, 4]}},
        measures=[{"name": "=masks", "start": 10, "strength": 40}],
    )
    book = openpyxl.load_workbook(io.BytesIO(to_xlsx(workbook(Assessment(scenario), "en"), "en")))
    head, *rows = book["Assumptions"].values
    by_symbol = {row[2]: dict(zip(head, row, strict=True)) for row in rows}
    ranged, written = by_symbol[scenario.declaration.parameter["R0i"].symbol], by_symbol["T_hl"]
    assert (ranged["Value"], ranged["Range: from"], ranged["Range: to"]) == (3, 2, 4)
    assert (written["Value"], written["Unit"], written["Source"]) == (
        7.32291027432,
        "days",
        "Set for this scenario",
    )
    assert ("Timeline", "From 11 Mar 2020", None, "=masks: 40% fewer contacts") in [row[:4] for row in rows]


@pytest.mark.parametrize(
    ("keys", "question"),
    [
        ({"start": dt.date.today()}, "arrived today and nothing were done?"),
        ({"parameters": {"delta": 60}}, "arrived and met the response set here?"),
        ({"model": "vaccine-3"}, "arrived and met the response set here?"),
        ({"initial": {"I": 500, "H_l": 80}}, "What if things went as set here?"),
    ],
)
def test_the_headline_says_what_it_supposes(keys, question):
    assert question in first_screen(Scenario(**{"model": "hospital"} | keys))["context"]


def test_pooled_beds_are_not_green_while_a_region_lacks_its_own():
    regions = [
        {"name": name, "lat": 0, "lon": lon, "population": 100_000, "beds_ward": ward, "beds_icu": 5000}
        for name, lon, ward in [("Big", 0, 50_000), ("Small", 0.5, 5)]
    ]
    scenario = Scenario(model="sir", territory={"regions": regions})
    screen = first_screen(scenario)
    assert (screen["title"], screen["tone"]) == ("Ward beds: regions that run out of their own: 1.", "alarm")
    assert summary(Assessment(scenario))["verdict"] == "runs_out"
