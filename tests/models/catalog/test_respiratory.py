import json

import numpy as np
import pytest
from folders import REFERENCE
from respiratory_twin import COLUMNS, solve_by_age
from twins import disagreement

from surto.models import Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.summary import summary
from surto.models.catalog import MODELS

RESPIRATORY, HOSPITAL = MODELS["respiratory"], MODELS["hospital"]
SLIDERS = [parameter for parameter in RESPIRATORY.parameters if parameter.slider and not parameter.needs]
CAPACITIES = ("kappa_l", "kappa_u", "kappa_v")
THREE_BANDS = {"edges": [0, 20, 60]}
NO_DISEASE = Scenario(model="respiratory", place="BR-BA", ages=THREE_BANDS, initial={})
NO_DEATHS = {"mu_ig": 0, "mu_hl": 0, "mu_hu": 0, "mu_lv": 0, "mu_lg": 0, "T_inc": 5, "T_i": 5}


def by_band(scenario):
    return simulate(scenario).run.states[0, :, : len(COLUMNS), :, 0]


def evenly_mixed(people):
    home = [people] * len(people)
    nobody = np.zeros_like(home).tolist()
    return {
        "population": people,
        "contacts": {"home": home, "work": nobody, "school": nobody, "other": nobody},
    }


@pytest.mark.parametrize("ages", [None, evenly_mixed([1e6, 4e6, 2e6])], ids=["one group", "bands alike"])
@pytest.mark.parametrize("gate", [1, 30])
def test_with_no_deaths_and_no_additions_it_is_the_hospital_model(ages, gate):
    beds = {"N": 7e6, "kappa_l": 900, "kappa_u": 40, "kappa_v": 10, "gate": gate}
    keys = {"parameters": NO_DEATHS | beds, "changes": [{"day": 70.5, "set": {"delta": 60}}]}
    columns = [*HOSPITAL.position, "icu_demand", "R_t"]
    ours = simulate(Scenario(model="respiratory", ages=ages, **keys)).to_frame()[columns]
    girardi = simulate(Scenario(model="hospital", **keys)).to_frame()[columns]
    assert disagreement(ours, girardi) < 1
    np.testing.assert_allclose(ours["R_t"], girardi["R_t"], rtol=1e-4)


@pytest.mark.parametrize(("ages", "count"), [(None, 150), (THREE_BANDS, 120), ({}, 40)], ids=["1", "3", "16"])
def test_any_mix_of_end_points_is_finite_conserved_positive_and_within_capacity(ages, count):
    random = np.random.default_rng(count)
    for _ in range(count):
        moved = random.choice([0.15, 0.5, 1])
        ends = {p.name: [p.slider.low, p.slider.high] for p in SLIDERS if random.random() < moved}
        values = {name: random.choice(pair) for name, pair in ends.items()}
        values |= {name: random.choice([0, 1, 5, 300, 1e4, 1e6, 1e9]) for name in (*CAPACITIES, "doses")}
        values |= {"N": random.choice([500, 7e6, 2.1e8]), "gate": random.choice([1, 2.5, 30, 50])}
        if ages is not None:
            values |= {"oldest_first": random.integers(2), "contact_scenario": random.integers(1, 8)}
        if ages is THREE_BANDS:
            apart = [name for name in ends if RESPIRATORY.parameter[name].by_band and random.random() < 0.2]
            values |= {name: random.choice(ends[name], 3).tolist() for name in apart}
        assessment = Assessment(Scenario(model="respiratory", ages=ages, parameters=values))
        cells = assessment.result.run.states[0, :, : len(COLUMNS), :, 0]
        assert cells.min() > -0.01, values
        people = np.broadcast_to(assessment.scenario.population_by_band, cells[:, 0].shape)
        np.testing.assert_allclose(cells.sum(axis=1), people, rtol=1e-8, err_msg=str(values))
        y = cells.sum(axis=2)
        limits = [values["kappa_u"], values["kappa_v"], values["kappa_l"] + values["kappa_u"]]
        for held, beds in zip([y[:, 8], y[:, 9], y[:, 7:11].sum(axis=1)], limits, strict=True):
            assert held.max() <= beds * (1 + 1e-4) + 0.01, values
        json.dumps(summary(assessment), allow_nan=False)


