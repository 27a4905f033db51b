"""Slider requests against gunicorn as the Dockerfile runs it, on loopback: `python benchmarks/load.py`.

No two requests have the same value. Every reply is unpacked, and is an error unless it holds an answer.
"""

import asyncio
import itertools
import json
import re
import sys
import tempfile
import time
from pathlib import Path

import brotli
import numpy as np
import psutil
from timing import print_table

from surto.models import Scenario, simulate

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from asking import envelope
from hosted import free_port, gunicorn

SECONDS = 8
DRAG_PER_SECOND = 30
OPENING = Scenario.preset("hospital")
TERRITORY = {"model": "seair", "days": 1500, "ages": {}, "territory": {"level": "microregion"}}
# In a drag the page leaves out the charts that are out of view. These are, on a laptop.
OUT_OF_VIEW = ["daily-deaths", "deaths", "compartments", "rt"]
_HEAD = (
    b"POST /_dash-update-component HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    b"Accept-Encoding: gzip, br\r\nContent-Length: %d\r\n\r\n"
)
_values = (2 + step * 1e-5 for step in itertools.count())


class Visitor:
    """One kept connection. An HTTP library would take much of the processor from the server."""

    def __init__(self, port):
        self.port, self.streams = port, None

    async def post(self, body):
        self.streams = self.streams or await asyncio.open_connection("127.0.0.1", self.port)
        reader, writer = self.streams
        writer.write(_HEAD % len(body) + body)
        head = await reader.readuntil(b"\r\n\r\n")
        reply = await reader.readexactly(int(re.search(rb"Content-Length: (\d+)", head)[1]))
        if b"Connection: close" in head:
            self.leave()
        return brotli.decompress(reply) if b"Content-Encoding: br" in head else reply

    async def job(self, **request):
        reply = await self.post(json.dumps(envelope("job", request)).encode())
        return json.loads(reply)["response"]["job-reply"]["data"]

    def leave(self):
        if self.streams:
            self.streams[1].close()
        self.streams = None


async def drag(port, skip, seconds, interval):
    """Like the page, keeps one request in flight. Returns each one's time, or NaN for an error."""
    document = OPENING.to_document() | {"parameters": {"R0i": "VALUE"}}
    request = {"document": document, "typed": [], "language": "pt", "view": "overview", "skip": skip}
    template = json.dumps(envelope("answer", request)).replace('"VALUE"', "%.5f").encode()
    visitor, times, end = Visitor(port), [], time.perf_counter() + seconds
    while (start := time.perf_counter()) < end:
        try:
            async with asyncio.timeout(8):
                good = b'"headline":' in await visitor.post(template % next(_values))
        except (OSError, EOFError):
            visitor.leave()
            good = False
        took = time.perf_counter() - start
        times.append(took if good else np.nan)
        if took < interval:
            await asyncio.sleep(interval - took)
    visitor.leave()
    return times


async def keep_running(port, kind, document, states):
    """Follows a job as the page does, and starts it again whenever it ends."""
    visitor = Visitor(port)
    while True:
        token = (await visitor.job(kind=kind, request={"document": document}))["token"]
        while (status := await visitor.job(token=token))["state"] in ("queued", "running"):
            states.append(status["state"])
            await asyncio.sleep(0.2)
        if status["state"] != "done":
            raise RuntimeError(f"The {kind} job ended as {status}")
        await visitor.job(token=token, cancel=True)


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


async def measure(port, server, visitors, skip, interval=0.0):
    def processor_seconds():
        return sum(sum(worker.cpu_times()[:2]) for worker in server.children())

    start, used = time.perf_counter(), processor_seconds()
    times = np.concatenate(
        await asyncio.gather(*(drag(port, skip, SECONDS, interval) for _ in range(visitors)))
    )
    rate = np.isfinite(times).sum() / (time.perf_counter() - start)
    cost = (processor_seconds() - used) / len(times)
    milliseconds = [f"{1e3 * value:.1f}" for value in (*np.nanpercentile(times, [50, 95]), cost)]
    return [f"{rate:.0f}", np.isnan(times).sum(), *milliseconds]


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
        figures = await measure(port, server, 30, OUT_OF_VIEW, 1 / DRAG_PER_SECOND)
        for job in jobs:
            job.cancel()
    busy = min(states.count("running") / len(states) for states in (fit, run))
    return [
        f"30 visitors dragging, beside a fit and a territory (each running at least {busy:.0%} of the time)",
        *figures,
    ]


async def cases(port, server):
    await asyncio.gather(*(drag(port, [], 1, 0) for _ in range(8)))
    return [
        ["16 connections, charts in view", *await measure(port, server, 16, OUT_OF_VIEW)],
        ["16 connections, all charts", *await measure(port, server, 16, [])],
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
        ["load", "answers a second", "errors", "median, ms", "95th percentile, ms", "server CPU each, ms"],
        rows,
    )


if __name__ == "__main__":
    main()
