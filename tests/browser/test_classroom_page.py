"""A teacher's journeys: the diagram, the lessons and the embedded page."""

import pytest
from accessibility import violations
from classroom_models import LARGE, VITAL
from dashboard import running
from selenium.webdriver import Keys

from surto.models.catalog import MODELS
from surto.models.catalog.lessons import LESSONS
from surto.models.engine.stochastic.kernel import random_kernel
from surto.models.scenario import Scenario, simulate
from surto.models.text import format_number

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

# Those of the selectors whose element is not wholly in the window, or has something over its middle.
_UNSEEN = """return arguments[0].filter((selector) => {
    const node = document.querySelector(selector), r = node.getBoundingClientRect();
    const inside = r.top >= 0 && r.left >= 0 && r.bottom <= innerHeight && r.right <= innerWidth;
    const whole = node.scrollWidth <= node.clientWidth + 1 || !node.matches("#diagram");
    const onTop = node.contains(document.elementFromPoint(r.x + r.width / 2, r.y + r.height / 2));
    return !(inside && whole && onTop);
})"""


@pytest.fixture
def classroom(page):
    return page.click("[data-tab=classroom]")


def number(text):
    return float(text.replace(",", ""))


def day(page):
    return int(page.find("#diagram-player input").get_attribute("value"))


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


def test_each_lesson_fits_a_projector_and_a_phone(blank, address):
    """In Portuguese, whose phrases are the longer."""
    random_kernel(MODELS["textbook-sir"])
    page = (
        blank.emulate(1280, 720, "pt-BR").open(address).click("[data-tab=classroom]").click("[data-lesson]")
    )
    for lesson in LESSONS:
        assert page.text("#lesson-question") == lesson.question.pt
        sliders = [f"[data-parameter={name}] [role=slider]" for name in lesson.sliders]
        parts = ["#lesson-question", *sliders, "#classroom-charts .chart", "#diagram"]
        assert page.run(_UNSEEN, [*parts, "#lesson-guesses", "#lesson-answer"]) == ["#lesson-answer"]
        page.run("document.querySelector('#lesson-guesses button').click()")
        page.find("#lesson-reveal").send_keys(Keys.ENTER)
        assert page.settle().find("#lesson-answer").text == lesson.answer("pt", **lesson.figures)
        assert page.text("[data-outcome=rightGuess]") == f"Certo: {lesson.guesses[lesson.right].pt}"
        assert page.run(_UNSEEN, [*parts, "#lesson-answer", "#lesson-task"]) == [] == page.run(_CLASHES)
        assert page.run("return document.documentElement.scrollHeight") == 720
        chart = page.find("#classroom-charts .chart")
        assert page.run("return arguments[0].getBoundingClientRect().height", chart) > 300
        for name in lesson.sliders:
            value = Scenario.from_document(lesson.document).value(name)
            assert page.value(f"parameters.{name}") == format_number(value, "pt")
        page.click("#lesson-next")
    days = page.run("return arguments[0].data[0].y.length", page.find("#classroom-charts .plot"))
    assert days == LESSONS[0].pause + 1
    page.emulate(390, 800).settle()
    assert (
        page.run(_UNSEEN, ["#lesson-question", "#lesson-guesses", "[data-parameter=R0] [role=slider]"]) == []
    )
    assert page.run("return document.documentElement.scrollWidth") == 390


def test_a_lesson_does_not_lose_the_users_work(classroom):
    page = classroom
    own = page.type("parameters.delta", "63").document()
    page.click("[data-lesson=herd]")
    page.until(lambda: page.run("return history.state.document.name") == LESSONS[0].title.en)
    page.driver.back()
    page.until(lambda: page.document() == own)
    assert not page.settle().find("#lesson-question").is_displayed()
    page.click("[data-lesson=herd]").click("#lesson-next").driver.refresh()
    page.until(lambda: page.find_all(".in-lesson #classroom-charts .main-svg"))
    assert page.settle().click("#lesson-leave").document() == own


@pytest.mark.parametrize("view", ["overview", "classroom"])
def test_the_copied_code_works_in_another_site(classroom, address, view):
    page = classroom.click("[data-lesson=flatten]").type("parameters.delta", "80")
    document, headline = Scenario.from_document(page.document()).to_document(), page.text("#headline-detail")
    page.click("[data-pane=embedding]").click(f"[data-embeds={view}]").click("#embed-copy")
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
        assert page.find(f"[data-view={view}] .chart").location["y"] < 500
        assert not page.find(".tabs").is_displayed()
        assert violations(page) == []
        first = page.find("#full-page").get_attribute("href")
        changed = page.type("parameters.delta", "50").text("#headline-detail")
        assert changed != headline
        page.until(lambda: page.find("#full-page").get_attribute("href") != first)
        full = page.find("#full-page").get_attribute("href")
        page.driver.switch_to.default_content()
    assert page.open(full).text("#headline-detail") == changed
    assert page.find(".doors").is_displayed()
