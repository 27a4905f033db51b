"""From a city's spreadsheet to a fitted scenario, as an official would go."""

import datetime as dt
import json
import re
from dataclasses import replace

import numpy as np
import pytest
from accessibility import violations
from dashboard import running
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

from surto.components.briefing import briefing
from surto.components.features.data.intake import SourceRequest, download_job
from surto.components.jobs import api
from surto.components.jobs.work import JobStatus, unwatched
from surto.components.protocol.replies import Problem, encode
from surto.models import Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.errors import InputError
from surto.models.observations import downloads
from surto.models.text import Text

START, DELTA = dt.date(2020, 4, 1), 88.37
CITY = Scenario.preset("hospital").replace(place="Feira de Santana, BA", start=str(START), initial={"I": 300})


@pytest.fixture(scope="module")
def truth():
    """Deaths and ICU patients of a known epidemic, which is past its peak by the last day."""
    result = simulate(CITY.replace(parameters={"delta": DELTA}, days=240))
    deaths, icu = (result.total(CITY.declaration.series_formula(name)).round() for name in ("deaths", "icu"))
    assert deaths[-1] - deaths[-2] < np.diff(deaths).max() / 2
    return deaths.astype(int).tolist(), icu.astype(int).tolist()


def with_data(**series):
    listed = [{"quantity": name, "start": str(START), "values": values} for name, values in series.items()]
    return CITY.to_document() | {"observations": {"series": listed}}


def previewed(page):
    page.until(lambda: page.find_all("#data-preview[aria-busy=false] #data-use"))
    return page


def upload(page, *files):
    page.find("#data-file").send_keys("\n".join(map(str, files)))
    return previewed(page)


def pick(page, selector, value):
    Select(page.reveal(selector)).select_by_value(value)
    return page


def fill(page, selector, text):
    page.reveal(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, text, Keys.TAB)
    return page


def set_date(page, selector, date):
    script = """const [box, date] = arguments;
        // React overlooks a value that is set in the usual way.
        Reflect.set(HTMLInputElement.prototype, "value", date, box);
        for (const type of ["input", "change"]) box.dispatchEvent(new Event(type, {bubbles: true}))"""
    page.run(script, page.reveal(selector), date)


def announced(page, selector):
    page.reveal(selector).click()
    page.until(lambda: page.find("#data-done").is_displayed())
    return page.settle()


def listed(page):
    page.until(lambda: page.find_all("#fit-add-phase"))
    return page


def fitted(page):
    page.reveal("#fit-run").click()
    page.until(lambda: page.find("#fit-job").is_displayed())
    page.until(lambda: not page.find_all("#fit-job[data-state=running]:not([hidden])"), 120)
    assert not page.find("#fit-job").is_displayed(), page.text("#fit-job")
    return page.settle()


def lines(page, chart):
    return page.plot(chart, "Object.fromEntries(plot.data.map(({name, y}) => [name, [...y]]))")


