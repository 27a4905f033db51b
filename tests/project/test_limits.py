"""The stated limits are the real ones, and what is past them is refused in little time and memory."""

import os
import re
import subprocess
import sys
from pkgutil import resolve_name

import pytest
from folders import ROOT, TESTS

ROWS = re.findall(r"\| ([\d,]+) \| \w+ \| `(.+)` \|", (ROOT / "docs/limits.md").read_text("utf-8"))


def test_the_manual_gives_each_constant_its_value():
    assert {name: stated for stated, name in ROWS} == {
        name: f"{resolve_name(f'surto.{name}'):,}" for _, name in ROWS
    }


def test_the_manual_leaves_out_no_limit():
    declared = {
        f"{'.'.join(path.relative_to(ROOT).with_suffix('').parts)}:{name}"
        for folder in ("models", "components")
        for path in (ROOT / folder).rglob("*.py")
        for name in re.findall(r"^(MOST_\w+) =", path.read_text("utf-8"), re.MULTILINE)
    }
    assert declared
    assert not declared - {name for _, name in ROWS}


@pytest.mark.skipif(sys.platform != "linux", reason="The caps are Linux's.")
def test_refusals_under_a_cap_on_memory_and_time():
    done = subprocess.run(
        [sys.executable, TESTS / "support" / "oversized.py"],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        timeout=400,
    )
    assert done.returncode == 0, done.stdout + done.stderr
