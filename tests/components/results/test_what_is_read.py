"""The sentences and cards that a user reads, against values worked out apart from Surto."""

import base64
import math
import re

import numpy as np
import pandas as pd
import pytest
from folders import REFERENCE
from screens import day_in_words, first_screen, number, plan_answer, three_figures, uncertainty, view
from twins import solve_twin

from surto.models import Scenario

UNLIMITED = dict.fromkeys(("kappa_l", "kappa_u", "kappa_v"), 1e18)
INFECTED, WARD, ICU, DEAD = 2, 4, 5, 8
CITY = Scenario.load(REFERENCE / "hospital-default.json")
VACCINE = Scenario.load(REFERENCE / "vaccine-2.json")
VACCINE_TABLE = pd.read_csv(REFERENCE / "vaccine-2.csv")
VACCINE_ICU = (VACCINE_TABLE["U"] + VACCINE_TABLE["U_V"]).to_numpy()


@pytest.fixture(scope="module")
def demand():
    return solve_twin(CITY, **UNLIMITED)


def with_icu(beds, **keys):
    return VACCINE.replace(parameters={"beds_ward": 1e6, "beds_icu": beds}, **keys)


def test_the_headline_gives_the_reference_peak_and_deaths(demand):
    table, screen = pd.read_csv(REFERENCE / "hospital-default.csv"), first_screen(CITY)
    deaths, peak = three_figures(table["M"].iloc[-1]), three_figures(table["I"].max())
    assert f"Deaths by 1 Mar 2021: {deaths}." in screen["detail"]
    assert f"peak on {day_in_words(CITY, table['I'].argmax())}, with {peak} people" in screen["detail"]
    values = {name: card["value"] for name, card in screen["cards"].items()}
    assert (values["deaths"], values["peak"]) == (deaths, peak)
    assert values["bed-deaths"] == three_figures(table["M"].iloc[-1] - demand[-1, DEAD])


@pytest.mark.parametrize(("ward", "first"), [(9000, "ICU beds"), (1000, "Ward beds")])
def test_the_headline_names_the_first_resource_to_run_out(demand, ward, first):
    screen = first_screen(CITY.replace(parameters={"kappa_l": ward}))
    spare = {
        "ward": demand[:, WARD] - ward,
        "icu": demand[:, ICU] - 800,
        "ventilators": demand[:, ICU] - 1100,
    }
    days = {name: np.argmax(short > 0) for name, short in spare.items()}
    assert len(set(days.values())) == 3
    assert screen["title"] == f"{first} run out on {day_in_words(CITY, min(days.values()))}."
    assert screen["tone"] == "alarm"
    for name, short in spare.items():
        card = screen["cards"][name]
        assert (card["value"], card["tone"]) == (day_in_words(CITY, days[name]), "alarm")
        lasts, missing = re.fullmatch(r".* lasts (\d+) days\. .*: ([\d,]+)\.", card["detail"]).groups()
        assert int(lasts) == (short > 0).sum()
        assert short.max() <= number(missing) <= 1.01 * short.max() + 1


def test_the_doubling_time_is_that_of_the_reference_curve(demand):
    days = math.log(2) / math.log(demand[61, INFECTED] / demand[60, INFECTED])
    card = first_screen(CITY)["cards"]["growth"]
    assert (card["label"], card["value"]) == ("Caseload doubles every", f"{days:.1f} days")


@pytest.mark.parametrize(
    ("load", "value", "tone"),
    [(0.84, "Enough", "good"), (0.86, "Tight", "caution"), (1, "Tight", "caution")],
)
def test_a_card_is_green_only_with_a_margin(load, value, tone):
    beds = math.ceil(VACCINE_ICU.max() / load)
    screen = first_screen(with_icu(beds))
    card = screen["cards"]["icu"]
    assert (card["value"], card["tone"], screen["tone"]) == (value, tone, tone)
    assert f"{math.ceil(VACCINE_ICU.max()):,} of {beds:,}" in card["detail"]


