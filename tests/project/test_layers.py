"""Imports run one way, as docs/architecture.md says."""

import ast
import subprocess
import sys

import pytest
from folders import ROOT

# Each may import only from those on earlier rows.
LAYERS = [
    ["text", "lazy", "allowance"],
    ["errors"],
    ["engine", "reading", "writing", "places"],
    ["catalog"],
    ["scenario", "declare"],
    ["analysis", "observations", "models"],
    ["calibration", "forecast", "planning"],
    ["outlook"],
    ["components"],
    ["commands"],
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}


def layer(parts):
    return parts[1] if parts[0] == "models" and len(parts) > 1 and parts[1] != "__init__" else parts[0]


@pytest.mark.parametrize("folder", ["models", "components", "commands"])
def test_imports_run_downwards(folder):
    for file in (ROOT / folder).rglob("*.py"):
        parts = file.relative_to(ROOT).with_suffix("").parts
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                target = [*parts[: -node.level], *filter(None, (node.module or "").split("."))]
                assert layer(target) == layer(parts) or RANK[layer(target)] < RANK[layer(parts)], (
                    file,
                    node.module,
                )


def test_the_library_loads_without_dash_or_sympy():
    probe = "import sys, surto.models; print({'dash', 'sympy', 'pandas'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "set()"
