import json

import numpy as np
import pytest
from folders import REFERENCE
from scipy.optimize import brentq
from twins import disagreement, solve_twin

from surto.models import Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.notices import hints, notices
from surto.models.analysis.summary import summary
from surto.models.catalog import MODELS
from surto.models.places import all_places

HOSPITAL = MODELS["hospital"]
SLIDERS = [parameter for parameter in HOSPITAL.parameters if parameter.slider]
CAPACITIES = ("kappa_l", "kappa_u", "kappa_v")
DEFAULT = Scenario.load(REFERENCE / "hospital-default.json")
FAST = DEFAULT.replace(parameters={"T_inc": 5, "T_i": 5})


def states(scenario):
    return simulate(scenario).to_frame()[list(HOSPITAL.position)].to_numpy()


def warnings(scenario):
    return " ".join(notice.en for notice in notices(Assessment(scenario)))


@pytest.mark.parametrize("seed", range(4))
def test_any_mix_of_end_points_is_finite_conserved_positive_and_within_capacity(seed):
    random = np.random.default_rng(seed)
    for _ in range(250):
        moved = random.choice([0.15, 0.5, 1])
        values = {
            p.name: random.choice([p.slider.low, p.slider.high]) for p in SLIDERS if random.random() < moved
        }
        values |= {name: random.choice([0, 1, 5, 300, 1e4, 1e6, 1e9]) for name in CAPACITIES}
        values |= {"N": random.choice([500, 7e6, 2.1e8]), "gate": random.choice([1, 2.5, 30, 50])}
        assessment = Assessment(Scenario(model="hospital", parameters=values))
        y = assessment.result.run.states[0, :, :, 0, 0]
        assert y.min() > -0.01, values
        np.testing.assert_allclose(y.sum(axis=1), values["N"], rtol=1e-9, err_msg=str(values))
        limits = [values["kappa_u"], values["kappa_v"], values["kappa_l"] + values["kappa_u"]]
        for held, beds in zip([y[:, 5], y[:, 6], y[:, 4:8].sum(axis=1)], limits, strict=True):
            assert held.max() <= beds * (1 + 1e-4) + 0.01, values
        json.dumps(summary(assessment), allow_nan=False)


@pytest.mark.parametrize("seed", range(8))
def test_agrees_with_a_scipy_twin_on_random_scenarios(seed):
    random = np.random.default_rng(seed)
    values = {p.name: min(p.default * random.uniform(0.4, 1.6), p.slider.high) for p in SLIDERS}
    values |= {name: 10 ** random.uniform(1, 4) for name in CAPACITIES} | {
        "gate": random.choice([1, 7.5, 30])
    }
    changes = [
        {"day": 40.25, "set": {"delta": 20}},
        {"day": 90, "set": {"delta": 90, "kappa_u": 10}},
        {"day": 200, "set": {"kappa_l": 50, "kappa_v": 0}},
    ]
    scenario = DEFAULT.replace(parameters=values, changes=changes, initial={"E": 500, "H_u": 4000})
    assert disagreement(states(scenario), solve_twin(scenario)) < 1


def test_a_wave_regrows_on_time_from_a_tiny_remainder():
    changes = [{"day": 10, "set": {"delta": 0}}, {"day": 200, "set": {"delta": 100}}]
    scenario = FAST.replace(changes=changes, days=500)
    assert disagreement(states(scenario), solve_twin(scenario)) < 1
    assert "less than one infected person" in warnings(scenario)


@pytest.mark.parametrize("stays", [(5, 5), (0, 5), (5, 0), (0, 0)])
def test_final_size_relation_holds_even_when_stages_are_instant(stays):
    values = {"T_inc": stays[0], "T_i": stays[1], "R0ig": 0, "R0i": 2}
    left = simulate(FAST.replace(parameters=values, days=700))["S"][-1]
    expected = brentq(lambda s: np.log((7e6 - 100) / s) - 2 * (7e6 - s) / 7e6, 1, 6e6)
    assert left == pytest.approx(expected, rel=1e-5)


def test_an_instant_outbreak_is_not_damped_when_quarantine_ends():
    values = {"T_inc": 0, "T_i": 0, "delta": 0}
    result = simulate(DEFAULT.replace(parameters=values, changes=[{"day": 10, "set": {"delta": 100}}]))
    assert result["S"][10] == 7e6 - 100
    assert result["S"][11] < 0.07 * 7e6


def test_real_r0_counts_every_share():
    values = {"delta": 80, "lambda_i": 60, "zeta": 12}
    assessment = Assessment(FAST.replace(parameters=values))
    expected = 0.8 * (3 / 0.72 + 12 / 72 * (1 / 7) / (0.8 + 1 / 7))
    assert assessment.r0 == pytest.approx(expected)
    assert "72%, so the real mean stay is 6.94 days" in hints(assessment)["T_i"].en
    assert "T_hl" not in hints(assessment)


