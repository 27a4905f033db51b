"""What a fitted scenario remembers."""

import datetime as dt

import pytest

from surto.models import Scenario, simulate
from surto.models.calibration import fit

MEASURE = {"day": 70, "name": "Reopening", "set": {"beta": 0.5}}
TRUTH = Scenario(model="sir", days=60, parameters={"N": 1e9}, changes=[{"day": 20, "set": {"beta": 0.2}}])


def fitted(high, **keys):
    series = [{"quantity": "deaths", "start": "2020-03-01", "values": simulate(TRUTH)["C"].round().tolist()}]
    scenario = TRUTH.replace(
        changes=[{"day": 20, "set": {"beta": 0.1}}, MEASURE],
        observations={"source": "bulletin.csv", "series": series},
        fit={"free": [{"field": "changes.0.set.beta", "low": 0.01, "high": high}], "starts": 1, **keys},
    )
    return fit(scenario).scenario


def test_it_remembers_its_data_and_interval_through_a_file(tmp_path):
    fitted(1, until="2020-04-20").save(tmp_path / "fitted.json")
    record = Scenario.load(tmp_path / "fitted.json").document.fitted
    assert (record.source, record.quantities, record.warnings) == ("bulletin.csv", ["deaths"], [])
    assert (record.first, record.last) == (dt.date(2020, 3, 1), dt.date(2020, 4, 20))
    assert record.ranges["beta"] == pytest.approx((0.2, 0.2), rel=0.05)


def test_only_the_changes_that_the_fit_chose_are_fitted_phases():
    phase, measure = fitted(1).document.changes
    assert (phase.fitted, phase.label.en) == (True, "Fitted phase")
    assert (measure.fitted, measure.label.en) == (False, "Reopening")


def test_warnings_are_kept_in_both_languages_until_a_better_fit():
    poor = fitted(0.12)
    warnings = [warning.text for warning in poor.document.fitted.warnings]
    assert any("the fit is off by" in warning.en for warning in warnings)
    assert any("parou no limite" in warning.pt for warning in warnings)
    wider = [{"field": "changes.0.set.beta", "low": 0.01, "high": 1}]
    assert fit(poor.replace(fit={"free": wider})).scenario.document.fitted.warnings == []
