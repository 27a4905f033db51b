"""Solves many values of one slider at once, so that the page can draw a drag from memory."""

import threading
import time
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from weakref import WeakValueDictionary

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
# The processor time and size of a frame past which the server could not keep ahead of a drag.
_COSTLY_SECONDS = 0.02
_COSTLY_BYTES = 100_000

_JSON = orjson.OPT_PASSTHROUGH_DATACLASS | orjson.OPT_NON_STR_KEYS
# A lock for each drag that has a sweep under way. Its sweeps take turns, since the earlier is needed sooner.
_turns: "WeakValueDictionary[str, threading.Lock]" = WeakValueDictionary()


class SweepRequest(LiveRequest):
    # Tells the sweeps of one drag from those of other visitors.
    drag: str = Field("", max_length=40)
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


def _is_late(begun: float) -> bool:
    """Each drag that joins shortens the others' time, so that nobody waits behind many."""
    return bool(1000 * (time.perf_counter() - begun) * len(_turns) ** 2 > MOST_MILLISECONDS)


def sweep_service(features: Sequence[Feature]) -> Handler:
    views = view_answers(features)

    def sweep(request: SweepRequest) -> Sweep:
        frames, used = _Frames(request), time.thread_time()
        turn = _turns.setdefault(request.drag, threading.Lock())
        try:
            with turn, allowing(MOST_ANSWER_SECONDS):
                begun = time.perf_counter()
                for frame in _solved(request, views):
                    frames.add(frame)
                    if _is_late(begun) or frames.size > MOST_BYTES:
                        break
        except (OutOfTimeError, StillCompilingError):
            return frames.packed(costly=True)
        count, spent = len(frames.texts), time.thread_time() - used
        return frames.packed(costly=spent > count * _COSTLY_SECONDS or frames.size >= count * _COSTLY_BYTES)

    return sweep
