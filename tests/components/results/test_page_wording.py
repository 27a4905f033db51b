"""What charts and briefings say about values that are long, repeated or out of range."""

import numpy as np
import pytest

from surto.components.briefing import briefing
from surto.components.charts.beds import resource_charts
from surto.components.charts.spec import ChartSpec, Line, dated
from surto.components.scenarios.digits import as_typed, brief
from surto.models import Scenario
from surto.models.analysis.assessment import Assessment
from surto.models.text import Text

BAHIA = Scenario.preset("hospital")


@pytest.mark.parametrize(
    ("value", "short", "typed"),
    [
        (5.0, "5", "5"),
        (99.9999354671383, "100", "≈ 100"),
        (45.7287335543, "45,73", "≈ 45,73"),
        (0.0123456, "0,01235", "0,0123456"),
        (12345.678912345, "12.346", "≈ 12.346"),
        (211755692.0, "211.755.692", "211.755.692"),
    ],
)
def test_digits(value, short, typed):
    assert (brief(value)("pt"), as_typed(value)("pt")) == (short, typed)


def test_a_briefing_shortens_fitted_values():
    fitted = BAHIA.replace(parameters={"T_hl": 7.32291027432})
    assert "≈ 7.323 days" in briefing(Assessment(fitted), "en", "http://localhost/")


@pytest.mark.parametrize(("gate", "early"), [(1, True), (30, False)])
def test_occupancy_that_stays_below_capacity_is_explained(gate, early):
    charts = resource_charts(Assessment(BAHIA.replace(parameters={"gate": gate})))
    assert {"before a unit is full" in chart.note.en for chart in charts} == {early}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("value", "said"), [(1e38, False), (1e39, True), (np.inf, False)])
def test_a_value_past_single_precision_is_a_gap_with_a_note(value, said):
    chart = ChartSpec("rt", Text("Rt"), [Line("rt", Text("Rt"), np.array([1, value]))])
    assert ("too large to draw" in dated(chart, BAHIA.start, BAHIA.days).note.en) == said
