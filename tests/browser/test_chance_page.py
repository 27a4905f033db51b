"""Random runs, from the suggestion to a link."""

from surto.models.catalog import MODELS
from surto.models.engine.stochastic.kernel import random_kernel


def test_a_small_town_is_led_to_random_runs_that_its_link_repeats(page):
    random_kernel(MODELS["textbook-sir"])

    def runs():
        page.until(
            lambda: page.find_all("#chance-results[aria-busy=false] [data-chart=final-sizes] .main-svg")
        )
        return page.settle().figure("died-out"), page.curve("final-sizes")

    assert not page.find("#chance-suggestion").is_displayed()
    page.replace({"model": "textbook-sir", "days": 90, "parameters": {"N": 800}, "initial": {"I": 1}})
    page.click("#chance-suggestion button")
    first = runs()
    page.click("#chance-again")
    second = runs()
    assert first != second and str(page.document()["random"]["seed"]) in page.text("#chance-seed")
    page.until(lambda: page.run("return history.state.document.random"))
    link = page.driver.current_url
    page.leave()
    page.open(link)
    assert runs() == second
