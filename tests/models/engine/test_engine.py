import os
import subprocess
import sys

import numpy as np
import pytest

from surto.models import SolveError
from surto.models.catalog.common import population
from surto.models.engine.declaration import Compartment, Flow, Model
from surto.models.engine.run import solve
from surto.models.engine.setup import Setup
from surto.models.text import Text


def tiny_model(rate):
    compartments = [Compartment("S", Text("S"), "susceptible"), Compartment("I", Text("I"), "infected")]
    return Model("tiny", Text("Tiny"), compartments, [Flow("S", "I", rate)], [population()], {})


def tiny_problem(rate, days=60):
    return Setup(tiny_model(rate), days, {"N": np.full((1, 1, 1), 1e6)}, {"I": np.ones((1, 1, 1))}).problem()


def test_logistic_growth_matches_its_closed_form_between_steps():
    infected = solve(tiny_problem("0.4 * S * I / N")).total("I")[0]
    np.testing.assert_allclose(infected, 1e6 / (1 + (1e6 - 1) * np.exp(-0.4 * np.arange(61))), rtol=2e-5)


def test_a_rate_that_bends_in_time_matches_its_closed_form():
    left = solve(tiny_problem("0.001 * max(t - 10.5, 0) * S")).total("S")[0]
    expected = (1e6 - 1) * np.exp(-0.0005 * np.maximum(np.arange(61) - 10.5, 0) ** 2)
    np.testing.assert_allclose(left, expected, rtol=1e-5)


def test_a_solve_that_cannot_finish_says_so():
    with pytest.raises(SolveError, match="past day 12"):
        solve(tiny_problem("sqrt(12.5 - t) * I / 1000"))


@pytest.mark.parametrize(
    ("rate", "complaint"),
    [("beta * S", "undeclared 'beta'"), ("S +", "cannot read"), ("S.real", "arithmetic")],
)
def test_a_bad_formula_is_quoted(rate, complaint):
    with pytest.raises(ValueError, match=complaint) as caught:
        tiny_model(rate)
    assert rate in str(caught.value)


PROBE = """
import sys
from surto.models import Scenario, simulate
print(round(simulate(Scenario(model="hospital"))["M"][-1]), "sympy" in sys.modules)
"""


def start_probe(cache):
    environment = os.environ | {"SURTO_CACHE_DIR": str(cache)}
    return subprocess.Popen([sys.executable, "-c", PROBE], env=environment, stdout=subprocess.PIPE, text=True)


def finish(process):
    output = process.communicate(timeout=180)[0]
    assert process.returncode == 0
    deaths, generated = output.split()
    return deaths, generated == "True"


def test_the_cache_survives_a_race_damage_and_being_unwritable(tmp_path):
    racers = [finish(process) for process in [start_probe(tmp_path) for _ in range(3)]]
    deaths = racers[0][0]
    assert {answer for answer, _ in racers} == {deaths}
    assert finish(start_probe(tmp_path)) == (deaths, False)

    damaged = next(tmp_path.glob("stiff-*/__pycache__/*attempt*.nbc"))
    content = damaged.read_bytes()
    damaged.write_bytes(content[:200] + bytes(2000) + content[2200:])
    assert finish(start_probe(tmp_path)) == (deaths, True)

    # A folder in the lock's place stops even root, as a read-only cache stops everyone else.
    for lock in tmp_path.glob("*-*/"):
        lock.with_suffix(".lock").unlink(missing_ok=True)
        lock.with_suffix(".lock").mkdir()
    assert finish(start_probe(tmp_path)) == (deaths, False)
    assert finish(start_probe(damaged / "not-a-folder")) == (deaths, True)
