"""What the map is sent, and what the headline and the briefing say of a territory."""

from base64 import b64decode

import numpy as np
import pytest
from asking import call
from markupsafe import escape

from surto.components.briefing import briefing
from surto.components.charts.standard import standard_charts
from surto.components.protocol.replies import encode
from surto.components.results.headline import headline
from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.places.sources import SHARED_ICU

REGIONS = [
    {"name": "Port", "lat": 0, "lon": 0, "population": 3e5, "beds_icu": 1, "beds_ward": 1e6},
    {"name": "Hill", "lat": 0, "lon": 1, "population": 1e5, "beds_icu": 1e6, "beds_ward": 1e6},
    {"name": "Farm", "lat": 1, "lon": 0, "population": 1e5, "beds_icu": 0, "beds_ward": 0},
    {"name": "Desert", "lat": 1, "lon": 1, "population": 0, "beds_icu": 0, "beds_ward": 0},
]
DOCUMENT = {"model": "sir", "territory": {"regions": REGIONS}, "initial": {"I": {"Port": 70}}}


def assessed(**changes):
    return Assessment(Scenario.from_document(DOCUMENT | changes))


def mapped(**wanted):
    return call("answer", {"document": DOCUMENT, "view": "map", "map": wanted})["answer"]["map"]


@pytest.mark.parametrize(
    ("name", "formula", "regions"), [("infected", "1e5 * I / living", 3), ("icu", "100 * L / beds_icu", 2)]
)
def test_each_byte_brackets_its_value(name, formula, regions):
    assessment = assessed()
    layer = mapped(layer=name)["layer"]
    rungs = np.frombuffer(b64decode(layer["rungs"]), np.uint8).reshape(-1, 4).astype(int)
    with np.errstate(all="ignore"):
        values = assessment.result.by_region(formula)[:, :regions]
    ladder = np.array([-np.inf, *layer["ladder"], np.inf])
    assert np.all((ladder[rungs[:, :regions]] < values) & (values <= ladder[rungs[:, :regions] + 1]))
    assert np.all(rungs[:, regions:] >= len(layer["classes"]))
    first_over = [entry["label"].partition("–")[0] for entry in layer["legend"]].index("100")
    assert np.array_equal(np.array(layer["classes"])[rungs[:, :regions]] >= first_over, values > 100)


def test_geometry_is_sent_once():
    first = mapped()
    assert first["geometry"]["names"] == ["Port", "Hill", "Farm", "Desert"]
    assert mapped(geometry=first["key"])["geometry"] is None


def test_the_headline_names_a_shortage_that_the_totals_hide():
    assessment = assessed()
    assert all(shortage.first_day is None for shortage in assessment.shortages)
    said = encode(headline(assessment), "en")
    assert said["title"].startswith("ICU beds run out in 1 of 2 regions: Port, on")
    assert "1 region with no ICU bed at all, where patients need one" in said["detail"]
    assert "no patient for one: 1 region" in said["detail"]
    assert said["tone"] == "alarm"
    assert "rt" not in [chart.name for chart in standard_charts(assessment)]


def test_the_briefing_says_where():
    assessment = assessed(
        territory={"level": "microregion", "within": "BR-SE"},
        initial={"I": {"Aracaju": 70}},
        changes=[{"day": 30, "set": {"beta": 0.3}, "regions": ["SE"]}],
        measures=[{"start": 40, "strength": 5, "regions": ["Aracaju"]}],
    )
    page = briefing(assessment, "en", "http://localhost")
    for part in ("Aracaju: 70", "only in Sergipe", "only in Aracaju", 'row">Aracaju<', "not measured travel"):
        assert part in page
    assert escape(SHARED_ICU.note("BR").en) in page


def test_the_download_by_age_has_a_row_for_each_region_and_band():
    document = DOCUMENT | {"place": "BR", "ages": {"edges": [0, 20, 60]}}
    file = call("map-export", {"document": document, "table": "ages", "language": "pt"})
    head, *rows = b64decode(file["content"]).decode("utf-8-sig").splitlines()
    assert head.startswith("Código;Região;Faixa etária;População;Infecções")
    assert len(rows) == 12
    assert sum(float(row.split(";")[3].replace(",", ".")) for row in rows) == pytest.approx(5e5)


def test_the_map_opens_on_a_day_when_the_regions_differ():
    states = {"model": "seir", "territory": {"level": "state"}, "initial": {"I": {"SP": 100}}}
    reply = call("answer", {"document": states, "view": "map"})["answer"]["map"]
    rungs = np.frombuffer(b64decode(reply["layer"]["rungs"]), np.uint8).reshape(-1, 27)
    colours = np.array(reply["layer"]["classes"])[rungs]
    peak = Assessment(Scenario(**states)).infected.argmax()
    assert len(set(colours[reply["day"]])) > len(set(colours[peak]))
