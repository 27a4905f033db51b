"""How closely the results follow a slider in Chromium, and what that costs: `python benchmarks/drag.py`.

R0 is moved on every frame for three seconds, from the press on. An update is a frame in which the curves have
changed. The peers are the same page without sweeps, and the usual way of building a Dash page.
"""

import gc
import itertools
import logging
import sys
import time
from pathlib import Path
from typing import Any

import flask
import numpy as np
import plotly.express as px
from dash import Dash, Input, Output, dcc, html
from scipy.integrate import solve_ivp
from timing import print_table

from surto.components.page import create_app
from surto.models.scenario import Scenario

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "support"))

from dashboard import Dashboard, open_browser, running  # type: ignore[import-not-found]
from twins import hospital_derivative  # type: ignore[import-not-found]

_DELAYS_MS = (0, 50, 150)
_DRAG_MS = 3000
# Pixels from the press, by the share of the drag's time that has passed.
_PATHS = {
    "to and fro": "45 * Math.sin(2 * Math.PI * share)",
    "one way": "Math.round(200 * share)",
}
_KEYS = "arrow key"

# The real mouse presses the thumb; the moves are made in the page, which leaves out the driver's own delay.
_WATCH = """
const [thumb, dragMs, byKey] = arguments;
const { x, y, width } = thumb.getBoundingClientRect();
const move = (share) => thumb.dispatchEvent(byKey
  ? new KeyboardEvent("keydown", { bubbles: true, key: "ArrowRight" })
  : new PointerEvent("pointermove", {
      bubbles: true, pointerId: 1, buttons: 1, clientX: x + width / 2 + (PATH), clientY: y }));
const curves = () => [...document.querySelectorAll(".js-line")].map((line) => line.getAttribute("d")).join();
window.measured = new Promise((done) => addEventListener(byKey ? "focus" : "pointerdown", async () => {
  const start = performance.now();
  let [updates, first, last] = [0, null, curves()];
  for (let time = 0; time < dragMs; time = performance.now() - start) {
    await new Promise(requestAnimationFrame);
    const now = curves();
    if (now !== last) [updates, first, last] = [updates + 1, first ?? performance.now() - start, now];
    move(time / dragMs);
  }
  done([first, 1000 * updates / (performance.now() - start)]);
}, { once: true, capture: true }));
"""


class Metered:
    """Wraps a WSGI application, and adds up its processor time and the bytes of its replies."""

    def __init__(self, application: Any) -> None:
        self.application = application
        self.costs: list[tuple[float, int]] = []

    def __call__(self, environ: Any, start_response: Any) -> list[bytes]:
        begun = time.thread_time()
        body = b"".join(self.application(environ, start_response))
        self.costs.append((time.thread_time() - begun, len(body)))
        return [body]


def without_sweeps() -> Dash:
    """Refused its first sweep, the page asks for one answer at a time."""
    app = create_app()
    app.server.before_request(lambda: ("", 503) if b'"sweep-request"' in flask.request.get_data() else None)
    return app


def naive_app() -> Dash:
    """One callback with `solve_ivp`, plotly.express and whole figures: one run and three charts."""
    scenario = Scenario.preset("hospital")
    model = scenario.declaration
    values = {name: scenario.value(name) for name in model.parameter}
    tracks = {parameter.name: parameter.slider for parameter in model.parameters if parameter.slider}
    charts = [["H_l", "H_u", "H_lv"], ["I_g"], list(model.position)]
    sliders = [
        html.Div(
            dcc.Slider(track.low, track.high, track.step, value=values[name], id=name, updatemode="drag"),
            id=f"row-{name}",
        )
        for name, track in tracks.items()
    ]
    app = Dash(__name__)
    graphs = [dcc.Graph(id=f"chart-{index}", style={"height": 280}) for index in range(len(charts))]
    columns = [html.Div(sliders, style={"width": 350}), html.Div(graphs, style={"flex": 1})]
    app.layout = html.Div(columns, style={"display": "flex"})

    @app.callback([Output(graph, "figure") for graph in graphs], [Input(name, "value") for name in tracks])
    def update(*chosen: float) -> list[Any]:
        derivative = hospital_derivative(values | dict(zip(tracks, chosen, strict=True)))
        start = np.array([float(scenario.counts.get(name, 0)) for name in model.position])
        start[0] = values["N"] - start.sum()
        days = np.arange(scenario.days + 1)
        solved = solve_ivp(derivative, (0, scenario.days), start, "LSODA", days, rtol=1e-6, atol=1e-6)
        table = dict(zip(model.position, solved.y, strict=True)) | {"day": days}
        return [px.line(table, x="day", y=names, render_mode="svg") for names in charts]

    return app


def measure(page: Any, server: Metered, address: str, thumb: str, way: str, delay_ms: int) -> list[str]:
    """The server's cost runs until the page has come to rest after the drag."""
    page.emulate(1440, 1000).driver.get(address)
    page.until(lambda: page.find_all(".js-line") and page.find_all(thumb), 120)
    element = page.reveal(thumb)
    time.sleep(2)
    page.network(delay_ms).run(_WATCH.replace("PATH", _PATHS.get(way, "0")), element, _DRAG_MS, way == _KEYS)
    server.costs.clear()
    if way == _KEYS:
        page.run("arguments[0].focus()", element)
    else:
        page.press(element)
    first, rate = page.driver.execute_async_script("measured.then(arguments[0])")
    if way != _KEYS:
        page.let_go()
    time.sleep(1.5)
    seconds, size = np.sum(server.costs, axis=0)
    page.leave()
    return [f"{rate:.0f}", f"{first:.0f}" if first else "never", f"{1e3 * seconds:.0f}", f"{size / 1e3:,.0f}"]


def main() -> None:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    own = "[data-parameter=R0i] [role=slider]"
    designs = [
        ("sweeps", create_app(), own, [*_PATHS, _KEYS], _DELAYS_MS),
        ("one answer at a time", without_sweeps(), own, ["to and fro"], _DELAYS_MS),
        ("naive", naive_app(), "#row-R0i [role=slider]", ["to and fro"], [0]),
    ]
    rows = []
    # As both of Surto's servers do.
    gc.freeze()
    with open_browser() as browser:
        browser.driver.set_script_timeout(120)
        for name, app, thumb, ways, delays in designs:
            with running(server := Metered(app.server)) as address:
                for way, delay in itertools.product(ways, delays):
                    rows.append(
                        [name, way, delay, *measure(Dashboard(browser), server, address, thumb, way, delay)]
                    )
    print_table(
        ["design", "drag", "delay, ms", "updates a second", "first update, ms", "server CPU, ms", "kB"], rows
    )


if __name__ == "__main__":
    main()
