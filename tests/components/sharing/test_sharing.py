import base64
import csv
import datetime as dt
import io
import json
import re
import zlib

import numpy as np
import openpyxl
import pytest
from links import read_link

from surto.cli import main
from surto.components.briefing import briefing
from surto.components.briefing.drawing import Drawing
from surto.components.charts.spec import ChartSpec, Line, dated
from surto.components.features.sharing.exports import daily_table, summary_table, workbook
from surto.models import InputError, Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.catalog import MODELS
from surto.models.scenario.link import write_link
from surto.models.text import Text
from surto.models.writing import to_csv, to_xlsx

PLAN = {
    "model": "hospital",
    "name": "=1+1",
    "parameters": {"delta": 41.5},
    "changes": [{"day": 50, "set": {"delta": 30}}],
    "measures": [{"name": "Máscaras <script>", "start": 20, "end": 90, "strength": 40}],
    "uncertainty": {"ranges": {"R0i": [2, 4]}, "runs": 64, "seed": 3},
    "pinned": [{"model": "hospital", "name": "<img src=x>", "start": "2020-02-01"}],
}
LINK = write_link(Scenario(**PLAN))


def packed(content):
    return f"#v1.{base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip('=')}.end"


def test_a_link_brings_everything_back_even_out_of_an_email():
    for link in (LINK, f"https://example.org/surto{LINK}).", f"{LINK[:40]}%0A {LINK[40:]}"):
        assert read_link(link) == (Scenario(**PLAN), None)
    assert read_link(LINK.replace("v1.", "v1.compare."))[1] == "compare"


def test_a_link_cut_anywhere_is_refused():
    ends = range(2, len(LINK) - 4)
    for link in [LINK[:-1], *(LINK[:end] for end in ends), *(LINK[:end] + ".end" for end in ends)]:
        with pytest.raises(InputError, match="cut short"):
            read_link(link)


def test_a_changed_letter_never_gives_another_scenario():
    for index in range(5, len(LINK) - 5):
        with pytest.raises(InputError):
            read_link(LINK[:index] + ("g" if LINK[index] < "a" else "A") + LINK[index + 1 :])


@pytest.mark.parametrize(
    ("link", "message"),
    [
        (LINK.replace("v1.", "v2."), "update Surto"),
        (packed(b'{"format": 3}'), "update Surto"),
        (packed(b" " * 9_000_000), "too large"),
        ("#v1." + "A" * 2_000_000, "too large"),
        (packed(b"[" * 500_000), "nested too deeply"),
    ],
    ids=["newer link", "newer scenario", "large unpacked", "long", "deep"],
)
def test_links_past_the_limits_are_refused(link, message):
    with pytest.raises(InputError, match=message):
        read_link(link)


@pytest.mark.parametrize(("language", "separator", "point"), [("en", ",", "."), ("pt", ";", ",")])
def test_csv_follows_the_language_and_keeps_the_numbers(language, separator, point):
    found = Assessment(Scenario(**PLAN))
    content = to_csv(daily_table(found), language)
    assert content.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig")), delimiter=separator))
    assert rows[1]["date"] == "2020-03-02" and point in rows[50]["S"]
    assert [float(row["S"].replace(point, ".")) for row in rows] == pytest.approx(found.result["S"], 1e-11)
    assert f"{separator}'=1+1\r\n" in to_csv(summary_table(found, language), language).decode()


def test_csv_defuses_text_and_leaves_negative_numbers():
    table = {"@a": ["-2+3", " =1", "x;y", None], "b": [-1.5, np.nan, np.inf, True]}
    assert to_csv(table, "pt").decode("utf-8-sig") == "'@a;b\r\n'-2+3;-1,5\r\n' =1;\r\n\"x;y\";∞\r\n;sim\r\n"


def test_xlsx_holds_numbers_dates_and_text():
    found = Assessment(Scenario(**PLAN))
    book = openpyxl.load_workbook(io.BytesIO(to_xlsx(workbook(found, "pt"), "pt")))
    assert ("=1+1", "s") in [(cell.value, cell.data_type) for cell in book["Resumo"]["B"]]
    assert dict(book["Resumo"].values)["Óbitos"] == pytest.approx(found.cumulative_deaths[-1])
    assert book["Por dia"]["B3"].value == dt.datetime(2020, 3, 2)
    assert [cell.value for cell in book["Por dia"]["C"][1:]] == pytest.approx(found.result["S"])
    assert all(meaning for _, meaning in book["Colunas"].values)


def test_a_drawn_curve_agrees_with_its_axes_and_has_gaps():
    line = Line("a", Text("a"), np.array([0, 20, np.inf, 40, 10.0]))
    chart = Drawing(dated(ChartSpec("a", Text("a"), [line]), dt.date(2020, 3, 1), 4), "en")
    y = {label: place for place, label in chart.levels}
    x = [place for place, _ in chart.dates]
    assert chart.strokes[0].outline == f"M{x[0]},{y['0']}L{x[1]},{y['20']}M{x[3]},{y['40']}L{x[4]},{y['10']}"


@pytest.mark.parametrize("model", MODELS)
def test_every_model_has_a_briefing_and_a_workbook(model):
    found = Assessment(Scenario.preset(model))
    page = briefing(found, "pt", "http://localhost/")
    assert page.count('scope="row"') >= sum(
        not item.needs or bool(found.scenario.bands) for item in found.model.parameters
    )
    assert not re.search(r"\bnan\b|\bNone\b", page.split('id="link"')[0])
    assert to_xlsx(workbook(found, "en"), "en").startswith(b"PK")


def test_the_commands_write_a_link_and_a_self_contained_briefing(tmp_path, capsys):
    file, out = tmp_path / "plan.json", tmp_path / "plan.html"
    file.write_text(json.dumps(PLAN))
    assert main(["link", str(file)]) == 0
    assert capsys.readouterr().out == LINK + "\n"
    assert main(["report", str(file), "-o", str(out)]) == 0
    page = out.read_text("utf-8")
    sections = ["timeline", "charts", "comparison", "uncertainty", "assumptions", "limits", "link"]
    assert re.findall(r'<section id="(\w+)"', page) == sections
    assert f"{Assessment(Scenario(**PLAN)).cumulative_deaths[-1]:,.0f}" in page
    assert "Máscaras &lt;script&gt;" in page and not re.search(r"<script|<img|url\(", page)
    assert re.findall(r'href="(?!data:)(.*?)"', page) == ["http://127.0.0.1:8050" + LINK]
    for bad in (file, tmp_path / "missing" / "plan.html"):
        assert main(["report", str(file), "-o", str(bad)]) == 2
    assert json.loads(file.read_text()) == PLAN
