"""What an official reads behind "Next four weeks", checked against the library and against arithmetic."""

import base64
import csv
import datetime as dt
import io
import json
import re
import zlib

import numpy as np
import pytest
from asking import call, upload
from folders import CASES

from surto.cli import main
from surto.models import Scenario
from surto.models.observations import load_observations
from surto.models.outlook import outlook
from surto.models.text import format_date

TODAY = dt.date(2026, 12, 20)
RISING = CASES / "rising-wave.csv"


def read(content, name="sheet.csv"):
    return call("outlook-read", {"files": [{"name": name, "content": upload(content)}]})["sheet"]


def ask(service, sheet, today=TODAY, **more):
    return call(service, {"sheet": sheet, "today": str(today), **more})


def table(header, rows, days=56, end=TODAY):
    """`rows` give each line's cells from the day's number."""
    dates = [end - dt.timedelta(days - day) for day in range(days)]
    lines = [",".join(map(str, [date, *row(day)])) for row in rows for day, date in enumerate(dates)]
    return "\n".join([f"date,{header}", *lines])


def steady(level):
    return lambda day: level + day % 3 - 1


def words(shown, language="en"):
    return " ".join(shown["headline"][part][language] for part in ("title", "detail"))


def content(file):
    return base64.b64decode(file["content"])


@pytest.fixture(scope="module")
def rising():
    return read(RISING.read_bytes()) | {"beds": {"": {"ward": 200, "icu": 45}}}


def test_the_sentence_gives_the_librarys_chance_date_and_beds(rising):
    shown = ask("outlook", rising)
    truth = outlook(load_observations(RISING), beds={"ward": 200, "icu": 45}, today=TODAY).summary()[""]
    for unit, name in (("icu", "45 ICU"), ("ward", "200 ward")):
        said = re.search(
            rf"the {name} beds fill is (\d+)%, (.*?); (\d+) beds would be enough nine", words(shown)
        )
        assert int(said[1]) == round(100 * truth[unit]["chance"]) >= 30
        assert int(said[3]) == truth[unit]["needed"]
        if truth[unit]["date"]:
            assert said[2].endswith(format_date(dt.date.fromisoformat(truth[unit]["date"]), "en"))
    assert "good" not in {shown["headline"]["tone"], *(card["tone"] for card in shown["cards"])}
    assert shown["lead"] == max(truth, key=lambda unit: truth[unit]["chance"])


def test_the_chart_has_the_data_the_beds_and_today(rising):
    chart = ask("outlook", rising)["charts"]["icu"]
    lines = {line["key"]: np.frombuffer(base64.b64decode(line["y"]), "<f4") for line in chart["lines"]}
    in_file = [int(line.split(";")[-1]) for line in RISING.read_text("utf-8-sig").splitlines()[1:]]
    assert lines["reported"].tolist() == in_file and set(lines["capacity"]) == {45}
    assert (chart["start"], chart["days"]) == ("2026-10-25", 55 + 28)
    assert chart["today"] == 56


def test_growth_is_that_of_the_data():
    sheet = read(table("ICU patients", [lambda day: [round(100 * 2 ** (day / 14))]]))
    assert "Up 5.1% a day, which doubles in 14 days." in ask("outlook", sheet)["cards"][0]["detail"]["en"]


@pytest.mark.parametrize(
    ("beds", "late", "tone", "opening"),
    [
        (500, 0, "good", "The chance that the 500 ICU beds fill by 16 Jan 2027 is under 1%"),
        (500, 30, "caution", "These data cannot show that the ICU beds are enough"),
        (None, 0, "caution", "Give the number of ICU beds"),
        (15, 0, "alarm", "The 15 ICU beds are already full, with 20 patients"),
        (0, 0, "alarm", "There are no ICU beds"),
    ],
)
def test_green_needs_beds_a_margin_and_fresh_data(beds, late, tone, opening):
    sheet = read(table("ICU patients", [lambda day: [steady(20)(day)]]))
    sheet["beds"] = {} if beds is None else {"": {"icu": beds}}
    shown = ask("outlook", sheet, TODAY + dt.timedelta(late))
    assert (shown["headline"]["tone"], shown["cards"][0]["tone"]) == (tone, tone)
    assert words(shown).startswith(opening)
    assert any("days ago" in doubt["en"] for doubt in shown["doubts"]) == bool(late)


