"""Araujo's models against closed forms and an independent solution of the delay equation."""

import numpy as np
import pytest
from family_checks import assess, figures, head_count, measured_growth, undefined_at_slider_ends
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from twins import disagreement

from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.notices import notices
from surto.models.catalog import find_model
from surto.models.errors import InputError

N = 83.2e6
R0 = {
    "seird": 0.5 / 0.1,
    "seird-delay": 0.5 / 0.1,
    "siqrd": 0.35 / (0.03 + 0.07),
    "siru": 0.37 * (7 + 0.4 * 7),
    "seiasrd": 0.4 * 9 + 0.6 * 0.2 * 15 * (1 - 0.07),
}
# What keeps every rate constant in time.
STEADY = {"siru": {"mu": 0}, "seiasrd": {"mu": 0}}


@pytest.mark.parametrize("model", R0)
def test_r0_is_the_closed_form(model):
    assert assess(model).r0 == pytest.approx(R0[model], rel=1e-9)


@pytest.mark.parametrize("model", R0)
def test_growth_rate_is_the_measured_one(model):
    # The long symptomatic stage of seiasrd takes months to forget day 0.
    days = 150 if model == "seiasrd" else 50
    found = assess(model, days=days, parameters={"N": 1e11, "beta": 0.3, **STEADY.get(model, {})})
    assert found.growth_rate == pytest.approx(measured_growth(found), rel=1e-3)


def test_delayed_growth_solves_the_characteristic_equation():
    def characteristic(z):
        return (z + 0.5) * (z + 0.1 * (0.6 + 0.4 * np.exp(-14 * z))) - 0.5 * 0.2

    found = assess("seird-delay", days=100, parameters={"N": 1e11, "beta": 0.2, "mu": 0.4})
    assert found.growth_rate == pytest.approx(brentq(characteristic, 0, 1), rel=1e-6)
    assert found.growth_rate == pytest.approx(measured_growth(found), rel=1e-3)


@pytest.mark.parametrize("model", R0)
def test_final_size(model):
    scale = 1.8 / R0[model]
    beta = find_model(model).parameter["beta"].default * scale
    seed = {find_model(model).named("infected")[0]: 1000}
    found = assess(model, days=2000, parameters={"beta": beta, **STEADY.get(model, {})}, initial=seed)
    spared = brentq(lambda s: np.log(s / (1 - 1000 / N)) + 1.8 * (1 - s), 1e-9, 1 / 1.8)
    assert found.result["S"][-1] / N == pytest.approx(spared, rel=1e-4)


@pytest.mark.parametrize("model", R0)
def test_every_preset_conserves_people(model):
    for preset in find_model(model).presets:
        assert head_count(assess(model, **preset.document)) == pytest.approx(N, rel=1e-10)


@pytest.mark.parametrize("model", R0)
def test_every_slider_end_is_defined(model):
    assert undefined_at_slider_ends(model) == []


def method_of_steps(beta, mu, tau, days):
    """One ordinary solve for each span of tau days, which reads I from the span before."""

    def derivative(t, y, before):
        s, e, i, _, _ = y
        infected, dying = beta * s * i / N, mu * 0.1 * (before(t - tau)[2] if before else 0)
        recovering = (1 - mu) * 0.1 * i
        return [-infected, infected - e / 2, e / 2 - recovering - dying, recovering, dying]

    y, before, rows = [N - 530, 400, 130, 0, 0], None, []
    for start in np.arange(0, days + 1, tau):
        span = (start, start + tau)
        solution = solve_ivp(
            derivative, span, y, "DOP853", dense_output=True, args=(before,), rtol=1e-11, atol=1e-9
        )
        y, before = solution.y[:, -1], solution.sol
        rows += [before(day) for day in range(days + 1) if start <= day < start + tau]
    return np.array(rows)


@pytest.mark.parametrize(
    ("beta", "mu", "tau"), [(0.5, 0.04, 14), (0.8, 0.3, 2.5), (0.5, 0.5, 30), (0.4, 0.5, 0.5)]
)
def test_delay_agrees_with_the_method_of_steps(beta, mu, tau):
    result = assess("seird-delay", days=120, parameters={"beta": beta, "mu": mu, "tau": tau}).result
    assert (
        disagreement(np.transpose([result[name] for name in "SEIRD"]), method_of_steps(beta, mu, tau, 120))
        < 1
    )


def test_no_delay_is_the_plain_model():
    delayed, plain = assess("seird-delay", parameters={"tau": 0}), assess("seird")
    assert disagreement(delayed.result["D"], plain.result["D"]) < 1


def test_negative_infected_are_shown_and_reported():
    found = assess("seird-delay", days=150, parameters={"mu": 0.5, "tau": 30})
    assert found.result["I"].min() < -1000
    assert any(notice.en.startswith("I falls below zero") for notice in notices(found))
    assert not any("below zero" in notice.en for notice in notices(assess("seird-delay")))


def test_ever_infected_are_those_who_left_s():
    result = assess("seird").result
    assert result["C"] == pytest.approx(N - result["S"], abs=0.01)


def test_siqrd_figures_describe_the_run():
    found = assess("siqrd", days=1500)
    shown, result = figures(found), found.result
    infected = N - result["S"][-1]
    assert shown["omega"] == pytest.approx(infected / np.trapezoid(0.03 * result["I"]), rel=1e-4)
    assert shown["true_mortality_percent"] == pytest.approx(100 * result["D"][-1] / infected, rel=1e-4)
    assert abs(np.argmax(result["R_eff"] < 1) - np.argmax(result["I"])) <= 1


@pytest.mark.parametrize("gamma_1", [0, 0.07])
def test_without_detection_omega_is_infinite(gamma_1):
    shown = figures(assess("siqrd", parameters={"alpha": 0, "gamma_1": gamma_1}))
    assert (shown["omega"], shown["true_mortality_percent"]) == (np.inf, 0)


def test_siru_tallies_split_the_cases():
    result = assess("siru").result
    cases = N - result["S"] - result["I"] - 40
    assert result["CR"] == pytest.approx(0.6 * cases, abs=0.01)
    assert result["CU"] == pytest.approx(0.4 * cases, abs=0.01)


def test_constant_fatality_comes_out():
    result = assess("seiasrd", parameters={"mu": 0}).result
    assert result["D"][-1] / (result["D"][-1] + result["R_s"][-1]) == pytest.approx(0.07)


def test_a_fatality_of_one_is_refused_at_its_field():
    with pytest.raises(InputError) as refusal:
        Scenario(model="seiasrd", parameters={"delta_0": 1})
    assert "delta_0" in refusal.value.field


def test_figure_9_has_seven_named_measures_and_seven_phases():
    scenario = Scenario.preset("seiasrd")
    assert len({change.label.pt for change in scenario.document.changes}) == 7
    beta = Assessment(scenario).result.total("beta")
    assert list(np.flatnonzero(np.diff(beta)) + 1) == [48, 54, 83, 99, 139, 186]
    assert list(beta[[0, 48, 54, 83, 99, 139, 186]]) == [1, 0.7, 0.35, 0.4, 0.5, 0.6, 0.9]
