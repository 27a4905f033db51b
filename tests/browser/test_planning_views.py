"""Building a plan on the Timeline, then pinning and comparing it."""

import pytest
from accessibility import violations
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

MARKUP = "<b>x</b>"


def fill(page, selector, text):
    page.reveal(selector).click()
    page.run("document.activeElement.select()")
    page.driver.switch_to.active_element.send_keys(Keys.DELETE, text, Keys.TAB)
    return answered(page)


def answered(page):
    page.until(lambda: not page.find_all(".entry-form[aria-busy=true]"))
    return page.settle()


def submit(page, **boxes):
    for name, text in boxes.items():
        fill(page, f'.entry-form [name="{name.replace("_", "-")}"]', text)
    return answered(page.click("[data-action=entryDone]"))


def pin(page, name):
    fill(page, "#pin-name", name).click("#pin")
    page.until(lambda: page.find("#pin-name").get_attribute("value") == "")
    return page.settle()


def test_after_a_fit_the_list_is_brief_and_a_new_measure_follows_the_data(page):
    series = [{"quantity": "deaths", "start": "2020-04-01", "values": [1, 2, 3]}]
    changes = [{"day": 17.104724598435, "set": {"delta": 45.7287335543}}]
    page.replace(page.document() | {"observations": {"series": series}, "changes": changes})
    listed = page.click("[data-tab=timeline]").text("#changes-list li div")
    assert "≈\u00a045.73%" in listed and listed.endswith("≈\u00a017.1")
    assert submit(page.click("#add-measures")).document()["measures"][0]["start"] == "2020-04-04"


def test_measures_multiply_and_their_names_stay_text(page):
    page.click("[data-tab=timeline]")
    submit(page.click("#add-measures"), name=MARKUP, start_day="10", end_day="90", strength="40")
    submit(page.click("#add-measures"), start_day="50", strength="60%")
    assert page.curve("restriction")[50] == pytest.approx(76)
    assert page.text("#measures-list li span") == f"{MARKUP}: 40%"
    assert page.text("#timeline-charts .annotation-text") == MARKUP
    page.click("#measures-list [data-action=entryRemove]")
    assert page.curve("restriction")[50] == pytest.approx(60)
    page.click("#entry-undo").click("[data-tab=overview]")
    assert page.text("#overview-charts .annotation-text") == MARKUP


def test_a_field_hospital_steps_the_capacity_and_a_mistake_loses_nothing(page):
    page.click("[data-tab=timeline]").click("#add-changes")
    Select(page.find(".entry-form select")).select_by_value("kappa_u")
    submit(page, date_day="60", value="lots")
    assert "is not a number" in page.text(".entry-part:has([name=value]) .error")
    assert page.find(".entry-form [name=value]").get_attribute("value") == "lots"
    assert not page.document().get("changes")
    submit(page, value="5 000")
    assert page.document()["changes"] == [{"day": 60, "set": {"kappa_u": 5000}}]
    capacity = page.run(
        "return [...arguments[0].data[2].y]", page.find("#timeline-charts [data-chart=icu] .plot")
    )
    assert capacity[59] == capacity[0] != capacity[60] == 5000


def test_editing_a_loaded_change_keeps_the_rest_and_cancel_puts_it_back(page):
    changes = [{"date": "2020-06-01", "set": {"delta": 70}}, {"day": 7.5, "set": {"delta": 1 / 3, "T_i": 4}}]
    page.replace(page.document() | {"changes": changes}).click("[data-tab=timeline]")
    fill(page.click("#changes-list [data-action=entryEdit]"), ".entry-form [name=date-day]", "8,25")
    assert page.document()["changes"] == [changes[0], changes[1] | {"day": 8.25}]
    assert page.click("[data-action=entryCancel]").document()["changes"] == changes


def test_pin_compare_load_and_reset(page):
    deaths = page.curve("deaths")
    pin(page.click("[data-tab=compare]"), MARKUP).type("parameters.delta", "30")
    pin(page, "Lockdown")
    assert [head.text for head in page.find_all("#comparison thead th")][1:3] == [MARKUP, "Lockdown"]
    assert f"{deaths[-1]:,.0f}" in page.text("[data-outcome=deaths] td")
    fill(page, "#pins li:last-child input", MARKUP)
    assert "has that name" in page.text("#pins li:last-child .error")
    fill(page, "#pins li:last-child input", "Strict")
    assert page.click("#pins [data-action=pinLoad]").value("parameters.delta") != "30"
    assert page.click("#pin-undo").value("parameters.delta") == "30"
    assert page.click("[data-tab=overview]").curve("deaths", 2) == deaths != page.curve("deaths")
    plan = {"changes": [{"day": 5, "set": {"delta": 9}}], "measures": [{"start": 5, "strength": 9}]}
    after = page.replace(page.document() | plan).click("#reset-all").document()
    assert not after.keys() & plan.keys()
    assert [pinned["name"] for pinned in after["pinned"]] == [MARKUP, "Strict"]


def test_a_fifth_pin_is_refused_with_the_mend(page):
    opening = page.document()
    page.replace(opening | {"pinned": [opening | {"name": name} for name in "abcd"]})
    page.click("[data-tab=compare]").click("#pin")
    assert "Remove one" in page.text("#pin-error")
    page.click("#pins [data-action=pinRemove]").click("#pin")
    assert [pinned["name"] for pinned in page.document()["pinned"]] == ["b", "c", "d", "Scenario 4"]


def test_both_views_are_accessible_and_fit(blank, address):
    page = blank.emulate(390, language="pt-BR").open(address)
    opening = page.document()
    changes = [{"day": day, "set": {"delta": 90}} for day in range(10, 300, 7)]
    page.replace(opening | {"changes": changes, "pinned": [opening | {"name": "As is"}]})
    for clicks in (["[data-tab=compare]"], ["[data-tab=timeline]", "#add-changes"]):
        for selector in clicks:
            page.run("document.querySelector(arguments[0]).click()", selector)
            answered(page)
        assert violations(page) == []
        assert page.run("return document.documentElement.scrollWidth") <= 390
