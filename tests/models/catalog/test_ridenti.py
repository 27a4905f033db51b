import numpy as np
import pytest
from folders import REFERENCE
from scipy.optimize import brentq
from twins import disagreement

from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.comparison import alternatives
from surto.models.analysis.notices import notices
from surto.models.catalog.contact_parameters import ALL_SEVEN
from surto.models.places import all_places, contact_matrices, find_place, search_places

SEAHIR = Scenario.load(REFERENCE / "seahir.json")
CLOSED = {"Lambda": 0, "mu_eq": 0}


def only_at_home(matrix):
    nothing = np.zeros_like(matrix).tolist()
    return {"home": np.asarray(matrix).tolist(), "work": nothing, "school": nothing, "other": nothing}


def states(scenario):
    return simulate(scenario).run.states[0].sum(axis=(2, 3))


@pytest.mark.parametrize(
    ("model", "r0"), [("sir", 2.25), ("seir", 2.25), ("seair", 0.45 * (3 + 0.4 * 0.5 / 0.25))]
)
def test_r0_and_final_size(model, r0):
    assessment = Assessment(
        Scenario(model=model, days=1500, parameters=CLOSED | {"mu_cov": 0}, initial={"I": 1})
    )
    assert assessment.r0 == pytest.approx(r0)
    attacked = brentq(lambda z: 1 - z - np.exp(-r0 * z), 0.01, 1)
    assert assessment.result["M"][-1] / assessment.scenario.value("N") == pytest.approx(attacked, rel=1e-5)


@pytest.mark.parametrize("model", ["sir", "seir", "seair"])
def test_proportionate_mixing_equals_the_plain_model(model):
    people = np.array([4e6, 0, 1e6, 2.5e6])
    ages = {"population": people.tolist(), "contacts": only_at_home(np.tile(people, (4, 1)) / 1e6)}
    plain = Scenario(model=model, parameters=CLOSED | {"N": people.sum()})
    assert disagreement(states(plain.replace(ages=ages)), states(plain)) < 1


def test_people_are_conserved_and_births_enter_the_first_band():
    result = simulate(Scenario(model="seair", ages={}, parameters={"mu_eq": 0, "mu_cov": 0, "Lambda": 1e-4}))
    living = result.by_band("living")
    np.testing.assert_allclose(living.sum(axis=1), living[0].sum() * np.exp(1e-4 * np.arange(366)), rtol=1e-8)
    np.testing.assert_allclose(living[-1, 1:], living[0, 1:], rtol=1e-12)


def test_an_empty_band_stays_empty():
    people = [0 if band in (3, 15) else 1e5 for band in range(16)]
    assessment = Assessment(Scenario(model="seahir", ages={"population": people}))
    assert not assessment.result.run.states[0, :, :, [3, 15]].any()
    assert np.isfinite(assessment.reproduction).all()
    assert assessment.r0 == pytest.approx(3)


@pytest.mark.parametrize(
    "keys", [{"model": "seahir"}, {"model": "seair", "parameters": {"contact_scenario": 4, "beta": 0.9}}]
)
def test_growth_with_ages_is_the_slope_of_the_early_curve(keys):
    assessment = Assessment(Scenario(**keys, initial={"I": 1e-9}))
    slope = np.log(assessment.infected[101] / assessment.infected[100])
    assert assessment.growth_rate == pytest.approx(slope, rel=1e-3)


def test_seahir_stops_growing_where_r0_is_one():
    assessment = Assessment(Scenario(model="seahir", parameters={"R0": 2.5, "g": 0.4}, initial={"I": 1e-3}))
    assert assessment.r0 == pytest.approx(1)
    assert assessment.growth_rate == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize("extra", [{}, {"phi": np.linspace(0.01, 0.5, 16).tolist()}])
def test_the_fatality_and_zeta_that_go_in_come_out(extra):
    zeta = np.linspace(0.05, 0.8, 16)
    scenario = SEAHIR.replace(
        parameters={"zeta": zeta.tolist(), **extra}, changes=[], initial={"E": 100}, days=900
    )
    result = simulate(scenario)
    inside, outside, infected = (result.by_band(formula)[-1] for formula in ("C", "D", "N - S"))
    np.testing.assert_allclose((inside + outside) / infected, scenario.value("ifr"), rtol=1e-6)
    np.testing.assert_allclose(outside / inside, zeta, rtol=1e-6)
    np.testing.assert_allclose(states(scenario)[:, :8].sum(axis=1), scenario.value("N"), rtol=1e-12)


def test_seahir_defaults_are_those_of_the_reference():
    default = Scenario(model="seahir")
    for name, value in SEAHIR.parameters.items():
        assert default.value(name) == pytest.approx(value), name


