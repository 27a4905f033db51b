import numpy as np

from surto.components.charts.spec import ChartSpec, Line, Shape, charts_to_browser
from surto.components.protocol.replies import encode
from surto.models.scenario import Scenario
from surto.models.text import Text

_SHOW = """const [spec, done] = arguments;
import(new URL("js/charts/chart.js", document.querySelector("script[type=module]").src))
.then(({ showCharts }) => {
  showCharts(document.getElementById("overview-charts"), [spec]);
  done();
});"""
_BAND = "(({ y, height }) => [y, height].map(Math.round))(plot.querySelector('.js-fill').getBBox())"


def _show(page, band_top):
    flat, name = np.ones(366), Text("<b>Plan</b>")
    lines = [
        Line("limit", name, 100 * flat),
        Line("band", Text("Band"), band_top * flat, low=20 * flat),
        Line("seen", Text("Seen"), np.array([5.0, 9.0]), markers=True, days=[3, 40]),
    ]
    shapes = [Shape(day=30, label=name), Shape(day=160, until=200, label=name)]
    chart = ChartSpec("extra", Text("Extra"), lines, shapes=shapes)
    page.driver.execute_async_script(
        _SHOW, encode(charts_to_browser([chart], Scenario.preset("hospital"))[0], "en")
    )


def test_bands_points_and_marks_are_drawn_and_names_stay_text(page):
    _show(page, 40)
    page.settle()
    assert len(page.find_all("[data-chart=extra] .point")) == 2
    assert page.text("[data-chart=extra] .plot").count("<b>Plan</b>") == 2
    _, height = page.plot("extra", _BAND)
    _show(page, 80)
    assert abs(page.plot("extra", _BAND)[1] - 3 * height) <= 2
