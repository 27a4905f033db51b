"""Runs axe-core on the open page. Only the script that the package bundles is used, not Playwright."""

from importlib.metadata import distribution

_AXE = distribution("axe-playwright-python").locate_file("axe_playwright_python/axe.min.js")
_RUN = """const [exclude, done] = arguments;
axe.run({ exclude }, { resultTypes: ["violations"] })
    .then(({ violations }) => done({ violations }), (error) => done(`${error}`))"""


def violations(page, exclude=()):
    """The serious and critical ones, each as a line that names the rule and the element."""
    if not page.run("return 'axe' in window"):
        page.run(_AXE.read_text("utf-8"))
    result = page.driver.execute_async_script(_RUN, list(exclude))
    assert isinstance(result, dict), result
    return [
        f"{rule['id']} at {node['target']}: {node['failureSummary']}"
        for rule in result["violations"]
        for node in rule["nodes"]
        if node["impact"] in ("serious", "critical")
    ]
