import pytest
from accessibility import violations
from selenium.webdriver import Keys

from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.wording import beds
from surto.models.planning import beds_needed, last_day_to_act

QUICK = ("beds", "deadline", "curve", "heat")


def answered(page, *questions):
    for question in questions:
        page.until(lambda name=question: page.find_all(f"#plan-{name}[data-stale=false]"), 120)
    return page.settle()


def retype(page, selector, text):
    page.reveal(selector).click()
    page.run("document.activeElement.select()")
    page.driver.switch_to.active_element.send_keys(text, Keys.TAB)
    return page


def search(page):
    return answered(page.click("#plan-search"), "schedule")


def shown(page):
    return Scenario.from_document(page.document())


def saturates(scenario):
    return any(shortage.peak_shortfall for shortage in Assessment(scenario).shortages)


def test_from_the_question_to_the_timeline_and_back(page):
    assert saturates(shown(page))
    search(page.click("[data-tab=plan]"))
    assert "keeps demand within capacity" in page.text("#plan-schedule .verdict")
    deaths = [cell.text for cell in page.find_all("#plan-schedule tbody tr:first-child td")]
    assert len(deaths) == 3

    page.click("[data-tab=compare]").click("#pin").click("[data-tab=plan]")
    before = page.document()
    assert before["pinned"] and not page.find("#plan-schedule .stale").is_displayed()

    page.click("#plan-mildest")
    assert page.document()["pinned"] == before["pinned"]
    assert page.find("[data-tab=timeline]").get_attribute("aria-current") == "true"
    assert len(page.find_all(".entries li")) == len(page.document()["changes"]) > 1
    assert not saturates(shown(page))
    assert deaths[0] == f"{Assessment(shown(page)).cumulative_deaths[-1]:,.0f}"

    assert page.click("#plan-undo").document() == before
    page.click("#plan-suppression")
    assert deaths[2] == f"{Assessment(shown(page)).cumulative_deaths[-1]:,.0f}"

    page.click("#plan-undo").type("parameters.delta", "90")
    assert page.find("#plan-schedule .stale").is_displayed()
    note, verdict = (page.find(f"#plan-schedule {part}").rect for part in (".stale", ".verdict"))
    assert note["y"] + note["height"] <= verdict["y"]
    assert not page.find("#plan-mildest").is_enabled()


def test_bad_rules_are_kept_and_impossible_ones_are_called_so(page):
    retype(page.click("[data-tab=plan]"), "#plan-schedule-harshest", "150").click("#plan-search")
    page.until(lambda: page.text("#plan-schedule-error").startswith("Harshest level"), 120)
    assert page.find("#plan-schedule-harshest").get_attribute("value") == "150"
    search(retype(page, "#plan-schedule-harshest", "5,5"))
    assert "No schedule" in page.text("#plan-schedule .verdict[data-tone=alarm]")
    assert page.text("#plan-schedule-error") == ""


def test_the_quick_answers_match_the_library_and_load_their_scenarios(page):
    answered(page.click("[data-tab=plan]"), *QUICK)
    scenario = shown(page)
    for need in beds_needed(scenario):
        assert page.figure(f"needed-{need.resource.name}") == beds(need.peak).en

    answered(retype(page, "#plan-deadline-strength", "80"), "deadline").click("#plan-measure")
    assert page.document()["measures"] == [{"start": last_day_to_act(scenario, 80).last_day, "strength": 80}]
    assert not saturates(shown(page))

    answered(page.click("#plan-undo"), *QUICK)
    page.reveal("#plan-curve .picker").send_keys(Keys.RIGHT * 10, Keys.ENTER)
    page.until(lambda: page.document().get("changes") == [{"day": 0, "set": {"delta": 80}}])

    answered(page.click("#plan-undo"), *QUICK)
    values = page.run("return document.querySelector('#plan-heat .picker').data[0].z")
    page.press(page.reveal("#plan-heat .nsewdrag")).let_go()
    page.until(lambda: shown(page) != scenario)
    deaths = Assessment(shown(page)).cumulative_deaths[-1]
    middle = [value for row in values[24:26] for value in row[24:26]]
    assert any(value == pytest.approx(deaths, rel=1e-3) for value in middle)


def test_a_model_without_beds_has_no_plan(page):
    page.click("[data-tab=plan]").pick_model("seird")
    assert not page.find("[data-tab=plan]").is_displayed()
    assert page.find("[data-tab=overview]").get_attribute("aria-current") == "true"


@pytest.mark.parametrize(("width", "language"), [(1440, "en-US"), (390, "pt-BR")])
def test_it_is_accessible_and_fits_the_screen(blank, address, width, language):
    page = blank.emulate(width=width, language=language).open(address).click("[data-tab=plan]")
    answered(search(page), *QUICK)
    assert violations(page) == []
    assert page.run("return document.documentElement.scrollWidth") <= width
