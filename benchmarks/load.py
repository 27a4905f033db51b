"""Many visitors' drags against gunicorn as the Dockerfile runs it, on loopback: `python benchmarks/load.py`.

A drag goes one way for three seconds, and asks for frames as the page does. No value is asked for twice.
Every reply is unpacked, and is an error unless it holds a headline.
"""

import asyncio
import base64
import itertools
import json
import re
import sys
import tempfile
import time
import zlib
from dataclasses import dataclass
from pathlib import Path

import brotli
import numpy as np
import psutil
from timing import print_table

from surto.components.shell.frame import opening_scenario
from surto.models import simulate

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from asking import envelope
from hosted import free_port, gunicorn

ROUNDS = 2
DRAG_SECONDS = 3
# As in assets/js/drag: a frame for each move, a few first, and then batches a little ahead of the pointer.
MOVES_A_SECOND = 60
FIRST_VALUES, MOST_VALUES, FEW_FRAMES, MOST_FLYING, PAUSE_TRIPS = 6, 12, 4, 3, 2
MARGIN_SECONDS = 0.05
OPENING = opening_scenario()
REQUEST = {"document": OPENING.to_document(), "language": "pt", "view": "overview"}
TERRITORY = {"model": "seair", "days": 1500, "ages": {}, "territory": {"level": "microregion"}}
# In a drag the page leaves out the charts that are out of view. These are, on a laptop.
OUT_OF_VIEW = ["icu", "ventilators", "outside", "daily-deaths", "deaths", "rt"]
_HEAD = (
    b"POST /_dash-update-component HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    b"Accept-Encoding: gzip, br\r\nContent-Length: %d\r\n\r\n"
)
_values = (2 + step * 1e-5 for step in itertools.count())


class Visitor:
    """Keeps its connections, as a browser does. An HTTP library would take much of the processor."""

    def __init__(self, port):
        self.port, self.idle = port, []

    async def ask(self, service, **request):
        body = json.dumps(envelope(service, request)).encode()
        reader, writer = (
            self.idle.pop() if self.idle else await asyncio.open_connection("127.0.0.1", self.port)
        )
        writer.write(_HEAD % len(body) + body)
        async with asyncio.timeout(8):
            head = await reader.readuntil(b"\r\n\r\n")
            reply = await reader.readexactly(int(re.search(rb"Content-Length: (\d+)", head)[1]))
        if b"Connection: close" not in head:
            self.idle.append((reader, writer))
        reply = brotli.decompress(reply) if b"Content-Encoding: br" in head else reply
        return json.loads(reply)["response"][f"{service}-reply"]["data"]

    def leave(self):
        for _, writer in self.idle:
            writer.close()


@dataclass
class Drag:
    visitor: Visitor
    first_frame: float = np.inf
    frames: int = 0
    errors: int = 0
    round_trip: float = 0.1
    most_flying: int = MOST_FLYING
    paused_until: float = 0.0
    # The seconds of the drag whose frames have been asked for.
    covered: float = 0.0

    async def sweep(self, count, pressed):
        sent, values = time.perf_counter(), list(itertools.islice(_values, count))
        try:
            reply = await self.visitor.ask(
                "sweep", **REQUEST, drag=str(id(self)), parameter="R0i", values=values, skip=OUT_OF_VIEW
            )
            frames = zlib.decompress(base64.b64decode(reply["frames"])).count(b'"headline":')
        except (OSError, EOFError, KeyError):
            frames = 0
        self.errors += not frames
        self.frames += frames
        self.first_frame = min(self.first_frame, time.perf_counter() - pressed)
        self.round_trip = time.perf_counter() - sent
        self.covered -= (count - frames) / MOVES_A_SECOND
        self.most_flying = 1 if frames < FEW_FRAMES else MOST_FLYING
        if frames < FEW_FRAMES:
            self.paused_until = time.perf_counter() - pressed + PAUSE_TRIPS * self.round_trip

    async def run(self):
        pressed = time.perf_counter()
        flying = {asyncio.create_task(self.sweep(FIRST_VALUES, pressed))}
        while (now := time.perf_counter() - pressed) < DRAG_SECONDS:
            await asyncio.sleep(1 / MOVES_A_SECOND)
            flying = {task for task in flying if not task.done()}
            may_ask = len(flying) < self.most_flying and now >= self.paused_until
            if may_ask and self.covered < now + self.round_trip + MARGIN_SECONDS:
                self.covered = max(self.covered, now) + MOST_VALUES / MOVES_A_SECOND
                flying.add(asyncio.create_task(self.sweep(MOST_VALUES, pressed)))
        try:
            self.errors += not (await self.visitor.ask("answer", **REQUEST))["answer"]
        except (OSError, EOFError, KeyError):
            self.errors += 1
        await asyncio.gather(*flying)
        return self


