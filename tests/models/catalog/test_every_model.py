"""What must hold for each model in the catalogue."""

import json

import numpy as np
import pytest

from surto.models import InputError, Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.summary import summary
from surto.models.catalog import MODELS
from surto.models.engine.run import solve

PRESETS = [
    pytest.param({"model": name, **preset.document}, id=f"{name}-{preset.name}")
    for name, model in MODELS.items()
    for preset in model.presets
]


def check_finite_or_refused_at_a_field(scenario, values):
    try:
        assessment = Assessment(scenario.replace(parameters=values))
    except InputError as error:
        assert error.field.split(".")[-1] in values, values
        return
    assert np.isfinite(assessment.result.run.states).all(), values
    assert not np.isnan(assessment.r0), values
    assert scenario.territory or not np.isnan(assessment.reproduction).any(), values
    assert not any(np.isnan(reading.value) for reading in assessment.statistics), values
    json.dumps(summary(assessment), allow_nan=False)


@pytest.mark.parametrize("document", PRESETS)
def test_slider_end_points_alone_and_mixed(document):
    scenario, random = Scenario(**document), np.random.default_rng(0)
    ends = {p.name: (p.slider.low, p.slider.high) for p in scenario.declaration.parameters if p.slider}
    for name, pair in ends.items():
        for value in pair:
            check_finite_or_refused_at_a_field(scenario, {name: value})
    for _ in range(15):
        mixed = {name: pair[random.integers(2)] for name, pair in ends.items() if random.random() < 0.5}
        check_finite_or_refused_at_a_field(scenario, mixed)


@pytest.mark.parametrize("document", PRESETS)
def test_the_flows_account_for_each_compartment(document):
    # Without changes or sharp gates, since the trapezoid rule is rough across them.
    scenario = Scenario(**document)
    gradual = {"gate": 1} if scenario.declaration.rationing else {}
    result = Assessment(scenario.replace(changes=[], parameters=gradual)).result
    model = result.scenario.declaration
    for name in model.position:
        signs = [(flow.target == name) - (flow.source == name) for flow in model.flows]
        net = sum(sign * rate for sign, rate in zip(signs, result.flows, strict=True))
        assert np.trapezoid(net) == pytest.approx(
            result[name][-1] - result[name][0], abs=0.01 * result[name].max() + 0.1
        )


@pytest.mark.parametrize("ages", [None, {}], ids=["rosenbrock", "explicit"])
def test_the_error_falls_in_step_with_the_tolerance(ages):
    problem = Scenario(model="seir", ages=ages, days=200).problem
    exact = solve(problem, 1e-13).states
    errors = [np.abs(solve(problem, tolerance).states - exact).max() for tolerance in (1e-5, 1e-7, 1e-9)]
    assert errors[0] > 30 * errors[1] > 900 * errors[2]


@pytest.mark.parametrize("ages", [None, {}], ids=["rosenbrock", "explicit"])
def test_the_solvers_converge_with_order_five(ages):
    """Empty changes force the step, and a huge tolerance accepts it."""
    scenario = Scenario(model="seir", ages=ages, days=40, initial={"I": 1e5}, parameters={"beta": 1.5})
    exact = solve(scenario.problem, 1e-13).states[0, -1]

    def error(step):
        stops = [{"day": day, "set": {}} for day in np.arange(step, 40, step)]
        return np.abs(solve(scenario.replace(changes=stops).problem, 1e3).states[0, -1] - exact).max()

    assert np.log2(error(0.25) / error(0.125)) == pytest.approx(5, abs=0.35)
