"""What the Data view's preview says of uploads, and what it offers the scenario."""

import gzip

from asking import call, upload
from folders import CASES

from surto.models import Scenario

HOSPITAL = {"model": "hospital"}


def case(name, **answers):
    return {"name": name, "content": upload((CASES / "files" / name).read_bytes())} | answers


def read(*files, **request):
    return call("data-read", {"document": HOSPITAL, "files": list(files)} | request)


def english(texts):
    return [text["en"] for text in texts]


def test_all_questions_come_at_once_and_their_choices_answer_them():
    rows = "".join(f"0{day}/03/2021;{80 + day % 3};{day};{day}0;{day}1\n" for day in range(1, 6))
    file = {
        "name": "a.csv",
        "content": upload("data;ocupacao uti covid sus;obitos;novos casos a;novos casos b\n" + rows),
    }
    reply = read(file)
    questions = reply["files"][0]["questions"]
    assert [one["field"] for one in questions] == ["day_first", "columns", "columns", "columns"]
    assert reply["observations"] is None
    assert english(choice["label"] for choice in questions[1]["choices"]) == [
        "novos casos a · Reported cases: new counts",
        "novos casos b · Reported cases: new counts",
    ]
    last = [question["choices"][-1] for question in questions[1:]]
    columns = {choice["header"]: {"role": choice["role"], "kind": choice["kind"]} for choice in last}
    answered = read(file | {"order": "day", "columns": columns, "beds": {"icu": 50}})
    assert {one["quantity"]: one["values"][-1] for one in answered["observations"]["series"]} == {
        "cases": 11 + 21 + 31 + 41 + 51,
        "deaths": 5,
        "icu": 41,
    }


def test_weeks_are_shown_as_weeks_and_the_scenario_starts_before_the_first():
    reply = read(case("week-start.csv"))
    assert english(reply["series"][0]) == [
        "Reported cases, by week · All ages",
        "9 Mar 2024 to 25 May 2024",
        "12",
        "261",
    ]
    assert [(offer["name"], offer["value"]) for offer in reply["offers"]] == [("start", "2024-03-02")]
    [series] = Scenario(**HOSPITAL, observations=reply["observations"]).document.observations.series
    assert (series.period, series.summed, series.values[0]) == ("week", True, 200)


def test_the_files_beds_are_offered_and_become_the_scenarios():
    assert read(case("many-columns.csv"))["place"] is None
    reply = read(case("many-columns.csv"), place="DRS 98 Norte")
    taken = {offer["name"]: offer["value"] for offer in reply["offers"]}
    assert taken == {"ward": 205, "icu": 94, "start": "2021-06-01"}
    edit = {"document": HOSPITAL, "action": "use", "observations": reply["observations"]} | taken
    scenario = Scenario.from_document(call("data-edit", edit)["document"])
    assert (scenario.parameters["kappa_l"], scenario.parameters["kappa_u"]) == (205, 94)
    without_beds = read(case("many-columns.csv"), place="DRS 98 Norte", document={"model": "seird"})
    assert [offer["name"] for offer in without_beds["offers"]] == ["start"]


def test_a_doubtful_place_is_not_offered():
    reply = read(case("wrong-place.csv"))
    assert [offer["name"] for offer in reply["offers"]] == ["start"]
    assert "do not name one place" in reply["notices"][-1]["en"]


def test_files_join_under_any_name_of_the_place_or_none():
    texts = [
        "uf,date,total cases\nBA,2020-05-13,9",
        "state,date,total deaths\nBahia,2020-05-13,2",
        "date,ICU patients\n2020-05-13,4",
    ]
    reply = read(*({"name": "a.csv", "content": upload(text)} for text in texts), place="BA")
    assert {one["quantity"]: one["values"] for one in reply["observations"]["series"]} == {
        "cases": [9],
        "deaths": [2],
        "icu": [4],
    }
    assert reply["offers"][0]["value"] == "BR-BA"


def test_a_long_file_arrives_compressed():
    rows = "".join(f"2021-03-{day:02},{day},{'x' * 100_000}{day}\n" for day in range(1, 29))
    text = "date,total deaths,note\n" + rows * 9
    assert len(text) > 25_000_000
    reply = read({"name": "long.csv", "content": upload(gzip.compress(text.encode(), 1))})
    assert reply["observations"]["series"][0]["values"] == list(range(1, 29))
