"""Weekly and monthly data are charted as what they are, beside the model's counts for the same periods."""

import numpy as np
import pytest
from spreadsheets import read

from surto.components.charts.observed import comparison_chart, with_observed
from surto.components.charts.standard import standard_charts
from surto.models import Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.observed import compare

NEW = [0, 14, 70]


def scenario_with(when):
    observations = read(when | {"new deaths": NEW}).to_document()
    return Scenario(
        model="hospital", start="2023-12-30", days=100, initial={"I": 5000}, observations=observations
    )


@pytest.mark.parametrize(
    ("when", "title", "days", "ends"),
    [
        ({"SE": [202401, 202402, 202404]}, "Deaths, by week", [7, 14, 28], range(0, 101, 7)),
        ({"month": ["2024-01", "2024-02", "2024-03"]}, "Deaths, by month", [32, 61, 92], [1, 32, 61, 92]),
    ],
)
def test_each_periods_count_stands_beside_the_models(when, title, days, ends):
    scenario = scenario_with(when)
    [one] = compare(scenario)
    chart = comparison_chart(one, "data")
    points, curve = chart.lines
    assert (chart.title.en, points.days, points.y.tolist()) == (title, days, NEW)
    dead = simulate(scenario).total(scenario.declaration.series_formula("deaths"))
    assert curve.days == list(ends)[1:] and curve.y == pytest.approx(np.diff(dead[list(ends)]))
    assert comparison_chart(one, "data", False).lines[0].y.tolist() == [0, 14, 84]


def test_a_chart_by_day_gets_the_weeks_daily_mean():
    assessment = Assessment(scenario_with({"SE": [202401, 202402, 202404]}))
    charts = {chart.name: chart for chart in with_observed(standard_charts(assessment), assessment)}
    points = charts["daily-deaths"].lines[-1]
    assert (points.days, points.y.tolist()) == ([4, 11, 25], [0, 2, 10]) and "daily mean" in points.name.en
