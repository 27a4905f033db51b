"""A scenario with data: it says when it does not match them, carries its fit's doubts, and looks ahead."""

import numpy as np
import pytest
from folders import CASES
from screens import briefing_opening, first_screen, plan_answer, uncertainty, view

from surto.components.briefing import briefing
from surto.components.features.sharing.exports import summary_table
from surto.models import Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.ensemble import ensemble
from surto.models.analysis.summary import summary
from surto.models.calibration import RECIPES, fit
from surto.models.observations import load_observations
from surto.models.planning import last_day_to_act, outcome_map, plan
from surto.models.planning.trade_offs import with_restriction, with_values_ahead

RESOURCES = ("ward", "icu", "ventilators")
WARNING = "The stay in a ward is implausible."
# A wave that was turned on day 60, and is observed up to day 100.
TURNED = Scenario(
    model="hospital",
    days=400,
    parameters={"N": 1e6, "kappa_l": 5000, "kappa_u": 1000, "gate": 30, "T_inc": 4, "T_i": 4, "delta": 70},
    changes=[{"day": 60, "set": {"delta": 15}, "fitted": True}],
    uncertainty={"runs": 100},
)


def observed(scenario, quantity="ward", column="H_l", times=1.0, days=100):
    values = (times * simulate(scenario)[column][: days + 1]).round().tolist()
    series = {"quantity": quantity, "start": str(scenario.start), "values": values}
    return scenario.replace(observations={"series": [series]})


def as_fitted(scenario, **record):
    span = {"first": str(scenario.start), "last": str(scenario.date(100))}
    return observed(scenario).replace(fitted={"source": "beds.csv", "quantities": ["ward"]} | span | record)


@pytest.fixture(scope="module")
def rising():
    return Scenario(
        model="hospital",
        place="Feira de Santana, BA",
        start="2026-10-25",
        parameters={"kappa_l": 200, "kappa_u": 45},
        observations=load_observations(CASES / "rising-wave.csv").to_document(),
        uncertainty={"runs": 100},
    )


@pytest.fixture(scope="module")
def fitted(rising):
    return fit(RECIPES["beds"].apply(rising)[0]).scenario


def test_before_the_fit_every_screen_says_that_the_scenario_does_not_match(rising):
    screen = first_screen(rising)
    assert (screen["title"], screen["tone"]) == ("The scenario does not match your data.", "caution")
    assert "on 19 Dec 2026" in screen["detail"] and "but 127 in your data" in screen["detail"]
    assert {screen["cards"][name]["value"] for name in RESOURCES} == {"Cannot tell"}
    assert "but 127 in your data" in briefing_opening(rising)
    assert "but 127 in your data" in plan_answer(rising, "beds")["notices"][0]
    assert plan_answer(rising, "deadline", strength="70")["verdict"]["text"].startswith(
        "This scenario is in doubt"
    )
    figures = summary(Assessment(rising))
    assert figures["verdict"] == "cannot_tell" and "but 127 in your data" in figures["doubts"][0]


@pytest.mark.parametrize(("quantity", "column"), [("ward", "H_l"), ("deaths", "M")])
@pytest.mark.parametrize(("times", "matches"), [(1, True), (1.15, True), (1.8, False), (0.5, False)])
def test_data_far_above_or_below_the_run_do_not_match_it(quantity, column, times, matches):
    screen = first_screen(observed(TURNED, quantity, column, times, days=70))
    assert ("does not match" not in screen["title"]) == matches == (screen["tone"] == "good")


def test_a_census_near_the_beds_is_tight_even_if_the_run_is_a_little_lower():
    now = simulate(TURNED)["H_l"][100]
    scenario = observed(TURNED, times=1.2).replace(
        changes=[*TURNED.to_document()["changes"], _wards(100, 1.3 * now)]
    )
    assert first_screen(scenario)["cards"]["ward"]["value"] == "Tight"


def _wards(day, beds):
    return {"day": day, "set": {"kappa_l": beds}}


def test_the_fit_of_a_rising_wave_is_not_green_and_is_named_everywhere(fitted):
    screen, bands = first_screen(fitted), uncertainty(fitted)["cards"]
    assert "good" not in {
        screen["tone"],
        *(card["tone"] for card in [*screen["cards"].values(), *bands.values()]),
    }
    assert not {"0%", "100%"} & {card["value"] for card in bands.values()}
    assert "fitted to data up to 19 Dec 2026" in screen["context"]
    assert "Fitted to" in " ".join(screen["notices"]) and "Fitted to" in briefing_opening(fitted)


