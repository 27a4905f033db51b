import ast
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from folders import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NOT_SHIPPED = {"benchmarks", "docs", "examples", "scripts", "tests"}
LITTER = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "dist", "venv", "node_modules")


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    return shutil.copytree(ROOT, tmp_path_factory.mktemp("packaging") / "any-name", ignore=LITTER)


@pytest.fixture(scope="module")
def product_files(checkout):
    files = [file.relative_to(checkout) for file in checkout.rglob("*") if file.is_file()]
    return {
        file.as_posix()
        for file in files
        if file.is_relative_to("docs/walkthroughs")
        or (file.parts[0] not in NOT_SHIPPED and (len(file.parts) > 1 or file.suffix == ".py"))
    }


@pytest.fixture(scope="module")
def wheel(checkout, product_files):
    """Built by way of the source archive, so it shows that both are whole."""
    (checkout / "models" / "__pycache__").mkdir()
    (checkout / "models" / "__pycache__" / "text.cpython-311.pyc").touch()
    built = subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation"], cwd=checkout, capture_output=True, text=True
    )
    assert built.returncode == 0, built.stdout + built.stderr
    with zipfile.ZipFile(next((checkout / "dist").glob("*.whl"))) as archive:
        yield archive


def pins(name):
    lines = (ROOT / name).read_text(encoding="utf-8").splitlines()
    return [Requirement(line) for line in lines if line and not line.startswith(("#", "-e ."))]


def on(system, requirements):
    environment = dict(zip(("sys_platform", "platform_machine"), system.split(), strict=True))
    return [wanted for wanted in requirements if not wanted.marker or wanted.marker.evaluate(environment)]


def test_the_wheel_holds_the_whole_product_and_nothing_else(wheel, product_files):
    shipped = {name for name in wheel.namelist() if ".dist-info/" not in name}
    assert shipped == {f"surto/{file}" for file in product_files}
    assert {"surto/app.py", "surto/models/places/data/places.json.gz"} <= shipped


def test_the_wheel_names_the_licences_of_its_data_and_holds_their_texts(wheel):
    metadata = wheel.read(next(name for name in wheel.namelist() if name.endswith("/METADATA"))).decode()
    expression = next(line for line in metadata.splitlines() if line.startswith("License-Expression:"))
    assert {"MIT", "GPL-3.0-only", "CC-BY-4.0"} <= set(expression.split())
    texts = {Path(name).name for name in wheel.namelist() if ".dist-info/licenses/" in name}
    assert {"LICENSE", "NOTICE.md", "prem2021.LICENSE.txt"} <= texts


def test_the_citation_is_of_this_version():
    assert f"version: {PROJECT['version']}" in (ROOT / "CITATION.cff").read_text("utf-8").splitlines()


def test_the_wheel_serves_the_page_away_from_the_checkout(wheel, tmp_path):
    wheel.extractall(tmp_path)
    asset = next(name for name in wheel.namelist() if name.endswith(".css")).removeprefix("surto/assets/")
    script = f"""
import sys
from surto.app import app, server
client = server.test_client()
asset = app.get_asset_url({asset!r})
paths = ("/", "/_dash-layout", asset, "/manual/pt/official.html", "/manual/pt/outlook.webp")
assert [client.get(path).status_code for path in paths] == [200] * 5
print(*(module.__file__ for name, module in sys.modules.items() if name.startswith("surto")), sep="\\n")
"""
    ran = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    assert {Path(file).is_relative_to(tmp_path) for file in ran.stdout.splitlines()} == {True}


@pytest.mark.parametrize(("file", "extra"), [("requirements.txt", None), ("requirements-dev.txt", "dev")])
@pytest.mark.parametrize("system", ["linux x86_64", "win32 AMD64", "darwin arm64", "darwin x86_64"])
def test_every_dependency_is_pinned_within_its_range(system, file, extra):
    assert all(str(pin.specifier).startswith("==") for pin in pins(file))
    pinned = {canonicalize_name(pin.name): str(pin.specifier)[2:] for pin in on(system, pins(file))}
    ranges = map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"].get(extra, []))
    for wanted in on(system, ranges):
        version = pinned.get(canonicalize_name(wanted.name))
        assert version and version in wanted.specifier, f"{wanted}: run `make lock`."


def test_the_tests_run_on_the_versions_that_users_get():
    tested = {(pin.name, pin.specifier) for pin in pins("requirements-dev.txt")}
    assert {(pin.name, pin.specifier) for pin in pins("requirements.txt")} <= tested


def test_windows_is_not_asked_for_gunicorn():
    (gunicorn,) = (pin for pin in pins("requirements.txt") if pin.name == "gunicorn")
    assert [gunicorn.marker.evaluate({"sys_platform": name}) for name in ("win32", "linux")] == [False, True]


def test_the_product_imports_only_what_an_install_brings(product_files):
    imported = set()
    for file in (file for file in product_files if file.endswith(".py")):
        for node in ast.walk(ast.parse((ROOT / file).read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level == 0:
                imported.add(node.module.partition(".")[0])
    pinned = {canonicalize_name(pin.name) for pin in pins("requirements.txt")}
    brought = {
        module
        for module, distributions in packages_distributions().items()
        if pinned & set(map(canonicalize_name, distributions))
    }
    # Dask is an extra, imported only for `--scheduler`.
    assert imported - sys.stdlib_module_names - brought == {"surto", "distributed"}