def test_sixteen_bands_use_the_published_matrices_and_seventeen_split_the_last():
    published = sum(contact_matrices(find_place("BR")).values())
    np.testing.assert_allclose(Scenario(model="sir", place="BR", ages={}).contact_matrix(0), published)
    split = Scenario(model="sir", place="BR", ages={"edges": list(range(0, 85, 5))})
    matrix, (younger, older) = split.contact_matrix(0), split.population_by_band[-2:]
    assert split.bands[-2:] == ["75–79", "80+"]
    np.testing.assert_allclose(matrix[15], matrix[16])
    np.testing.assert_allclose(matrix[:16, 16], published[:, 15] * older / (younger + older))
    assert split.problem.mixing.scale == pytest.approx(15.759, abs=1e-3)
    given = {name: rows.tolist() for name, rows in contact_matrices(find_place("BR")).items()}
    own = Scenario(model="sir", ages={"population": split.population_by_band.tolist(), "contacts": given})
    np.testing.assert_allclose(own.contact_matrix(0), matrix)


def test_any_bands_keep_the_people_their_contacts_and_their_fatality():
    usual, coarse = (Scenario(model="seahir", place="BR", ages=ages) for ages in ({}, {"edges": [0, 18, 62]}))
    for measure in (
        lambda s: 1,
        lambda s: s.contact_matrix(0).sum(axis=1),
        lambda s: np.array(s.value("ifr")),
    ):
        expected = (usual.population_by_band * measure(usual)).sum()
        assert (coarse.population_by_band * measure(coarse)).sum() == pytest.approx(expected)


def test_the_seven_scenarios_start_on_the_date_of_the_change():
    seven = alternatives(Scenario.load(REFERENCE / "seair-ages-scenario-3.json"), ALL_SEVEN)
    assert len(seven) == 7
    for number, (_, assessment) in enumerate(seven, start=1):
        expected = simulate(Scenario.load(REFERENCE / f"seair-ages-scenario-{number}.json"))
        np.testing.assert_allclose(assessment.result["I"], expected["I"])


def test_figures_by_age_add_up():
    assessment = Assessment(Scenario(model="seair", ages={}, parameters=CLOSED))
    by_age = {statistic.name: values.sum() for statistic, values in assessment.by_age}
    result = assessment.result
    assert by_age["infections"] == pytest.approx(result["S"][0] - result["S"][-1], rel=1e-4)
    assert by_age["deaths"] == pytest.approx(result["C"][-1])
    assert by_age["admissions"] == pytest.approx(result["C"][-1] * 0.008 / 0.002, rel=1e-4)


def test_every_country_with_contacts_and_every_state_runs_by_age():
    countries = [p for p in all_places("country") if p in search_places(p.name.en, abroad=True)]
    assert len(countries) > 170
    for place in [*countries, *all_places("state")]:
        assessment = Assessment(Scenario(model="seahir", place=place.code, days=5))
        assert assessment.r0 == pytest.approx(3)
    assert "are assumed" in notices(Assessment(Scenario(model="seahir", place="Germany")))[0].en


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"parameters": {"phi": 1}}, "parameters.phi"),
        ({"parameters": {"phi": 0}}, "parameters.phi"),
        ({"parameters": {"tau": 11}}, "parameters.tau"),
        ({"parameters": {"rho": 0}}, "parameters.rho"),
        ({"parameters": {"gamma": 0}}, "parameters.gamma"),
        ({"parameters": {"R0": [3] * 16}}, "parameters.R0"),
        ({"parameters": {"contact_scenario": 2.5}}, "parameters.contact_scenario"),
        ({"changes": [{"day": 9, "set": {"tau": 0.5}}]}, "changes.0.set.tau"),
        ({"ages": {"edges": [0, 20]}, "parameters": {"rho": [0.5] * 3}}, "parameters.rho"),
        ({"ages": {"edges": [0, 20, 20]}}, "ages.edges"),
        ({"ages": {"population": [0, 0]}}, "ages.population"),
        ({"ages": {"population": [500, 500]}, "parameters": {"N": 2000}}, "parameters.N"),
        (
            {"ages": {"population": [500, 500], "contacts": only_at_home(np.ones((3, 3)))}},
            "ages.contacts.home",
        ),
        ({"ages": {"contacts": only_at_home(np.zeros((3, 3)))}}, "ages.contacts"),
        ({"uncertainty": {"ranges": {"ifr": [0.001, 0.01]}}}, "uncertainty.ranges.ifr"),
        ({"model": "hospital", "ages": {}}, "ages"),
    ],
)
def test_bad_values_are_refused_by_name(keys, field):
    with pytest.raises(InputError) as caught:
        Scenario(**{"model": "seahir", **keys})
    assert caught.value.field == field


@pytest.mark.parametrize("where", [{"place": "Salvador"}, {"territory": {"level": "microregion"}}])
def test_infections_by_age_add_up_across_a_sudden_lockdown(where):
    measures = [{"start": 20, "strength": 90}]
    closed = {"Lambda": 0, "mu_eq": 0}
    found = Assessment(Scenario(model="sir", days=40, ages={}, parameters=closed, measures=measures, **where))
    (_, infections), *_ = found.by_age
    assert infections.sum() == pytest.approx(found.result["S"][0] - found.result["S"][-1], rel=0.01)
