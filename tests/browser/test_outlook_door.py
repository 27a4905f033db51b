"""An official's walk from a spreadsheet to the printed page."""

import base64
import re

from accessibility import violations
from folders import CASES
from selenium.webdriver import Keys

# The file's data end on the day before.
_ON_20_DECEMBER = """const [Real, shift] = [Date, new Date(2026, 11, 20, 12) - Date.now()];
    window.Date = class extends Real {
      constructor(...parts) { super(...(parts.length ? parts : [Real.now() + shift])) }
    }"""


def answered(page):
    page.until(lambda: page.find("#outlook-answer").get_attribute("aria-busy") == "false")
    page.until(lambda: page.find("#outlook-title").text)
    return page.settle()


def test_the_rising_wave_in_portuguese_to_the_printed_page(blank, address):
    page = blank.emulate(1366, 768, "pt-BR").open(address).click("[data-opens=outlook]")
    page.run(_ON_20_DECEMBER)
    page.find("#outlook-file").send_keys(str(CASES / "rising-wave.csv"))
    assert "Informe o número de leitos" in answered(page).text("#outlook-title")

    # The first empty box has the focus. Bad text stays in it, and the old answer is dimmed.
    page.driver.switch_to.active_element.send_keys("muitos", Keys.ENTER)
    page.until(lambda: page.text("#outlook-error"))
    icu = page.find("#outlook-beds-icu")
    assert (icu.get_attribute("value"), icu.get_attribute("aria-invalid")) == ("muitos", "true")
    icu.send_keys(Keys.BACKSPACE * 6, "45", Keys.TAB, "200", Keys.ENTER)
    page.until(lambda: "200 leitos" in page.text("#outlook-headline"))
    said = answered(page).text("#outlook-headline")
    assert int(re.search(r"45 leitos de UTI lotarem é de (\d+)%", said)[1]) >= 30
    assert not page.find_all("#outlook [data-tone=good]") and not page.text("#outlook-doubts")
    assert page.click("#outlook-cards [data-figure=icu]").curve("outlook-icu", 5) == [45, 45]
    page.until(lambda: page.find_all("#outlook-record td"))
    assert violations(page) == []

    own, title = page.driver.current_window_handle, page.text("#outlook-title")
    page.click("#outlook-print")
    page.driver.switch_to.window(next(one for one in page.driver.window_handles if one != own))
    try:
        assert page.until(lambda: page.find_all("h1"))[0].text == title
        pdf = page.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"]
        assert len(re.findall(rb"/Type\s*/Page\b", base64.b64decode(pdf))) == 1
    finally:
        page.driver.close()
        page.driver.switch_to.window(own)

    link = page.until(lambda: ".outlook-sheet." in page.driver.current_url and page.driver.current_url)
    page.click("#outlook-measures").until(lambda: page.document()["start"] == "2026-12-19")
    assert page.settle().find("#summary").get_attribute("data-tone") != "good"

    page.leave()
    page.open(link)
    assert "45 leitos de UTI" in answered(page).text("#outlook-headline")


def test_pasted_places_on_a_phone(blank, address):
    page = blank.emulate(390, 800).open(address).click("[data-opens=outlook]")
    days = [f"2026-{month}-{day:02}" for month in (10, 11) for day in range(1, 31)]
    rows = [
        f"{day}\t{name}\t{20 + at % 3}\t{beds}"
        for name, beds in (("Calm", 900), ("<i>Full", 10))
        for at, day in enumerate(days)
    ]
    page.run(
        """const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", arguments[0]);
        document.body.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}))""",
        "\n".join(["date\tplace\tICU patients\tICU beds", *rows]),
    )
    assert [row.text for row in answered(page).find_all("[data-place]")] == ["<i>Full", "Calm"]
    assert violations(page) == []
    page.click("[data-place]").until(lambda: "already full" in page.text("#outlook-title"))
    assert answered(page).run("return document.documentElement.scrollWidth") == 390
    page.driver.refresh()
    page.until(lambda: page.find_all("#outlook-beds-icu"))
    assert page.find("#outlook-beds-icu").get_attribute("value") == "10"
    page.click("#outlook-back").until(lambda: page.find("[data-place]").is_displayed())
