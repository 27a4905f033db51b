"""Links, history, files and downloads, as a user meets them."""

import json

import pytest
from accessibility import violations
from links import read_link
from test_other_models import _BARE

from surto.models import Scenario
from surto.models.catalog import MODELS
from surto.models.scenario.link import write_link


def in_address(page, delta):
    page.until(lambda: read_link(page.driver.current_url)[0].parameters.get("delta") == delta)


def choose(page, action):
    page.find("#file-menu summary").click()
    page.find(f"[data-action={action}]").click()


def link_to(address, **keys):
    return address + write_link(Scenario(model="hospital", **keys))[1:]


@pytest.fixture
def downloaded(page, tmp_path):
    behaviour = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)

    def read(name):
        page.until(lambda: (tmp_path / name).exists() and (tmp_path / name).stat().st_size)
        return (tmp_path / name).read_bytes()

    return read


def test_a_drag_is_one_step_of_back_and_a_reload_keeps_the_last_edit(page):
    in_address(page.type("parameters.delta", "40"), 40)
    page.press(page.thumb("delta"))
    for _ in range(3):
        page.move(10).settle()
    dragged = page.let_go().document()["parameters"]["delta"]
    assert dragged > 40
    in_address(page, dragged)
    page.driver.back()
    page.until(lambda: page.value("parameters.delta") == "40")
    # Slow enough for the edit to enter the history while the reload is under way.
    page.network(delay_ms=250).run("surto.scenario.edit({'parameters.delta': 33})")
    page.driver.refresh()
    assert page.network().settle().value("parameters.delta") == "33"
    in_address(page, 33)


def test_a_reload_keeps_an_edit_that_is_still_being_packed_into_the_address(page):
    in_address(page.type("parameters.delta", "40"), 40)
    page.run("""Response.prototype.blob = () => new Promise(() => (window.packing = true));
        surto.scenario.edit({"parameters.delta": 33})""")
    page.until(lambda: page.run("return window.packing"))
    page.driver.refresh()
    assert page.settle().value("parameters.delta") == "33"


def test_work_is_restored_and_a_link_wins_over_it(page, address):
    in_address(page.type("parameters.delta", "40"), 40)
    page.driver.get("about:blank")
    assert page.open(address).value("parameters.delta") == "40"
    page.driver.get("about:blank")
    assert page.open(link_to(address, parameters={"delta": 12})).value("parameters.delta") == "12"
    page.driver.get(link_to(address, parameters={"delta": 13}))
    page.until(lambda: page.value("parameters.delta") == "13")
    choose(page, "new")
    in_address(page, None)


def test_a_link_of_another_model_opens_with_its_controls(blank, address, monkeypatch):
    monkeypatch.setitem(MODELS, "bare", _BARE)
    page = blank.open(address + write_link(Scenario(model="bare", parameters={"beta": 0.8}))[1:])
    page.until(lambda: page.find_all("[data-parameter=beta] [aria-valuenow='0.8']"))
    assert page.figure("r0") == "4.00"


def test_a_cut_or_newer_link_gives_a_message(blank, address):
    link = link_to(address, parameters={"delta": 12})
    page = blank.open(link[:-9])
    assert "cut short" in page.text("#problem") and page.driver.current_url == link[:-9]
    page.driver.refresh()
    assert "cut short" in page.settle().text("#problem") and page.driver.current_url == link[:-9]
    page.driver.get(link.replace("#v1", "#v2"))
    page.until(lambda: "update Surto" in page.text("#problem"))
    page.find("#file-menu summary").click()
    assert violations(page) == []


def test_copying_needs_neither_the_clipboard_interface_nor_storage(page):
    page.run("""Object.defineProperty(navigator, "clipboard", {value: undefined});
        Object.defineProperty(window, "localStorage", {get() { throw new Error("refused") }});
        addEventListener("copy", ({target}) => (window.copied = target.value))""")
    in_address(page.type("parameters.delta", "40"), 40)
    page.find("#copy-link").click()
    page.until(lambda: page.text("#note") == "Link copied.")
    assert page.run("return copied") == page.driver.current_url


def test_a_saved_file_opens_twice_and_bad_ones_give_messages(page, downloaded, tmp_path):
    page.type("parameters.delta", "40").find("#file-menu summary").click()
    page.find("#scenario-name").send_keys("Plano São João")
    page.find("[data-action=save]").click()
    saved = json.loads(downloaded("surto-plano-sao-joao.json"))
    file = tmp_path / "from-notepad.json"
    file.write_text(json.dumps(saved, ensure_ascii=False), "utf-16")
    for _ in range(2):
        page.type("parameters.delta", "10").find("#scenario-file").send_keys(str(file))
        page.until(lambda: page.value("parameters.delta") == "40")
    for content, message in ((b" " * 8_000_001, "8 MB"), (b"", "empty"), (b"{oops", "line 1")):
        file.write_bytes(content)
        page.find("#scenario-file").send_keys(str(file))
        page.until(lambda message=message: message in page.text("#problem"))
    assert page.document() == saved and saved["name"] == "Plano São João"


def test_tables_images_and_the_briefing(page, downloaded):
    page.click("[data-language=pt]")
    choose(page, "daily")
    assert downloaded("surto-hospital-por-dia.csv").decode("utf-8-sig").startswith("day;date;S;")
    choose(page, "workbook")
    assert downloaded("surto-hospital.xlsx").startswith(b"PK")
    page.click("[data-chart=rt] .save-image")
    assert downloaded("surto-rt.png").startswith(b"\x89PNG")
    page.click("[data-tab=uncertainty]").until(lambda: page.find_all("#band-results .save-image"))
    page.click("#band-results .save-image")
    assert downloaded("surto-tornado.png").startswith(b"\x89PNG")
    page.click("[data-tab=overview]")
    deaths, own = page.figure("deaths"), page.driver.current_window_handle
    choose(page, "print")
    page.driver.switch_to.window(page.until(lambda: set(page.driver.window_handles) - {own}).pop())
    try:
        page.until(lambda: page.find_all("header button"))
        assert page.figure("deaths") == deaths
        assert violations(page) == []
    finally:
        page.driver.close()
        page.driver.switch_to.window(own)
