"""The manual's example of a user's model, run as it is printed."""

import math
import re
import subprocess
import sys

import pytest
from folders import ROOT

from surto.components.shell.model_picker import model_picker
from surto.models.catalog import MODELS

PAGE = ROOT / "docs" / "own-model.md"


def test_the_example_is_served_and_obeys_the_final_size_relation(monkeypatch):
    declaration, use = re.findall(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    offered, names = [], {"__name__": "__main__"}
    monkeypatch.setattr(
        "surto.components.hosting.serving.serve", lambda *_: offered.append(str(model_picker()))
    )
    try:
        exec(declaration, names)
        exec(use.replace("import my_seir\n", ""), names)
    finally:
        MODELS.pop("my-seir", None)
    assert "My SEIR" in offered[0]
    spared = names["table"]["S"].iloc[-1] / names["table"]["S"].iloc[0]
    assert -math.log(spared) / (1 - spared) == pytest.approx(0.6 / 0.2, rel=1e-3)


def test_importing_serve_does_not_load_dash():
    code = "import sys; from surto import serve; sys.exit('dash' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