def test_from_a_spreadsheet_to_a_reopening(page, truth, tmp_path):
    deaths, icu = truth
    rows = [
        f"{START + dt.timedelta(day):%d/%m/%Y};Feira de Santana;{dead:,};{beds}".replace(",", ".")
        for day, (dead, beds) in enumerate(zip(deaths, icu, strict=True))
    ]
    file = tmp_path / "boletim.csv"
    file.write_text("\r\n".join(["Data;Município;Óbitos acumulados;Ala vermelha", *rows]), "cp1252")
    upload(page.click("[data-tab=data]"), file)
    previewed(pick(page, "#data-0-numbers", "pt"))
    previewed(pick(page, "#data-0-column-3", "icu"))
    assert "Óbitos acumulados" in page.text(".data-file") and "observations" not in page.document()
    loaded = announced(page, "#data-use").document()
    assert loaded["place"] == CITY.location.code
    assert {one["quantity"]: one["values"] for one in loaded["observations"]["series"]} == {
        "deaths": deaths,
        "icu": icu,
    }
    page.replace(CITY.to_document() | {"observations": loaded["observations"]})
    page.click("[data-tab=overview]")
    assert lines(page, "icu")["Reported"] == icu and lines(page, "deaths")["Reported"] == deaths
    assert lines(page, "daily-deaths")["Reported"] == np.diff(deaths).tolist()

    listed(page.click("[data-tab=data]"))
    fill(page.click("#fit-parameters-delta"), "#fit-parameters-delta-low", "20,5")
    before = fitted(page).document()
    assert [one["low"] for one in before["fit"]["free"]] == [20.5]
    assert page.find("#fit-recipe").get_attribute("value") == ""
    assert "88.3" in page.text("#fit-estimates") and len(lines(page, "residual-icu")["Difference"]) == len(
        icu
    )
    delta = announced(page, "#fit-apply").document()["parameters"]["delta"]
    assert delta == pytest.approx(DELTA, abs=0.05) and delta != round(delta, 6)
    assert float(page.value("parameters.delta")) == pytest.approx(delta, rel=1e-13)
    assert page.click("#data-undo").document() == before

    fitted(page.type("days", "100"))
    shorter = announced(page, "#fit-apply").document()
    assert (shorter["parameters"]["delta"], shorter["days"]) == (delta, 100)
    page.driver.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)}
    )
    page.click("#fit-save").until((tmp_path / "surto-fit.json").exists)
    assert json.loads((tmp_path / "surto-fit.json").read_text())["estimates"][0]["value"] == delta

    closed = page.type("days", "365").click("[data-tab=overview]").curve("deaths")
    page.replace(page.document() | {"changes": [{"day": 60, "set": {"delta": 100}}]})
    assert page.curve("deaths")[:60] == pytest.approx(closed[:60], abs=0.01)
    assert page.curve("deaths")[-1] > closed[-1] and lines(page, "deaths")["Reported"] == deaths


def test_files_too_large_twice_revised_and_cumulative(page, tmp_path):
    page.click("[data-tab=data]")
    large, icu, deaths = (tmp_path / f"{name}.csv" for name in ("large", "a", "b"))
    large.write_bytes(b" " * 30_000_001)
    page.find("#data-file").send_keys(str(large))
    assert "30 MB" in page.until(lambda: page.text("#data-error"))
    icu.write_text("date,cumulative ICU admissions\n2020-03-13,1\n2020-03-14,4\n2020-03-15,9\n")
    deaths.write_text("date,total deaths\n2020-03-13,5\n2020-03-14,9\n2020-03-15,8\n2020-03-18,20\n")
    for _ in range(2):
        upload(page, icu, deaths)
        assert "falls" in page.text("#data-preview .data-notices") and page.text("#data-error") == ""
        series = announced(page, "#data-use").document()["observations"]["series"]
        assert [(one["quantity"], one["values"]) for one in series] == [
            ("icu_admissions", [1, 4, 9]),
            ("deaths", [5, 9, 8, None, None, 20]),
        ]
        assert "falls" in page.text("#data-read-notices")
        assert "observations" not in page.click("#data-undo").document()


def test_detection_warnings_pins_and_another_model(page):
    page.replace(with_data(cases=[10, 20, 40], icu=[1, 2, 9000]) | {"fit": {"seed": 3}})
    assert "9,000 were observed" in page.text("#notices")
    page.click("[data-tab=data]").type("observations.detection.cases", "12,5%")
    assert page.document()["observations"]["detection"] == {"cases": 0.125}
    drawn = lines(page, "detection-cases") | lines(page, "data-cases")
    assert drawn["Reported cases"] == [10, 20, 40]
    detected = drawn["Modelled infections that are detected"]
    assert detected == pytest.approx(np.array(drawn["Modelled infections"]) / 8) and max(detected) > 0
    assert "to 100" in page.type("observations.detection.cases", "150").error("observations.detection.cases")
    page.type("observations.detection.cases", "20").click("[data-tab=compare]").click("#pin")
    assert not {"observations", "fit"} & page.document()["pinned"][0].keys()
    observations = page.document()["observations"]
    after = page.pick_model("sir").document()
    assert after["observations"] == observations and "fit" not in after


