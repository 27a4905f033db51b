"""On a change of place or model, what has a meaning carries over, and the rest is said."""

import itertools

import pytest
from folders import TESTS

from surto.models import Scenario, simulate
from surto.models.catalog import BUILT_IN
from surto.models.scenario.examples import with_opening_values
from surto.models.scenario.model_edits import with_model
from surto.models.scenario.place_edits import with_place, with_population
from surto.models.scenario.territory_edits import with_territory, without_territory

FEIRA = "Feira de Santana, BA"
FITTED = {
    "parameters": {"R0i": 1.4, "T_inc": 3, "kappa_u": 45},
    "initial": {"H_l": 120, "I": 900},
    "changes": [{"day": 9, "set": {"R0i": 1.1}, "fitted": True}, {"day": 70, "set": {"delta": 60}}],
    "fit": {"free": [{"field": "parameters.R0i", "low": 1, "high": 3}]},
    "fitted": {"quantities": ["deaths"], "first": "2020-03-01", "last": "2020-03-02"},
    "observations": {"series": [{"quantity": "deaths", "start": "2020-03-01", "values": [1, 2]}]},
}


def case(name):
    return Scenario.load(TESTS / "data" / "cases" / "scenarios" / f"{name}.json")


def after(edit):
    """The new scenario, and all that the user is told."""
    return Scenario(**edit.document), " ".join(note.en for note in edit.notes)


def test_a_states_dated_beds_keep_their_ratio_in_a_town():
    state = case("switch-place")
    town, told = after(with_place(state, FEIRA))
    dated = town.document.changes[0].set
    for name in ("kappa_u", "kappa_l"):
        ratio = state.document.changes[0].set[name] / state.value(name)
        assert dated[name] == pytest.approx(ratio * town.value(name), abs=0.5)
    assert f"ICU beds from day 100, 2,000 → {dated['kappa_u']}" in told
    assert town.value("kappa_u") == Scenario(model="hospital", place=FEIRA, beds={"free": 50}).value(
        "kappa_u"
    )


def test_dated_beds_with_nothing_to_compare_with_are_dropped():
    village = Scenario(model="hospital", place="Borá", changes=[{"day": 9, "set": {"kappa_u": 10}}])
    city, told = after(with_place(village, "Salvador"))
    assert city.document.changes == []
    assert "Dropped" in told and "ICU beds from day 9" in told


def test_typed_figures_are_named_as_they_go_and_counts_follow_the_population():
    keys = {"parameters": {"kappa_u": 900, "R0i": 2}, "initial": {"I": 100, "E": 4800, "C": 1_000_000}}
    state = Scenario(model="hospital", place="BA", uncertainty={"ranges": {"kappa_u": [450, 900]}}, **keys)
    town, told = after(with_place(state, FEIRA))
    assert town.parameters == {"R0i": 2}
    assert town.counts == {"I": 100, "E": 201, "C": int(1e6 * town.value("N") / state.value("N"))}
    assert town.document.uncertainty.ranges["kappa_u"][1] == town.value("kappa_u")
    assert "900 ICU beds" in told and "Cured on day 0, 1,000,000 →" in told
    assert with_place(state, "Bahia").document == state.to_document()


def test_doses_keep_their_rate_per_head_whether_the_place_or_the_model_changes_first():
    town = Scenario.preset("hospital").replace(place=FEIRA)
    by_model, told = after(with_model(town, "vaccine-3"))
    by_place, _ = after(with_place(Scenario.preset("vaccine-3"), FEIRA))
    reset, _ = after(with_opening_values(case("vaccine-town").to_document()))
    for scenario in (by_model, by_place, reset):
        assert simulate(scenario)["D"][-1] == pytest.approx(625, rel=0.02)
    assert "Doses a day, 30,000 → 1,2" in told


def test_a_made_up_places_doses_follow_its_population_and_its_typed_beds_stay():
    own = Scenario.preset("vaccine-3").replace(place_name="Vila", parameters={"N": 1e6, "beds_icu": 9})
    smaller, _ = after(with_population(own, 100_000))
    assert (smaller.value("doses"), smaller.value("beds_icu")) == (3000, 9)


def test_a_territory_is_a_change_of_place_too():
    keys = {"initial": {"I": 100, "R": 1_000_000}, "changes": [{"day": 9, "set": {"beds_icu": 2 * 2452}}]}
    brazil, told = after(
        with_territory(Scenario(model="sir", place="BA", **keys).to_document(), {"level": "state"})
    )
    assert brazil.document.changes[0].set["beds_icu"] == 2 * brazil.value("beds_icu")
    assert "Rescaled" in told
    bahia, _ = after(without_territory(brazil.to_document()))
    assert bahia.document.changes[0].set["beds_icu"] == 2 * 2452
    assert bahia.counts == pytest.approx(keys["initial"], abs=1)


