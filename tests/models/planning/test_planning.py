import json
from itertools import product

import numpy as np
import pytest
from folders import REFERENCE
from twins import solve_twin

from surto.cli import main
from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.levers import Restrictions
from surto.models.engine.run import solve
from surto.models.planning import beds_needed, last_day_to_act, outcome_map, plan, trade_off
from surto.models.planning.deadline import with_measure
from surto.models.planning.trade_offs import with_restriction

CASE = Scenario.load(REFERENCE / "hospital-default.json").replace(days=364, parameters={"T_inc": 5, "T_i": 5})


def scipy_demand(scenario):
    """The peaks of ward and ICU demand."""
    return solve_twin(scenario, kappa_l=1e18, kappa_u=1e18, kappa_v=1e18)[:, 4:6].max(axis=0)


def saturates(scenario):
    return any(shortage.days_over for shortage in Assessment(scenario).shortages)


def test_the_mildest_plan_is_cheap_steady_and_within_capacity_by_scipy():
    found = plan(CASE)
    assert found.status == "planned"
    assert (scipy_demand(found.mildest.scenario) <= [5000, 800]).all()
    delta = simulate(found.mildest.scenario).total("delta")[:-1]
    assert found.mildest.cost == pytest.approx((1 - delta / 100).sum())
    assert found.mildest.cost <= 80
    assert np.abs(np.diff(delta)).sum() < 200
    assert found.suppression.deaths < found.mildest.deaths < found.current.deaths
    assert found.mildest.overflows_later is None and found.suppression.overflows_later


def test_the_rules_are_kept_and_the_earlier_timeline_with_them():
    changes = [{"day": 10, "set": {"delta": 90}}, {"day": 100, "set": {"delta": 10, "kappa_u": 900}}]
    found = plan(CASE.replace(changes=changes), every=21, harshest=70, step=25, earliest="2020-03-31")
    restriction = found.mildest.restriction
    assert found.status == "planned" and restriction[10:30] == pytest.approx(10)
    assert restriction.max() <= 70 + 1e-6 and np.abs(np.diff(restriction)).max() <= 25 + 1e-6
    assert {(day - 30) % 21 for day in np.flatnonzero(np.diff(restriction))[1:] + 1} == {0}
    assert simulate(found.mildest.scenario)["icu_capacity"][100] == 900


@pytest.mark.parametrize(("delta", "first"), [(45, 45), (20, 50)])
def test_the_first_step_down_from_above_the_harshest_level(delta, first):
    scenario = CASE.replace(days=40, parameters={"delta": delta})
    assert plan(scenario, harshest=50, step=10, earliest=5).mildest.restriction[5] == pytest.approx(first)


def test_no_worse_than_brute_force_on_three_periods():
    scenario, starts = CASE.replace(days=150), [0, 50, 100]
    grid = np.array(list(product(np.linspace(0, 1, 21), repeat=3)))
    run = solve(Restrictions(scenario).setup(starts, grid).problem().unlimited())
    works = (run.total("H_l").max(axis=1) <= 5000) & (run.total("H_u").max(axis=1) <= 800)
    best = 50 * grid[works].sum(axis=1).min()
    found = plan(scenario, every=50)
    assert (scipy_demand(found.mildest.scenario) <= [5000, 800]).all()
    assert best - 50 * 3 * 0.05 <= found.mildest.cost <= 1.05 * best
    assert any("past the horizon" in notice.en for notice in found.notices)


def test_an_impossible_case_gives_the_smallest_shortfall():
    found = plan(CASE, harshest=40)
    assert found.status == "infeasible"
    least = scipy_demand(CASE.replace(parameters={"delta": 60})) - [5000, 800]
    assert [found.mildest.shortfalls[name] for name in ("ward", "icu")] == pytest.approx(least, rel=1e-4)


def test_a_schedule_is_found_where_no_constant_level_works():
    scenario = CASE.replace(parameters={"R0i": 2}, changes=[{"day": 200, "set": {"R0i": 4.2}}])
    assert all(point.saturates for point in trade_off(scenario) if point.restriction <= 56)
    found = plan(scenario, every=28, harshest=56)
    assert found.status == "planned" and (scipy_demand(found.mildest.scenario) <= [5000, 800]).all()
    # At 58% a near-constant plan fits too, at three times the cost.
    assert plan(scenario, every=28, harshest=58).mildest.cost <= 1.05 * found.mildest.cost < 80


