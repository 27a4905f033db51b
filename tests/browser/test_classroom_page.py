"""A teacher's journeys: the diagram, the lessons and the embedded page."""

import pytest
from accessibility import violations
from classroom_models import LARGE, VITAL
from dashboard import running
from selenium.webdriver import Keys

from surto.models.catalog import MODELS
from surto.models.catalog.lessons import LESSONS
from surto.models.scenario import Scenario, simulate

_CLASHES = """const boxes = [...document.querySelectorAll(".stock")];
const inside = (x, y, r) => x > r.left + 2 && x < r.right - 2 && y > r.top + 2 && y < r.bottom - 2;
const origin = document.querySelector("#diagram svg").getBoundingClientRect();
const points = [...document.querySelectorAll("#diagram .body")].flatMap((path) =>
    Array.from({ length: 51 }, (_, step) => path.getPointAtLength((path.getTotalLength() * step) / 50)));
return boxes.filter((box) => {
    const room = box.getBoundingClientRect();
    return box.scrollHeight > box.clientHeight + 1
        || points.some(({ x, y }) => inside(origin.x + x, origin.y + y, room));
}).map((box) => box.dataset.stock)"""


@pytest.fixture
def classroom(page):
    return page.click("[data-tab=classroom]")


def number(text):
    return float(text.replace(",", ""))


def day(page):
    return int(page.find("#diagram-player input").get_attribute("value"))


def in_sight(page, selector):
    """Whether the element's middle is in the window, with nothing over it."""
    script = """const node = arguments[0], { x, y, width, height } = node.getBoundingClientRect();
        return node.contains(document.elementFromPoint(x + width / 2, y + height / 2))"""
    return page.run(script, page.find(selector))


def test_the_diagram_shows_the_scrubbed_day_and_follows_a_drag(classroom):
    page = classroom
    page.reveal("#diagram-player input").send_keys(Keys.HOME, *[Keys.RIGHT] * 40)
    result = simulate(Scenario.from_document(page.document()))
    assert page.text("#diagram-player span").startswith("Day 40")
    for name in result.scenario.declaration.position:
        assert number(page.text(f"[data-stock={name}] b")) == round(result[name][40])
    rates = [number(cell.get_attribute("textContent")) for cell in page.find_all("#flow-table td")]
    assert rates == pytest.approx([flow[40] for flow in result.flows], abs=0.051)
    before = number(page.text("[data-stock=I] b"))
    page.press(page.thumb("delta")).move(-40, -40)
    page.until(lambda: number(page.text("[data-stock=I] b")) < before)
    assert day(page.let_go().settle()) == 40
    page.type("days", "20")
    assert day(page) == 20


@pytest.mark.parametrize(("motion", "animations"), [("no-preference", True), ("reduce", False)])
def test_play_and_pause_by_keyboard(classroom, motion, animations):
    page = classroom
    features = [{"name": "prefers-reduced-motion", "value": motion}]
    page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
    first, button = day(page), page.reveal("#diagram-player button")
    button.send_keys(Keys.SPACE)
    page.until(lambda: day(page) > first)
    moving = page.run("return document.getElementById('diagram').getAnimations({subtree: true}).length > 0")
    button.send_keys(Keys.SPACE)
    page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": []})
    assert (moving, button.text) == (animations, "Play")


@pytest.mark.parametrize("model", [MODELS["hospital"], LARGE, VITAL], ids=lambda model: model.name)
def test_any_model_gets_a_legible_diagram_and_equations(classroom, monkeypatch, model):
    page = classroom
    monkeypatch.setitem(MODELS, model.name, model)
    simulate(Scenario(model=model.name))
    page.replace({"model": model.name})
    assert len(page.find_all(".stock")) == len(page.find_all("#balances .equation")) == len(model.position)
    assert len(page.find_all("#diagram .body")) == len(model.flows)
    for width in (1440, 390):
        page.emulate(width)
        page.driver.execute_async_script("setTimeout(arguments[0], 200)")
        assert page.run(_CLASHES) == []
        assert page.run("return document.documentElement.scrollWidth") <= width
        assert page.run(
            "const e = document.getElementById('equations'); return e.scrollWidth <= e.clientWidth"
        )


@pytest.mark.parametrize("size", [(1024, 640), (390, 900)])
def test_each_lesson_brings_its_slider_and_chart_into_sight(blank, address, size):
    page = blank.emulate(*size).open(address).click("[data-tab=classroom]")
    for lesson in LESSONS:
        page.click(f"[data-lesson={lesson.name}]")
        assert page.text("#lesson-question") == lesson.question.en and in_sight(page, "#lesson-question")
        assert in_sight(page, f"[data-parameter={lesson.slider}] [role=slider]")
        assert in_sight(page, f"#lesson [data-chart={lesson.charts[0]}]")
        assert not page.find("#lesson-answer").is_displayed()
        page.find("#lesson summary").send_keys(Keys.ENTER)
        assert page.find("#lesson-answer").text == lesson.answer("en", **lesson.figures)


def test_a_lesson_does_not_lose_the_users_work(classroom):
    page = classroom
    own = page.type("parameters.delta", "63").document()
    page.click("[data-lesson=herd]")
    page.until(lambda: page.run("return history.state.document.name") == LESSONS[2].title.en)
    page.driver.back()
    page.until(lambda: page.document() == own)
    assert not page.settle().find("#lesson").is_displayed()
    page.click("[data-lesson=herd]").click("[data-lesson=flatten]").driver.refresh()
    page.until(lambda: page.find_all("#lesson .main-svg"))
    assert page.settle().click("#lesson-leave").document() == own


@pytest.mark.parametrize("view", ["overview", "classroom"])
def test_the_copied_code_works_in_another_site(classroom, address, view):
    page = classroom.click("[data-lesson=flatten]").type("parameters.delta", "80")
    document, headline = page.document(), page.text("#headline-detail")
    page.click(f"[data-embeds={view}]").click("#embed-copy")
    page.until(lambda: page.text("#embed-copied") == "Copied.")
    code = page.text("#embed-code")
    assert f'src="{address}embed#' in code

    def school(_, respond):
        respond("200 OK", [("Content-Type", "text/html; charset=utf-8")])
        return [f"<!DOCTYPE html><title>School</title><div style='width: 900px'>{code}</div>".encode()]

    with running(school) as other_site:
        page.driver.get(other_site)
        page.driver.switch_to.frame(page.find("iframe"))
        page.until(lambda: page.find_all(f"[data-view={view}] .main-svg"))
        assert (page.settle().document(), page.text("#headline-detail")) == (document, headline)
        assert in_sight(page, f"[data-view={view}] .chart")
        assert not page.find(".tabs").is_displayed()
        assert violations(page) == []
        first = page.find("#full-page").get_attribute("href")
        changed = page.type("parameters.delta", "50").text("#headline-detail")
        assert changed != headline
        page.until(lambda: page.find("#full-page").get_attribute("href") != first)
        full = page.find("#full-page").get_attribute("href")
        page.driver.switch_to.default_content()
    assert page.open(full).text("#headline-detail") == changed
    assert page.find(".tabs").is_displayed()
