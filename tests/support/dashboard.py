"""Drives the page as its user would. Shared by the browser tests and the drag benchmark."""

import os
import shutil
import threading
from contextlib import contextmanager

from dash.testing.browser import Browser
from selenium import webdriver
from selenium.common import NoSuchElementException, StaleElementReferenceException
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait
from waitress import create_server, wasyncore

from surto.models.scenario import Scenario
from surto.models.scenario.link import write_link

_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage "
    # Pages kept alive or made ready in the background take a third of the tests' time.
    "--disable-features=BackForwardCache,SpareRendererForSitePerProcess"
)
_COMPILE_SECONDS = 120
# Watches for up to a second from within the page, which costs far less than asking again and again.
_SETTLED = """const [done] = arguments, end = performance.now() + 1000;
const isSettled = () => document.body.dataset.busy === "false"
  && !Object.values(store.getState().callbacks).some((queue) => queue.length)
  && ![...document.querySelectorAll(".chart[data-stale=true]")].some((card) => card.offsetParent);
const look = () => (isSettled() || performance.now() > end ? done(isSettled()) : setTimeout(look, 20));
look();"""


def _on_path(*names):
    return next(filter(None, map(shutil.which, names)), None)


class _Chromium(Browser):
    """Dash's own starts Chrome without its sandbox for every user, and lets it call home."""

    def __init__(self, light):
        self._light = light
        super().__init__("chrome", percy_run=False, percy_finalize=False)

    def get_webdriver(self):
        options = webdriver.ChromeOptions()
        shell = self._light and _on_path("chromium-headless-shell")
        options.binary_location = shell or _on_path("chromium", "chromium-browser", "google-chrome") or ""
        for flag in _FLAGS.split():
            options.add_argument(flag)
        if self._light:
            options.add_argument("--js-flags=--max-opt=2")
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        return webdriver.Chrome(options, webdriver.ChromeService(_on_path("chromedriver")))


@contextmanager
def open_browser(light=False):
    """A `light` one suits pages that live for seconds: it has no window frame, nor V8's last optimiser."""
    browser = _Chromium(light)
    browser.driver.implicitly_wait(0)
    try:
        yield browser
    finally:
        browser.driver.quit()


@contextmanager
def running(application, port=0):
    """Serves a WSGI application on loopback, and yields its address."""
    sockets = {}
    server = create_server(application, sockets, host="127.0.0.1", port=port, threads=8)
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.effective_port}/"
    finally:
        server.task_dispatcher.shutdown()
        server.trigger.pull_trigger(lambda: wasyncore.close_all(sockets))
        thread.join(5)


