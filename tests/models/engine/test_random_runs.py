"""Random runs against the theory of small outbreaks, and against the smooth curve for large ones."""

from dataclasses import replace
from math import comb

import numpy as np
import pytest
from scipy import stats

from surto.models import InputError, Scenario, simulate
from surto.models.catalog import MODELS
from surto.models.declare import Flow
from surto.models.engine.stochastic import draws
from surto.models.engine.stochastic.sampling import random_batches

TOWN = {"N": 10_000, "kappa_l": 6, "kappa_u": 2, "kappa_v": 1, "T_inc": 5, "T_i": 5, "zeta": 6}


class Sample:
    """Each formula by (run, day)."""

    def __init__(self, scenario, runs, seed=1, exact=False):
        self.batches = list(random_batches(scenario.problem, runs, seed, exact=exact))
        self.infections = np.concatenate([batch.infections for batch in self.batches])

    def __getitem__(self, formula):
        return np.concatenate([batch.run.total(formula) for batch in self.batches])


def sir(infected=1, days=200, changes=(), model="textbook-sir", **parameters):
    return Scenario(
        model=model, days=days, parameters=parameters, initial={"I": infected}, changes=list(changes)
    )


def assert_share(happened, expected):
    assert stats.binomtest(int(happened.sum()), len(happened), expected).pvalue > 1e-3, happened.mean()


def assert_same_distribution(one, other):
    assert stats.ks_2samp(one, other, method="asymp").pvalue > 1e-3, (one.mean(), other.mean())


@pytest.mark.parametrize(
    ("trials", "chance"), [(3, 0.4), (200, 0.09), (41, 0.5), (500, 0.93), (1e9, 3e-8), (1e10, 0.2)]
)
def test_binomial_draws(trials, chance):
    stream, law = np.array([7], np.uint64), stats.binom(int(trials), chance)
    # Uncompiled, the generator's wrap-around is reported as an overflow.
    with np.errstate(over="ignore"):
        counts = np.array([draws.binomial(stream, float(trials), chance) for _ in range(4000)])
    edges = np.unique(law.ppf([0.002, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98]))
    edges = edges[edges < trials]
    expected = len(counts) * np.diff([0, *law.cdf(edges), 1])
    assert stats.chisquare(np.bincount(np.searchsorted(edges, counts)), expected).pvalue > 1e-3


@pytest.mark.parametrize(
    ("model", "people", "r0", "first"),
    [("textbook-sir", 1e4, 2, 1), ("textbook-sir", 1e9, 1.5, 3), ("textbook-seir", 1e5, 3, 2)],
)
def test_an_outbreak_dies_out_with_chance_one_over_r0_for_each_first_case(model, people, r0, first):
    sample = Sample(sir(first, 60, model=model, N=people, R0=r0, T_i=1), 2000)
    assert_share(sample["I"][:, -1] + sample.infections[:, -1] < 200, r0**-first)


def exact_final_sizes(susceptible, first, r0):
    """Ball's triangular equations (1986), for an infectious period that is exponential."""
    chances = []
    for size in range(susceptible + 1):
        escape = 1 / (1 + r0 * (susceptible - size) / (susceptible + first))
        known = sum(
            comb(susceptible - k, size - k) * p / escape ** (k + first) for k, p in enumerate(chances)
        )
        chances.append((comb(susceptible, size) - known) * escape ** (size + first))
    return np.array(chances)


@pytest.mark.parametrize("model", ["textbook-sir", "textbook-seir"])
def test_the_final_sizes_of_a_small_group_follow_the_exact_distribution(model):
    sizes = Sample(sir(2, 250, model=model, N=14, R0=1.8), 6000).infections[:, -1]
    expected = len(sizes) * exact_final_sizes(12, 2, 1.8)
    assert stats.chisquare(np.bincount(sizes.astype(int)), expected).pvalue > 1e-3


def test_leaps_give_the_distributions_of_exact_events():
    scenario = sir(5, 100, N=10_000)
    leapt, exact = Sample(scenario, 2000), Sample(scenario, 1000, seed=2, exact=True)
    assert not np.array_equal(leapt["I"][:20], Sample(scenario, 20, exact=True)["I"])
    assert_same_distribution(leapt["R"][:, -1], exact["R"][:, -1])
    assert_same_distribution(leapt["I"].max(axis=1), exact["I"].max(axis=1))
    assert_same_distribution(leapt["I"][:, 25], exact["I"][:, 25])


@pytest.mark.parametrize("gate", [1, 30])
def test_leaps_ration_beds_as_exact_events_do(gate):
    beds = {"kappa_l": 40, "kappa_u": 4, "gate": gate, "N": 20_000}
    scenario = Scenario(model="hospital", days=120, parameters=TOWN | beds, initial={"I": 200})
    leapt, exact = Sample(scenario, 400), Sample(scenario, 100, seed=2, exact=True)
    for formula in ("M", "H_l", "H_u", "H_lg"):
        assert_same_distribution(leapt[formula].sum(axis=1), exact[formula].sum(axis=1))


LOCKDOWN = [{"day": 20.3, "set": {"delta": 40}}, {"day": 50, "set": {"delta": 90, "kappa_u": 9000}}]
CITY = {"N": 2e7, "T_inc": 5, "T_i": 5}
LARGE = {
    "waning": {"model": "textbook-seir", "parameters": {"N": 1e8, "omega": 0.02, "vaccinated": 20}},
    "hospital": {"model": "hospital", "days": 300},
    "changes": {"model": "hospital", "parameters": CITY, "changes": LOCKDOWN},
    "full beds": {"model": "hospital", "parameters": CITY | {"gate": 30}},
    "no beds": {"model": "hospital", "parameters": CITY | {"kappa_l": 0, "kappa_u": 0, "kappa_v": 0}},
    "instant stages": {"model": "hospital", "parameters": CITY | {"T_inc": 0, "T_lg": 0}},
    "births and tallies by age": {"model": "seir", "ages": {}, "days": 60},
    "a rate that moves": {"model": "siru", "days": 60},
    "doses by age": {
        "model": "respiratory",
        "ages": {},
        "days": 60,
        "parameters": CITY | {"doses": 100_000, "oldest_first": 1, "season": 30, "omega": 0.01},
    },
}


