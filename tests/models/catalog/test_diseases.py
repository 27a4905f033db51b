"""What goes into a disease comes out of a run."""

import numpy as np
import pytest

from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.catalog.diseases import DISEASES

AMPLE = {"kappa_l": 1e10, "kappa_u": 1e10, "kappa_v": 1e10, "gate": 30}
SOURCE_BANDS = {"edges": list(range(0, 85, 5))}


def whole_wave(model, disease, **keys):
    scenario = Scenario(model=model, place="BR-BA", disease=disease, parameters=AMPLE, days=1500, **keys)
    return Assessment(scenario)


@pytest.mark.parametrize("name", DISEASES)
def test_each_band_gives_back_its_share_admitted_and_its_fatality(name):
    disease, found = DISEASES[name], whole_wave("respiratory", name, ages=SOURCE_BANDS)
    infections = found.result.by_band("N - S")[-1]
    assert found.r0 == pytest.approx(disease.r0)
    assert found.result.by_band("admissions")[-1] / infections == pytest.approx(disease.admitted, rel=1e-3)
    assert found.result.by_band("M")[-1] / infections == pytest.approx(disease.died, rel=2e-3)


@pytest.mark.parametrize("name", DISEASES)
@pytest.mark.parametrize("model", ["hospital", "respiratory"])
def test_without_ages_it_gives_back_the_mean_over_the_people_of_the_place(model, name):
    disease, found = DISEASES[name], whole_wave(model, name)
    people = found.scenario.replace(model="respiratory", ages=SOURCE_BANDS).population_by_band
    admitted, died = (np.average(rate, weights=people) for rate in (disease.admitted, disease.died))
    infections = found.result.total("N - S")[-1]
    assert found.r0 == pytest.approx(disease.r0)
    admissions = np.trapezoid(found.result.total("gamma / 100 * I_g"))
    assert admissions / infections == pytest.approx(admitted, rel=1e-3)
    assert found.result["M"][-1] / infections == pytest.approx(died, rel=2e-3)
    to_icu = np.average(disease.to_icu, weights=people * disease.admitted)
    assert found.scenario.value("nu_u") == pytest.approx(100 * to_icu, rel=1e-3)


@pytest.mark.parametrize("name", DISEASES)
def test_the_shares_out_of_each_stage_are_whole_and_less_care_never_helps(name):
    values = Scenario(model="respiratory", disease=name, ages=SOURCE_BANDS).setup.values
    stages = [("lambda_i", "zeta"), ("lambda_hl", "nu_u", "mu_hl")]
    stages += [(f"lambda_{stage}", f"mu_{stage}") for stage in ("ig", "hu", "lv", "lg")]
    for shares in stages:
        assert min(values[share].min() for share in shares) >= 0
        np.testing.assert_allclose(sum(values[share] for share in shares), 100)
    assert (np.diff([values[f"mu_{stage}"] for stage in ("hl", "hu", "lv", "lg")], axis=0) >= 0).all()


def test_an_older_place_has_more_severe_cases():
    young, old = (Scenario(model="hospital", place=code, disease="covid-2020") for code in ("BR-AP", "BR-RS"))
    assert old.value("zeta") > 1.3 * young.value("zeta")


def test_written_values_win_and_count_as_an_edit():
    scenario = Scenario(model="hospital", disease="flu-2009", parameters={"delta": 50, "T_i": 2.5})
    assert [scenario.origin(name) for name in ("T_i", "R0i", "kappa_l")] == ["written", "disease", "default"]
    assert not scenario.disease_edited
    edited = scenario.replace(parameters={"R0i": 2})
    assert edited.disease_edited and Assessment(edited).r0 == pytest.approx(1)
    assert Scenario.from_document(edited.to_document()).disease is DISEASES["flu-2009"]


@pytest.mark.parametrize(("model", "disease"), [("sir", "omicron"), ("hospital", "omicrom")])
def test_a_disease_that_cannot_apply_is_refused(model, disease):
    with pytest.raises(InputError) as refusal:
        Scenario(model=model, disease=disease)
    assert refusal.value.field == "disease"


@pytest.mark.parametrize("model", ["hospital", "respiratory"])
def test_the_already_immune_start_among_the_cured_and_are_not_cases(model):
    scenario = Scenario(model=model, parameters={"N": 1e6, "immune": 70})
    by_count = simulate(scenario.replace(parameters={"immune": 0}, initial={"I": 100, "C": 7e5}))
    result = simulate(scenario)
    np.testing.assert_array_equal(result["M"], by_count["M"])
    assert result.total(scenario.declaration.series["cases"])[0] <= 100 + 1e-6


def test_with_everyone_immune_those_counted_on_day_zero_keep_their_places():
    result = simulate(Scenario(model="hospital", parameters={"N": 1000, "immune": 100}))
    assert [result[name][0] for name in ("S", "I", "C")] == [0, 100, 900]
