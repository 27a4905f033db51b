"""What is read off random runs."""

import numpy as np
import pytest

from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.chance import chances, large_outbreak, why_chance_matters
from surto.models.engine.stochastic.sampling import random_batches

TOWN = {"N": 3000, "T_inc": 5, "T_i": 5, "gate": 30, "kappa_l": 100, "kappa_u": 3, "kappa_v": 50}


def drawn(runs=1000, model="textbook-sir", infected=1, days=200, **parameters):
    scenario = Scenario(model=model, days=days, parameters=parameters, initial={"I": infected})
    assessment = Assessment(scenario)
    return assessment, chances(assessment, runs, seed=3)


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [({"R0": 2, "N": 1000}, 1 / 2), ({"R0": 8, "vaccinated": 50}, 1 / 4), ({"R0": 0.7}, 1)],
)
def test_the_share_that_dies_out(parameters, expected):
    _, found = drawn(**parameters)
    assert found.died_out == pytest.approx(expected, abs=0.045)
    assert found.died_out + found.undecided + found.large.mean() == pytest.approx(1)


def test_an_outbreak_that_is_only_starting_has_not_died_out():
    _, found = drawn(100, infected=20, days=3, R0=3)
    assert (found.died_out, found.undecided) == (0, 1)


def test_the_size_of_a_large_outbreak():
    assert [large_outbreak(people) for people in (0, 1000, 10_000, 1e9)] == [1, 100, 465, 1000]


def test_beds_that_suffice_on_average_can_run_out_by_chance():
    assessment, found = drawn(300, "hospital", infected=20, **TOWN)
    icu = found.risks[1]
    assert assessment.findings[1].kind == "enough"
    unlimited = random_batches(assessment.scenario.replace(parameters={"kappa_u": 3000}).problem, 300, 4)
    peaks = np.concatenate([batch.run.total("H_u").max(axis=1) for batch in unlimited])
    assert 0.3 < icu.verdict.chance == pytest.approx((peaks > 3).mean(), abs=0.12)
    assert icu.verdict.kind in ("tight", "runs_out")
    assert (icu.peaks <= icu.needed).mean() >= 0.9 > (icu.peaks < icu.needed).mean()
    assert found.risks[0].verdict.kind == "enough"


def test_runs_that_die_out_do_not_clear_a_shortage():
    """Here nearly every run ends at once, but the smooth curve overflows the wards."""
    scenario = Scenario(model="hospital", parameters=TOWN | {"kappa_l": 2}, initial={"I": 0.2})
    assessment = Assessment(scenario)
    assert assessment.findings[0].kind == "runs_out"
    assert chances(assessment, 50, 0).risks[0].verdict.kind == "cannot_tell"


@pytest.mark.parametrize(
    ("document", "reason"),
    [
        ({"model": "textbook-sir"}, "people"),
        ({"model": "hospital", "parameters": {"N": 200_000, "kappa_u": 12}}, "beds"),
        ({"model": "hospital"}, None),
        ({"model": "seird-delay", "parameters": {"N": 5000}}, None),
    ],
)
def test_chance_is_suggested_for_few_people_or_beds(document, reason):
    found = why_chance_matters(Scenario(**document))
    assert reason in found.en if reason else found is None
