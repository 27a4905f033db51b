"""The marks of changes, measures and today, on the page and in print."""

import datetime as dt
import re
from itertools import combinations

import numpy as np
import pytest
from asking import shown

from surto.components.briefing import briefing
from surto.components.charts.labels import at_scale, place_labels
from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.text import Text


def chart_of(**keys):
    return shown({"model": "hospital", **keys})["overview"]["charts"][0]


def extent(label, across):
    letters = len(label.text.en)
    left = across * label.day / 465 - letters * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
    return left, left + letters


@pytest.mark.parametrize("across", [36, 75, 1000], ids=["phone", "large chart", "zoomed"])
def test_labels_never_overlap_and_every_mark_is_accounted_for(across):
    random = np.random.default_rng(across)
    for _ in range(200):
        days = random.uniform(0, random.choice([10, 365]), random.integers(1, 30)) + random.choice([0, 100])
        marks = [(day, Text("x" * random.integers(1, 30))) for day in days]
        layouts, key = place_labels(marks, 0, 465)
        labels = at_scale(layouts, across)
        for one, other in combinations(labels, 2):
            (left, right), (other_left, other_right) = extent(one, across), extent(other, across)
            assert one.row != other.row or right <= other_left or other_right <= left
        if key:
            ranges = [[int(n) for n in label.text.en.split("–")] for label in labels]
            assert [n for ends in ranges for n in range(ends[0], ends[-1] + 1)] == [*range(1, len(marks) + 1)]
        assert len(key or labels) == len(marks)


def test_a_few_marks_are_written_out():
    chart = chart_of(
        changes=[{"day": 200, "set": {"gate": 30}}], measures=[{"name": "Masks", "start": 30, "strength": 20}]
    )
    assert [(label["day"], label["text"]) for label in chart["labels"]] == [
        (30, "Masks"),
        (200, "Fill beds first"),
    ]
    assert chart["key"] == []


def test_crowded_marks_are_numbered_in_order_of_time_alike_on_the_page_and_in_print():
    changes = [
        {"day": 200, "name": "Reopening", "set": {}},
        {"day": 22, "set": {"delta": 37.1372}},
        {"day": 20, "name": "Later", "set": {}},
        {"day": 18, "name": "Sooner", "set": {"delta": 50}},
    ]
    chart = chart_of(changes=changes)
    labels = [(label["day"], label["text"]) for label in chart["labels"]]
    assert labels[:2] == [(18, "1–3"), (200, "4")]
    assert labels[-4:] == [(18, "1"), (20, "2"), (22, "3"), (200, "4")]
    assert chart["key"][:3] == [
        "Sooner (19 Mar 2020)",
        "Later (21 Mar 2020)",
        "People not in quarantine: 37.14% (23 Mar 2020)",
    ]
    printed = briefing(Assessment(Scenario(model="hospital", changes=changes)), "en", "http://localhost/")
    assert ">1–3</text>" in printed
    assert re.findall(r"<li>(.*?)</li>", printed.split('class="small key"')[1])[:4] == chart["key"]


def test_today_is_marked_only_when_there_are_data_and_spans_look_ahead_from_it():
    start = str(dt.date.today() - dt.timedelta(40))
    data = {"series": [{"quantity": "icu", "start": start, "values": [0] * 30}]}
    assert [chart_of(start=start)[key] for key in ("today", "present")] == [None, 40]
    assert [chart_of(start=start, observations=data)[key] for key in ("today", "present")] == [40, 40]
    past = {"series": [{**data["series"][0], "start": "2020-03-01"}]}
    assert [chart_of(observations=past)[key] for key in ("today", "present")] == [None, 29]
