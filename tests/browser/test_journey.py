"""A plan from the first click to a colleague's browser."""

from dashboard import Dashboard, open_browser
from selenium.webdriver.support.select import Select
from test_planning_views import pin, submit
from test_uncertainty_view import rested

_CURVES = """return [...document.querySelectorAll("[data-view]:not([hidden]) .js-plotly-plot")]
    .flatMap((plot) => plot.data.map((line) => [line.name, line.x0 ?? line.x[0], ...line.y]))"""


def seen(page):
    """The words and curves of the comparison and of the bands."""
    page.click("[data-tab=compare]")
    comparison = page.text("#summary"), page.text("#comparison-table"), page.run(_CURVES)
    page.click("[data-tab=uncertainty]").until(lambda: page.find_all("#band-charts .main-svg"))
    return *comparison, rested(page).text("#risk-figures"), page.run(_CURVES)


def test_a_copied_link_gives_the_same_numbers_and_bands_in_a_fresh_browser(page):
    page.emulate(time_zone="America/Sao_Paulo").pick_place("bahia")
    pin(page.click("[data-tab=compare]"), "Do nothing")
    page.click("[data-tab=timeline]").click("#add-measures")
    submit(page, name="Máscaras", start_day="100", end_day="250", strength="25")
    page.type("parameters.delta", "90").click("[data-tab=uncertainty]")
    Select(page.find("#range-parameter")).select_by_value("R0i")
    page.click("#range-add")
    sent = seen(page)
    assert "Do nothing" in sent[1] and "Máscaras" in sent[1]
    assert {"Median", "90% of runs"} <= {curve[0] for curve in sent[-1]}

    page.click("[data-tab=compare]").click("#copy-link").until(lambda: page.text("#note") == "Link copied.")
    page.driver.execute_cdp_cmd("Browser.grantPermissions", {"permissions": ["clipboardReadWrite"]})
    link = page.run("return navigator.clipboard.readText()")
    page.driver.execute_cdp_cmd("Browser.resetPermissions", {})
    with open_browser(light=True) as fresh:
        colleague = Dashboard(fresh).emulate(time_zone="Asia/Tokyo").open(link)
        assert colleague.find("[data-tab=compare]").get_attribute("aria-current") == "true"
        assert colleague.document()["measures"] == page.document()["measures"]
        assert seen(colleague) == sent
        assert colleague.script_errors() == []
