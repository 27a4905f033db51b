"""Solves many values of one slider at once, so that the page can draw a drag from memory."""

import threading
import time
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import orjson
from pydantic import Field

from surto.components.charts.packing import pack_curves
from surto.components.charts.spec import Line
from surto.components.protocol.replies import plain
from surto.components.protocol.requests import parse
from surto.components.protocol.signatures import Handler, request_type
from surto.components.results.headline import further_notices, headline
from surto.components.scenarios.compiling import StillCompilingError, ready_rivals, ready_scenario
from surto.components.scenarios.edits import with_value
from surto.components.scenarios.limits import MOST_ANSWER_SECONDS
from surto.models.allowance import OutOfTimeError, allowing
from surto.models.analysis.assessment import Assessment
from surto.models.engine.formulas import Array
from surto.models.errors import InputError

from .answer import LiveRequest, Views, view_answers
from .feature import Feature

MOST_VALUES = 32
# No further frame is begun past either of these. The size is taken before compression.
MOST_MILLISECONDS = 100
MOST_BYTES = 1_000_000
# While one sweep has its full time, others take this long, so that nobody waits behind many.
_CROWDED_MILLISECONDS = 15
# The processor time and size of a frame past which the server could not keep ahead of a drag.
_COSTLY_SECONDS = 0.02
_COSTLY_BYTES = 100_000

_JSON = orjson.OPT_PASSTHROUGH_DATACLASS | orjson.OPT_NON_STR_KEYS
_full_time = threading.Lock()


class SweepRequest(LiveRequest):
    parameter: str = Field(max_length=200)
    # The most urgent first, since the last may be left out.
    values: list[float] = Field(min_length=1, max_length=MOST_VALUES)


@dataclass(frozen=True)
class Sweep:
    # A deflated JSON list, with a frame for each of the first values. A frame is the headline, the notices
    # and the open view's part of the live answer, or null if that value has none.
    frames: bytes
    # The values of the frames' lines, each of which has its start and end here in their place.
    curves: bytes
    # Whether the page should rather ask for one answer at a time.
    costly: bool


class _Frames:
    """Frames as JSON, with their curves set aside."""

    def __init__(self, request: SweepRequest) -> None:
        self.language = request.language
        self.texts: list[bytes] = []
        self.curves: list[Array] = []
        self.numbers = 0

    def add(self, frame: object) -> None:
        self.texts.append(orjson.dumps(frame, self._plain, _JSON))

    def _plain(self, part: object) -> object:
        if isinstance(part, Line):
            return vars(part) | {"y": self._place(part.y), "low": self._place(part.low)}
        return list(part) if isinstance(part, tuple) else plain(self.language, part)

    def _place(self, curve: Array | None) -> object:
        if curve is None:
            return None
        self.curves.append(curve)
        self.numbers += len(curve)
        return {"packed": [self.numbers - len(curve), self.numbers]}

    @property
    def size(self) -> int:
        return sum(map(len, self.texts)) + 4 * self.numbers

    def packed(self, costly: bool) -> Sweep:
        text = b"[%b]" % b",".join(self.texts)
        return Sweep(zlib.compress(text, 1), pack_curves(self.curves), costly)


def _solved(request: SweepRequest, views: Views) -> Iterator[object]:
    """Each value goes the way of a live answer, so the two cannot disagree. Ends if the scenario is large."""
    view = views.get(request.view)
    of_view = view and parse(request_type(view), dict(request))
    for value in request.values:
        try:
            scenario = ready_scenario(with_value(request.document, ("parameters", request.parameter), value))
            if not scenario.live:
                return
            ready_rivals(scenario)
            assessment = Assessment(scenario)
            said = headline(assessment)
            frame = {"headline": said, "notices": further_notices(assessment, said)}
            yield frame | {request.view: view(assessment, of_view)} if view else frame
        except InputError:
            yield None


@contextmanager
def _deadline() -> Iterator[float]:
    alone = _full_time.acquire(blocking=False)
    try:
        yield time.perf_counter() + (MOST_MILLISECONDS if alone else _CROWDED_MILLISECONDS) / 1000
    finally:
        if alone:
            _full_time.release()


def sweep_service(features: Sequence[Feature]) -> Handler:
    views = view_answers(features)

    def sweep(request: SweepRequest) -> Sweep:
        frames, begun = _Frames(request), time.thread_time()
        try:
            with _deadline() as deadline, allowing(MOST_ANSWER_SECONDS):
                for frame in _solved(request, views):
                    frames.add(frame)
                    if time.perf_counter() > deadline or frames.size > MOST_BYTES:
                        break
        except (OutOfTimeError, StillCompilingError):
            return frames.packed(costly=True)
        count, spent = len(frames.texts), time.thread_time() - begun
        return frames.packed(costly=spent > count * _COSTLY_SECONDS or frames.size >= count * _COSTLY_BYTES)

    return sweep
