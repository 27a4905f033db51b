"""A real Chromium and a real server for the browser tests, shared by all of them to keep the suite quick."""

import pytest
from dashboard import Dashboard, open_browser, running

from surto.components.page import create_app


@pytest.fixture(scope="session")
def address():
    with running(create_app().server) as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with open_browser(light=True) as opened:
        yield opened


@pytest.fixture
def blank(browser):
    """The browser before it opens anything: English, 1440 px, online and with nothing stored."""
    dashboard = Dashboard(browser)
    dashboard.emulate()
    yield dashboard
    errors = dashboard.script_errors()
    dashboard.leave()
    assert errors == []


@pytest.fixture
def page(blank, address):
    return blank.open_table(address)
