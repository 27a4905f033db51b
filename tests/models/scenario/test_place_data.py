"""Format 1 keeps its old ICU counts, and format 2 keeps whichever figures it was saved with."""

import json

import pytest

from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.comparison import pinned_assessments
from surto.models.analysis.notices import notices
from surto.models.scenario.provenance import bed_doubts, figure_source, outdated, with_current_data

AMAZONAS = {"model": "hospital", "place": "AM"}
STATES = {"model": "seir", "territory": {"level": "state"}}
OWN_REGIONS = {"regions": [{"name": "A", "lat": 0, "lon": 0, "population": 211_755_721}]}


def icu_beds(scenario):
    return next(scenario.value(p.name) for p in scenario.declaration.parameters if p.from_place == "icu")


def sources(scenario):
    return [figure_source(scenario, p).en for p in scenario.declaration.parameters if p.from_place]


@pytest.mark.parametrize(
    ("document", "old", "adult"),
    [
        (AMAZONAS, 919, 515),
        (AMAZONAS | {"beds": {"sector": "public"}}, 691, 281),
        ({"model": "hospital"}, 3045, 2452),
        (STATES, 59_695, 44_339),
        ({"model": "seir", "territory": {"level": "municipality", "within": "AM"}}, 919, 515),
        ({"model": "seir", "territory": OWN_REGIONS}, 59_695, 44_339),
    ],
)
def test_format_1_keeps_its_beds_and_says_so_until_it_is_corrected(document, old, adult):
    saved, unmarked = Scenario(format=1, **document), Scenario(**document)
    assert (icu_beds(saved), icu_beds(unmarked)) == (old, adult)
    assert icu_beds(Scenario(**saved.replace(days=30).to_document())) == old
    assert f"{adult:,} ICU beds in place of {old:,}" in outdated(saved).en
    assert "old count" in bed_doubts(saved)[0].en
    assert with_current_data(saved) == unmarked
    assert unmarked.to_document()["format"] == 2
    assert outdated(unmarked) is None


def test_written_beds_need_no_correction_and_survive_one():
    saved = Scenario(format=1, **AMAZONAS, parameters={"kappa_u": 900, "kappa_v": 10})
    assert outdated(saved) is None
    assert icu_beds(with_current_data(saved)) == 900


def test_ventilators_follow_the_icu_beds_except_in_format_1():
    assert Scenario(**AMAZONAS).value("kappa_v") == 129
    assert Scenario(**AMAZONAS, parameters={"kappa_u": 40}).value("kappa_v") == 10
    assert Scenario(format=1, **AMAZONAS, parameters={"kappa_u": 40}).value("kappa_v") == 230


def test_pinned_scenarios_share_their_files_format_and_its_correction():
    saved = Scenario(format=1, **AMAZONAS, pinned=[AMAZONAS])
    for scenario, beds in ((saved, 919), (with_current_data(saved), 515)):
        assert icu_beds(pinned_assessments(scenario)[0].scenario) == beds


def test_a_saved_scenario_keeps_its_figures_and_says_when_the_data_differ():
    document = json.loads(Scenario(**AMAZONAS).to_json())
    document["place_data"] |= {"population": 4_000_000, "icu": 400}
    saved = Scenario(**document)
    assert simulate(saved)["icu_capacity"][0] == 400
    assert saved.value("N") == sum(saved.location.ages) == 4_000_000
    assert saved.replace(days=30).to_document()["place_data"] == document["place_data"]
    assert "515 ICU beds in place of 400" in outdated(saved).en
    assert outdated(saved) in notices(Assessment(saved))
    assert with_current_data(saved) == Scenario(**AMAZONAS)


def test_a_saved_territory_keeps_each_regions_figures():
    document = Scenario(**STATES).to_document()
    document["place_data"]["population"][0] = 1000
    document["place_data"]["icu"][0] = 7
    saved = Scenario(**document)
    assert saved.population_by_region[0] == pytest.approx(1000)
    assert saved.setup.values["beds_icu"][0, 0, 0] == pytest.approx(7)
    assert "44,339 ICU beds in place of 44,279" in outdated(saved).en


def test_saved_figures_never_follow_to_another_place():
    assert Scenario(**AMAZONAS).replace(place="RR") == Scenario(model="hospital", place="RR")


@pytest.mark.parametrize(
    "damage", [{"population": [1, 2]}, {"population": 0}, {"icu": -1}, {"icu": None}, {"ward": "many"}]
)
def test_damaged_figures_are_refused_with_the_mend(damage):
    document = Scenario(**AMAZONAS).to_document()
    with pytest.raises(InputError, match="Remove “place_data”"):
        Scenario(**document | {"place_data": document["place_data"] | damage})


def test_each_figure_names_its_source_and_date():
    assert sources(Scenario(model="hospital", place="Manaus", parameters={"kappa_l": 10})) == [
        "estimate of 2020",
        "your own figure",
        "adult beds, estimated from CNES, Jan 2026",
        "assumed: a quarter of the ICU beds",
    ]
    assert sources(Scenario(format=1, **STATES))[2] == "not only adult beds, CNES, Feb 2020"


def test_an_estimate_of_the_icu_is_a_doubt_where_it_could_hide_a_shortage():
    def doubted(**parameters):
        scenario = Scenario(model="hospital", place="Manaus", parameters=parameters)
        return any("estimate" in doubt.en for doubt in Assessment(scenario).doubts)

    assert doubted()
    assert not doubted(delta=20)
    assert not doubted(kappa_u=300)


def test_a_small_population_with_a_states_beds_is_doubted():
    for keys in (AMAZONAS, {"model": "hospital"}):
        assert "still those of a place of" in bed_doubts(Scenario(**keys, parameters={"N": 3000}))[0].en


def test_a_made_up_place_has_its_name_and_beds_in_proportion_to_its_people():
    town = Scenario(**AMAZONAS, place_name="Vila Nova", parameters={"N": 100_000})
    assert town.subject.en == "Vila Nova"
    assert icu_beds(town) == round(100_000 * 44_339 / 211_755_721)
    assert bed_doubts(town)[0].en.startswith("Vila Nova: there are no bed counts")
