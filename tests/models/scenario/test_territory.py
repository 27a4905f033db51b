import numpy as np
import pytest
from folders import REFERENCE
from twins import disagreement

from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.ensemble import ensemble
from surto.models.analysis.regions import daily_blocks, region_age_table, region_table, regional
from surto.models.places import find_place

CLOSED = {"Lambda": 0, "mu_eq": 0, "mu_cov": 0}
TOWNS = [
    {"name": "a", "lat": -12, "lon": -38, "population": 3e6},
    {"name": "b", "lat": -13, "lon": -40, "population": 2e4},
    {"name": "c", "lat": -9, "lon": -41, "population": 5e5},
]
AGED = Scenario.load(REFERENCE / "seir-ages-territory-gravity.json")


def towns(mobility="gravity", regions=TOWNS, trips=None, **keys):
    territory = {"mobility": mobility, "regions": regions} | ({"trips": trips} if trips else {})
    return Scenario(**{"model": "seair", "territory": territory, "initial": {"I": {"a": 50}}, **keys})


@pytest.mark.parametrize("mobility", ["gravity", "distance"])
def test_without_travel_each_region_runs_alone_with_its_own_timeline(mobility):
    own = {"a": {}, "b": {"changes": [{"day": 20, "set": {"contact_scenario": 4, "gamma": 0.15}}]}}
    own["c"] = {"measures": [{"start": 10, "end": 90, "strength": 40}]}
    timeline = {
        key: [entry | {"regions": [name]}] for name, keys in own.items() for key, [entry] in keys.items()
    }
    together = towns(
        mobility,
        parameters={"xi": 0},
        ages={},
        place="BR",
        initial={"I": dict.fromkeys("abc", 9)},
        **timeline,
    )
    states = simulate(together).run.states[0]
    for index, town in enumerate(TOWNS):
        keys = {"place": "BR", "ages": {}, "parameters": {"N": town["population"]}, "initial": {"I": 9}}
        alone = simulate(Scenario(model="seair", **keys, **own[town["name"]])).run.states[0, ..., 0]
        assert disagreement(states[..., index].reshape(366, -1), alone.reshape(366, -1)) < 1


@pytest.mark.parametrize("mobility", ["gravity", "distance", "prescribed"])
def test_travel_conserves_people(mobility):
    trips = [["a", "b", 900], ["b", "c", 50]] if mobility == "prescribed" else None
    cut = [{"day": 30, "set": {"travel": 10}, "regions": ["b"]}]
    living = simulate(towns(mobility, trips=trips, parameters=CLOSED, changes=cut)).by_region("living")
    np.testing.assert_allclose(living.sum(axis=1), 3.52e6, rtol=1e-12)
    assert (np.abs(living / living[0] - 1).max() < 1e-9) == (mobility == "gravity")


def test_prescribed_trips_move_that_many_people():
    scenario = towns("prescribed", trips=[["a", "b", 3000]], parameters=CLOSED)
    np.testing.assert_allclose(
        simulate(scenario).by_region("living")[:, 0], 3e6 * np.exp(-1e-3 * np.arange(366))
    )


def test_a_region_that_closes_before_the_outbreak_is_spared():
    closing = [{"day": 0, "set": {"travel": 0}, "regions": ["c"]}]
    arrival = regional(Assessment(towns(changes=closing))).arrival_day
    assert arrival[0] == 0 and arrival[1] > 0 and np.isnan(arrival[2])


@pytest.mark.parametrize("mobility", ["gravity", "distance"])
def test_empty_regions_and_two_at_one_point_are_harmless(mobility):
    regions = [*TOWNS, TOWNS[0] | {"name": "twin"}, TOWNS[1] | {"name": "empty", "population": 0}]
    assessment = Assessment(towns(mobility, regions, ages={}))
    assert assessment.result.run.states.min() > -1e-3
    assert np.isfinite(regional(assessment).infected_per_100k).all()
    assert assessment.result.by_region("living")[:, -1].any() == (mobility == "distance")


def test_one_region_is_the_plain_model():
    plain = Scenario(model="seair", parameters={"N": 3e6}, initial={"I": 50})
    alone = simulate(towns("distance", TOWNS[:1])).run.states[0, ..., 0, 0]
    assert disagreement(alone, simulate(plain).run.states[0, ..., 0, 0]) < 1


def test_a_grid_has_equal_cells_and_spreads_evenly():
    grid = {"density": [[100] * 3] * 3, "cell_km": 50}
    scenario = Scenario(model="sir", territory={"grid": grid}, initial={"I": {"R2C2": 10}})
    assert scenario.value("N") == 9 * 100 * 50**2
    infected = simulate(scenario).by_region("I")[20].reshape(3, 3)
    np.testing.assert_allclose(infected, infected.T, rtol=1e-3)
    assert infected[1, 1] > infected[0, 1] > infected[0, 0]


