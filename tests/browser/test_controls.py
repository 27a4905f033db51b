import pytest
from selenium.webdriver import Keys

from surto.models.catalog import MODELS
from surto.models.places import find_place


def test_every_parameter_has_its_control_with_a_name(page):
    page.run("document.querySelectorAll('details').forEach((group) => (group.open = true))")
    for parameter in MODELS["hospital"].parameters:
        row = f'[data-parameter="{parameter.name}"]'
        named = "[role=radiogroup]" if parameter.choices else ".box input"
        assert parameter.label.en in page.find(f"{row} {named}").accessible_name
        thumbs = page.find_all(f"{row} [role=slider]")
        assert len(thumbs) == (parameter.slider is not None)
        for thumb in thumbs:
            assert parameter.label.en in thumb.accessible_name
            assert float(thumb.get_attribute("aria-valuemax")) == parameter.slider.high
    assert "parameters" not in page.document()


def test_a_value_that_dash_gives_a_slider_or_a_box_is_solved(page):
    before = page.figure("deaths")
    for kind, name, value in (("slider", "delta", 80), ("box", "T_inc", "2,5")):
        component = {"type": kind, "field": f"parameters.{name}"}
        page.run("dash_clientside.set_props(...arguments)", component, {"value": value})
    assert page.settle().figure("deaths") != before
    assert {"delta": 80, "T_inc": 2.5}.items() <= page.document()["parameters"].items()
    assert (page.value("parameters.delta"), page.value("parameters.T_inc")) == ("80", "2.5")


def test_a_slider_works_from_the_keyboard_and_resets(page):
    opening = page.figure("deaths")
    page.thumb("delta").send_keys(Keys.ARROW_LEFT * 3)
    page.until(lambda: page.value("parameters.delta") == "97")
    assert page.settle().figure("deaths") != opening
    page.click("[data-parameter=delta] .reset")
    assert (page.figure("deaths"), page.document()["parameters"]) == (opening, {})
    assert page.thumb("delta").get_attribute("aria-valuenow") == "100"


def test_typed_numbers_are_shown_as_they_were_read(page):
    page.type("parameters.N", "1.000.000").type("parameters.R0i", "2,345").type("parameters.T_inc", "2,5")
    assert page.value("parameters.N") == "1,000,000"
    assert "15" in page.error("parameters.R0i")
    page.type("parameters.R0i", "2.345").click("[data-language=pt]").type("parameters.kappa_l", "1.500")
    assert page.document()["parameters"] == {"N": 1e6, "R0i": 2.345, "T_inc": 2.5, "kappa_l": 1500}
    assert page.value("parameters.R0i") == "2,345"
    assert page.thumb("T_inc").get_attribute("aria-valuenow") == "2.5"


def test_bad_boxes_keep_their_text_and_the_last_good_curves(page):
    curve = page.curve("icu")
    page.type("parameters.N", "0").type("days", "<b>soon</b>")
    assert page.curve("icu") == curve
    english = page.error("days")
    page.type("parameters.delta", "80").click("[data-language=pt]")
    assert page.curve("icu") != curve
    assert (page.value("parameters.N"), page.value("days")) == ("0", "<b>soon</b>")
    assert "maior que 0" in page.error("parameters.N")
    assert "<b>soon</b>" in page.error("days") != english
    page.click("#reset-all")
    assert (page.error("days"), page.text("#status"), page.value("parameters.delta")) == ("", "", "100")


def test_a_place_fills_in_people_and_beds_over_what_was_typed(page):
    salvador = find_place("Salvador, BA")
    page.type("parameters.kappa_u", "7").pick_place("salvador")
    assert page.value("place") == "Salvador, BA"
    assert page.value("parameters.N") == f"{salvador.population:,}"
    page.type("beds.free", "100").click("input[value=public]")
    assert page.value("parameters.kappa_u") == f"{salvador.beds.public_icu:,}"


def test_everything_follows_a_replaced_document_and_keeps_its_other_keys(page):
    changes = [{"day": 30, "set": {"kappa_u": 900}}]
    document = {
        "model": "hospital",
        "days": 60,
        "parameters": {"delta": 37, "kappa_u": 400},
        "changes": changes,
    }
    page.type("days", "never").replace(document | {"start": "2021-01-05", "initial": {"H_l": 4000}})
    assert [page.value(field) for field in ("days", "start", "initial.I", "place")] == [
        "60",
        "2021-01-05",
        "0",
        "",
    ]
    assert page.thumb("delta").get_attribute("aria-valuenow") == "37"
    assert page.curve("ward", 1)[0] == pytest.approx(4000)
    assert page.curve("icu", 2)[29:31] == [400, 900]
    assert page.type("parameters.delta", "50").document()["changes"] == changes


def test_the_start_date_can_be_typed(page):
    page.reveal(page.box("start")).send_keys("05052021")
    page.until(lambda: page.document()["start"] == "2021-05-05")
    assert "5 May 2021 to 5 May 2022" in page.settle().text("#headline-context")


def test_reset_returns_to_the_example_and_a_typed_value_claims_no_source(page):
    example = page.pick_model("vaccine-1").document()
    control = '[data-parameter="doses"]'
    page.type("parameters.doses", "123")
    assert page.text(f"{control} .tag") == "edited"
    assert page.click(f"{control} .reset").document()["parameters"] == example["parameters"]
    assert "doses" in example["parameters"] and page.text(f"{control} .tag") != "edited"
    # The source has its own τ, and the example sets it to 0.
    assert page.text('[data-parameter="tau"] .tag') == "assumed"
    assert page.text('[data-parameter="beta"] .tag') == ""
    page.click("[data-parameter=beta] .ask")
    assert "Source of the default" in page.find("[data-parameter=beta] .help").text


def test_a_box_shows_how_it_was_read_also_when_the_value_is_unchanged(page):
    for text in ("1000", "1e3"):
        assert page.type("parameters.kappa_u", text).value("parameters.kappa_u") == "1,000"


def test_a_wave_that_is_cut_short_is_offered_another_year(page):
    assert not page.find("#lengthen").is_displayed()
    assert page.type("parameters.delta", "60").click("#lengthen").document()["days"] == 730
    assert "run out" in page.text("#headline-title") and not page.find("#lengthen").is_displayed()


def test_after_a_drag_the_keyboard_goes_on_from_there_and_reset_puts_the_thumb_back(page):
    thumb = page.thumb("delta")
    resting = thumb.location
    page.press(thumb).move(-40, -40, -40).let_go().settle()
    dragged = page.document()["parameters"]["delta"]
    assert 40 < dragged < 70
    assert thumb.location["x"] == pytest.approx(resting["x"] - 120, abs=15)
    thumb.send_keys(Keys.ARROW_RIGHT)
    assert page.settle().value("parameters.delta") == str(dragged + 1)
    page.click("[data-parameter=delta] .reset")
    page.until(lambda: thumb.get_attribute("aria-valuenow") == "100")
    assert thumb.location["x"] == resting["x"]


def test_another_models_controls_show_the_scenario_and_not_their_own_opening(page):
    page.replace({"model": "textbook-sir", "days": 77, "parameters": {"R0": 4.5}})
    page.until(lambda: page.value("parameters.R0") == "4.5" and page.value("days") == "77")
    page.until(lambda: page.thumb("R0").get_attribute("aria-valuenow") == "4.5")
    assert page.settle().document()["parameters"] == {"R0": 4.5}
