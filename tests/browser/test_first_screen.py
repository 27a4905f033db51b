"""What a visitor first sees, and the first things that they try."""

import datetime as dt

from accessibility import violations
from selenium.webdriver.support.select import Select

from surto.models import Scenario, simulate

_IN_VIEW = """const [top, bottom] = [0, arguments[1] ?? innerHeight];
const box = document.querySelector(arguments[0]).getBoundingClientRect();
return box.height > 0 && box.top >= top && box.bottom <= bottom && box.right <= innerWidth"""
_CALLOUTS = """return [...document.querySelectorAll(".leading:not([inert]) .callouts text")]
    .map((text) => [text.textContent, text.getBoundingClientRect().toJSON()])"""


def in_view(page, selector, above=None):
    return page.run(_IN_VIEW, selector, above)


def callouts(page):
    found = dict(page.run(_CALLOUTS))
    boxes = list(found.values())
    for index, one in enumerate(boxes):
        for other in boxes[:index]:
            across = one["left"] < other["right"] and other["left"] < one["right"]
            assert not (across and one["top"] + 2 < other["bottom"] and other["top"] + 2 < one["bottom"]), (
                found
            )
    return list(found)


def front(page):
    return page.find(".leading:not([inert])").get_attribute("data-chart")


def test_a_what_if_for_today_with_one_large_chart(blank, address):
    page = blank.emulate(1366, 768, time_zone="Pacific/Kiritimati").open(address)
    opening = page.document()
    assert opening["start"] == str((dt.datetime.now(dt.UTC) + dt.timedelta(hours=14)).date())
    assert "What if a virus like COVID-19 of 2020 arrived today and nothing" in page.text("#headline-context")
    for part in (
        ".leading .plot",
        "[data-chart=compartments] .plot",
        "#field-disease",
        "[data-parameter=R0i]",
    ):
        assert in_view(page, part), part
    assert violations(page) == []

    page.click("[data-figure=icu] .switch")
    assert front(page) == "icu"
    date, missing, *lines = callouts(page)
    assert date == "Run out" + page.figure("icu")[:-5]
    assert lines == ["Needed", f"Capacity: {page.value('parameters.kappa_u')}", "In use"]
    page.press(page.thumb("delta")).move(-20, -20, -20)
    page.until(lambda: missing not in callouts(page))
    assert front(page.let_go().settle()) == "icu"

    Select(page.find("#chart-span")).select_by_visible_text("4 weeks")
    for chart in ("icu", "compartments"):
        first, last = page.settle().plot(chart, "plot.layout.xaxis.range")
        assert (first[:10], last[:10]) == (
            opening["start"],
            str(dt.date.fromisoformat(first[:10]) + dt.timedelta(28)),
        )

    Select(page.click("[data-parameter=delta] .reset").find("#field-disease")).select_by_value("flu-2009")
    page.until(lambda: page.value("parameters.R0i") == "1.58")
    page.click("#no-disease").until(lambda: page.value("parameters.T_inc") == "14")
    assert page.find("[data-parameter=gate] input:checked").get_attribute("value") == "1"
    assert max(page.settle().curve("icu", 1)) == max(
        simulate(Scenario.preset("hospital"))["H_u"].astype("f4")
    )
    page.click("[data-parameter=gate] input[value='30']")
    assert max(page.curve("icu", 1)) > 0.9 * page.curve("icu", 2)[0]


def test_a_phone_shows_the_doors_the_chart_and_a_slider_at_once(blank, address):
    page = blank.emulate(390, 844, language="pt-BR").open(address)
    sheet = page.run("return document.getElementById('controls').getBoundingClientRect().top")
    for part in ("header > p", ".doors button:last-child", "#headline-title", ".leading .plot"):
        assert in_view(page, part, above=sheet), part
    assert in_view(page, "[data-parameter=delta] [role=slider]")
    assert len(callouts(page)) == 5
    assert page.run("return document.documentElement.scrollWidth") == 390
    assert violations(page) == []
