"""A large territory on the page: progress, Cancel, Run again, and a run whose process dies."""

import psutil

LARGE = {"model": "seair", "days": 1500, "ages": {}, "territory": {"level": "microregion"}}


def until_under_way(page, cancel=False):
    script = """const shown = document.querySelector("#run-job:not([hidden]) progress")?.value > 0;
        if (shown && arguments[0]) document.querySelector("#run-job button").click();
        return shown"""
    page.until(lambda: page.run(script, cancel), 120)


def test_progress_cancel_and_recovery(page):
    before = page.text("#headline-title")
    page.run("surto.scenario.replace(arguments[0])", LARGE)
    until_under_way(page, cancel=True)
    assert page.settle().text("#run-job p") == "Cancelled."
    assert page.find("#out-of-date").is_displayed()
    page.click('[data-tab="compare"]')
    assert page.text("#run-job button") == "Run again"
    assert page.text("#headline-title") == before

    page.find("#run-job button").click()
    until_under_way(page)
    for child in psutil.Process().children():
        if child.status() != psutil.STATUS_ZOMBIE and "surto.components.jobs.runner" in child.cmdline():
            child.kill()
    page.until(lambda: page.text("#headline-title") != before, 120)
    assert not page.settle().find("#out-of-date").is_displayed()
    assert not page.find("#run-job").is_displayed()
    page.click('[data-tab="ages"]')
    page.until(lambda: page.find_all("#age-outcomes tbody tr"), 120)
    assert page.document() == LARGE


def test_slow_bands_and_their_briefing_come_through_jobs(page, tmp_path, monkeypatch):
    monkeypatch.setattr("surto.components.scenarios.limits.QUICK_SECONDS", 0.05)
    doubt = {"ranges": {"travel": [50, 100]}, "runs": 100}
    page.replace(LARGE | {"days": 90, "territory": {"level": "state"}, "uncertainty": doubt})
    page.click('[data-tab="uncertainty"]')
    page.until(lambda: page.find_all('[data-swing="travel"]'), 120)
    assert page.find_all("#bands-job[hidden]")

    saving = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", saving)
    page.find("#file-menu summary").click()
    page.find('[data-action="briefing"]').click()
    page.until(lambda: page.find_all("#run .job[data-state=running]"))
    page.until(lambda: list(tmp_path.glob("*-briefing.html")), 120)
    assert not page.find_all("#run .job[data-state=running]")
