"""Choosing among the models, as a user does."""

from selenium.webdriver.support.select import Select

from surto.models.catalog import MODELS


def test_a_model_of_each_kind_can_be_chosen_and_dragged(page):
    """tests/components/test_every_model_on_page.py has every model's controls and views."""
    for name in ("respiratory", "textbook-seir", "seahir", "seird-delay", "vaccine-3", "hospital"):
        model = MODELS[name]
        page.pick_model(name)
        assert page.text("#model-question") == model.question.en
        assert page.value("days") != ""
        before = page.text("#epidemic-figures")
        thumb = next(one for one in page.find_all("#model-fields [role=slider]") if one.is_displayed())
        page.run("arguments[0].scrollIntoView({block: 'center'})", thumb)
        step = -8 if thumb.get_attribute("aria-valuenow") == thumb.get_attribute("aria-valuemax") else 8
        page.press(thumb).move(step, step, step).let_go()
        page.until(lambda before=before: page.text("#epidemic-figures") != before)
        assert page.settle().text("#status") == ""


def test_a_switch_keeps_pins_and_the_place_and_back_undoes_it(page):
    page.pick_place("Recife").type("parameters.kappa_u", "77").click("[data-tab=compare]").click("#pin")
    before = page.document()
    page.until(lambda: page.run("return history.state.document") == before)
    after = page.pick_model("vaccine-3").document()
    assert (after["place"], after["pinned"]) == (before["place"], before["pinned"])
    assert after["parameters"]["beds_icu"] == 77
    page.until(lambda: page.run("return history.state.document.model") == "vaccine-3")
    page.driver.back()
    page.until(lambda: page.find_all("[data-model=hospital]"))
    assert page.document() == before
    assert page.pick_model("seiasrd").document().get("place") != before["place"]


def test_a_contact_scenario_starts_on_a_date_by_name(page):
    page.pick_model("seahir").click("[data-tab=timeline]").click("#add-changes")
    Select(page.find(".entry-form [name=parameter]")).select_by_value("contact_scenario")
    label = MODELS["seahir"].parameter["contact_scenario"].choices[4].en
    Select(page.find(".entry-form [name=choice]")).select_by_visible_text(label)
    page.find(".entry-form [name=name]").send_keys("Decree <b>")
    page.click("[data-action=entryDone]").until(lambda: not page.find_all(".entry-form"))
    change = page.settle().document()["changes"][-1]
    assert (change["name"], change["set"]) == ("Decree <b>", {"contact_scenario": 4})
    assert label in page.text("#changes-list")
    assert "Decree <b>" in page.text("#timeline-charts")


def test_a_value_by_band_says_so_and_survives_a_visit(page):
    before = page.pick_model("seahir").document()
    page.click(page.box("parameters.ifr")).click("#headline-title")
    assert "differs by age band" in page.text("#field-parameters-ifr-hint")
    assert page.document() == before
