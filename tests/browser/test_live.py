import re
from urllib.parse import urlsplit

import numpy as np
import pytest
from dashboard import running
from selenium.webdriver import ActionChains, Keys

from surto.components.page import create_app
from surto.models.analysis.wording import people
from surto.models.scenario import Scenario, simulate

_PATHS = "[...plot.querySelectorAll('.js-line')].map((line) => line.getAttribute('d'))"


def _corners(path):
    """The points of an SVG path of straight lines."""
    points = []
    for command, numbers in re.findall(r"([MLHV])([^A-Z]+)", path):
        given = [float(number) for number in numbers.split(",")]
        x, y = points[-1] if points else given
        points.append({"H": [given[0], y], "V": [x, given[0]]}.get(command, given))
    return np.array(points)


def _gap(path, other):
    """How far, in pixels, a corner of `path` lies at most from the line of `other`."""
    line = _corners(other)
    steps, offsets = np.diff(line, axis=0), _corners(path)[:, None] - line[:-1]
    along = ((offsets * steps).sum(-1) / np.maximum((steps**2).sum(-1), 1e-12)).clip(0, 1)
    return np.linalg.norm(offsets - along[..., None] * steps, axis=-1).min(1).max()


def _assert_shows_its_document(page):
    result = simulate(Scenario.from_document(page.document()))
    assert page.curve("compartments", 2) == pytest.approx(result["I"], rel=1e-6)
    assert page.figure("deaths") == people(result["M"][-1]).en


