"""Where the tests find the project and their inputs."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TESTS = ROOT / "tests"
REFERENCE = TESTS / "data" / "reference"
CASES = TESTS / "data" / "cases"
