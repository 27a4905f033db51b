"""How quickly the curves follow a slider in Chromium, beside the usual way of building a Dash page.

The latency runs from a pointer move to the first frame with a changed curve. The rate counts such frames
while the pointer moves on every frame.
"""

import logging
import statistics
import sys
from pathlib import Path
from typing import Any

import numpy as np
import plotly.express as px
from dash import Dash, Input, Output, dcc, html
from scipy.integrate import solve_ivp

from surto.components.page import create_app
from surto.models.scenario import Scenario

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "support"))

from dashboard import Dashboard, open_browser, running  # type: ignore[import-not-found]
from twins import hospital_derivative  # type: ignore[import-not-found]

_DELAYS_MS = (0, 50)
_SINGLE_MOVES = 9
_DRAG_MS = 4000

# The real mouse holds the thumb; the moves are made in the page, so that the driver's own delay is left out.
_MEASURE = """
const [thumb, moves, dragMs, done] = arguments;
const track = thumb.closest(".dash-slider-root").getBoundingClientRect();
const frame = () => new Promise(requestAnimationFrame);
const rest = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const curve = () => document.querySelector(".js-line")?.getAttribute("d");
const moveTo = (share) => thumb.dispatchEvent(new PointerEvent("pointermove", {
  bubbles: true, pointerId: 1, buttons: 1, clientX: track.left + share * track.width, clientY: track.top,
}));
(async () => {
  const latencies = [];
  for (let move = 0; move < moves; move++) {
    await rest(1500);
    const [before, start] = [curve(), performance.now()];
    moveTo(0.22 + 0.005 * move);
    while (curve() === before) await frame();
    latencies.push(performance.now() - start);
  }
  await rest(1500);
  let [updates, last] = [0, curve()];
  const start = performance.now();
  while (performance.now() - start < dragMs) {
    moveTo(0.26 + 0.14 * Math.sin(2 * Math.PI * (performance.now() - start) / dragMs));
    await frame();
    if (curve() !== last) [updates, last] = [updates + 1, curve()];
  }
  done([latencies, 1000 * updates / (performance.now() - start)]);
})();
"""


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


def _measure(page: Any, address: str, thumb: str, delay_ms: int) -> tuple[float, float]:
    page.emulate().driver.get(address)
    page.until(lambda: page.find_all(".js-line") and page.find_all(thumb), 120)
    page.network(delay_ms).press(page.reveal(thumb))
    latencies, rate = page.driver.execute_async_script(_MEASURE, page.find(thumb), _SINGLE_MOVES, _DRAG_MS)
    page.let_go()
    return statistics.median(latencies), rate


def main() -> None:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    designs = [
        ("naive", naive_app(), "#row-R0i [role=slider]"),
        ("Surto", create_app(), "[data-parameter=R0i] [role=slider]"),
    ]
    print(
        "| design | network delay, ms | slider to curve, ms | times faster than naive | updates/s in a drag |"
    )
    print("|---|---|---|---|---|")
    naive: dict[int, float] = {}
    with open_browser() as browser:
        browser.driver.set_script_timeout(120)
        for name, app, thumb in designs:
            with running(app.server) as address:
                for delay in _DELAYS_MS:
                    latency, rate = _measure(Dashboard(browser), address, thumb, delay)
                    ratio = naive.setdefault(delay, latency) / latency
                    print(f"| {name} | {delay} | {latency:.0f} | {ratio:.1f} | {rate:.1f} |", flush=True)


if __name__ == "__main__":
    main()