def test_the_points_stay_through_a_drag_and_reach_the_briefing(page, truth):
    document = with_data(deaths=truth[0])
    page.replace(document).click("[data-tab=data]").reveal("[data-chart=data-deaths]")
    curve = "plot.querySelector('.js-line').getAttribute('d')"
    before = page.settle().plot("data-deaths", curve)
    page.press(page.thumb("delta")).move(-5, -5).until(lambda: page.plot("data-deaths", curve) != before)
    assert page.plot("data-deaths", "plot.querySelectorAll('.point').length") == len(truth[0])
    page.let_go()
    printed = briefing(Assessment(Scenario.from_document(document)), "en", "http://localhost/")
    # Each day's total, and each day's rise.
    assert len(re.findall(r"M[\d.]+,[\d.]+h0", printed)) == 2 * len(truth[0]) - 1


def test_an_age_band_can_be_chosen(page):
    bands = {(0, 60): [1, 2, 3], (60, None): [4, 6, 9]}
    series = [
        {"quantity": "deaths", "start": str(START), "ages": ages, "values": values}
        for ages, values in bands.items()
    ]
    document = {"model": "seahir", "start": str(START), "observations": {"series": series}}
    page.pick_model("seahir").replace(document).click("[data-tab=data]")
    assert lines(page, "data-deaths")["Reported"] == [5, 8, 12]
    pick(pick(page, "#data-ages", "60-").settle(), "#data-daily", "on").settle()
    assert lines(page, "data-deaths-60-None")["Reported"] == [2, 3]


def test_free_phases_follow_the_timeline_and_a_recipe_can_be_undone(page, truth, monkeypatch):
    # A real fit could end before it is cancelled.
    monkeypatch.setattr(api, "status", lambda _: {"state": "running"})
    listed(page.replace(with_data(deaths=truth[0], icu=truth[1])).click("[data-tab=data]"))
    for date in ("2020-05-01", "2020-06-01"):
        set_date(page, "#fit-phase-date", date)
        meanwhile = "arguments[0].click(); queueMicrotask(() => surto.scenario.edit({name: arguments[1]}))"
        page.run(meanwhile, page.reveal("#fit-add-phase"), date)
        page.until(lambda date=date: page.find("#fit-phase-date").get_attribute("value") != date)
        assert page.document()["name"] == date
    page.click("[data-tab=timeline]").click(".entries li button:last-of-type").click("[data-tab=data]")
    before = page.settle().document()
    free = {one["field"]: one for one in before["fit"]["free"]}
    assert free.keys() == {"changes.0.set.delta", "changes.0.day"} and free["changes.0.day"]["low"] == 61 - 21
    pick(page, "#fit-recipe", "beds")
    assert len(announced(page, "#fit-use-recipe").document()["fit"]["free"]) > 2
    page.click("#fit-run").click("#fit-job button")
    assert "Cancelled" in page.text("#fit-job") and not page.find("#fit-result").is_displayed()
    assert page.click("#data-undo").document() == before


def test_fit_runs_the_recipe_that_is_shown(page, truth, monkeypatch):
    asked = []
    monkeypatch.setattr(api, "start", lambda _, request: asked.append(request["document"]) or "token")
    monkeypatch.setattr(api, "status", lambda _: JobStatus("failed", error=Problem("fit", Text("Not run."))))
    listed(page.replace(with_data(deaths=truth[0], icu=truth[1])).click("[data-tab=data]"))
    set_date(page, "#fit-until", "2020-10-01")
    before = page.settle().document()
    page.click("#fit-run").until(lambda: asked)
    free = {one["field"] for one in asked[0]["fit"]["free"]}
    assert free > {"parameters.R0i", "parameters.mu_hu"} and asked[0]["fit"]["until"] == "2020-10-01"
    assert page.click("#data-undo").document() == before

    # What is moved after a recipe stays: the recipe is not laid over it again.
    announced(page, "#fit-use-recipe").type("parameters.T_i", "6")
    page.click("#fit-run").until(lambda: len(asked) == 2)
    assert asked[1]["parameters"]["T_i"] == 6
    pick(page, "#fit-recipe", "china").click("#fit-run").until(lambda: len(asked) == 3)
    assert asked[2]["model"] == "sir"


