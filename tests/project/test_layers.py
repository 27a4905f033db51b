"""Imports run one way, as docs/architecture.md says."""

import ast
import subprocess
import sys

import pytest
from folders import ROOT

from surto.components.features import FEATURES

# In each folder, a part may import only from those on earlier rows.
LAYERS = {
    "surto": [["models"], ["components"], ["commands"]],
    "surto.models": [
        ["text", "lazy", "allowance"],
        ["errors"],
        ["engine", "reading", "writing", "places"],
        ["catalog", "registers"],
        ["scenario", "declare"],
        ["observations"],
        ["analysis", "__init__"],
        ["calibration", "forecast", "planning"],
        ["outlook"],
    ],
    "surto.components": [
        ["settings", "logs", "protocol", "__init__"],
        ["markup", "jobs"],
        ["scenarios"],
        ["charts"],
        ["results"],
        ["briefing", "shell"],
        ["features"],
        ["hosting"],
        ["page"],
    ],
    "surto.components.features": [
        [path.parent.name for path in ROOT.glob("components/features/*/__init__.py")],
        ["__init__"],
    ],
}


def imported(file):
    package = ["surto", *file.relative_to(ROOT).parts[:-1]]
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else []
            yield from (".".join(filter(None, [*base, node.module, one.name])) for one in node.names)
        elif isinstance(node, ast.Import):
            yield from (one.name for one in node.names)


@pytest.mark.parametrize("folder", LAYERS)
def test_imports_run_downwards(folder):
    rank = {name: index for index, names in enumerate(LAYERS[folder]) for name in names}
    top = ROOT.joinpath(*folder.split(".")[1:])
    files = [file for name in rank for file in (*(top / name).rglob("*.py"), *top.glob(f"{name}.py"))]
    assert folder == "surto" or set(files) == set(top.rglob("*.py")), "Give the new part a row."
    for file in files:
        own = file.relative_to(top).parts[0].removesuffix(".py")
        for name in (name for name in imported(file) if name.startswith(f"{folder}.")):
            other = name.removeprefix(f"{folder}.").split(".")[0]
            assert other == own or rank.get(other, rank.get("__init__")) < rank[own], (file, name)


@pytest.mark.parametrize("folder", ["components", "assets/js", "tests"])
def test_few_files_lie_loose(folder):
    assert len([path for path in (ROOT / folder).iterdir() if path.is_file()]) <= 5


def test_each_feature_has_one_name_everywhere():
    names = {feature.name for feature in FEATURES}
    assert names == set(LAYERS["surto.components.features"][0])
    assert names == {path.parent.name for path in ROOT.glob("assets/js/features/*/index.js")}


def test_the_library_loads_without_dash_or_sympy():
    probe = "import sys, surto.models; print({'dash', 'sympy', 'pandas'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "set()"