def test_counts_alone_say_nothing_of_beds():
    shown = ask("outlook", read(table("new admissions", [lambda day: [(2, 15, 9, 18, 6, 16, 4)[day % 7]]])))
    assert "against 70 in the week to 19 Dec 2026" in words(shown) and "cannot tell" in words(shown)
    assert (shown["headline"]["tone"], shown["boxes"]) == ("plain", [])


def test_places_are_ranked_by_risk_with_their_own_beds():
    places = {"Calm": 500, "<b>Full</b>": 15, "Near": 27}
    rows = [lambda day, name=name, beds=beds: [name, steady(20)(day), beds] for name, beds in places.items()]
    sheet = read(table("place,ICU patients,ICU beds", rows) + f"\n{TODAY},New,3,9")
    ranked = ask("outlook", sheet)
    assert [row["name"] for row in ranked["rows"]] == ["<b>Full</b>", "Near", "Calm"]
    assert [row["cells"][0]["tone"] for row in ranked["rows"]] == ["alarm", "caution", "good"]
    assert [failure["field"] for failure in ranked["failures"]] == ["New"]
    assert words(ranked).startswith("Beds are likely to fill by 16 Jan 2027 in 1 of 4 places.")
    opened = ask("outlook", sheet | {"place": "Near"})
    assert opened["boxes"][0]["beds"] == 27
    assert opened["cards"][0]["value"]["en"].startswith(ranked["rows"][1]["cells"][0]["value"]["en"])
    assert ask("outlook", sheet | {"beds": {"Calm": {"icu": 1}}})["headline"]["title"]["en"].count("2 of 4")
    assert b"&lt;b&gt;Full" in content(ask("outlook-export", sheet, kind="report"))


def test_the_record_sets_the_method_beside_no_change():
    sheet = read(table("ICU patients", [lambda day: [100 + 10 * day]], days=84))
    record = ask("outlook-record", sheet)["records"]["icu"]
    assert [row[2]["en"] for row in record["rows"]] == ["70", "140", "280"]
    assert "less than assuming no change" in record["summary"]["en"]
    short = read(table("ICU patients", [lambda day: [steady(20)(day)]], days=28))
    assert "too short" in ask("outlook-record", short)["records"]["icu"]["summary"]["en"]


@pytest.mark.parametrize("language", ["en", "pt"])
def test_the_example_and_a_filled_template_need_no_question(language):
    asked = {"today": str(TODAY), "language": language}
    example = ask("outlook", read(content(call("outlook-sample", asked | {"kind": "example"}))))
    assert [box["beds"] for box in example["boxes"]] == [60, 400] and not example["doubts"]
    head, *lines = content(call("outlook-sample", asked | {"kind": "template"})).decode().splitlines()
    for values in (
        lambda day: [5 + day % 2, 40 + day % 5, 9 + day % 3, 90, 30],
        lambda day: ["", "", 9 + day % 3, "", ""],
    ):
        filled = [lines[0][10].join([line[:10], *map(str, values(day))]) for day, line in enumerate(lines)]
        assert ask("outlook", read("\n".join([head, *filled])))["cards"][0]["name"] == "icu"


@pytest.mark.parametrize(("text", "language", "beds"), [("1.200", "pt", 1200), (" 45 ", "en", 45)])
def test_beds_are_read_as_typed(text, language, beds):
    reply = call("outlook-beds", {"texts": {"icu": text, "ward": ""}, "language": language})
    assert reply == {"beds": {"icu": beds}}


@pytest.mark.parametrize("text", ["many", "-3", "4.5"])
def test_bad_beds_name_their_box(text):
    assert call("outlook-beds", {"texts": {"ward": "9", "icu": text}})["error"]["field"] == "icu"


