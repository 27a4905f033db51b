"""What the Classroom shows of a lesson and of the textbook models, and the compartments' colours."""

import base64
import json
import re
from itertools import combinations

import numpy as np
import pytest
from asking import call
from classroom_models import LARGE

from surto.components.charts.colours import compartment_colours
from surto.models.catalog import MODELS
from surto.models.catalog.lessons import LESSONS


def answer(document, view="classroom", **more):
    return call("answer", {"document": document, "view": view} | more)["answer"]


def values(line):
    return np.frombuffer(base64.b64decode(line["y"]), "<f4")


def light(colour):
    """Linear red, green and blue."""
    channels = np.frombuffer(bytes.fromhex(colour[1:]), np.uint8) / 255
    return np.where(channels > 0.04045, ((channels + 0.055) / 1.055) ** 2.4, channels / 12.92)


def cielab(colour):
    to_xyz = np.array([[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0178, 0.1095, 0.8728]])
    x, y, z = np.cbrt(to_xyz @ light(colour))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("model", [*MODELS.values(), LARGE], ids=lambda model: model.name)
def test_no_two_compartments_look_alike_and_all_can_be_read_on_white(model):
    colours = list(compartment_colours(model).values())
    assert min(np.linalg.norm(cielab(a) - cielab(b)) for a, b in combinations(colours, 2)) > 20
    assert min(1.05 / (light(colour) @ [0.2126, 0.7152, 0.0722] + 0.05) for colour in colours) >= 3


@pytest.mark.parametrize("model", ["textbook-seir", "hospital"])
def test_a_compartment_has_one_colour_in_chart_diagram_and_equations(model):
    shown = answer({"model": model})["classroom"]
    boxes = {box["name"]: box["colour"] for box in shown["structure"]["boxes"]}
    lines = {line["key"]: line["colour"] for line in shown["charts"][0]["lines"] if line["key"] in boxes}
    balances = shown["structure"]["equations"]["balances"]
    written = [re.search("#[0-9a-f]{6}", json.dumps(left))[0] for left, *_ in balances]
    assert lines == boxes == dict(zip(boxes, written, strict=True))


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.name)
def test_a_chart_that_would_give_the_answer_away_waits_for_a_guess(lesson):
    document = lesson.document | {"name": lesson.title.pt}
    before, after = (answer(document, guessed=name)["classroom"] for name in (None, lesson.name))
    assert after["charts"][0]["name"] == lesson.chart and after["last_day"] == document["days"]
    if lesson.pause is None:
        assert before == after
        return
    assert before["last_day"] == lesson.pause and "guessed" in before["charts"][0]["note"]
    assert after["lesson"]["task"] and not before["lesson"]["task"]
    assert max(before["charts"][0]["lines"][0]["days"]) == lesson.pause
    assert len(values(before["charts"][1]["lines"][0])) == lesson.pause + 1


def test_the_threshold_follows_a_measure_and_the_phase_curve_peaks_on_it():
    plain = {"model": "textbook-sir", "days": 200, "parameters": {"R0": 2, "T_i": 10}}
    path, _, threshold = answer(plain)["classroom"]["charts"][1]["lines"]
    assert threshold["days"] == [5000, 5000]
    assert path["days"][values(path).argmax()] == pytest.approx(5000, rel=0.02)
    measured = plain | {"measures": [{"start": 10, "end": 20, "strength": 20}]}
    line = answer(measured)["classroom"]["charts"][0]["lines"][-1]
    assert line["name"] == "Herd-immunity threshold"
    assert list(values(line)[[9, 10, 20]]) == [5000, 6250, 5000]


@pytest.mark.parametrize("language", ["en", "pt"])
def test_a_textbook_model_speaks_of_no_date_place_or_bed(language):
    shown = answer({"model": "textbook-sir", "days": 100}, "overview", language=language)
    said = json.dumps(
        [shown["headline"], shown["notices"], shown["overview"]["epidemic"]], ensure_ascii=False
    )
    assert not re.search("2020|Bahia|beds|leitos", said)
    assert {"en": "on day 24", "pt": "no dia 24"}[language] in shown["headline"]["title"]
    charts = {chart["name"]: chart for chart in shown["overview"]["charts"]}
    assert "phase-plane" in charts and all(chart["time_scale"] for chart in charts.values())
