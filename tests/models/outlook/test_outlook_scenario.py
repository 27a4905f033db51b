"""The scenario that an outlook hands to the sliders."""

import datetime as dt
import json

import numpy as np
import pytest
from folders import CASES

from surto.cli import main
from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.observations import load_observations, read_observations
from surto.models.outlook import outlook
from surto.models.planning import plan

RISING = CASES / "rising-wave.csv"
BEDS = {"ward": 200, "icu": 45}
TODAY = dt.date(2026, 12, 19)
DAYS = np.arange(-55, 1)
WAVE = np.exp(0.03 * DAYS)


def outlook_of(beds=None, place="", days=DAYS, **columns):
    lines = [",".join(["place", "date", *(name.replace("_", " ") for name in columns)])]
    for row, day in enumerate(days.tolist()):
        cells = [f"{values[row]:.0f}" for values in columns.values()]
        lines.append(",".join([place or "St Mary's", str(TODAY + dt.timedelta(day)), *cells]))
    return outlook(read_observations("\n".join(lines).encode(), "sheet.csv"), TODAY, beds)


def said(remarks):
    return " ".join(remark.en for remark in remarks)


def kinds(scenario):
    findings = zip(scenario.declaration.resources, Assessment(scenario).findings, strict=True)
    return {resource.name: finding.kind for resource, finding in findings}


@pytest.fixture(scope="module")
def rising():
    found = outlook(load_observations(RISING), TODAY, BEDS)
    return found.place(), found.scenario(population=600_000)


def test_it_starts_today_from_the_census_and_follows_the_median(rising):
    place, scenario = rising
    run = simulate(scenario)
    assert (scenario.model, scenario.start, scenario.value("N")) == ("hospital", TODAY, 600_000)
    assert (run["H_l"][0], run["H_u"][0], run["ward_capacity"][0], run["icu_capacity"][0]) == (
        127,
        30,
        200,
        45,
    )
    for unit in BEDS:
        assert run[f"{unit}_demand"][14] == pytest.approx(place.series[unit].median[13], rel=0.03)
    assert 4 < scenario.value("T_hl") < 12 and 5 < scenario.value("T_hu") < 16
    assert kinds(scenario)["icu"] == "runs_out"


def test_measures_beds_and_plans_act_on_it(rising):
    _, scenario = rising
    usual, cut = (
        simulate(scenario.replace(parameters={"delta": delta}))["icu_demand"] for delta in (100, 60)
    )
    # Those who are already infected still arrive.
    assert cut[3] == pytest.approx(usual[3], rel=0.01) and cut.max() < 45 < usual.max()
    assert kinds(scenario.replace(parameters={"kappa_l": 9000, "kappa_u": 3000}))["icu"] == "enough"
    planned = plan(scenario)
    assert planned.status == "planned" and 0 < planned.mildest.restriction.max() <= 60


@pytest.mark.parametrize(
    ("column", "size", "unit"),
    [
        ("icu_patients", 40, "icu"),
        ("ward", 150, "ward"),
        ("patients_in_hospital", 190, None),
        ("new_admissions", 25, None),
        ("new_icu_admissions", 8, None),
        ("new_deaths", 9, None),
        ("new_cases", 900, None),
    ],
)
def test_any_one_series_will_do_and_says_what_it_lacks(column, size, unit):
    scenario = outlook_of(BEDS, **{column: size * WAVE}).scenario()
    run, record = simulate(scenario), scenario.document.fitted
    assert run.reproduction[0] > 1 and run["icu_demand"][14] > run["icu_demand"][0] > 0
    assert unit is None or run[f"{unit}_demand"][0] == pytest.approx(size)
    assert "rests on assumed shares" in said(record.warnings) and "enough" not in kinds(scenario).values()
    assert "population was not given" in said(record.assumptions)


def test_a_weekly_falling_wave_falls():
    days = np.arange(-77, 1, 7)
    scenario = outlook_of(
        BEDS, days=days, icu=20 * np.exp(-0.03 * days), ward=80 * np.exp(-0.03 * days)
    ).scenario()
    run = simulate(scenario)
    assert run["H_u"][0] == 20 and 8 < run["icu_demand"][14] < 18 and run.reproduction[0] < 1


def test_empty_units_stay_about_empty():
    run = simulate(outlook_of(BEDS, icu=0 * WAVE, ward=0 * WAVE).scenario())
    assert run["icu_demand"][:29].max() < 1 and run["ward_demand"][:29].max() < 1


@pytest.mark.parametrize("beds", [31, 33, 36, 38, 41])
def test_it_never_says_enough_where_the_outlook_does_not(beds):
    found = outlook_of({"ward": 900, "icu": beds}, icu=30 + 0 * WAVE, ward=120 + 0 * WAVE)
    assert found.place().risk("icu").verdict.kind != "enough"
    assert kinds(found.scenario(population=600_000))["icu"] != "enough"


def test_a_known_place_gives_its_population_and_the_beds_that_were_not_given():
    scenario = outlook_of({"icu": 60}, "Feira de Santana", icu=30 * WAVE, ward=120 * WAVE).scenario()
    assert scenario.location.name.en == "Feira de Santana"
    assert [scenario.origin(name) for name in ("N", "kappa_l", "kappa_u")] == ["place", "place", "written"]
    assert "as if no other patient needed them" in said(scenario.document.fitted.assumptions)


def test_unknown_beds_are_a_doubt():
    scenario = outlook_of(icu=30 / WAVE, ward=120 / WAVE).scenario(population=5e6)
    assert any("beds per person are assumed" in doubt.en for doubt in Assessment(scenario).doubts)


@pytest.mark.parametrize("population", [0, -5, 500, float("nan"), 1e12])
def test_an_impossible_population_is_refused(population):
    with pytest.raises(InputError) as caught:
        outlook_of(BEDS, icu_patients=30 * WAVE).scenario(population=population)
    assert caught.value.field == "population"


def test_the_command_writes_it_and_tells_what_was_assumed(tmp_path, capsys):
    out = tmp_path / "today.json"
    assert main(["outlook", str(RISING), "--icu-beds", "45", "--summary", "--scenario", str(out)]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)[""]["icu"]["now"] == Scenario.load(out).counts["H_u"] == 30
    assert "population was not given" in printed.err