@pytest.mark.parametrize("name", LARGE)
def test_the_mean_of_large_runs_is_the_smooth_curve(name):
    scenario = Scenario(**{"days": 150, "initial": {"I": 50_000}} | LARGE[name])
    sample, smooth = Sample(scenario, 12), simulate(scenario)
    for compartment in scenario.declaration.position:
        runs, curve = sample[compartment], smooth[compartment]
        # Half a percent of the peak, and the sample's own error. A count's variance is at least its mean.
        deviation = np.sqrt(np.maximum(runs.var(axis=0), np.abs(curve) + 1) / len(runs))
        excess = np.abs(runs.mean(axis=0) - curve) - 4.5 * deviation
        assert excess.max() < 0.005 * curve.max(), (compartment, excess.argmax())


@pytest.mark.parametrize("people", [300, 10_000, 2_000_000])
@pytest.mark.parametrize("gate", [1, 50])
@pytest.mark.parametrize("model", ["hospital", "respiratory"])
def test_people_are_whole_and_kept_and_no_capacity_is_passed(model, gate, people):
    beds = {"kappa_l": 3.5 + people // 4000, "kappa_u": 1.5 + people // 40_000, "gate": gate, "N": people}
    ages = {"ages": {}} if model == "respiratory" else {}
    scenario = Scenario(model=model, days=80, parameters=TOWN | beds, initial={"I": 20}, **ages)
    sample, declared = Sample(scenario, 6 if ages else 30), scenario.declaration
    counts = np.array([sample[item.name] for item in declared.compartments if item.role != "tally"])
    assert (counts == counts.round()).all() and counts.min() == 0
    assert (counts.sum(axis=0) == people).all()
    for used, capacity in [
        ("H_u", beds["kappa_u"]),
        ("H_lv", TOWN["kappa_v"]),
        ("H_l + H_u + H_lv + H_lg", beds["kappa_l"] + beds["kappa_u"]),
    ]:
        assert sample[used].max() <= capacity
    if gate == 50 and people > 300:
        assert sample["H_u"].max() == int(beds["kappa_u"])


def test_a_unit_whose_beds_are_cut_admits_nobody_until_it_has_room():
    cut = [{"day": 30, "set": {"kappa_u": 2}}]
    parameters = TOWN | {"N": 200_000, "kappa_l": 2000, "kappa_u": 60, "gate": 30}
    scenario = Scenario(model="hospital", days=90, parameters=parameters, initial={"I": 500}, changes=cut)
    icu = Sample(scenario, 20)["H_u"][:, 30:]
    assert icu[:, 0].min() > 10
    assert (icu[:, 1:] <= np.maximum(icu[:, :-1], 2)).all()


def test_a_change_acts_from_its_very_moment():
    """With no infections before it, a lone case survives to a change with the chance of an exponential."""
    sample = Sample(sir(1, 6, [{"day": 2.5, "set": {"R0": 100}}], N=1000, R0=0, T_i=2), 3000)
    assert not sample.infections[:, :3].any()
    assert_share(sample.infections[:, -1] > 0, np.exp(-2.5 / 2) * 100 / 101)


def test_a_tally_of_a_flow_counts_that_very_flow():
    sample = Sample(Scenario(model="respiratory", days=100, parameters=TOWN, initial={"I": 20}), 20)
    assert sample["cases"][:, -1].min() > 5000
    assert np.array_equal(sample["cases + E + E_V"], sample.infections)


def test_a_flow_that_only_reads_a_compartment_does_not_drain_it():
    """Ridenti's hospital is a tally beside the population, fed in proportion to the infected."""
    closed = {"N": 2000, "Lambda": 0, "mu_eq": 0, "mu_cov": 0, "phi": 0.5}
    sample = Sample(Scenario(model="seir", days=60, parameters=closed, initial={"I": 50}), 20)
    assert sample["H"].max(axis=1).min() > 50
    assert (sample["S + E + I + R"] == 2000).all()


def test_a_run_depends_on_the_seed_and_its_own_number_alone():
    scenario = sir(3, 60, N=5000)
    many = Sample(scenario, 250, seed=9)["I"]
    assert np.array_equal(many[:7], Sample(scenario, 7, seed=9)["I"])
    assert not np.array_equal(many[:7], Sample(scenario, 7, seed=10)["I"])
    assert len(np.unique(many[many.max(axis=1) > 50], axis=0)) == (many.max(axis=1) > 50).sum()


@pytest.mark.parametrize(
    ("document", "reason"),
    [
        ({"model": "seird-delay"}, "depends on the past"),
        ({"model": "seir", "territory": {"level": "state"}}, "do not cover regions"),
    ],
)
def test_what_cannot_be_run_at_random_says_why(document, reason):
    with pytest.raises(InputError, match=reason):
        Sample(Scenario(**document), 1)


def test_a_negative_flow_is_refused(monkeypatch):
    flows = [Flow("S", "I", "R0 / T_i * S * I / N"), Flow("I", "R", "I / T_i * (1 - t / 3)")]
    monkeypatch.setitem(MODELS, "backwards", replace(MODELS["textbook-sir"], name="backwards", flows=flows))
    with pytest.raises(InputError, match="negative or undefined on day 3"):
        Sample(sir(50, model="backwards"), 1)
