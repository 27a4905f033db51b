import pytest
from asking import shown

from surto.models import InputError, Scenario, simulate

BAHIA = Scenario.preset("respiratory").replace(days=300)


def compared(name, **keys):
    return shown(BAHIA.replace(alternatives=name, **keys).to_document(), "compare")["compare"]


def deaths(table):
    cells = next(row for row in table["rows"] if row["name"] == "deaths")["cells"]
    return [float(cell["value"].replace(",", "")) for cell in cells]


def dead(**parameters):
    return pytest.approx(simulate(BAHIA.replace(parameters=parameters))["M"][-1], rel=0.005)


def test_the_order_of_vaccination_is_compared_on_assumed_doses_if_there_are_none():
    table = compared("vaccine-order")["table"]
    assert deaths(table) == [dead(doses=75_000), dead(doses=75_000, oldest_first=1)]
    assert deaths(table)[1] < 0.8 * deaths(table)[0]
    assert "75,000 is assumed" in table["notes"][0]


def test_the_scenarios_own_doses_are_used():
    table = compared("vaccine-order", parameters={"doses": 20_000})["table"]
    assert deaths(table) == [dead(doses=20_000), dead(doses=20_000, oldest_first=1)]
    assert not any("assumed" in note for note in table["notes"])


def test_schools_are_compared_open_and_closed():
    reply = compared("schools")
    assert deaths(reply["table"]) == [dead(), dead(contact_scenario=2)]
    assert [one["name"] for one in reply["alternatives"] if one["shown"]] == ["schools"]


def test_without_ages_there_is_nothing_to_offer():
    reply = compared("schools", ages=None)
    assert (reply["alternatives"], reply["table"]) == ([], None)


def test_a_comparison_is_a_flag_or_a_name():
    with pytest.raises(InputError) as refusal:
        BAHIA.replace(alternatives=3)
    assert refusal.value.field == "alternatives"


def test_two_diseases_differ_by_their_name_and_not_by_each_of_their_rates():
    covid = {"model": "hospital", "disease": "covid-2020"}
    document = covid | {
        "disease": "omicron",
        "parameters": {"immune": 60},
        "pinned": [covid | {"name": "2020"}],
    }
    differing = shown(document, "compare")["compare"]["table"]["rows"][-1]["cells"][1]["value"]
    assert differing == "COVID-19, Omicron; Already immune: 60"
