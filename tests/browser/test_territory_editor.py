from accessibility import violations
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select


def turn_on(page):
    page.pick_model("seir")
    page.click('[data-tab="map"]')
    page.click("#territory-on")
    page.until(lambda: "São Paulo" in page.text("#territory-summary"))
    page.settle()


def seeded(page):
    counts = page.document()["initial"].values()
    return {region for count in counts if isinstance(count, dict) for region in count}


def test_a_territory_is_chosen_seeded_limited_and_left(page, tmp_path):
    turn_on(page)
    assert page.find("#territory-name").is_displayed() and not page.find("#field-place").is_displayed()
    page.click("#territoryChange")
    page.find("#territory-editor [name=region]").send_keys("ceara", Keys.ENTER)
    page.until(lambda: seeded(page) == {"BR-SP", "BR-CE"})
    first, second = page.find_all("#territory-seeds input")
    second.send_keys(Keys.CONTROL, "a", Keys.NULL, "3")
    page.run("arguments[0].value = '777'; arguments[0].dispatchEvent(new Event('change'))", first)
    page.until(lambda: "777" in str(page.document()["initial"]))
    assert page.run("return document.activeElement.value") == "3"
    assert violations(page) == []

    page.click('[data-tab="timeline"]')
    page.settle()
    page.click("#add-measures")
    page.find(".entry-form [name=region]").send_keys("ba", Keys.ENTER)
    page.until(lambda: "only in Bahia" in page.text("#measures-list"))
    assert violations(page) == []
    page.click("[data-action=entryDone]")

    page.click("#territory-open")
    file = tmp_path / "regions.csv"
    file.write_text(
        "nome;lat;lon;população\n<b>Alto</b>;-12,9;-38,5;90000\nBaixo;-12,2;-38,9;5000\n", "utf-8"
    )
    Select(page.find("#territory-kind")).select_by_value("regions")
    page.find("#regionsUpload-file").send_keys(str(file))
    page.until(lambda: seeded(page) == {"<b>Alto</b>"})
    assert page.document()["measures"] == [] and "removed" in page.text("#territory-note")
    page.click("#territoryUndo")
    assert page.document()["measures"][0]["regions"] == ["BR-BA"]

    page.pick_model("sir")
    assert seeded(page) == {"BR-SP", "BR-CE"}
    page.pick_model("hospital")
    assert "territory" not in page.document()
    page.driver.back()
    page.until(lambda: "territory" in page.document())

    page.replace({"model": "sir", "territory": {"grid": {"density": [[1500, 1500]], "cell_km": 2}}})
    assert page.find("#grid-density").get_property("value") == "1,500"
    assert page.click("[data-language=pt]").find("#grid-density").get_property("value") == "1.500"