@pytest.mark.parametrize(("level", "count"), [("state", 27), ("microregion", 558), ("municipality", 5570)])
def test_brazil_adds_up_at_every_level(level, count):
    scenario = Scenario(model="sir", territory={"level": level}, ages={}, initial={"I": {"BA": 100}})
    assert len(scenario.territory) == count
    assert scenario.value("N") == pytest.approx(211_755_721)
    assert scenario.value("beds_icu") == find_place("BR").beds.icu
    assert scenario.live == (level == "state")


def test_field_beds_go_to_the_regions_named():
    changes = [{"day": 10, "set": {"beds_icu": 9000}, "regions": ["Bahia"]}]
    scenario = Scenario(model="sir", territory={"level": "state"}, changes=changes, days=20)
    beds, bahia = regional(Assessment(scenario)).icu_beds, scenario.territory.find("BA", "")
    assert beds[[9, 10]][:, bahia].ravel().tolist() == [2452, 9000]
    np.testing.assert_array_equal(beds[0, ~bahia], beds[-1, ~bahia])


def test_a_large_run_streams_the_same_figures_as_one_kept_whole(monkeypatch):
    whole = simulate(AGED)
    expected = region_age_table(whole)
    monkeypatch.setattr("surto.models.engine.problem._MOST_SMALL", 0)
    monkeypatch.setattr("surto.models.engine.stratified._WINDOW_NUMBERS", 0)
    shares = []
    streamed = simulate(AGED, shares.append)
    assert streamed.run.collapsed and len(shares) > 20 and shares[-1] == 1
    assert disagreement(streamed.by_region("I"), whole.by_region("I")) < 1
    for name in ("infections", "admissions", "deaths"):
        np.testing.assert_allclose(region_age_table(streamed)[name], expected[name], rtol=1e-4)
    daily = [block["I"].sum() for block in daily_blocks(streamed)]
    np.testing.assert_allclose(daily, streamed["I"])
    assert region_table(Assessment(AGED))["deaths"].sum() == pytest.approx(whole["C"][-1])


def test_a_range_on_beds_varies_their_total():
    scenario = towns(days=200)
    peak = Assessment(scenario).shortages[1].peak_demand.value
    ranged = scenario.replace(uncertainty={"ranges": {"beds_icu": [0, 2 * peak]}, "runs": 20})
    assert ensemble(ranged).risks["icu"].chance == 0.5


@pytest.mark.parametrize(
    ("keys", "field", "mend"),
    [
        (
            {"territory": {"grid": {"density": [[1] * 100] * 100, "cell_km": 5}}},
            "territory.grid.density",
            "6,000",
        ),
        ({"territory": {"regions": TOWNS * 2001}}, "territory.regions", "6,000"),
        ({"territory": {"level": "municipality"}, "days": 3000}, "days", "limit is 897"),
        ({"territory": {"level": "municipality"}, "ages": {"edges": list(range(90))}}, "ages", "limit is 22"),
        ({"territory": {"regions": TOWNS * 2}}, "territory.regions.3.name", "rename"),
        ({"territory": {}}, "territory", "just one"),
        ({"territory": {"level": "state", "mobility": "prescribed"}}, "territory.trips", "together"),
        ({"territory": {"level": "municipality", "within": "Salvador, BA"}}, "territory.within", "state"),
        ({"territory": {"regions": TOWNS}, "initial": {"I": {"b": 3e4}}}, "initial.I", "in b"),
        ({"territory": {"level": "state"}, "initial": {"I": {"Baia": 3}}}, "initial.I.Baia", "“Bahia”"),
        (
            {"territory": {"level": "municipality"}, "initial": {"I": {"Bom Jesus": 3}}},
            "initial.I.Bom Jesus",
            "any of",
        ),
        ({"initial": {"I": {"a": 3}}}, "initial.I.a", "no territory"),
        ({"model": "hospital", "territory": {"level": "state"}}, "territory", "no regions"),
    ],
)
def test_bad_territories_are_refused_by_name(keys, field, mend):
    with pytest.raises(InputError, match=mend) as caught:
        Scenario(**{"model": "sir", **keys})
    assert caught.value.field == field


def test_a_large_territory_conserves_people_and_agrees_with_double_precision(monkeypatch):
    keys = {"territory": {"level": "microregion"}, "initial": {"I": {"AM": 10}}, "parameters": CLOSED}
    scenario = Scenario(model="seir", measures=[{"start": 90, "end": 200, "strength": 80}], **keys)
    result = simulate(scenario)
    np.testing.assert_allclose(result.total("living"), scenario.value("N"), rtol=1e-9)
    monkeypatch.setattr("surto.models.engine.problem._MOST_SMALL_REGIONS", 1000)
    assert disagreement(result.by_region("I"), simulate(scenario).by_region("I")) < 1
