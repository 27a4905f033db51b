"""The Ages view, as its user meets it."""

import pytest
from accessibility import violations
from selenium.webdriver import Keys

from surto.models import Scenario
from surto.models.analysis.assessment import Assessment

_PASTE = """const clipboardData = new DataTransfer();
clipboardData.setData("text/plain", arguments[1]);
arguments[0].dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }))"""
_THREE = {"edges": [0, 20, 60]}


def open_ages(page, **keys):
    page.run("surto.scenario.replace(arguments[0])", {"model": "seir", "place": "BR"} | keys)
    page.until(lambda: page.find('[data-tab="ages"]').is_displayed(), 120)
    return page.click('[data-tab="ages"]')


def edited(page, action):
    before = page.document()
    action()
    page.until(lambda: page.document() != before)
    page.until(lambda: page.run("return document.body.dataset.busy") == "false", 120)
    return page.document()


def enter(page, selector, text):
    box = page.reveal(selector)
    box.send_keys(Keys.CONTROL, "a")
    box.send_keys(text, Keys.ENTER)


def gamma(row):
    return f"#age-parameters-gamma-{row}"


def test_the_switch_and_its_undo(page):
    assert not page.find('[data-tab="ages"]').is_displayed()
    open_ages(page)
    assert edited(page, page.find("#age-toggle").click)["ages"] == {}
    assert len(page.find_all("#age-matrix td")) == 16 * 16
    written = edited(page, lambda: enter(page, gamma(3), "1/4"))
    off = edited(page, page.reveal("#age-toggle").click)
    assert "ages" not in off and not off["parameters"]
    assert "were removed" in page.find("#age-done").text
    assert edited(page, page.find("#age-done button").click) == written
    page.replace({"model": "hospital", "place": "BR"})
    assert page.find('[data-view="overview"]').is_displayed()


def test_cells_paste_and_other_bands(page):
    open_ages(page, ages=_THREE, parameters={"gamma": 0.1})
    enter(page, gamma(0), "soon")
    page.until(lambda: "not a number" in page.text(gamma(0) + "-error"))
    assert edited(page, lambda: enter(page, gamma(1), "0,25"))["parameters"]["gamma"] == [0.1, 0.25, 0.1]
    assert page.find(gamma(0)).get_attribute("value") == "soon"
    pasted = edited(page, lambda: page.run(_PASTE, page.find(gamma(0)), "taxa\r\n0,2\r\n0,3\r\n1,125\r\n"))
    assert pasted["parameters"]["gamma"] == [0.2, 0.3, 1.125]
    assert page.text(gamma(0) + "-error") == ""
    tens = edited(page, page.reveal("#age-bands .chip:nth-of-type(3)").click)
    assert tens["parameters"]["gamma"] == [0.2] * 2 + [0.3] * 4 + [1.125] * 3
    enter(page, "#age-edges", "10, 5")
    page.until(lambda: "rising from 0" in page.text("#age-error"))
    assert edited(page, lambda: enter(page, gamma("all"), "0.2"))["parameters"]["gamma"] == 0.2


def test_own_files_and_the_way_back(page, tmp_path):
    def upload(name, text):
        (tmp_path / "table.csv").write_text(text, "cp1252")
        page.find(f"#age-file-{name}").send_keys(str(tmp_path / "table.csv"))

    open_ages(page, ages={})
    people = "Faixa;População\n0 a 19 anos;30.000\n20 ou mais;70.000\n"
    upload("population", people)
    page.until(lambda: "Line 2: “30.000” is ambiguous" in page.text("#age-file-population-error"))
    page.click('#age-numbers [value="pt"]')
    assert edited(page, lambda: upload("population", people))["ages"]["population"] == [30000, 70000]
    assert page.text("#age-total") == "100,000"
    upload("school", "1,2,3\n4,5,6\n7,8,9")
    page.until(lambda: "has 3 bands" in page.text("#age-file-school-error"))
    assert edited(page, lambda: upload("school", "9;1\n0,5;2"))["ages"]["contacts"]["school"] == [
        [9, 1],
        [0.5, 2],
    ]
    for field in ("contacts", "population"):
        edited(page, page.reveal(f'[data-restore="ages.{field}"]').click)
    assert page.document()["ages"] == {"edges": [0, 20]}


def test_results_the_dated_matrix_and_the_export(page, tmp_path):
    open_ages(page, ages=_THREE, changes=[{"day": 10, "set": {"contact_scenario": 7}}])
    first = "#age-outcomes td"
    before = page.text(first)
    page.press(page.thumb("beta")).move(10, 10, 10)
    page.until(lambda: page.text(first) != before)
    page.let_go().settle()
    scenario = Scenario.from_document(page.document())
    count = Assessment(scenario).by_age[0][1][0]
    assert page.text(first) == f"{count:,.0f}"
    assert page.text(first + " + td") == f"{1e5 * count / scenario.population_by_band[0]:,.0f}"
    usual = page.text("#age-matrix td + td")
    page.reveal("#age-date").send_keys("04042020")
    assert page.settle().text("#age-matrix td + td") == f"{scenario.contact_matrix(34)[0, 1]:.2f}" != usual
    behaviour = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)
    page.click('[data-export="csv"]')
    page.until((file := tmp_path / "surto-seir-by-age.csv").exists)
    band, _, written, *_ = file.read_text("utf-8-sig").splitlines()[1].split(",")
    assert (band, float(written)) == ("0 to 19", pytest.approx(count))


def test_a_model_that_needs_ages_is_accessible(blank, address):
    page = open_ages(blank.emulate(390, language="pt-BR").open(address), model="seahir")
    assert not page.find("#age-toggle").is_displayed()
    assert page.run("return document.documentElement.scrollWidth") <= 390
    assert violations(page) == []
