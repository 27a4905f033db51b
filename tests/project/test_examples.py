"""The manual's examples run as printed. That of declaring a model is in test_own_model.py."""

import json
import re
import subprocess
import sys

import pytest
from folders import ROOT

from surto.models import Scenario, simulate

PAGES = [page for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")] if page.name != "own-model.md"]


def examples(language):
    found = [
        pytest.param(code, id=page.name)
        for page in sorted(PAGES)
        for code in re.findall(
            rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
        )
    ]
    assert found
    return found


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Holds the files that the examples name, with invented numbers."""
    folder = tmp_path_factory.mktemp("examples")
    Scenario.preset("hospital").save(folder / "scenario.json")
    source = Scenario(model="seahir", place="Salvador", days=125, changes=[{"day": 20, "set": {"g": 0.4}}])
    table = simulate(source).to_frame()
    counts = table.assign(
        state="BA", totalCases=(table.S[0] - table.S) // 5, totalDeaths=(table.C + table.D) // 1
    )
    for name in ("counts.csv", "deaths.csv", "cases-brazil-states.csv"):
        counts[["date", "state", "totalCases", "totalDeaths"]].to_csv(
            folder / name, index=False, float_format="%d"
        )
    return folder


@pytest.mark.parametrize("code", examples("python"))
def test_python_examples_run(code, folder):
    (folder / "example.py").write_text(code, encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "example.py"], cwd=folder, capture_output=True, text=True, timeout=300, check=False
    )
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("code", examples("json"))
def test_scenario_examples_run(code):
    scenario = Scenario.from_document(json.loads(code))
    assert len(simulate(scenario).to_frame()) == scenario.days + 1