async def visit(port, delay, period):
    """After `delay`, starts a drag every `period` seconds."""
    visitor, drags, start = Visitor(port), [], time.perf_counter() + delay
    for turn in range(ROUNDS):
        await asyncio.sleep(start + turn * period - time.perf_counter())
        drags.append(await Drag(visitor).run())
    visitor.leave()
    return drags


async def keep_running(port, kind, document, states):
    """Follows a job as the page does, and starts it again whenever it ends."""
    visitor = Visitor(port)
    while True:
        token = (await visitor.ask("job", kind=kind, request={"document": document}))["token"]
        while (status := await visitor.ask("job", token=token))["state"] in ("queued", "running"):
            states.append(status["state"])
            await asyncio.sleep(0.2)
        if status["state"] != "done":
            raise RuntimeError(f"The {kind} job ended as {status}")
        await visitor.ask("job", token=token, cancel=True)


def to_fit():
    deaths = simulate(OPENING).total(OPENING.declaration.series_formula("deaths")).round().tolist()
    free = [
        {"field": "parameters.R0i", "low": 1, "high": 6},
        {"field": "parameters.delta", "low": 20, "high": 100},
    ]
    return OPENING.to_document() | {
        "observations": {"series": [{"quantity": "deaths", "start": str(OPENING.start), "values": deaths}]},
        "fit": {"free": free, "starts": 64},
    }


async def measure(port, server, visitors, period):
    def processor_seconds():
        return sum(sum(worker.cpu_times()[:2]) for worker in server.children())

    used, delays = processor_seconds(), np.random.default_rng(0).uniform(0, period, visitors)
    visits = await asyncio.gather(*(visit(port, delay, period) for delay in delays))
    drags = list(itertools.chain(*visits))
    waits = np.percentile([drag.first_frame for drag in drags], [50, 95])
    cost = (processor_seconds() - used) / len(drags)
    frames = np.median([drag.frames for drag in drags]) / DRAG_SECONDS
    return [
        sum(drag.errors for drag in drags),
        *(f"{value:.0f}" for value in (*1e3 * waits, frames, 1e3 * cost)),
    ]


async def classroom(port, server):
    fit, run = [], []
    async with asyncio.TaskGroup() as group:
        jobs = [
            group.create_task(keep_running(port, "fit", to_fit(), fit)),
            group.create_task(keep_running(port, "run", TERRITORY, run)),
        ]
        async with asyncio.timeout(120):
            while not fit[-1:] == run[-1:] == ["running"]:
                await asyncio.sleep(0.1)
        fit.clear()
        run.clear()
        figures = await measure(port, server, 30, DRAG_SECONDS)
        for job in jobs:
            job.cancel()
    busy = min(states.count("running") / len(states) for states in (fit, run))
    return [
        f"30 visitors dragging, beside a fit and a territory (each running at least {busy:.0%} of the time)",
        *figures,
    ]


async def cases(port, server):
    await measure(port, server, 4, 0)
    return [
        ["10 visitors, each with a drag every 10 s", *await measure(port, server, 10, 10)],
        ["100 visitors, each with a drag every 10 s", *await measure(port, server, 100, 10)],
        await classroom(port, server),
    ]


def main():
    port = free_port()
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as jobs,
        gunicorn(port, jobs, WEB_CONCURRENCY="2") as process,
    ):
        rows = asyncio.run(cases(port, psutil.Process(process.pid)))
    print_table(
        [
            "load",
            "errors",
            "first frame: median, ms",
            "95th percentile, ms",
            "frames a second",
            "CPU a drag, ms",
        ],
        rows,
    )


if __name__ == "__main__":
    main()