@pytest.mark.parametrize("switch", [lambda one: with_place(one, FEIRA), lambda one: with_model(one, "seir")])
def test_fitted_values_never_outlive_the_record_of_their_fit(switch):
    moved, told = after(switch(Scenario(model="hospital", place="Salvador", **FITTED)))
    document = moved.to_document()
    assert document.keys().isdisjoint({"fit", "fitted", "initial"}) and "R0i" not in moved.parameters
    assert [change["day"] for change in document["changes"]] == [70]
    assert document["observations"] and "Fit again" in told


def test_dates_measures_beds_and_people_carry_over_to_seir():
    before = case("switch-model")
    seir, told = after(with_model(before, "seir"))
    assert (seir.start, seir.days, seir.location.code) == (before.start, 200, "BR-2927408")
    assert seir.document.measures == before.document.measures
    assert (seir.value("beds_icu"), seir.document.changes[0].set) == (300, {"beds_icu": 500})
    # The cured are C in one model, and the dead in the other.
    assert seir.counts == {"I": 4000, "R": 700_000}
    assert "Left out" in told and "Ventilators outside the ICU" in told


def test_a_quarantine_becomes_the_same_cut_in_contacts():
    changes = [{"day": 30, "set": {"delta": 40}}]
    hospital = Scenario(model="hospital", place="BA", parameters={"delta": 80}, changes=changes)
    seir, told = after(with_model(hospital, "seir"))
    assert (seir.value("beta"), seir.document.changes[0].set["beta"]) == pytest.approx((0.36, 0.18))
    assert "the same cut in contacts" in told
    vaccine, _ = after(with_model(hospital, "vaccine-1"))
    assert (vaccine.value("psi"), vaccine.document.changes[0].set["psi"]) == (0.2, 0.6)


def test_those_already_immune_become_the_recovered():
    seir, _ = after(with_model(Scenario(model="hospital", parameters={"N": 1000, "immune": 30}), "seir"))
    assert seir.counts == {"I": 100, "R": 300}


def test_a_sister_model_keeps_what_was_left_unset():
    no_campaign = Scenario(model="vaccine-1", place="BA", parameters={"tau": 0})
    edit = with_model(no_campaign, "vaccine-3")
    assert (edit.document["parameters"], edit.notes) == ({"tau": 0}, [])


def test_regions_and_ages_merge_into_one_place_of_the_same_size():
    keys = {"territory": {"level": "microregion", "within": "SE"}, "ages": {"edges": [0, 60]}}
    regions = Scenario(model="seir", initial={"I": {"Aracaju": 70}}, **keys)
    one, told = after(with_model(regions, "hospital"))
    assert (one.value("N"), one.counts) == (regions.value("N"), {"I": 70})
    assert "regions; age bands" in told
    assert after(with_model(regions, "sir"))[0].counts == {"I": {"Aracaju": 70}}


def test_a_school_closure_is_named_when_the_new_model_has_no_ages():
    schools = Scenario(model="seir", place="BA", changes=[{"day": 9, "set": {"contact_scenario": 2}}])
    assert "age bands; Contact scenario" in after(with_model(schools, "hospital"))[1]


def test_a_textbook_model_takes_the_measures_but_not_the_place():
    town, told = after(with_model(case("switch-model"), "textbook-sir"))
    assert (town.location, town.value("N"), town.counts) == (None, town.default("N"), {"I": 10})
    assert (len(town.document.measures), town.days) == (1, 200)
    assert "place" in told and "Cured on day 0" in told
    assert after(with_model(Scenario.preset("hospital"), "textbook-sir"))[0].days == 100


def test_germanys_models_open_on_their_example_and_say_so():
    germany, told = after(with_model(case("switch-model"), "seiasrd"))
    assert germany == Scenario.preset("seiasrd")
    assert "place; dates" in told and "measures" in told
    back, _ = after(with_model(germany, "hospital"))
    assert (back.location.code, back.document.changes) == ("BR-BA", [])


@pytest.mark.parametrize("old", sorted(BUILT_IN))
def test_every_example_carries_over_to_every_model(old):
    model = Scenario.preset(old).declaration
    for preset, new in itertools.product(model.presets, sorted(BUILT_IN)):
        scenario, told = after(with_model(Scenario(model=old, **preset.document), new))
        assert scenario.model == new
        assert "do not work" not in told, (preset.name, new)
