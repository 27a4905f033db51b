"""The textbook models against the textbook's results."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from surto.models import Scenario, simulate
from surto.models.text import Text

BOTH = pytest.mark.parametrize("model", ["textbook-sir", "textbook-seir"])


def run(model, days=1500, **parameters):
    return simulate(Scenario(model=model, days=days, parameters={"N": 1e6} | parameters, initial={"I": 10}))


@BOTH
@pytest.mark.parametrize(("r0", "vaccinated"), [(1.3, 0), (2.5, 0), (8, 0), (4, 50), (4, 80)])
def test_the_final_size_relation(model, r0, vaccinated):
    first = 1e6 * (1 - vaccinated / 100) - 10
    left = brentq(lambda s: s - first * np.exp(-r0 * (first + 10 - s) / 1e6), 0, first)
    result = run(model, R0=r0, vaccinated=vaccinated)
    assert result["R"][0] == 1e4 * vaccinated
    assert result["S"][-1] == pytest.approx(left, rel=1e-4)


@BOTH
@pytest.mark.parametrize(("r0", "omega"), [(1.5, 0.05), (2.5, 0.01), (6, 0.02)])
def test_with_waning_the_susceptible_settle_at_n_over_r0(model, r0, omega):
    result = run(model, 3000, R0=r0, omega=omega, T_i=5)
    assert result["S"][-1] == pytest.approx(1e6 / r0, rel=1e-4)
    assert result["I"][-1] / 5 == pytest.approx(omega * result["R"][-1], rel=1e-4)


def test_infections_peak_at_the_threshold_and_the_phase_curve_is_the_known_one():
    result = run("textbook-sir", 400, R0=2, T_i=20)
    susceptible, infected = result["S"], result["I"]
    assert susceptible[infected.argmax()] == pytest.approx(5e5, rel=0.01)
    assert infected == pytest.approx(1e6 - susceptible + 5e5 * np.log(susceptible / susceptible[0]), abs=10)


def test_seir_agrees_with_scipy():
    def slopes(_, people):
        s, e, i, r = people
        infections = 3 / 4 * s * i / 1e6
        return [0.01 * r - infections, infections - e / 6, e / 6 - i / 4, i / 4 - 0.01 * r]

    twin = solve_ivp(slopes, (0, 300), [1e6 - 10, 0, 10, 0], t_eval=range(301), rtol=1e-9, atol=1e-9).y
    result = run("textbook-seir", 300, R0=3, T_i=4, T_inc=6, omega=0.01)
    assert np.array([result[name] for name in "SEIR"]) == pytest.approx(twin, abs=50)


def test_the_table_has_no_beds():
    assert list(run("textbook-sir", 5).to_frame()) == ["day", "date", "S", "I", "R", "R_t"]


def test_phrases_give_days_and_not_dates():
    scenario = Scenario(model="textbook-sir")
    phrase = Text("On {one}, and from {one} to {other}.", "Em {one}, e de {one} a {other}, até {other}.")
    filled = phrase.format(one=scenario.start, other=scenario.date(34))
    assert filled == Text(
        "On day 0, and from day 0 to day 34.", "No dia 0, e do dia 0 ao dia 34, até o dia 34."
    )
    assert str(scenario.date(34)) == "2020-04-04"