@pytest.mark.parametrize("seed", range(4))
def test_each_band_agrees_with_a_scipy_twin(seed):
    random = np.random.default_rng(seed)
    usual = {p.name: p.default for p in SLIDERS if p.by_band} | {"T_inc": 4, "T_i": 4, "immune": 10}
    usual |= {"tau": 0.001, "omega": 0.005, "omega_V": 0.005}
    values = {
        name: np.minimum(value * random.uniform(0.5, 1.5, 3), 100).tolist() for name, value in usual.items()
    }
    values |= {name: 10 ** random.uniform(1, 4) for name in CAPACITIES}
    values |= {"gate": random.choice([1, 7.5, 30]), "season": 30, "oldest_first": seed % 2}
    changes = [
        {"day": 30, "set": {"doses": 50_000, "contact_scenario": 2}},
        {"day": 90, "set": {"kappa_u": 10, "kappa_v": 0}},
    ]
    scenario = NO_DISEASE.replace(
        parameters=values, changes=changes, initial={"E": 5000, "H_u": 400}, days=200
    )
    assert disagreement(by_band(scenario), solve_by_age(scenario)) < 1


@pytest.mark.parametrize("oldest_first", [0, 1])
def test_every_dose_is_given_until_nobody_is_left(oldest_first):
    vaccinated = simulate(NO_DISEASE.replace(parameters={"doses": 1e5, "oldest_first": oldest_first}))["V"]
    expected = np.minimum(1e5 * np.arange(366), NO_DISEASE.value("N"))
    np.testing.assert_allclose(vaccinated, expected, rtol=1e-3)


def test_the_oldest_are_done_before_the_next_band_starts():
    _, adults, old = NO_DISEASE.population_by_band
    campaign = NO_DISEASE.replace(parameters={"doses": old / 20, "oldest_first": 1})
    vaccinated = simulate(campaign).by_band("V")
    assert vaccinated[15] == pytest.approx([0, 0, 0.75 * old], abs=1e-3 * old)
    assert vaccinated[30] == pytest.approx([0, 0.5 * old, old], abs=1e-3 * old)
    alike = simulate(campaign.replace(parameters={"oldest_first": 0})).by_band("V")
    assert alike[30, 1] / alike[30, 2] == pytest.approx(adults / old)


def test_the_season_follows_the_calendar():
    winter = Scenario(model="respiratory", start="2021-06-19", parameters={"season": 20, "R0ig": 0})
    assert Assessment(winter).r0 == pytest.approx(3 * 1.2)
    assert Assessment(winter.replace(start="2021-12-19")).r0 == pytest.approx(3 * 0.8, rel=1e-4)


def test_waning_settles_where_each_case_infects_one():
    values = NO_DEATHS | {"omega": 0.02, "zeta": 0, "lambda_i": 100, "N": 1e6}
    assert simulate(Scenario(model="respiratory", parameters=values, days=2000))["S"][-1] == pytest.approx(
        1e6 / 3, rel=1e-4
    )


def test_an_instant_infection_with_waning_holds_the_susceptible_at_the_threshold():
    instant = {"T_inc": 0, "T_i": 0, "R0ig": 1e-3, "omega": 0.02, "N": 1e6, "gamma": 0}
    result = simulate(Scenario(model="respiratory", parameters=NO_DEATHS | instant))
    assert result["S"][-1] == pytest.approx(1e6 / 3, rel=0.01)


def test_r_t_counts_the_vaccinated_and_the_beds_that_all_ages_fill():
    values = {"kappa_l": 100, "kappa_u": 0, "e_infection": 50, "e_severe": 100, "gamma": 100, "N": 1e6}
    keys = {"ages": evenly_mixed([2e5, 8e5]), "parameters": values, "initial": {"V": 5e5 - 50, "H_l": 50}}
    severe = 0.03 * (1 / 7) / (1 / 7 + 0.5)
    expected = 0.5 * (3 + severe) + 0.49995 * 0.5 * 3
    assert simulate(Scenario(model="respiratory", **keys)).reproduction[0] == pytest.approx(expected)


def test_an_empty_band_and_a_single_band_run():
    reference = Scenario.load(REFERENCE / "respiratory.json")
    expected = simulate(reference).to_frame()[list(COLUMNS)]
    for people in ([7e6], [0, 7e6]):
        found = simulate(reference.replace(ages=evenly_mixed(people))).to_frame()[list(COLUMNS)]
        assert disagreement(found, expected) < 1
