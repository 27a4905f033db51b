"""Agreement with an independent SciPy solution of the corrected equations."""

import pandas as pd
import pytest
from folders import REFERENCE
from twins import disagreement

from surto.models import Scenario, simulate

CASES = sorted(REFERENCE.glob("*.json"))


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_agrees_with_the_reference(path):
    reference = pd.read_csv(path.with_suffix(".csv"))
    columns = list(reference.columns[1:])
    frame = simulate(Scenario.load(path)).to_frame()
    assert list(frame.columns[: len(columns) + 2]) == ["day", "date", *columns]
    assert disagreement(frame[columns], reference[columns]) < 1
