"""The vaccine models against closed forms, and against each other."""

import numpy as np
import pytest
from family_checks import assess, figures, head_count, measured_growth, undefined_at_slider_ends
from scipy.optimize import brentq

from surto.models.analysis.notices import notices
from surto.models.catalog import find_model

N = 14_873_064
R0 = 0.96 * (0.2 * 4 + 0.8 * 0.31 * 3.5)
MODELS = ["vaccine-1", "vaccine-2", "vaccine-3"]
every_model = pytest.mark.parametrize("model", MODELS)


def warnings(**keys):
    return [n.en for n in notices(assess("vaccine-3", **keys)) if "The source assumes" in n.en]


@every_model
def test_r0_of_bahia(model):
    assert assess(model).r0 == pytest.approx(R0)
    assert round(assess(model).r0, 3) == 1.601


@every_model
def test_growth_rate_is_the_measured_one(model):
    found = assess(model, days=60, parameters={"N": 1e11, "tau": 0})
    assert found.growth_rate == pytest.approx(measured_growth(found), rel=1e-3)


@every_model
def test_final_size_and_cases_without_vaccination(model):
    result = assess(model, days=1000, parameters={"tau": 0}, initial={"E": 100}).result
    spared = brentq(lambda s: np.log(s / (1 - 100 / N)) + R0 * (1 - s), 1e-9, 1 / R0)
    assert result["S"][-1] / N == pytest.approx(spared, rel=1e-4)
    assert result["cases"][-1] == pytest.approx(0.2 * N * (1 - spared), rel=1e-4)


def test_cases_count_the_vaccinated_too():
    result = assess("vaccine-3", parameters={"psi": 1}, initial={"E": 1000, "E_V": 500}).result
    assert result["cases"][-1] == pytest.approx(0.2 * 1000 + 0.1 * 500, abs=0.01)


@every_model
def test_every_preset_conserves_people(model):
    for preset in find_model(model).presets:
        found = assess(model, **preset.document)
        assert head_count(found) == pytest.approx(found.scenario.value("N"), rel=1e-10)


@every_model
def test_every_slider_end_is_defined(model):
    assert undefined_at_slider_ends(model) == []


@every_model
@pytest.mark.parametrize("doses", [10_000, 137_000, 5e7])
def test_doses_go_on_until_nobody_is_left(model, doses):
    result = assess(model, parameters={"N": 1e6, "tau": 0, "doses": doses}, initial={}).result
    expected = np.maximum(1e6 - doses * np.arange(366), 0)
    # Solved exactly, the taper lags most where a straight line would end: by this much of its width.
    lag = brentq(lambda x: np.hypot(x, 1) - np.arcsinh(1 / x), 0.1, 1)
    assert result["S"] == pytest.approx(expected, abs=lag * doses / 20 + 0.1)
    assert np.abs(result["S"][int(1e6 / doses) + 2 :]).max() < 0.1
    assert result["S"].min() > -0.1
    assert result["R_V"][-1] == pytest.approx(1e6 if model == "vaccine-1" else 0.7e6, rel=1e-4)


def test_the_daily_chart_vaccinates_no_more_people_than_a_town_has():
    result = assess("vaccine-2", days=9, parameters={"N": 800, "tau": 0, "doses": 10_000}, initial={}).result
    daily = result.total(result.scenario.declaration.charts[0].lines[0].formula)
    assert daily[:-1] == pytest.approx(np.diff(result["V"]), abs=0.1)


def test_doses_are_given_in_full_during_an_outbreak():
    result = assess("vaccine-2", days=200, parameters={"tau": 0, "doses": 10_000}).result
    assert result["V"] == pytest.approx(10_000 * np.arange(201), rel=1e-6)


@every_model
def test_without_doses_tau_acts_alone(model):
    result = assess(model, parameters={"tau": 0.01}, initial={}).result
    assert result["S"] == pytest.approx(N * np.exp(-0.01 * np.arange(366)), rel=1e-4)


@every_model
def test_averted_figures_are_the_difference_of_two_runs(model):
    campaign = assess(model, changes=[{"day": 40, "set": {"doses": 30_000, "tau": 0.001}}])
    nothing = assess(model, parameters={"tau": 0})

    def saved(*names):
        return sum(nothing.result[name] - campaign.result[name] for name in names)

    expected = {
        "deaths_averted": saved("D")[-1],
        "ward_days_averted": saved("H", "H_V").sum(),
        "icu_days_averted": saved("U", "U_V").sum(),
    }
    assert min(expected.values()) > 1000
    assert figures(campaign) == pytest.approx(expected, rel=1e-3)
    assert figures(nothing) == pytest.approx(dict.fromkeys(expected, 0), abs=0.01)


def test_beds_change_no_flow():
    few, many = (assess("vaccine-3", parameters={"beds_ward": n, "beds_icu": n}).result for n in (0, 1e6))
    assert few["D"] == pytest.approx(many["D"])
    assert few["icu_demand"] == pytest.approx(few["U"] + few["U_V"])
    assert few["ward_demand"] == pytest.approx(few["H"] + few["H_V"])


def test_a_measure_acts_as_psi():
    measure = assess("vaccine-1", measures=[{"name": "Masks", "start": 0, "strength": 20}])
    assert measure.result["D"] == pytest.approx(assess("vaccine-1", parameters={"psi": 0.2}).result["D"])


def test_the_tables_and_equal_values_raise_no_warning():
    assert warnings() == []
    assert warnings(parameters={"beta_V": 0.96, "p_V": 0.2, "xi_V": 0.53, "delta": 1}) == []


@pytest.mark.parametrize(
    ("name", "value"),
    list(
        {
            "beta_V": 1,
            "delta": 1.1,
            "delta_VS": 0.2,
            "kappa_V": 0.2,
            "p_V": 0.3,
            "gamma_VA": 0.2,
            "gamma_VS": 0.2,
            "h_V": 0.1,
            "xi_V": 0.5,
            "gamma_VH": 0.1,
            "gamma_VU": 0.1,
            "mu_VH": 0.2,
            "mu_VU": 0.5,
        }.items()
    ),
)
def test_a_broken_condition_warns_by_symbol(name, value):
    (warning,) = warnings(parameters={name: value})
    assert find_model("vaccine-3").parameter[name].symbol in warning


def test_a_condition_broken_by_a_dated_change_warns():
    (warning,) = warnings(changes=[{"day": 50, "set": {"delta": 0.1}}])
    assert "δ_VA ≤ δ." in warning
