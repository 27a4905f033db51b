"""Bytes and time until the first curve, on gunicorn in a real browser: `python benchmarks/first_load.py`."""

import sys
import tempfile
from pathlib import Path

from timing import print_table

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from dashboard import Dashboard, open_browser
from hosted import free_port, gunicorn

# Delay in ms and bytes a second, as Chromium's developer tools take them.
NETWORKS = {"loopback": (0, -1), "10 Mbit/s, 50 ms": (50, 1.25e6)}
ROUNDS = 3
_WATCH = """performance.setResourceTimingBufferSize(1000);
new MutationObserver(() => {
  if (document.querySelector(".plot :is(.sketch, .main-svg)")) window.curveAt ??= performance.now();
  if (document.querySelector(".plot .main-svg")) window.axesAt ??= performance.now();
}).observe(document, {childList: true, subtree: true})"""
_READ = """const all = ["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type));
const sent = all.filter((entry) => entry.transferSize > 0);
return [curveAt, axesAt, sent.length, sent.reduce((sum, entry) => sum + entry.transferSize, 0)]"""


def visit(page, address):
    figures = page.open(address).run(_READ)
    page.leave()
    return figures


def rows(page, address):
    devtools = page.driver.execute_cdp_cmd
    devtools("Page.addScriptToEvaluateOnNewDocument", {"source": _WATCH})
    for network, (delay, speed) in NETWORKS.items():
        conditions = {"offline": False, "latency": delay, "downloadThroughput": speed, "uploadThroughput": -1}
        devtools("Network.emulateNetworkConditions", conditions)
        first, later = [], []
        for _ in range(ROUNDS):
            devtools("Network.clearBrowserCache", {})
            first.append(visit(page, address))
            later.append(visit(page, address))
        for name, visits in (("first", first), ("later", later)):
            curve, axes, requests, size = min(visits)
            yield [
                network,
                name,
                requests,
                f"{size / 1e3:,.0f}",
                f"{curve / 1e3:.2f}",
                f"{axes / 1e3:.2f}",
            ]


def main():
    port = free_port()
    with tempfile.TemporaryDirectory() as jobs, gunicorn(port, jobs), open_browser() as browser:
        found = list(rows(Dashboard(browser).emulate(), f"http://127.0.0.1:{port}/"))
    print_table(["network", "visit", "requests", "kB", "first curve, s", "with axes, s"], found)


if __name__ == "__main__":
    main()
