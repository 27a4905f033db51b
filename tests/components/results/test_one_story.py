"""Over seeded random scenarios, no screen contradicts itself or another."""

import re
from collections import Counter

import numpy as np
import pytest
from screens import briefing_opening, day_in_words, first_screen, plan_answer, uncertainty

from surto.models import Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.summary import summary

SEEDS = range(48)
# By model: what sets transmission, its span, and the parameters that hold ward and ICU beds.
MODELS = {
    "hospital": ("R0i", (0.5, 4), "kappa_l", "kappa_u"),
    "sir": ("beta", (0.1, 0.7), "beds_ward", "beds_icu"),
    "vaccine-2": ("beta", (0.4, 1.6), "beds_ward", "beds_icu"),
}
CARDS = {
    "enough": ({"good"}, {"Enough", "Not needed"}),
    "tight": ({"caution"}, {"Tight"}),
    "has_none": ({"caution", "alarm"}, {"None here"}),
    "cannot_tell": ({"caution"}, {"Cannot tell", "Enough so far", "Some turned away"}),
}


def random_scenario(seed):
    """Beds are drawn about the peak of demand, where verdicts change."""
    random = np.random.RandomState(seed)
    model = list(MODELS)[seed % len(MODELS)]
    name, span, ward, icu = MODELS[model]
    value, people = random.uniform(*span), round(10 ** random.uniform(3.5, 6.5))
    values = {name: value, "N": people} | (
        {"gate": int(random.choice([1, 30]))} if model == "hospital" else {}
    )
    measure = {"start": int(random.randint(50)), "strength": random.uniform(10, 80)}
    scenario = Scenario(
        model=model,
        days=int(random.choice([90, 400, 400])),
        parameters=values,
        measures=[measure] * (random.rand() < 0.3),
    )
    result = simulate(scenario)
    for parameter, resource in ((ward, "ward"), (icu, "icu")):
        room = random.choice([0, 0.5, 1.05, 1.3, 3], p=[0.08, 0.12, 0.15, 0.25, 0.4])
        beds = float(np.ceil(room * result[f"{resource}_demand"].max()))
        scenario = scenario.replace(parameters={parameter: beds})
    if random.rand() < 0.4:
        scenario = _with_data(scenario, random)
    ranges = {name: [0.97 * value, random.choice([1.03, 1.4]) * value]} if random.rand() < 0.4 else {}
    return scenario.replace(uncertainty={"ranges": ranges, "runs": 40})


def _with_data(scenario, random):
    census = simulate(scenario).total(scenario.declaration.series["ward"])[:61]
    values = random.poisson(np.maximum(census, 0) * random.choice([1, 1, 4]))
    series = {"quantity": "ward", "start": str(scenario.start), "values": values.tolist()}
    scenario = scenario.replace(observations={"series": [series]})
    if random.rand() < 0.4:
        return scenario
    span = {"first": str(scenario.start), "last": str(scenario.date(60))}
    warnings = [{"en": "The fit is poor."}] * (random.rand() < 0.5)
    return scenario.replace(fitted={"quantities": ["ward"], "warnings": warnings} | span)


def _in_words(scenario, date):
    return day_in_words(scenario, (np.datetime64(date) - np.datetime64(scenario.start)).astype(int))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_screen_tells_the_same_story(seed):
    scenario = random_scenario(seed)
    figures, screen = summary(Assessment(scenario)), first_screen(scenario)
    risks, needs = uncertainty(scenario)["cards"], plan_answer(scenario, "beds")["cards"]
    for name, found in figures["resources"].items():
        card = screen["cards"][name]
        _check_card(scenario, found, card, figures)
        _check_against_the_table(scenario, name, found, figures)
        tones = {card["tone"], needs[f"needed-{name}"]["tone"], risks.get(f"{name}-risk", card)["tone"]}
        assert not {"good", "alarm"} <= tones
        assert card["tone"] != "good" or tones == {"good"}
    _check_headline(scenario, screen, figures)
    _check_deadline(scenario, screen, figures)
    opening = briefing_opening(scenario)
    assert all(text in opening for text in [screen["title"], screen["detail"], *figures["doubts"]])
    assert all(card["value"] in opening and card["detail"] in opening for card in screen["cards"].values())
    assert not re.search(r"\b(0|100)%", str([card["value"] + card["detail"] for card in risks.values()]))


def _check_card(scenario, found, card, figures):
    if found["verdict"] == "runs_out":
        assert (card["tone"], card["value"]) == ("alarm", _in_words(scenario, found["runs_out"]))
        assert found["runs_out"] >= figures["judged_from"]
    else:
        tones, values = CARDS[found["verdict"]]
        assert card["tone"] in tones and card["value"] in values


def _check_against_the_table(scenario, name, found, figures):
    table = simulate(scenario).to_frame().set_index("date").loc[figures["judged_from"] :]
    demand, beds = table[f"{name}_demand"], table[f"{name}_capacity"]
    if found["verdict"] == "enough":
        assert (demand <= np.maximum(0.85 * beds + 0.01, 0.5)).all() and not figures["doubts"]
    if found["verdict"] in ("runs_out", "tight"):
        assert (demand > beds + 0.001).any() == (found["verdict"] == "runs_out")
    assert (found["verdict"] == "has_none") == (beds == 0).all()


def _check_headline(scenario, screen, figures):
    tones = {screen["cards"][name]["tone"] for name in figures["resources"]}
    assert screen["tone"] == next(tone for tone in ("alarm", "caution", "good") if tone in tones)
    assert (screen["tone"] == "good") == (figures["verdict"] == "enough")
    assert all(doubt in " ".join([screen["detail"], *screen["notices"]]) for doubt in figures["doubts"])
    if screen["tone"] == "alarm":
        first = min(found["runs_out"] for found in figures["resources"].values() if found["runs_out"])
        assert (
            _in_words(scenario, first) in ". ".join(screen["said"].split(". ")[:3])
            or first == figures["start"]
        )
    if "There is no outbreak." in screen["said"]:
        assert figures["peak_date"] is None
    if "does not match" not in screen["title"]:
        assert f": {screen['cards']['deaths']['value']}." in screen["detail"]
    lost = screen["cards"].get("bed-deaths")
    if lost and lost["label"] == "Deaths for want of a bed" and lost["value"] not in ("0", "—"):
        assert any(found["runs_out"] for found in figures["resources"].values())


def _check_deadline(scenario, screen, figures):
    if scenario.days > 100:
        return
    verdict = plan_answer(scenario, "deadline", strength="80")["verdict"]
    short = any(found["days_over"] for found in figures["resources"].values())
    assert ("Beds do not run out" in verdict["text"]) != short
    assert verdict["tone"] != "good" or screen["tone"] == "good"


def test_the_scenarios_reach_every_verdict():
    verdicts = Counter(summary(Assessment(random_scenario(seed)))["verdict"] for seed in SEEDS)
    assert verdicts.keys() == {"runs_out", *CARDS} and min(verdicts.values()) >= 3