def test_it_opens_on_bahia_and_asks_no_other_host(page, address):
    assert "Bahia" in page.text("#headline-context")
    assert "run out on" in page.text("#headline-title")
    _assert_shows_its_document(page)
    loaded = page.run("return performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert {urlsplit(name).netloc for name in loaded} == {urlsplit(address).netloc}


def test_a_drag_shows_true_frames_of_the_value_in_its_box_and_the_last_value_wins(page):
    page.network(delay_ms=50).run(
        """const [box] = arguments;
        surto.live.onAnswer(({ overview }) => {
          const { y } = overview.charts.find(({ name }) => name === "icu").lines[0];
          // Only a sweep's curves come as numbers.
          if (y instanceof Float32Array) swept.push([box.value, surto.scenario.get(), Math.max(...y)]);
        })""",
        page.find(page.box("parameters.R0i")),
    )
    # The second drag passes the same values, and must not show the frames of the first.
    for delta in ("100", "85"):
        page.type("parameters.R0i", "3").type("parameters.delta", delta).run("window.swept = []")
        before = page.plot("icu", _PATHS), page.figure("deaths")
        page.press(page.thumb("R0i"))
        page.until(lambda: page.move(*[2] * 8, *[-2] * 6).run("return swept.length") > 2)
        assert page.plot("icu", _PATHS) != before[0] and page.figure("deaths") != before[1]
        page.let_go().settle()
        for text, document, peak in page.run("return swept"):
            assert float(text) == document["parameters"]["R0i"]
            demand = simulate(Scenario.from_document(document))["icu_demand"]
            assert peak == pytest.approx(demand.max(), rel=3e-4)
        assert page.value("parameters.R0i") == page.thumb("R0i").get_attribute("aria-valuenow")
        _assert_shows_its_document(page)


def test_the_preview_is_what_plotly_would_draw(page):
    # The capacity sets this chart's axis, so that the preview and the redraw share one scale.
    page.type("parameters.kappa_u", "9000")
    previewed, redrawn_yet = page.driver.execute_async_script(
        f"""const [plot, done] = arguments, drawn = plot.data;
        const stop = surto.live.onAnswer(() => (stop(), done([{_PATHS}, plot.data !== drawn])));
        surto.scenario.edit({{"parameters.delta": 85}});""",
        page.find("[data-chart=icu] .plot"),
    )
    assert not redrawn_yet
    pairs = list(zip(previewed, page.settle().plot("icu", _PATHS), strict=True))
    assert max(max(_gap(one, other), _gap(other, one)) for one, other in pairs) <= 0.1


def test_a_stretched_axis_reads_the_true_peak_and_gives_way_to_the_redraw(page):
    read_peak = """const ticks = [...plot.querySelectorAll(".ytick text")];
        const middle = (node) => (({ y, height }) => y + height / 2)(node.getBoundingClientRect());
        const [zero, tick] = [middle(ticks[0]), ticks.at(-1)];
        const lines = [...plot.querySelectorAll(".js-line")];
        const top = Math.min(...lines.map((line) => line.getBoundingClientRect().y));
        const peak = tick.textContent.replaceAll(",", "") * (zero - top) / (zero - middle(tick));"""
    previewed, redrawn_yet = page.driver.execute_async_script(
        f"""const [plot, done] = arguments, drawn = plot.data;
        const stop = surto.live.onAnswer(() => {{ stop(); {read_peak} done([peak, plot.data !== drawn]) }});
        surto.scenario.edit({{"parameters.R0i": 9}});""",
        page.reveal("[data-chart=icu] .plot"),
    )
    assert not redrawn_yet
    assert previewed == pytest.approx(max(page.settle().curve("icu")), rel=0.03)
    assert page.plot("icu", f"(() => {{ {read_peak} return peak }})()") == pytest.approx(previewed, rel=0.03)


def test_curves_are_sketched_where_plotly_then_draws_them(blank, address):
    place = "Object.values(plot.querySelector('%s').getBoundingClientRect().toJSON())"
    blank.driver.execute_cdp_cmd("Network.clearBrowserCache", {})
    blank.driver.execute_cdp_cmd("Network.setBlockedURLs", {"urls": ["*plotly.min.js"]})
    try:
        blank.driver.get(address)
        blank.until(lambda: blank.find_all("[data-chart=compartments] .sketch"), 120)
        blank.until(lambda: blank.run("return document.body.dataset.busy") == "false")
        sketched = blank.plot("compartments", place % ".sketch [stroke]")
    finally:
        blank.driver.execute_cdp_cmd("Network.setBlockedURLs", {"urls": []})
    assert blank.settle().plot("compartments", place % ".js-line") == pytest.approx(sketched, abs=2)
    assert not blank.find_all(".sketch")


def test_the_page_works_with_the_bridge_off(blank, address):
    page = blank.open_table(address + "?bridge=off")
    page.run(
        """const [plot] = arguments;
        surto.live.onAnswer(() => (window.previewed ||= plot.closest(".chart").dataset.stale === "true"));
        store.subscribe(() => (window.queued ||= store.getState().callbacks.watched.length > 0))""",
        page.find("[data-chart=compartments] .plot"),
    )
    before = page.curve("icu")
    page.press(page.thumb("delta")).move(-20, -20)
    page.until(lambda: page.curve("icu") != before)
    page.let_go().settle().thumb("T_inc").send_keys(Keys.ARROW_RIGHT)
    page.settle().type("parameters.R0i", "2,5").pick_place("salvador")
    assert {"delta", "T_inc", "R0i"} <= page.document()["parameters"].keys()
    assert page.value("parameters.delta") == page.thumb("delta").get_attribute("aria-valuenow")
    _assert_shows_its_document(page)
    # Every answer came through Dash's own queue, and plotly drew it.
    assert page.run("return [queued, previewed]") == [True, False]


def test_the_axis_grows_with_the_curve(page):
    top = "plot.layout.yaxis.range[1]"
    before = page.plot("icu", top)
    page.type("parameters.zeta", "60")
    assert page.plot("icu", top) > max(page.curve("icu")) > before


def test_zoom_hidden_curves_and_log_scale_survive_an_update(page):
    page.click("[data-chart=compartments] [data-line=S]").click(
        "[data-chart=compartments] .chip[aria-pressed]"
    )
    page.press(page.reveal("[data-chart=compartments] .nsewdrag")).move(40, 40, 40).let_go()
    page.until(lambda: page.plot("compartments", "plot.layout.xaxis.range[0]") > "2020-06")
    state = "[plot.layout.xaxis.range, plot.layout.yaxis.type, plot.data[0].visible]"
    chosen = page.plot("compartments", state)
    page.type("parameters.delta", "70").click("[data-language=pt]")
    assert page.plot("compartments", state) == chosen
    assert chosen[1:] == ["log", False]
    page.click("[data-chart=compartments] .chip:not([aria-pressed])")
    assert page.plot("compartments", state)[0][0].startswith("2020-03-01")


def test_dates_are_the_same_in_sao_paulo_and_tokyo(blank, address):
    seen = []
    for zone in ("America/Sao_Paulo", "Asia/Tokyo"):
        page = blank.emulate(language="pt-BR", time_zone=zone).open_table(address).type("days", "2")
        ActionChains(page.driver).move_to_element(page.reveal(".leading:not([inert]) .nsewdrag")).perform()
        page.until(lambda: blank.find_all(".hoverlayer .legend"))
        seen.append((page.text("#summary"), page.text(".hoverlayer .legend")))
        assert page.run("return document.documentElement.lang") == "pt-BR"
    assert seen[0] == seen[1]
    assert re.match(r"2 de mar\. de 2020.*Capacidade\W*11\.780", seen[0][1])


def test_it_says_when_the_server_is_gone_and_recovers_under_a_prefix(blank):
    application = create_app(url_base_pathname="/saude/").server
    with running(application) as address:
        page = blank.open_table(address + "saude/")
    page.type("parameters.delta", "77", settle=False)
    page.until(lambda: "cannot be reached" in page.text("#status"))
    with running(application, urlsplit(address).port):
        page.settle()
    assert (page.text("#status"), page.document()["parameters"]) == ("", {"delta": 77})
    _assert_shows_its_document(page)


@pytest.mark.parametrize(("language", "height"), [("en-US", 844), ("pt-BR", 844), ("pt-BR", 640)])
def test_a_phone_shows_a_curve_move_under_a_finger(blank, address, language, height):
    page = blank.emulate(390, height, language).open_table(address)
    assert page.run("return document.documentElement.scrollWidth") == 390

    def box(selector):
        return page.run("return arguments[0].getBoundingClientRect().toJSON()", page.find(selector))

    def touch(event, *points):
        page.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": event, "touchPoints": points})

    thumb, curve = "[data-parameter=delta] [role=slider]", "plot.querySelector('.js-line').getAttribute('d')"
    if height < 844:
        page.run("document.getElementById('model-controls').scrollTop = 120")
    before, held = page.plot("icu", curve), box(thumb)
    x, y = held["x"] + held["width"] / 2, held["y"] + held["height"] / 2
    touch("touchStart", {"x": x, "y": y})
    for pixels in (20, 40, 60):
        touch("touchMove", {"x": x - pixels, "y": y})
    page.until(lambda: page.plot("icu", curve) != before)
    plot, sheet, title = box("[data-chart=icu] .plot"), box("#controls"), box("#headline-title")
    touch("touchEnd")
    assert plot["top"] >= 0 and plot["bottom"] < sheet["top"] + 1
    assert height < 844 or title["top"] > 0
    page.until(lambda: page.document().get("parameters", {}).get("delta", 100) < 90)