def test_after_that_fit_no_shortage_or_measure_is_dated_before_the_data_end(fitted):
    today = (fitted.document.fitted.last - fitted.start).days
    ranged = fitted.replace(uncertainty={"ranges": {"R0i": [0.5, 9]}, "runs": 100})
    found = ensemble(ranged)
    assert found.risks["icu"].first_days.min() > today
    assert np.ptp(found.bands["ward"][:, : today + 1], axis=0).max() < 0.1
    assert np.ptp(found.bands["ward"][:, today + 28]) > 100
    assert (
        plan_answer(fitted, "deadline", strength="70")["documents"]["measure"]["measures"][-1]["start"]
        >= today
    )
    assert last_day_to_act(fitted, 70).weeks[0][0] == today


def test_a_warning_of_the_fit_takes_away_green_and_reaches_every_output():
    assert first_screen(as_fitted(TURNED))["tone"] == "good"
    scenario = as_fitted(TURNED, warnings=[{"en": WARNING}])
    screen, assessment = first_screen(scenario), Assessment(scenario)
    assert (
        screen["tone"] == "caution" and WARNING in screen["detail"] and "with warnings" in screen["context"]
    )
    assert {screen["cards"][name]["value"] for name in RESOURCES} == {"Cannot tell"}
    assert uncertainty(scenario)["cards"]["icu-risk"]["value"] == "Cannot tell"
    assert WARNING in briefing_opening(scenario)
    assert WARNING in [getattr(cell, "en", cell) for cell in summary_table(assessment, "en")["Value"]]
    assert summary(assessment)["fitted"]["warnings"] == summary(assessment)["doubts"] == [WARNING]
    found = plan(scenario, every=150)
    assert found.tone == "caution" and found.notices[0].en == WARNING
    assert found.mildest.scenario.document.fitted == scenario.document.fitted


def test_a_shortage_in_the_past_is_not_announced():
    peak = simulate(TURNED)["icu_demand"].max()
    scenario = TURNED.replace(parameters={"kappa_u": 0.8 * peak})
    assert first_screen(scenario)["cards"]["icu"]["tone"] == "alarm"
    assert first_screen(observed(scenario, "deaths", "M"))["cards"]["icu"]["tone"] == "good"


def test_uncertainty_starts_from_the_fits_own_interval():
    def spread(low, high):
        bands = ensemble(as_fitted(TURNED, ranges={"delta": [low, high]})).bands["infected"]
        assert np.ptp(bands[:, 100]) < 0.1
        return np.log(bands[-1, 130] / bands[0, 130])

    assert spread(7, 23) > 1.5 * spread(14.9, 15.1) > 0


def test_a_week_after_the_fit_the_band_of_patients_is_already_wide():
    scenario = as_fitted(TURNED)
    low, *_, high = ensemble(scenario).bands["icu"][:, 107]
    # An error of 15% a week, and the counting noise of the patients on the last day.
    error = np.sqrt(0.15**2 + 1 / simulate(scenario)["icu_demand"][100])
    assert np.log(high / low) == pytest.approx(2 * 1.645 * error, rel=0.1)


def test_the_offered_range_is_about_the_value_in_force_when_the_data_end():
    offered = view(as_fitted(TURNED), "uncertainty")["uncertainty"]["parameters"]
    assert next(one["opening"] for one in offered if one["name"] == "delta") == [12, 18]


def test_a_fitted_phase_is_no_quarantine_for_a_plan_to_lift_or_to_count():
    scenario = as_fitted(TURNED, ranges={"delta": [14, 16]})
    assert simulate(with_restriction(scenario, 0)).total("delta")[[30, 80, 200]] == pytest.approx(
        [70, 15, 15]
    )
    found = plan(scenario, every=150)
    assert (found.status, found.current.cost) == ("not_needed", 0)
    assert "does not show that any measure was taken" in briefing(
        Assessment(scenario), "en", "http://localhost/"
    )


def test_a_cell_of_the_heat_map_leaves_the_fitted_days_alone():
    scenario = as_fitted(TURNED)
    found = outcome_map(scenario, "deaths", ("delta", 10, 60), ("zeta", 2, 4), size=2)
    loaded = simulate(with_values_ahead(scenario, {"delta": 60, "zeta": 4}))["M"]
    assert loaded[100] == pytest.approx(simulate(scenario)["M"][100], rel=1e-4)
    assert found.values[1, 1] == pytest.approx(loaded[-1], rel=1e-4)


def test_data_that_fill_the_horizon_leave_nothing_to_plan():
    scenario = observed(TURNED).replace(days=100)
    assert "Lengthen the horizon" in plan_answer(scenario, "deadline", strength="70")["error"]["message"]
    assert any("about the past" in notice for notice in first_screen(scenario)["notices"])
    assert any("what could have been done" in notice.en for notice in plan(scenario, every=50).notices)
