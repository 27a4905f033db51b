"""Runs every benchmark, each in a process of its own."""

import subprocess
import sys
from pathlib import Path

BENCHMARKS = (
    "solver",
    "ages",
    "respiratory",
    "outlook",
    "ensemble",
    "random_runs",
    "scaling",
    "territory",
    "planner",
    "drag",
    "first_load",
    "load",
)


def main() -> int:
    failures = 0
    for name in BENCHMARKS:
        print(f"## {name}\n", flush=True)
        failures += (
            subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")], check=False).returncode
            != 0
        )
    return failures


if __name__ == "__main__":
    sys.exit(main())