def test_the_smallest_shortfall_counts_people_when_beds_are_cut():
    beds = {"kappa_u": 3000, "kappa_l": 1e5, "kappa_v": 1e4}
    scenario = CASE.replace(days=300, parameters=beds, changes=[{"day": 150, "set": {"kappa_u": 100}}])
    constant = simulate(with_restriction(scenario, 55))
    short = (constant["icu_demand"] - constant["icu_capacity"]).max()
    assert 0 < plan(scenario, harshest=55).mildest.shortfalls["icu"] < short / 2


def test_the_least_shortfall_spares_every_resource_and_restriction_then_ends():
    rates = {"kappa_l": 5800, "kappa_u": 2100, "T_inc": 4, "T_i": 3.75, "R0i": 2.5}
    scenario = CASE.replace(days=312, parameters=rates, changes=[{"day": 50, "set": {"R0i": 5}}])
    found = plan(scenario, every=30, harshest=62).mildest
    least = scipy_demand(with_restriction(scenario, 62, 30)) - [5800, 2100]
    assert ([found.shortfalls["ward"], found.shortfalls["icu"]] <= 1.001 * least).all()
    assert found.restriction[-1] == 0


def test_an_icu_overfull_on_day_0_still_gets_a_steady_plan():
    found = plan(CASE.replace(days=280, initial={"I": 5000, "H_l": 2000, "H_u": 1000})).mildest
    assert found.shortfalls == {"ward": 0, "icu": 200, "ventilators": 0}
    assert np.abs(np.diff(found.restriction)).sum() < 200
    assert simulate(found.scenario)["icu_demand"][14:].max() <= 800


def test_a_short_early_lockdown_is_found_where_it_buys_time_for_a_vaccine():
    parameters = {"N": 14873064, "tau": 0, "beds_ward": 1500, "beds_icu": 300}
    campaign = [{"day": 120, "set": {"doses": 60_000}}]
    scenario = Scenario(model="vaccine-3", parameters=parameters, changes=campaign)
    assert not saturates(with_measure(scenario, 0, 100, 23))
    assert plan(scenario).mildest.cost <= 1.05 * 23


def test_suppression_holds_through_a_later_variant():
    found = plan(CASE.replace(parameters={"R0i": 1.5}, changes=[{"day": 20, "set": {"R0i": 4}}]), every=91)
    assert 0.75 < simulate(found.suppression.scenario)["R_t"].max() <= 0.8


@pytest.mark.parametrize("earliest", [0, 30])
def test_a_plan_does_not_undo_a_rise_in_transmission_for_nothing(earliest):
    changes = [{"day": 20, "set": {"beta": 0.6}}, {"day": 40, "set": {"beta": 0.3}}]
    scenario = Scenario(model="seir", place="Salvador", parameters={"beta": 0.22}, changes=changes)
    beta = simulate(with_restriction(scenario, 50, earliest)).total("beta")
    assert beta[[10, 30, 100]] == pytest.approx([0.22 if earliest else 0.11, 0.3, 0.3])
    found = plan(scenario, every=56, earliest=earliest)
    assert found.status == "planned"
    assert found.current.cost == pytest.approx((365 - 40) / 2)


def test_the_horizon_is_named_for_what_it_cuts_off():
    early = plan(CASE.replace(days=30))
    assert "from 1 Mar 2020 to 31 Mar 2020" in early.verdict.en
    assert "The wave comes after the horizon" in early.notices[-1].en
    assert "still short on the last day" in plan(CASE.replace(days=120), harshest=30).notices[0].en
    postponed = last_day_to_act(CASE.replace(days=100), 40)
    longer = Assessment(with_measure(CASE, postponed.last_day, 40))
    assert postponed.overflows_later == CASE.date(min(one.first_day for one in longer.shortages))
    assert "after the horizon" in postponed.verdict.en
    assert last_day_to_act(CASE, 90).overflows_later is None


def test_beds_needed_while_demand_still_rises_and_after_a_cut():
    rising = beds_needed(CASE.replace(days=60))[1]
    assert rising.unfinished and rising.peak_day == 60
    cut = CASE.replace(parameters={"kappa_u": 9000}, changes=[{"day": 130, "set": {"kappa_u": 100}}])
    assert beds_needed(cut)[1].steps == [(130, np.ceil(simulate(cut)["icu_demand"][130]), None)]


def test_deaths_after_the_horizon_are_not_hidden():
    found = plan(CASE.replace(parameters={"T_inc": 14, "T_i": 14}, days=420))
    assert any("would die after the horizon" in notice.en for notice in found.notices)


