"""Run mypy with this interpreter, on all the source or on the paths given."""

import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCE = ["__init__.py", "app.py", "cli.py", "commands", "components", "models"]


def main() -> int:
    paths = [Path(path).resolve().relative_to(ROOT) for path in sys.argv[1:]] or SOURCE
    options = ["--config-file", ROOT / "pyproject.toml", "--cache-dir", ROOT / ".mypy_cache"]
    # mypy names a package after its folder, and the checkout's can have any name.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "surto").symlink_to(ROOT, target_is_directory=True)
        targets = [Path("surto", path) for path in paths]
        return subprocess.call([sys.executable, "-m", "mypy", *options, *targets], cwd=folder)


if __name__ == "__main__":
    sys.exit(main())
