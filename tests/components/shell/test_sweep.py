"""A drag's frames are the live answers of their values, within a bound on time and size."""

import base64
import itertools
import json
import threading
import zlib
from types import SimpleNamespace

import numpy as np
import pytest
from asking import ask, call

from surto.components.charts.packing import pack_curves
from surto.components.features import FEATURES
from surto.components.shell import sweep
from surto.components.shell.answer import view_answers
from surto.models import Scenario

OPENING = Scenario.preset("hospital").to_document()
REQUEST = {"document": OPENING, "parameter": "R0i", "values": [3.5, 0.4, 12], "language": "pt"}


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """So that a busy machine does not cut a sweep short."""
    call("answer", {"document": OPENING})
    monkeypatch.setattr(sweep, "MOST_MILLISECONDS", 1e6)
    monkeypatch.setattr(sweep, "_COSTLY_SECONDS", 1e3)


def unpack_curves(packed):
    bends = np.frombuffer(zlib.decompress(packed), np.uint8).reshape(4, -1).T.copy().view("<i4")[:, 0]
    return ((bends - 128).cumsum(dtype="<i4").cumsum(dtype="<i4") << 12).view("<f4")


def frames_of(reply):
    values = unpack_curves(base64.b64decode(reply["curves"]))
    text = zlib.decompress(base64.b64decode(reply["frames"]))
    return json.loads(
        text, object_hook=lambda part: values[slice(*part["packed"])] if "packed" in part else part
    )


def assert_same(swept, live):
    if isinstance(swept, np.ndarray):
        np.testing.assert_allclose(swept, np.frombuffer(base64.b64decode(live), "<f4"), 2**-12, 1e-37)
    elif isinstance(swept, dict):
        assert swept.keys() == live.keys()
        assert_same(list(swept.values()), [live[key] for key in swept])
    elif isinstance(swept, list):
        for one, other in zip(swept, live, strict=True):
            assert_same(one, other)
    else:
        assert swept == live


@pytest.mark.parametrize("view", view_answers(FEATURES))
def test_each_frame_is_the_live_answer_of_its_value(view):
    frames = frames_of(call("sweep", REQUEST | {"view": view}))
    assert len({frame["headline"]["title"] for frame in frames}) == 3
    for value, frame in zip(REQUEST["values"], frames, strict=True):
        document = OPENING | {"parameters": OPENING.get("parameters", {}) | {"R0i": value}}
        live = call("answer", {"document": document, "view": view, "language": "pt"})["answer"]
        assert_same(frame, {key: live[key] for key in ("headline", "notices", view)})


def test_packing_keeps_tiny_negative_and_missing_values():
    curves = [np.array([0, 1e-30, -7.3, 3e38]), np.array([np.nan, np.inf, 1522]), np.geomspace(1, 1e7, 400)]
    packed = pack_curves(curves)
    np.testing.assert_allclose(unpack_curves(packed), np.concatenate(curves), rtol=2**-12)
    assert len(packed) < 400


def test_a_value_that_is_refused_has_no_frame_and_spoils_no_other():
    reply = call("sweep", REQUEST | {"values": [2, -1, 3]})
    assert [frame is None for frame in frames_of(reply)] == [False, True, False]
    assert not reply["costly"]


@pytest.mark.parametrize("bound", ["MOST_MILLISECONDS", "MOST_BYTES"])
def test_a_sweep_ends_at_its_bound_with_the_first_value(monkeypatch, bound):
    first = frames_of(call("sweep", REQUEST))[0]["headline"]
    monkeypatch.setattr(sweep, bound, 0)
    assert [frame["headline"] for frame in frames_of(call("sweep", REQUEST))] == [first]


def test_a_sweep_gives_way_to_other_visitors_and_not_to_its_own_drag(monkeypatch):
    clock = itertools.count(step=0.03)
    monkeypatch.setattr(sweep, "time", SimpleNamespace(perf_counter=clock.__next__, thread_time=lambda: 0))
    monkeypatch.setattr(sweep, "MOST_MILLISECONDS", 100)
    under_way = sweep._turns["first"] = threading.Lock()
    assert len(frames_of(call("sweep", REQUEST | {"drag": "first"}))) == 3
    assert len(frames_of(call("sweep", REQUEST | {"drag": "second"}))) == 1
    del under_way
    assert len(frames_of(call("sweep", REQUEST | {"drag": "second"}))) == 3


def test_long_and_large_scenarios_are_left_to_the_live_answer():
    assert call("sweep", REQUEST | {"document": OPENING | {"days": 3650}})["costly"]
    large = {"model": "sir", "days": 1500, "territory": {"level": "microregion"}}
    reply = call("sweep", REQUEST | {"document": large, "parameter": "gamma", "values": [0.2]})
    assert reply["costly"] and frames_of(reply) == []


def test_too_many_values_are_refused():
    status, reply = ask("sweep", REQUEST | {"values": [2] * (sweep.MOST_VALUES + 1)})
    assert (status, reply["error"]["field"]) == (400, "values")
