"""The timeline's form and marks, and the comparison's table and overlays, without a browser."""

import numpy as np
import pytest

from surto.components.charts import standard_charts
from surto.components.comparison_findings import comparison_section
from surto.components.overlays import with_first_pinned
from surto.components.timeline_entry import read_entry
from surto.components.timeline_marks import lever_charts
from surto.models.analysis.assessment import Assessment
from surto.models.scenario import Scenario

FAST = {"model": "hospital", "parameters": {"T_inc": 5, "T_i": 5}}
OVERLAPPING = [
    {"name": "Schools", "start": 10, "end": 30, "strength": 40},
    {"name": "Home", "start": 20, "strength": 60},
]


def assess(**keys):
    return Assessment(Scenario.from_document(FAST | keys))


def read(key, entry, *typed, language="en"):
    boxes = [
        {"field": field, "kind": kind, "text": text, "language": language} for field, kind, text in typed
    ]
    request = {"document": FAST, "list": key, "index": 0, "entry": entry, "typed": boxes}
    return read_entry(request | {"language": language})


def table_of(assessment):
    table = comparison_section(assessment)[0].in_language("en")
    return {row["name"]: row["cells"] for row in table["rows"]}, " ".join(table["notes"])


def test_an_edit_keeps_the_rest_of_a_change():
    entry = {"day": 30.5, "set": {"delta": 41.23456789, "kappa_u": 900}}
    reply = read("changes", entry, ("set.kappa_u", "number", "1.500"), language="pt")
    assert reply["entry"] == {"day": 30.5, "set": {"delta": 41.23456789, "kappa_u": 1500}}


@pytest.mark.parametrize(
    ("key", "entry", "box"),
    [
        ("changes", {"day": 3, "set": {}}, ("set.delta", "number", "101")),
        ("changes", {"day": 3, "set": {}}, ("set.delta", "number", "many")),
        ("changes", {"day": 3, "set": {}}, ("set.N", "number", "5")),
        ("changes", {"set": {"delta": 5}}, ("date", "date", "2019-01-01")),
        ("changes", {"set": {"delta": 5}}, ("day", "number", "-1")),
        ("measures", OVERLAPPING[0], ("end", "number", "10")),
        ("measures", OVERLAPPING[0], ("start", "date", "")),
        ("measures", OVERLAPPING[0], ("strength", "number", "120%")),
    ],
)
def test_a_bad_box_is_named(key, entry, box):
    reply = read(key, entry, box)
    assert list(reply["errors"]) == [box[0]]
    assert "entry" not in reply


def test_overlapping_measures_are_drawn_with_their_combined_effect():
    assessment = assess(measures=OVERLAPPING, changes=[{"day": 35, "set": {"delta": 50}}])
    charts = {chart.name: chart for chart in standard_charts(assessment)}
    days = [9, 10, 20, 30, 35]
    assert charts["restriction"].lines[0].y[days] == pytest.approx([0, 40, 76, 60, 60])
    assert lever_charts(assessment)[0].lines[0].y[days] == pytest.approx([100, 60, 24, 40, 20])
    for chart in charts.values():
        marks = [(shape.day, shape.until) for shape in chart.shapes if shape.level is None]
        assert marks == [(10, 30), (20, 365), (35, None)]


def test_a_long_schedule_becomes_notches_and_what_is_past_the_horizon_is_not_marked():
    changes = [{"day": day, "set": {"delta": 50}} for day in range(0, 500, 10)]
    shapes = standard_charts(assess(changes=changes))[0].shapes
    assert [shape.day for shape in shapes] == list(range(0, 365, 10))
    assert all(shape.notch for shape in shapes)


def test_the_table_gives_each_run_and_its_difference():
    plan = {"changes": [{"day": 0, "set": {"kappa_u": 50_000}}]}
    before, after = (round(assess(**keys).cumulative_deaths[-1]) for keys in ({}, plan))
    rows, _ = table_of(assess(**plan, pinned=[FAST | {"name": "As is"}]))
    assert [cell["value"] for cell in rows["deaths"]] == [f"{before:,}", f"{after:,}"]
    assert rows["deaths"][1]["difference"] == f"−{before - after:,} (−{100 - 100 * after / before:.1f}%)"


def test_a_wave_cut_by_the_horizon_is_not_shown_as_a_gain():
    rows, notes = table_of(assess(parameters={"delta": 60}, pinned=[FAST | {"name": "As is"}]))
    cell = rows["deaths"][1]
    assert (cell["value"][:8], cell["difference"][-6:], cell["tone"]) == ("at least", "so far", "plain")
    assert "lengthen the horizons" in notes


def test_other_dates_are_aligned_and_not_subtracted():
    earlier = FAST | {"name": "Earlier", "start": "2020-02-20", "days": 100}
    assessment = assess(pinned=[earlier])
    rows, notes = table_of(assessment)
    assert "not comparable" in notes
    assert not any(cell["difference"] for cells in rows.values() for cell in cells)
    chart = comparison_section(assessment)[1][0]
    assert (chart.first_day, chart.last_day) == (-10, 365)
    assert (chart.lines[0].days[0], chart.lines[0].days[-1]) == (-10, 90)
    faint = with_first_pinned(standard_charts(assessment), assessment.scenario)[0].lines[-1]
    assert faint.days[0] == -10
    np.testing.assert_array_equal(faint.y, assess(**earlier).shortages[0].demand)


def test_capacity_is_drawn_once_unless_it_differs():
    assessment = assess(changes=[{"day": 40, "set": {"kappa_u": 9000}}], pinned=[FAST | {"name": "As is"}])
    keys = {chart.name: [line.key for line in chart.lines[2:]] for chart in comparison_section(assessment)[1]}
    assert (keys["ward"], keys["icu"]) == (["capacity"], ["capacity-0", "capacity-1"])