def test_growth_rate_is_the_slope_of_the_early_curve():
    assessment = Assessment(FAST.replace(parameters={"N": 1e11, "kappa_l": 1e9}))
    slope = np.log(assessment.infected[41] / assessment.infected[40])
    assert assessment.growth_rate == pytest.approx(slope, rel=1e-4)


def test_r_t_crosses_one_where_the_carriers_peak():
    assessment = Assessment(FAST.replace(parameters={"zeta": 0, "lambda_i": 100}))
    assert abs(np.argmax(assessment.reproduction < 1) - assessment.carriers.argmax()) <= 1


def test_a_stage_with_no_way_out_has_an_unbounded_r0():
    assert Assessment(FAST.replace(parameters={"lambda_i": 0, "zeta": 0})).r0 == np.inf
    unused = {"zeta": 0, "lambda_i": 100, "gamma": 0, "lambda_ig": 0, "mu_ig": 0}
    assert Assessment(FAST.replace(parameters=unused)).r0 == pytest.approx(3)


def test_shortages_come_from_demand_and_not_from_occupancy():
    demand = solve_twin(FAST, **dict.fromkeys(CAPACITIES, 1e18))
    ward, icu, ventilators = Assessment(FAST).shortages
    for shortage, need, beds in [
        (ward, demand[:, 4], 5000),
        (icu, demand[:, 5], 800),
        (ventilators, demand[:, 5], 1100),
    ]:
        assert shortage.first_day == np.argmax(need > beds)
        assert shortage.days_over == (need > beds).sum()
        assert shortage.peak_shortfall == pytest.approx(need.max() - beds, rel=1e-4)
    assert icu.peak_demand.value / 800 == pytest.approx(6.2, abs=0.05)
    assert icu.occupancy.max() / 800 == pytest.approx(0.53, abs=0.005)


def test_published_gates_cost_lives_even_when_nothing_saturates():
    assessment = Assessment(FAST.replace(parameters={"delta": 44}, days=364))
    assert all(shortage.first_day is None for shortage in assessment.shortages)
    assert assessment.bed_deaths.deaths == pytest.approx(3609, abs=1)
    assert 0 <= assessment.bed_deaths.if_filled_first < 10


@pytest.mark.parametrize("keys", [{"parameters": {"delta": 0}}, {"initial": {}}, {"initial": {"H_l": 10}}])
def test_no_outbreak_has_no_peak_date(keys):
    figures = summary(Assessment(FAST.replace(**keys)))
    assert not figures["outbreak"]
    assert figures["peak_date"] is None


def test_nobody_admitted_overflows_no_beds():
    scenario = FAST.replace(parameters={"gamma": 0, **dict.fromkeys(CAPACITIES, 0)})
    assert [shortage.first_day for shortage in Assessment(scenario).shortages] == [None] * 3


def test_almost_everyone_infected_on_day_zero():
    assert states(FAST.replace(parameters={"N": 500}, initial={"I": 495})).min() > -1e-6


def test_growth_just_below_zero_halves():
    figures = summary(Assessment(FAST.replace(parameters={"delta": 33})))
    assert figures["doubling_time"] is None
    assert figures["halving_time"] > 100


def test_the_last_day_is_not_a_peak():
    scenario = FAST.replace(days=30)
    assert summary(Assessment(scenario))["peak_date"] is None
    assert "still rising" in warnings(scenario)


def test_a_rebound_is_reported_but_not_the_dip_of_the_first_days():
    changes = [{"day": 35, "set": {"delta": 15}}, {"day": 100, "set": {"delta": 100}}]
    assert 100 <= Assessment(FAST.replace(changes=changes)).rebound_day <= 103
    assert Assessment(DEFAULT).rebound_day is None


def test_a_cut_in_beds_evicts_nobody_and_shows_as_overcrowding():
    still = dict.fromkeys(("lambda_hl", "nu_u", "mu_hl"), 0)
    scenario = FAST.replace(
        parameters=still, initial={"H_l": 4000}, changes=[{"date": "2020-03-11", "set": {"kappa_l": 1000}}]
    )
    ward = Assessment(scenario).shortages[0]
    assert ward.capacity[9:11].tolist() == [5000, 1000]
    np.testing.assert_allclose(ward.occupancy, 4000)
    assert "those admitted outnumber them by 3,000" in warnings(scenario)


def test_every_brazilian_place_runs():
    for kind in ("state", "health_region", "microregion", "municipality"):
        for place in all_places(kind):
            assert simulate(Scenario(model="hospital", place=place.code))["S"][0] == place.population - 100


def test_a_large_epidemic_in_decline_is_still_an_outbreak():
    large, small = (
        summary(Assessment(Scenario(model="hospital", parameters={"delta": 30}, initial={"E": exposed})))
        for exposed in (1e6, 100)
    )
    assert large["R0"] < 1 and large["outbreak"] and large["resources"]["icu"]["peak_demand_day"] > 0
    assert not small["outbreak"] and small["peak_date"] is None
