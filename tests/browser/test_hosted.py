"""The page on real gunicorn, behind real nginx and under a prefix, set up as the manual says."""

import random
import re
import shutil
from contextlib import contextmanager

import psutil
import pytest
from filelock import FileLock
from folders import ROOT
from hosted import free_port, gunicorn, serving

from surto.models import Scenario, simulate

MANUAL = ROOT / "docs" / "hosting.md"
NGINX = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
OPENING = Scenario.preset("hospital")

pytest.importorskip("gunicorn", reason="gunicorn does not run on Windows.")


def nginx(folder, port, behind):
    location = re.search(r"```nginx\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1].replace("8050", str(behind))
    location = re.sub(r"client_max_body_size \w+", "client_max_body_size 4m", location)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    paths = " ".join(f"{kind}_temp_path {folder / kind};" for kind in kinds)
    (folder / "nginx.conf").write_text(f"""daemon off; master_process off; pid {folder}/nginx.pid; events {{}}
        http {{ access_log off; {paths}
            server {{ listen 127.0.0.1:{port}; location /health {{ return 200; }} {location} }} }}""")
    return serving([NGINX, "-e", "stderr", "-c", folder / "nginx.conf"], port)


def assert_shows_its_document(page):
    expected = simulate(Scenario.from_document(page.document()))
    deaths = expected.total(OPENING.declaration.series_formula("deaths"))
    page.click("[data-tab=overview]")
    assert page.curve("deaths") == pytest.approx(deaths, rel=1e-5, abs=1e-3)
    assert page.text("#status") == ""


@pytest.mark.skipif(NGINX is None, reason="nginx is not installed.")
def test_under_a_prefix_behind_nginx(blank, tmp_path):
    front, back = free_port(), free_port()
    settings = {"SURTO_PATH_PREFIX": "surto", "SURTO_REQUEST_MB": "2"}
    with gunicorn(back, tmp_path / "jobs", **settings), nginx(tmp_path, front, back):
        home = f"http://127.0.0.1:{front}/surto/"
        page = blank.open(home.rstrip("/")).type("parameters.delta", "77")
        assert_shows_its_document(page)
        fetched = page.run("return performance.getEntriesByType('resource').map((entry) => entry.toJSON())")
        assert all(one["name"].startswith(home) and one["responseStatus"] == 200 for one in fetched)
        large = [one for one in fetched if one["decodedBodySize"] > 5000]
        assert large and all(one["encodedBodySize"] < one["decodedBodySize"] for one in large)

        # The first is too large for Surto, the second for nginx. The page compresses what it can.
        for size, words in ((2_000_000, "takes at once, 2 MB"), (3_500_000, "takes at once. Use a smaller")):
            file = tmp_path / f"{size}.csv"
            file.write_bytes(random.Random(0).randbytes(size))
            page.click("[data-tab=data]").find("#data-file").send_keys(str(file))
            page.until(lambda words=words: words in page.text("#data-error"))
        assert page.open(home + "embed").find("#full-page").is_displayed()


def kill_workers(server):
    workers = psutil.Process(server.pid).children()
    assert len(workers) == 2
    for worker in workers:
        worker.kill()


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def in_mid_fit(page, server, jobs):
    """A fit is over in a blink, so it is held at the lock that it needs for its result until it has died."""
    with FileLock(jobs / "disk.lock"):
        page.click("[data-tab=data]").until(lambda: page.find_all("#fit-add-phase"))
        page.reveal("#fit-run").click()
        page.until(lambda: page.find("#fit-job").is_displayed() and "Fitting" in page.text("#fit-job"), 60)
        working = psutil.Process(server.pid).children(recursive=True)
        yield
        page.until(lambda: all(map(has_ended, working)))


def assert_fit_ends_well(page):
    page.until(lambda: not page.find_all("#fit-job[data-state=running]:not([hidden])"), 120)
    assert not page.find("#fit-job").is_displayed(), page.text("#fit-job")
    assert "88.3" in page.text("#fit-estimates")


def test_the_page_outlives_its_workers_and_its_server(blank, tmp_path):
    port = free_port()
    truth = simulate(OPENING.replace(parameters={"delta": 88.37}))
    deaths = truth.total(OPENING.declaration.series_formula("deaths")).round().tolist()
    to_fit = OPENING.to_document() | {
        "observations": {"series": [{"quantity": "deaths", "start": str(OPENING.start), "values": deaths}]},
        "fit": {"free": [{"field": "parameters.delta", "low": 20, "high": 100}]},
    }

    with gunicorn(port, tmp_path) as server:
        page = blank.open_table(f"http://127.0.0.1:{port}/")
        page.press(page.thumb("R0i")).move(3, 3)
        kill_workers(server)
        assert_shows_its_document(page.move(3, 3).let_go().settle())

        before = page.replace(to_fit).document()
        with in_mid_fit(page, server, tmp_path):
            kill_workers(server)
        assert_fit_ends_well(page)
        assert page.document() == before

        with in_mid_fit(page, server, tmp_path):
            server.terminate()
    page.until(lambda: "cannot be reached" in page.text("#fit-job"))
    with gunicorn(port, tmp_path):
        assert_fit_ends_well(page)
        page.press(page.thumb("R0i")).move(3, 3)
    page.move(3, 3).until(lambda: "cannot be reached" in page.text("#status"))
    dragged = page.let_go().document()
    with gunicorn(port, tmp_path):
        assert_shows_its_document(page.settle())
    assert page.document() == dragged and dragged["observations"] == before["observations"]
    assert dragged["parameters"]["R0i"] > OPENING.default("R0i")
