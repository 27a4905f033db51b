"""The Map view, as its user works it."""

import csv
import io

import pytest
from accessibility import violations
from selenium.webdriver import ActionChains, Keys

from surto.models import Scenario, simulate

STATES = {"model": "sir", "days": 200, "territory": {"level": "state"}, "initial": {"I": {"BR-AM": 500}}}
ISLANDS = {
    "model": "sir",
    "days": 200,
    "initial": {"I": {"<b>West</b>": 50}},
    "territory": {
        "regions": [
            {"name": "<b>West</b>", "lat": -17, "lon": 179.5, "population": 2e5, "beds_icu": 2},
            {"name": "East", "lat": -17, "lon": -179.5, "population": 1e5, "beds_icu": 0},
            {"name": "Far east", "lat": -16.5, "lon": -179, "population": 5e4, "beds_icu": 5000},
        ]
    },
}


def open_map(page, document):
    page.pick_model(document["model"]).replace(document)
    return page.click("[data-tab=map]")


def names(page):
    return page.run(
        "return [...document.querySelectorAll('#map-table tbody th')].map((th) => th.textContent)"
    )


def mark(page, index):
    return page.reveal(f'#map-canvas [data-region="{index}"]')


def test_states(page, address, tmp_path):
    assert not page.find("[data-tab=map]").is_displayed()
    open_map(page, STATES).until(lambda: len(page.find_all("#map-canvas .regions path")) == 27)
    assert names(page)[0] == "Amazonas" and page.find_all("#map-job[hidden]")
    assert "first in Amazonas" in page.text("#headline-title")

    scenario = Scenario.from_document(STATES)
    bahia = [region.code for region in scenario.territory.regions].index("BR-BA")
    infected = simulate(scenario).by_region("I")[:, bahia]
    ActionChains(page.driver).click(mark(page, bahia)).perform()
    page.settle()
    assert page.text("#map-name") == "Bahia"
    assert page.text("#map-tip").startswith("Bahia\n")
    shown = page.run("return [...document.querySelector('#map-charts > :last-child .plot').data[0].y]")
    assert shown == pytest.approx(infected, rel=1e-5, abs=1e-6)

    legend, colour = page.text("#map-legend"), mark(page, bahia).get_attribute("fill")
    page.find("#map-player input").send_keys(Keys.HOME)
    assert mark(page, bahia).get_attribute("fill") != colour
    assert page.text("#map-legend") == legend
    page.click("#map-player button").until(lambda: "Day 0 " not in page.text("#map-player span"))
    page.click("#map-player button")

    page.click("[data-sort=population]")
    assert names(page)[0] == "São Paulo"
    page.find("#map-table tbody button").send_keys(Keys.ENTER)
    assert page.settle().text("#map-name") == "São Paulo"

    page.driver.execute_cdp_cmd(
        "Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)}
    )
    page.click("[data-table=regions][data-kind=csv]")
    (file,) = page.until(lambda: list(tmp_path.glob("*.csv")))
    rows = list(csv.DictReader(io.StringIO(file.read_text("utf-8-sig"))))
    assert sum(float(row["Deaths"]) for row in rows) == pytest.approx(simulate(scenario)["C"][-1])

    fetched = page.run("return performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert fetched and all(name.startswith(address) for name in fetched)
    assert violations(page) == []


def test_own_regions_across_the_date_line_on_a_phone(blank, address):
    page = open_map(blank.open(address), ISLANDS).emulate(390).click("[data-layer=icu]")
    west, east, far = (float(mark(page, index).get_attribute("cx")) for index in range(3))
    assert (east - west) / (far - east) == pytest.approx(2)
    assert names(page) == ["<b>West</b>", "Far east"]
    page.click("#map-bedless").click('#map-table [data-row="1"]')
    assert page.text("#map-value").endswith("No ICU bed")
    assert page.run("return document.documentElement.scrollWidth") <= 390
    assert violations(page) == []
    page.replace({"model": "sir"})
    assert not page.find("#map-body").is_displayed()