def test_typed_limits_outlast_a_slow_reply_and_the_list_follows_the_model(page, truth):
    listed(page.replace(with_data(deaths=truth[0])).click("[data-tab=data]")).click("#fit-parameters-delta")
    low = "#fit-parameters-delta-low"
    # The first number is sent, and more is typed and the table redrawn before any reply can come.
    page.run(
        """const [box, sent, typed] = arguments;
        const type = (text, ...events) => {
            box.value = text;
            for (const name of events) box.dispatchEvent(new Event(name));
        };
        box.focus();
        type(sent, "input", "change");
        type(typed, "input");
        surto.scenario.edit({changes: [{day: 30, set: {delta: 50}}]});""",
        page.reveal(low),
        "20",
        "25,",
    )
    page.until(lambda: page.find_all("#fit-changes-0-day") and page.document()["fit"]["free"][0]["low"] == 20)
    assert page.find(low).get_attribute("value") == "25,"
    page.driver.switch_to.active_element.send_keys("5", Keys.TAB)
    page.until(lambda: page.document()["fit"]["free"][0]["low"] == 25.5)

    for model, recipe in (("vaccine-1", "beds-vaccine"), ("siru", ""), ("hospital", "beds")):
        assert page.pick_model(model).find("#fit-recipe").get_attribute("value") == recipe


def test_a_download_and_its_offline_message(page, monkeypatch, tmp_path):
    def publisher(_, respond):
        respond("200 OK", [("Content-Type", "text/csv")])
        return [b"date,state,total deaths\n2020-03-13,BA,1\n2020-03-14,BA,4\n2020-03-13,SP,7\n"]

    def status(_):
        try:
            return JobStatus("done", result=encode(download_job(SourceRequest(**requests[-1]), unwatched)))
        except InputError as error:
            return JobStatus("failed", error=Problem.of(error))

    # A job's own process would know only the public addresses, so the work is done in this one.
    requests = []
    monkeypatch.setattr(api, "start", lambda _, request: requests.append(request) or "token")
    monkeypatch.setattr(api, "status", status)
    monkeypatch.setattr(downloads, "cache_folder", lambda: tmp_path)
    with running(publisher) as local:
        for name, source in list(downloads.SOURCES.items()):
            monkeypatch.setitem(downloads.SOURCES, name, replace(source, addresses=[f"{local}{name}.csv"]))
        previewed(page.click("[data-tab=data]").click("[data-source=wcota]"))
        previewed(pick(page, "#data-place", Select(page.find("#data-place")).options[1].text))
        document = announced(page, "#data-use").document()
    assert document["observations"]["series"][0]["values"] == [1, 4]
    assert Scenario.from_document(document).location.name.en == "Bahia"
    page.click("[data-source=owid]").until(lambda: "offline" in page.text("#data-download-job"))
    assert page.document() == document


def test_the_example_fits_and_every_step_is_accessible(blank, address, tmp_path):
    page = blank.emulate(390, language="pt-BR").open(address).click("[data-tab=data]")
    page.run("document.body.classList.add('sheet-closed')")
    fitted(listed(announced(page, "#data-example")))
    assert "ynthetic" in page.text("#data-source") and page.find_all("#fit-charts .main-svg")
    file = tmp_path / "unclear.csv"
    file.write_text("data;<b>óbitos</b>;x\n01/02/2020;1;2\n01/03/2020;2;3\n", "utf-8")
    upload(page, file).reveal("#fit-free")
    assert page.find_all(".data-question") and not page.find("#data-use").is_enabled()
    assert "<b>óbitos</b>" in page.text(".data-file") and not page.find_all(".data-file b")
    assert violations(page) == []
    assert page.run("return document.documentElement.scrollWidth") <= 390
