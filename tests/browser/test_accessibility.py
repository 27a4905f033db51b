"""axe-core finds nothing serious on any view."""

import pytest
from accessibility import violations

from surto.components.features import FEATURES


@pytest.mark.parametrize(("language", "width"), [("en-US", 1440), ("pt-BR", 390)])
def test_every_view(blank, address, language, width):
    page = blank.emulate(width, language=language).open(address)
    # Ages, a territory and a dated change bring out every tab and every kind of control.
    changes = [{"day": 20, "set": {"contact_scenario": 4}}]
    page.pick_model("seair").replace({"model": "seair", "territory": {"level": "state"}, "changes": changes})
    # A territory has no Plan tab; test_plan_view.py checks that one.
    tabs = [one.name for one in FEATURES if one.view and one.name != "plan"]
    # The header and the controls are the same beside every tab, and are half of the work.
    found = {"the whole page": violations(page)}
    found |= {tab: violations(page.click(f"[data-tab={tab}]"), ["body header", "#controls"]) for tab in tabs}
    page.click("[data-tab=classroom]").click("[data-lesson]")
    page.run("document.querySelectorAll('details').forEach((details) => (details.open = true))")
    found["a lesson, with everything unfolded"] = violations(page)
    assert {name: lines for name, lines in found.items() if lines} == {}


def test_the_check_notices_a_fault(page):
    page.run("document.querySelector('main').append(document.createElement('input'))")
    assert any(line.startswith("label at") for line in violations(page))
