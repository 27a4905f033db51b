"""Takes the pictures of the README, the walk-throughs and the guide, by following their steps in Chromium.

Run `make pictures`, or name some of the tours: `python scripts/pictures.py planner teacher`.
"""

import base64
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.append(str(ROOT / "tests" / "support"))

from dashboard import Dashboard, open_browser, running  # noqa: E402

from surto.components.page import create_app  # noqa: E402
from surto.models.text import Text  # noqa: E402

WIDTH, HEIGHT, QUALITY = 1280, 800, 72
LOCALES = {"en": "en-GB", "pt": "pt-BR"}
# For fades and transitions to end.
PAUSE_SECONDS = 1
JOB_SECONDS = 120


class Camera(Dashboard):
    """The page in one language, with the folder that its pictures go to."""

    def __init__(self, browser, language, folder):
        super().__init__(browser)
        self.language, self.folder = language, folder

    def wait_for(self, selector):
        self.until(lambda: any(found.is_displayed() for found in self.find_all(selector)), JOB_SECONDS)
        return self.settle()

    def fill(self, selector, text):
        self.reveal(selector).click()
        self.run("document.activeElement.select()")
        self.driver.switch_to.active_element.send_keys(text, "\t")
        return self.settle()

    def take(self, name, selector=None, height=HEIGHT):
        """Saves the top of the window, or one element, down to `height` pixels."""
        self.run("document.activeElement.blur(); document.querySelector('#model-controls').scrollTo(0, 0)")
        self.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {"type": "mouseMoved", "x": 0, "y": 0})
        self.run(
            "arguments[0] ? document.querySelector(arguments[0]).scrollIntoView() : scrollTo(0, 0)", selector
        )
        # The header stays in view, and would cover the element.
        self.run(
            "scrollBy(0, Math.min(0, document.querySelector(arguments[0]).getBoundingClientRect().y - 70))",
            selector or "body",
        )
        time.sleep(PAUSE_SECONDS)
        self.settle()
        clip = {"x": 0, "y": 0, "width": WIDTH, "height": height, "scale": 1}
        if selector:
            box = self.find(selector).rect
            clip |= {"x": box["x"] - 8, "y": box["y"] - 8, "width": box["width"] + 16}
            clip["height"] = min(height, box["height"] + 16)
        options = {"format": "webp", "quality": QUALITY, "clip": clip}
        picture = self.driver.execute_cdp_cmd("Page.captureScreenshot", options)["data"]
        (self.folder / f"{name}.webp").write_bytes(base64.b64decode(picture))
        return self


def official(page):
    page.click("[data-opens=outlook]").wait_for("#outlook-paste-slot *").take("sheet", height=560)
    page.click("#outlook-example").wait_for("#outlook-chart .main-svg")
    page.click("#outlook-see").wait_for("#outlook-record table").take("outlook")
    page.take("trust", "#outlook-further")


def planner(page):
    page.take("scenario")
    page.click("[data-tab=compare]").wait_for("#pin-name")
    page.fill("#pin-name", Text("Nothing done", "Sem medidas")(page.language)).click("#pin")
    add_measure(page)
    page.click("[data-tab=compare]").take("compare", "[data-view=compare]", 630)
    page.click("[data-tab=plan]").wait_for("#plan-search").click("#plan-search")
    page.wait_for("#plan-mildest").take("plan", ".plan-card:has(#plan-search)", 735)


def add_measure(page):
    page.click("[data-tab=timeline]").click("#add-measures").wait_for(".entry-form")
    entry = {"name": Text("Distancing", "Distanciamento")(page.language), "start-day": "30", "strength": "50"}
    for box, text in entry.items():
        page.fill(f".entry-form [name={box}]", text)
    page.click("[data-action=entryDone]").until(lambda: not page.find_all(".entry-form"))


def teacher(page):
    page.click("[data-opens=classroom]").wait_for("#classroom-charts .main-svg").take(
        "lessons", "#lessons > div"
    )
    page.click("[data-lesson=herd]").wait_for("#lesson-guesses button").take("guess")
    page.click("#lesson-guesses button").click("#lesson-reveal").take("answer")


def guide(page):
    add_measure(page)
    page.take("timeline", "[data-view=timeline]", 640)
    page.click("#reset-all").pick_model("respiratory").wait_for("[data-tab=ages]")
    page.click("[data-tab=ages]").wait_for("#age-outcomes table").take("ages", "[data-view=ages]", 590)
    page.pick_model("seir").click("[data-tab=map]").wait_for("#territory-on").click("#territory-on")
    page.wait_for("#map-player button").take("map", "[data-view=map]", 720)


def main(names):
    tours = [
        (tour, language, ROOT / "docs" / "walkthroughs" / language)
        for tour in (official, planner, teacher)
        for language in LOCALES
    ]
    with running(create_app().server) as address, open_browser() as browser:
        browser.driver.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})
        for tour, language, folder in [*tours, (guide, "en", ROOT / "docs" / "figures")]:
            if tour.__name__ in names or not names:
                page = Camera(browser, language, folder)
                tour(page.emulate(WIDTH, HEIGHT, LOCALES[language]).open(address))
                page.leave()


if __name__ == "__main__":
    main(sys.argv[1:])
