import numpy as np
import pytest
from twins import disagreement, solve_twin

from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.comparison import outcomes, pinned_assessments
from surto.models.analysis.ensemble import ensemble
from surto.models.analysis.notices import notices
from surto.models.analysis.sensitivity import swings
from surto.models.engine.run import solve
from surto.models.engine.variation import Knob, vary

BASE = Scenario(
    model="hospital", parameters={"N": 7e6, "T_inc": 5, "T_i": 5, "kappa_l": 5000, "kappa_u": 800}
)


def ranged(**ranges):
    return BASE.replace(uncertainty={"ranges": ranges})


def test_overlapping_measures_multiply():
    measures = [{"start": 10, "end": 40, "strength": 40}, {"start": "2020-03-21", "end": 60, "strength": 60}]
    assessment = Assessment(BASE.replace(measures=measures, changes=[{"day": 50, "set": {"delta": 50}}]))
    assert assessment.restriction[[9, 10, 20, 40, 60]] == pytest.approx([0, 40, 76, 60, 0])
    by_hand = [
        {"day": day, "set": {"delta": delta}}
        for day, delta in [(10, 60), (20, 24), (40, 40), (50, 20), (60, 50)]
    ]
    twin = solve_twin(BASE.replace(changes=by_hand))
    assert disagreement(assessment.result.run.states[0, :, :, 0, 0], twin) < 1


def test_each_variant_equals_its_own_scenario_even_when_changes_swap_order():
    changes = [{"day": 20, "set": {"delta": 30}}, {"day": 50, "set": {"delta": 70}}]
    knobs = [Knob("parameter", "N"), Knob("initial", "E"), Knob("day", index=0), Knob("change", "delta", 1)]
    positions = np.array([[1e6, 5, 20.5, 90], [2e6, 0, 70, 10], [3e6, 50, 0, 55]])
    states = solve(vary(BASE.replace(changes=changes).setup, knobs, positions).problem()).states
    for run, (people, exposed, day, delta) in enumerate(positions):
        alone = BASE.replace(
            parameters={"N": people},
            initial={"I": 100, "E": exposed},
            changes=[{"day": day, "set": {"delta": 30}}, {"day": 50, "set": {"delta": delta}}],
        )
        assert disagreement(states[run, :, :, 0, 0], solve_twin(alone)) < 1


def test_bands_of_a_monotone_outcome_are_the_runs_at_those_quantiles():
    found = ensemble(ranged(R0i=[2, 4]))
    expected = [simulate(BASE.replace(parameters={"R0i": r0}))["M"][-1] for r0 in (2.1, 2.5, 3, 3.5, 3.9)]
    assert found.bands["deaths"][:, -1] == pytest.approx(expected, rel=1e-3)
    assert found.outcomes["deaths"] == pytest.approx(expected, rel=1e-3)


def test_the_chance_of_running_out_is_the_share_of_the_range_under_the_peak():
    icu = Assessment(BASE).shortages[1]
    risk = ensemble(ranged(kappa_u=[0, 4 * icu.peak_demand.value])).risks["icu"]
    assert risk.chance == pytest.approx(0.25, abs=0.002)
    # The two middle runs of those 250 have just under and just over half of the peak.
    assert risk.first_days[2] in [
        np.argmax(icu.demand > icu.peak_demand.value * share) for share in (0.498, 0.502)
    ]


def test_bands_depend_on_the_seed_and_not_on_the_order_of_the_ranges():
    first, second = ranged(R0i=[2, 4], zeta=[1, 5]), ranged(zeta=[1, 5], R0i=[2, 4])
    np.testing.assert_array_equal(ensemble(first).bands["icu"], ensemble(second).bands["icu"])
    reseeded = BASE.replace(uncertainty={"ranges": {"R0i": [2, 4], "zeta": [1, 5]}, "seed": 1})
    assert not np.array_equal(ensemble(first).bands["icu"], ensemble(reseeded).bands["icu"])


def test_the_tornado_ranks_parameters_by_their_swing():
    base, found = swings(ranged(mu_hu=[20, 30], zeta=[1, 5]), "deaths")
    assert base == pytest.approx(simulate(BASE)["M"][-1])
    assert [swing.parameter.name for swing in found] == ["zeta", "mu_hu"]
    assert found[0].at_high == pytest.approx(simulate(BASE.replace(parameters={"zeta": 5}))["M"][-1])


def test_outcomes_cut_short_by_the_horizon_are_marked():
    finished, cut = pinned_assessments(
        BASE.replace(pinned=[BASE.to_document(), BASE.replace(days=60).to_document()])
    )
    assert not any(outcome.unfinished for outcome in outcomes(finished))
    assert all(outcome.unfinished for outcome in outcomes(cut))


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"uncertainty": {"ranges": {"R0i": [4, 2]}}}, "uncertainty.ranges.R0i"),
        ({"uncertainty": {"ranges": {"R0i": [2, 40]}}}, "uncertainty.ranges.R0i"),
        ({"uncertainty": {"ranges": {"R0": [2, 4]}}}, "uncertainty.ranges.R0"),
        ({"uncertainty": {"ranges": {"N": [10, 1000]}}}, "uncertainty.ranges"),
        ({"uncertainty": {"runs": 10**6}}, "uncertainty.runs"),
        ({"measures": [{"start": 5, "end": 5, "strength": 10}]}, "measures.0.end"),
        ({"measures": [{"start": 5, "strength": 110}]}, "measures.0.strength"),
        ({"pinned": [{"model": "hospital", "pinned": []}]}, "pinned.0.pinned"),
    ],
)
def test_bad_input_names_its_field(keys, field):
    with pytest.raises(InputError) as caught:
        ensemble(BASE.replace(**keys))
    assert caught.value.field == field


def test_a_range_or_a_measure_that_does_nothing_is_pointed_out():
    scenario = Scenario(
        model="hospital",
        days=30,
        changes=[{"day": 0, "set": {"delta": 80}}, {"day": 5, "set": {"zeta": 4}}],
        measures=[{"start": 31, "strength": 50}],
        uncertainty={"ranges": {"delta": [40, 100], "zeta": [2, 4]}},
    )
    late, idle = [notice.en for notice in notices(Assessment(scenario)) if "no effect" in notice.en]
    assert late.endswith(": 1.") and "range of “People not in quarantine” has no effect" in idle