def test_a_wave_that_the_horizon_cuts_short_is_not_green():
    screen = first_screen(with_icu(1e5, days=int(VACCINE_ICU.argmax()) - 30))
    assert (screen["cards"]["icu"]["value"], screen["tone"]) == ("Enough so far", "caution")


def test_plan_asks_for_the_reference_peak_and_for_room_above_it():
    card = plan_answer(with_icu(100), "beds")["cards"]["needed-icu"]
    assert number(card["value"]) == math.ceil(VACCINE_ICU.max())
    assert card["detail"].startswith(f"Needed on {day_in_words(VACCINE, VACCINE_ICU.argmax())}")
    assert f"It takes {math.ceil(VACCINE_ICU.max() / 0.85):,} " in card["detail"]


@pytest.mark.parametrize(
    ("low", "high", "chance", "tone"),
    [
        (0.7, 1.7, "30%", "caution"),
        (0.3, 1.3, "70%", "alarm"),
        (0.2, 0.9, "over 99%", "alarm"),
        (1.05, 1.5, "under 1%", "caution"),
        (1.2, 1.5, "under 1%", "good"),
    ],
)
def test_the_chance_is_the_share_of_the_range_of_beds_under_the_reference_peak(low, high, chance, tone):
    peak = VACCINE_ICU.max()
    ranges = {"ranges": {"beds_icu": [low * peak, high * peak]}, "runs": 100}
    scenario = with_icu(1.3 * peak, uncertainty=ranges)
    card = uncertainty(scenario)["cards"]["icu-risk"]
    assert (card["value"], card["tone"]) == (chance, tone)
    assert (first_screen(scenario)["tone"] == "good") == (tone == "good")


def test_bands_and_intervals_are_those_of_the_twin_at_the_ends_of_the_middle_90_percent():
    ranged = CITY.replace(days=500, uncertainty={"ranges": {"R0i": [2.5, 3.5]}, "runs": 400})
    slow, middle, fast = (solve_twin(ranged, R0i=value, **UNLIMITED)[:, ICU] for value in (2.55, 3, 3.45))
    reply = uncertainty(ranged)

    def dates(card):
        """Median, early and late, as day numbers."""
        found = re.findall(r"\d+ [A-Z][a-z]+ \d{4}", reply["cards"][card]["detail"])
        return [[day_in_words(CITY, day) for day in range(501)].index(date) for date in found]

    card = reply["cards"]["icu_peak_demand-spread"]
    low, high = re.search(r"runs: ([\d,]+) to ([\d,]+)\.", card["detail"]).groups()
    peaks = [curve.max() for curve in (slow, middle, fast)]
    assert [number(low), number(card["value"]), number(high)] == pytest.approx(peaks, rel=0.005)
    assert dates("icu_peak_demand-spread") == pytest.approx([c.argmax() for c in (middle, fast, slow)], abs=1)
    assert dates("icu-risk") == pytest.approx([np.argmax(c > 800) for c in (middle, fast, slow)], abs=1)
    band = next(chart for chart in reply["charts"] if chart["name"] == "icu-bands")["lines"][0]
    assert band["name"] == "90% of runs"
    assert [unpacked(band[edge])[100] for edge in ("low", "y")] == pytest.approx(
        [slow[100], fast[100]], rel=0.02
    )


def unpacked(curve):
    return np.frombuffer(base64.b64decode(curve), "<f4")


def test_compare_gives_the_twins_difference_and_each_verdict():
    milder = CITY.replace(parameters={"delta": 20})
    scenario = milder.replace(pinned=[CITY.to_document() | {"name": "As is"}])
    rows = {row["name"]: row["cells"] for row in view(scenario, "compare")["compare"]["table"]["rows"]}
    before, after = (round(solve_twin(one)[-1, DEAD]) for one in (CITY, milder))
    assert number(rows["deaths"][0]["value"]) == pytest.approx(before, abs=1)
    fewer = re.match(r"−([\d,]+) ", rows["deaths"][1]["difference"])
    assert number(fewer[1]) == pytest.approx(before - after, abs=2)
    assert [(cell["value"], cell["tone"]) for cell in rows["verdict"]] == [
        ("Run out", "alarm"),
        ("Enough", "good"),
    ]
