from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

from surto.models import Scenario
from surto.models.analysis.ensemble import ensemble
from surto.models.analysis.wording import chance, people


def rested(page):
    page.until(lambda: page.find("#band-results").get_attribute("aria-busy") == "false")
    return page.settle()


def retype(page, selector, text):
    page.reveal(selector).click()
    page.run("document.activeElement.select()")
    page.driver.switch_to.active_element.send_keys(text, Keys.TAB)


def test_a_range_gives_the_same_bands_as_the_library_and_bad_text_loses_nothing(page):
    rested(page.click('[data-tab="uncertainty"]'))
    assert len(page.find_all("#tornado li")) == 12

    Select(page.find("#range-parameter")).select_by_value("R0i")
    page.click("#range-add")
    retype(page, "#range-R0i-low", "1,5")
    page.until(lambda: page.document()["uncertainty"]["ranges"] == {"R0i": [1.5, 3.6]})
    rested(page.settle())
    expected = ensemble(Scenario.from_document(page.document()))
    assert page.figure("icu-risk") == chance(expected.risks["icu"].chance).en
    assert page.figure("deaths-spread") == people(expected.outcomes["deaths"][2]).en
    assert [bar.get_attribute("data-swing") for bar in page.find_all("#tornado li")] == ["R0i"]

    retype(page, "#range-R0i-high", "1")
    page.until(lambda: "lower value first" in page.text("#range-R0i-low-error"))
    assert page.find("#range-R0i-high").get_attribute("value") == "1"
    assert page.document()["uncertainty"]["ranges"] == {"R0i": [1.5, 3.6]}

    rested(page.click("#range-R0i-remove"))
    assert page.find_all("#band-charts .chart") == []