class Dashboard:
    def __init__(self, browser):
        self.browser = browser
        self.driver = browser.driver
        self.run = self.driver.execute_script
        self.find = browser.find_element
        self.find_all = browser.find_elements

    def emulate(self, width=1440, height=900, language="en-US", time_zone="UTC"):
        devtools = self.driver.execute_cdp_cmd
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 600}
        devtools("Emulation.setDeviceMetricsOverride", metrics)
        devtools("Emulation.setTimezoneOverride", {"timezoneId": time_zone})
        agent = self.run("return navigator.userAgent")
        devtools("Emulation.setUserAgentOverride", {"userAgent": agent, "acceptLanguage": language})
        return self.network()

    def network(self, delay_ms=0, offline=False):
        conditions = {
            "offline": offline,
            "latency": delay_ms,
            "downloadThroughput": -1,
            "uploadThroughput": -1,
        }
        self.driver.execute_cdp_cmd("Network.enable", {})
        self.driver.execute_cdp_cmd("Network.emulateNetworkConditions", conditions)
        return self

    def open(self, address):
        self.driver.get(address)
        self.until(lambda: self.find_all(".chart, #status[data-state=compiling]"))
        self.until(lambda: self.find_all(".plot .main-svg"), _COMPILE_SECONDS)
        return self.settle()

    def open_table(self, address):
        """Opens a link to Girardi's own table, whose dates and numbers are the same on any day."""
        self.open(address + write_link(Scenario.preset("hospital")).removeprefix("/"))
        self.until(lambda: "disease" not in self.document())
        return self.settle()

    def leave(self):
        # The page keeps its draft a moment after an edit, which would hand it on to the next test.
        self.run("Storage.prototype.setItem = () => {}")
        self.run("try { localStorage.clear(); sessionStorage.clear() } catch {}")
        self.driver.get("about:blank")

    def until(self, condition, seconds=30):
        """An element that the page replaces while the condition looks at it means "not yet"."""
        wait = WebDriverWait(self.driver, seconds, 0.05, [StaleElementReferenceException])
        return wait.until(lambda _: condition())

    def settle(self):
        """Waits until the newest answer has come and every chart on the open view is properly drawn."""
        self.until(lambda: self.driver.execute_async_script(_SETTLED))
        return self

    def script_errors(self):
        """Uncaught exceptions and logged errors. Failed requests are left out: some tests cause them."""
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["source"] != "network"]

    def text(self, selector):
        text = self.run("return document.querySelector(arguments[0])?.textContent", selector)
        if text is None:
            raise NoSuchElementException(selector)
        return text

    def reveal(self, selector):
        """The element, with its group opened and scrolled to."""
        element = self.find(selector)
        self.run(
            """arguments[0].closest("details")?.setAttribute("open", "");
            arguments[0].scrollIntoView({block: "center"})""",
            element,
        )
        return element

    def click(self, selector):
        if selector.startswith("[data-tab") and not self.find(selector).is_displayed():
            self.find('[data-opens="scenarios"]').click()
        self.until(lambda: self.reveal(selector).click() or True)
        return self.settle()

    @staticmethod
    def box(field):
        """The selector of a field's box, as in `box("parameters.delta")`."""
        return f'input[name="{field}"]'

    def value(self, field):
        return self.find(self.box(field)).get_attribute("value")

    def error(self, field):
        return self.text(f"#field-{field.replace('.', '-')}-error")

    def type(self, field, text, settle=True):
        self.reveal(self.box(field)).click()
        self.run("document.activeElement.select()")
        self.driver.switch_to.active_element.send_keys(Keys.DELETE, text, Keys.ENTER)
        return self.settle() if settle else self

    def pick_place(self, query):
        self.type("place", query, settle=False)
        self.until(lambda: self.value("place") != query)
        return self.settle()

    def pick_model(self, name):
        self.reveal("#model-picker summary")
        self.reveal(f'[data-choose-model="{name}"]').click()
        self.until(lambda: self.find_all(f'[data-model="{name}"] .control .meta'), _COMPILE_SECONDS)
        return self.settle()

    def thumb(self, parameter):
        return self.reveal(f'[data-parameter="{parameter}"] [role=slider]')

    def _mouse(self, event, buttons):
        # Selenium's own actions drop the pointer's capture between calls, which ends a slider's drag.
        details = {"type": event, "button": "left", "buttons": buttons, "clickCount": 1}
        self.driver.execute_cdp_cmd("Input.dispatchMouseEvent", details | self._pointer)
        return self

    def press(self, element):
        box = self.run("return arguments[0].getBoundingClientRect().toJSON()", element)
        self._pointer = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        return self._mouse("mousePressed", 1)

    def move(self, *steps):
        """Moves the pressed mouse sideways by so many pixels, step by step."""
        for pixels in steps:
            self._pointer["x"] += pixels
            self._mouse("mouseMoved", 1)
        return self

    def let_go(self):
        return self._mouse("mouseReleased", 0)

    def document(self):
        return self.run("return surto.scenario.get()")

    def replace(self, document):
        self.run("surto.scenario.replace(arguments[0])", document)
        return self.settle()

    def figure(self, name):
        return self.text(f'[data-figure="{name}"] .value')

    def plot(self, chart, expression):
        """A JavaScript expression of `plot`, the chart's plotly element."""
        return self.run(
            f"const plot = arguments[0]; return {expression}", self.find(f'[data-chart="{chart}"] .plot')
        )

    def curve(self, chart, line=0):
        return self.plot(chart, f"[...plot.data[{line}].y]")
