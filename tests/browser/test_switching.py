"""Changing the place or the model on the page. What carries over is tested without a browser."""

import json

from folders import TESTS
from selenium.webdriver.common.keys import Keys

CASES = TESTS / "data" / "cases" / "scenarios"


def test_an_old_file_is_corrected_then_moved_to_a_town_and_back(page):
    page.replace(json.loads((CASES / "switch-place.json").read_text("utf-8")))
    assert "1,226 ICU beds in place of 1,522" in page.text("#outdated")
    page.click("[data-action=useTodaysFigures]").settle()
    assert not page.find("#outdated").is_displayed()
    assert "1,226 free ICU beds (adult beds, CNES, Jan 2026)" in page.text("#place-hint")

    page.click("#own-figures").driver.switch_to.active_element.send_keys("900", Keys.ENTER)
    state = page.settle().type("beds.free", "45").document()
    assert state["parameters"]["kappa_u"] == 900
    page.pick_place("Feira de Santana")
    assert "900 ICU beds" in page.text("#carried") and "2,000 →" in page.text("#carried")
    assert page.click("[data-action=undoSwitch]").settle().document() == state
    assert page.text("#carried") == ""

    # Beds that are typed before the reply about the place comes are meant for the new place.
    page.run("surto.live.type('place', 'Recife'); surto.live.type('parameters.kappa_u', '77')")
    assert page.settle().document()["parameters"]["kappa_u"] == 77

    page.type("place", "Vila Zz<b>", settle=False).until(lambda: "made-up" in page.text("#place-options"))
    page.click("#place-options li:last-child").settle()
    page.driver.switch_to.active_element.send_keys("50000", Keys.ENTER)
    assert page.settle().value("place") == "Vila Zz<b>"
    assert "Vila Zz<b>" in page.text("#summary") and "50,000 people" in page.text("#place-hint")
