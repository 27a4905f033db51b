import datetime as dt
import json
import pickle

import numpy as np
import pytest

from surto.models import InputError, Scenario, simulate


@pytest.mark.parametrize(
    ("keys", "field", "mend"),
    [
        ({"model": "hospitl"}, "model", "“hospital”"),
        ({"parameters": {"detla": 5}}, "parameters.detla", "“delta”"),
        ({"parameter": {}}, "parameter", "“parameters”"),
        ({"parameters": {"delta": 101}}, "parameters.delta", "at most 100"),
        ({"parameters": {"delta": True}}, "parameters.delta", "not a number"),
        ({"parameters": {"delta": float("nan")}}, "parameters.delta", "finite"),
        ({"parameters": {"N": 10**400}}, "parameters.N", "finite"),
        ({"parameters": {"N": 0}}, "parameters.N", "above 0"),
        ({"parameters": {"N": 500}, "initial": {"I": 600}}, "initial.I", "raise N"),
        ({"initial": {"I": -1}}, "initial.I", "from 0"),
        ({"initial": {"Hu": 1}}, "initial.Hu", "“H_u”"),
        ({"initial": {"S": 5, "I": 1}}, "initial.S", "takes the rest"),
        ({"days": 10**6}, "days", "3,650"),
        ({"days": 10.5}, "days", "whole"),
        ({"start": "01/03/2020"}, "start", "year-month-day"),
        ({"start": "2020-02-30"}, "start", "year-month-day"),
        ({"format": 3, "novelty": 1}, "format", "update Surto"),
        ({"place": "Salvadr"}, "place", "Salvador"),
        ({"changes": [{"set": {}}]}, "changes.0", "either"),
        ({"changes": [{"dia": 3, "set": {}}]}, "changes.0.dia", "“day”"),
        ({"changes": [{"date": "2019-01-01", "set": {}}]}, "changes.0.date", "before day 0"),
        ({"changes": [{"day": 3, "set": {"N": 5}}]}, "changes.0.set.N", "cannot change"),
        ({"changes": [{"day": 3, "set": {}}] * 1001}, "changes", "at most 1,000"),
    ],
)
def test_bad_input_names_the_field_and_the_mend(keys, field, mend):
    with pytest.raises(InputError) as caught:
        Scenario(**{"model": "hospital", **keys})
    assert caught.value.field == field
    assert mend in caught.value.message.en
    assert caught.value.message.pt


@pytest.mark.parametrize(
    ("content", "mend"),
    [("{", "line 1"), ("[]", "between {"), ('{"days": 1, "days": 2}', "twice"), ("[" * 100_000, "nested")],
    ids=["cut", "list", "repeated", "deep"],
)
def test_a_broken_file_is_explained(tmp_path, content, mend):
    (tmp_path / "s.json").write_text(content)
    with pytest.raises(InputError, match=mend):
        Scenario.load(tmp_path / "s.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_files_load_however_they_were_saved(tmp_path, encoding):
    content = json.dumps({"model": "hospital", "place": "São Paulo, SP"}, ensure_ascii=False)
    (tmp_path / "s.json").write_text(content, encoding)
    assert Scenario.load(tmp_path / "s.json").location.code == "BR-3550308"


def test_the_place_fills_in_what_is_not_written():
    scenario = Scenario(model="hospital", place="Bahia", beds={"free": 40}, parameters={"kappa_l": 7})
    assert [scenario.value(name) for name in ("kappa_l", "kappa_u", "kappa_v")] == [7, 981, 245]
    assert [scenario.origin(name) for name in ("kappa_l", "N", "delta")] == ["written", "place", "default"]
    public = Scenario(model="hospital", place="Bahia", beds={"sector": "public"})
    assert public.value("kappa_u") == 1217


def test_changes_apply_by_date_whatever_their_order_and_the_later_entry_wins():
    changes = [
        {"day": 20, "set": {"kappa_u": 3}},
        {"date": "2020-03-11", "set": {"kappa_u": 1}},
        {"day": 10, "set": {"kappa_u": 2}},
        {"day": 0, "set": {"kappa_u": 9}},
        {"day": 30, "set": {"kappa_u": 4}},
        {"day": 31, "set": {"kappa_u": 5}},
    ]
    result = simulate(Scenario(model="hospital", days=30, changes=changes))
    np.testing.assert_array_equal(result["icu_capacity"], [9] * 10 + [2] * 10 + [3] * 10 + [4])


def test_a_scenario_survives_saving_and_pickling(tmp_path):
    scenario = Scenario.preset("hospital").replace(
        name="Plano Ç", start=dt.date(2021, 1, 2), parameters={"R0i": 2.123456789012345, "N": "1.000.000"}
    )
    scenario.save(tmp_path / "s.json")
    assert Scenario.load(tmp_path / "s.json") == scenario == pickle.loads(pickle.dumps(scenario))
    assert scenario.value("N") == 1e6