def test_ample_beds_need_no_restriction():
    found = plan(CASE.replace(parameters={"kappa_l": 1e6, "kappa_u": 1e5}))
    assert (found.status, found.mildest.cost) == ("not_needed", 0)


@pytest.mark.parametrize(
    ("model", "keys"), [("vaccine-2", {"parameters": {"doses": 5000}}), ("seahir", {"days": 140})]
)
def test_other_models_are_planned_through_their_own_levers(model, keys):
    scenario = Scenario.preset(model).replace(**keys)
    found = plan(scenario, every=28)
    assert saturates(scenario) and not saturates(found.mildest.scenario)
    assert 0 < found.mildest.cost < found.suppression.cost


def test_the_beds_needed_are_just_enough_and_in_time():
    ward, icu, _ = beds_needed(CASE)
    assert [ward.peak, icu.peak] == np.ceil(scipy_demand(CASE)).tolist()
    changes = [
        {"day": day, "set": {name: beds}}
        for name, need in (("kappa_l", ward), ("kappa_u", icu))
        for day, beds, _ in need.steps
    ]
    assert not saturates(CASE.replace(changes=changes))
    ranged = beds_needed(CASE.replace(uncertainty={"ranges": {"zeta": [2, 4]}}))[1]
    assert ranged.with_margin == pytest.approx(
        scipy_demand(CASE.replace(parameters={"zeta": 3.9}))[1], rel=2e-3
    )


def test_the_last_day_works_and_the_next_does_not():
    found = last_day_to_act(CASE, 60)
    assert not saturates(with_measure(CASE, found.last_day, 60))
    assert saturates(with_measure(CASE, found.last_day + 1, 60))
    day, deaths, added, _ = found.weeks[8]
    assert deaths == pytest.approx(simulate(with_measure(CASE, day, 60))["M"][-1])
    assert added == pytest.approx(deaths - simulate(with_measure(CASE, day - 7, 60))["M"][-1])
    assert last_day_to_act(CASE, 20).status == last_day_to_act(CASE, 90, 14).status == "too_late"
    assert last_day_to_act(CASE.replace(parameters={"delta": 30}), 20).status == "not_needed"


def test_the_trade_off_turns_safe_at_the_best_constant_level():
    points = trade_off(CASE)
    first_safe = next(point for point in points if not point.saturates)
    assert first_safe.restriction == 56
    assert first_safe.deaths == pytest.approx(simulate(with_restriction(CASE, 56))["M"][-1])


def test_each_cell_of_a_heat_map_is_its_scenario_or_refused():
    found = outcome_map(CASE, "deaths", ("delta", 40, 100), ("kappa_u", 500, 6000), size=4)
    for (row, beds), (column, delta) in product(enumerate(found.ys), enumerate(found.xs)):
        cell = CASE.replace(parameters={"delta": delta, "kappa_u": beds})
        assert found.values[row, column] == pytest.approx(simulate(cell)["M"][-1])
        assert (found.load[row, column] > 1) == saturates(cell)
    aged = outcome_map(Scenario(model="seahir", days=30), "deaths", ("R0", 1, 3), ("tau", 2, 20), size=2)
    assert np.isnan(aged.values).tolist() == [[False, False], [True, True]]


@pytest.mark.parametrize("rules", [{"every": 1}, {"harshest": 120}, {"step": 0}, {"earliest": 400}])
def test_bad_rules_name_their_field(rules):
    with pytest.raises(InputError) as caught:
        plan(CASE, **rules)
    assert [caught.value.field] == list(rules)


def test_the_command_saves_a_plan_and_says_when_none_works(tmp_path, capsys):
    CASE.save(tmp_path / "in.json")
    arguments = ["plan", str(tmp_path / "in.json"), "-o", str(tmp_path / "out.json")]
    assert main(arguments) == 0
    assert json.loads(capsys.readouterr().out)["status"] == "planned"
    assert not saturates(Scenario.load(tmp_path / "out.json"))
    assert main([*arguments, "--harshest", "30"]) == 3
    assert "fewest missing on the worst day" in capsys.readouterr().err


def test_a_trade_off_reads_its_start_as_a_plan_does():
    short = CASE.replace(days=40)
    assert trade_off(short, "2020-03-11") == trade_off(short, 10) != trade_off(short, 0)
    with pytest.raises(InputError, match=r"earliest: .* not a date"):
        trade_off(short, "soon")
