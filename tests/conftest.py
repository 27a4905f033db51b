import os
import tempfile

import pytest

# Official tables loaded on this computer must not change the tests' places, which some files read on import.
_NO_TABLES = tempfile.TemporaryDirectory()
os.environ["SURTO_DATA_DIR"] = _NO_TABLES.name


@pytest.fixture(scope="session", autouse=True)
def _jobs_of_our_own(tmp_path_factory):
    """Tests run in several processes, which would otherwise share one queue."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SURTO_JOBS_DIR", str(tmp_path_factory.mktemp("jobs")))
        yield