def test_a_link_gives_the_same_answer(rising):
    packed = base64.urlsafe_b64encode(zlib.compress(json.dumps(rising).encode())).decode().rstrip("=")
    opened = call("outlook-open", {"link": f"#v1.outlook-sheet.{packed}.end"})["sheet"]
    assert ask("outlook", opened) == ask("outlook", rising)


def test_the_downloads_and_the_commands_report_agree_with_the_page(rising, tmp_path, capsys):
    beds = ["--ward-beds", "200", "--icu-beds", "45", "--today", str(TODAY)]
    assert main(["outlook", str(RISING), *beds, "--report", str(tmp_path / "out.html")]) == 0
    printed = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    saved = list(
        csv.DictReader(io.StringIO(content(ask("outlook-export", rising, kind="csv")).decode("utf-8-sig")))
    )
    assert [float(row["q0.9"]) for row in saved] == pytest.approx([float(row["q0.9"]) for row in printed])
    hub = content(ask("outlook-export", rising, kind="hub", language="pt")).splitlines()
    assert hub[0].startswith(b"reference_date,target,") and len(hub) == 1 + 23 * len(printed)
    assert ask("outlook", rising)["headline"]["title"]["en"] in (tmp_path / "out.html").read_text("utf-8")


def test_measures_start_from_the_last_census(rising):
    scenario = Scenario.from_document(
        ask("outlook-scenario", rising, population="600.000", language="pt")["document"]
    )
    assert (scenario.start, scenario.value("N"), scenario.value("kappa_u")) == (
        dt.date(2026, 12, 19),
        600_000,
        45,
    )
    assert (scenario.counts["H_l"], scenario.counts["H_u"]) == (127, 30)
    assert call("answer", {"document": scenario.to_document()})["answer"]["headline"]["tone"] != "good"


def test_a_population_that_had_to_be_assumed_is_called_so(rising):
    for typed, assumed in (("", True), ("600000", False)):
        document = ask("outlook-scenario", rising, population=typed)["document"]
        shown = call("answer", {"document": document})["answer"]
        assert ("people (assumed)" in shown["hints"]["place"]) == assumed
        assert any("population" in line for line in shown["assumed"]) == assumed


@pytest.mark.parametrize(("icu", "ward", "leads"), [(25, 9000, "25 ICU"), (900, 100, "100 ward")])
def test_the_unit_in_most_danger_leads(rising, icu, ward, leads):
    headline = ask("outlook", rising | {"beds": {"": {"icu": icu, "ward": ward}}})["headline"]
    assert leads in headline["title"]["en"] and headline["tone"] == "alarm"


def test_a_unit_that_may_fill_is_dated_by_the_middle_of_the_paths_that_do(rising):
    paths = outlook(load_observations(RISING), today=TODAY).place().paths("icu")
    over = paths > 110
    days = np.sort(over.argmax(axis=1)[over.any(axis=1)])
    assert 0.05 < len(days) / len(paths) < 0.5
    date = format_date(TODAY + dt.timedelta(int(days[(len(days) - 1) // 2])), "en")
    assert f"around {date} if they do" in words(ask("outlook", rising | {"beds": {"": {"icu": 110}}}))


def test_the_fans_and_the_likely_range_are_the_quantiles_that_they_name(rising):
    shown, table = ask("outlook", rising), outlook(load_observations(RISING), today=TODAY).to_frame()
    lines = {line["name"]["en"]: line for line in shown["charts"]["icu"]["lines"]}
    for name, ends in (("9 times in 10", ("q0.05", "q0.95")), ("Half of the time", ("q0.25", "q0.75"))):
        for part, column in zip(("low", "y"), ends, strict=True):
            drawn = np.frombuffer(base64.b64decode(lines[name][part]), "<f4")[1:]
            assert drawn == pytest.approx(table[table.quantity == "icu"][column].to_numpy(), abs=0.5)
    last = table[table.quantity == "admissions"].iloc[-1]
    card = next(card for card in shown["cards"] if card["name"] == "admissions")
    said = re.search(r"Likely ([\d,]+) to ([\d,]+)", card["detail"]["en"]).groups()
    assert [int(end.replace(",", "")) for end in said] == pytest.approx(
        [last["q0.05"], last["q0.95"]], rel=0.005, abs=0.5
    )
