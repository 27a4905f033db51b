"""The `beds` recipe, on the figures that a hospital keeps."""

import datetime as dt

import numpy as np
import pytest
from folders import CASES

from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.calibration import RECIPES, fit
from surto.models.observations import load_observations, read_observations

PLENTY = {"N": 5e6, "kappa_l": 1e6, "kappa_u": 1e6}
KNOWN = PLENTY | {"T_inc": 4, "T_i": 4, "gate": 30, "R0i": 1.3, "T_hl": 9, "nu_u": 25, "lambda_hl": 62}
START = dt.date(2025, 1, 1)
# The data begin this long after the outbreak.
LATE = 59


def fitted(data, recipe="beds", **keys):
    keys = {"model": "hospital", "parameters": PLENTY} | keys
    return fit(RECIPES[recipe].apply(Scenario(observations=data.to_document(), **keys))[0])


def last_day(found):
    return (found.scenario.document.fitted.last - found.scenario.start).days


def truth(days=120, infected=300, **keys):
    return simulate(
        Scenario(model="hospital", start=START, days=days, parameters=KNOWN, initial={"I": infected}, **keys)
    )


def admitted(run):
    """By day, from the conservation of patients: no flow is read."""
    value = run.scenario.value
    left = (value("lambda_hl") + value("mu_hl")) / value("T_hl") * run["H_l"]
    left = (left + value("mu_hu") / value("T_hu") * run["H_u"]) / 100
    return np.append(0, np.diff(run["H_l"] + run["H_u"]) + (left[1:] + left[:-1]) / 2)


def sheet(days, **columns):
    lines = [",".join(["date", *(name.replace("_", " ") for name in columns)])]
    for row, day in enumerate(days):
        cells = [f"{values[row]:.0f}" for values in columns.values()]
        lines.append(",".join([str(START + dt.timedelta(int(day))), *cells]))
    return read_observations("\n".join(lines).encode(), "sheet.csv")


def bulletin(run, days):
    return sheet(days, ward=run["H_l"][days], icu=run["H_u"][days], new_admissions=admitted(run)[days])


@pytest.fixture(scope="module")
def rising():
    data = load_observations(CASES / "rising-wave.csv")
    return fitted(data, place="Feira de Santana, BA", parameters={"kappa_l": 200, "kappa_u": 45})


def test_a_rising_wave_gets_plausible_stays_and_deaths(rising):
    scenario, run = rising.scenario, simulate(rising.scenario)
    assert 4 < scenario.value("T_hl") < 10 and 5 < scenario.value("T_hu") < 15
    assert sum(map(scenario.value, ["lambda_hl", "nu_u", "mu_hl"])) == pytest.approx(100)
    # The file has 520 admissions.
    assert 20 < run["M"][last_day(rising)] < 200


def test_a_rising_wave_starts_from_its_census_and_keeps_rising(rising):
    run, today = simulate(rising.scenario), last_day(rising)
    assert (run["H_l"][0], run["H_u"][0]) == pytest.approx((14, 3))
    assert (run["ward_demand"][today], run["icu_demand"][today]) == pytest.approx((127, 30), rel=0.05)
    assert run["icu_demand"][today + 14] == pytest.approx(30 * np.exp(0.04 * 14), rel=0.1)
    assert run["S"][today] > 0.9 * run["S"][0] and not rising.scenario.document.changes


def test_a_rising_wave_is_never_green_and_carries_its_doubt(rising):
    assessment = Assessment(rising.scenario)
    assert {finding.kind for finding in assessment.findings} == {"runs_out"}
    assert any("still rising" in doubt.en for doubt in assessment.doubts)
    assert rising.scenario.value("delta") == 100


def test_a_scenario_that_is_only_prepared_is_doubted():
    given = Scenario(
        model="hospital", observations=load_observations(CASES / "rising-wave.csv").to_document()
    )
    assert any(
        "where a fit starts" in doubt.en for doubt in Assessment(RECIPES["beds"].apply(given)[0]).doubts
    )


@pytest.mark.parametrize("totals", [False, True], ids=["daily counts", "totals"])
def test_a_month_from_mid_wave_gives_the_true_course(totals):
    true = simulate(Scenario.load(CASES / "scenarios" / "recent-truth.json"))
    data = load_observations(CASES / "scenarios" / "recent30-daily.csv")
    document = data.to_document()
    if totals:
        earlier = {"cases": 160_000, "deaths": 3000}
        document["series"] = [
            one | {"summed": False, "values": [earlier[one["quantity"]] + value for value in one["values"]]}
            for one in document["series"]
        ]
    scenario = Scenario.load(CASES / "scenarios" / "recent.json").replace(observations=document)
    found = fit(RECIPES["beds"].apply(scenario)[0])
    run, today, true_today = simulate(found.scenario), last_day(found), 172
    assert run.reproduction[today] == pytest.approx(true.reproduction[true_today], abs=0.015)
    ahead = true["M"][true_today + 182] - true["M"][true_today]
    assert run["M"][today + 182] - run["M"][today] == pytest.approx(ahead, rel=0.1)
    assert Assessment(found.scenario).mismatch is None


@pytest.mark.parametrize("recipe", ["city", "beds-vaccine"])
def test_other_recipes_lead_up_to_daily_counts_from_mid_wave(recipe):
    data = load_observations(CASES / "scenarios" / "recent30-daily.csv")
    given = Scenario(model="hospital", place="Salvador, BA", observations=data.to_document())
    scenario, told = RECIPES[recipe].apply(given)
    assert "begin in mid-outbreak" in told[0].en
    found = fit(scenario.replace(fit=scenario.to_document()["fit"] | {"starts": 1}))
    deaths = np.diff(simulate(found.scenario).total(scenario.declaration.series_formula("deaths")))
    # The file's first and last days have 52 and 67.
    assert deaths[[last_day(found) - 30, last_day(found) - 1]] == pytest.approx([52, 67], rel=0.2)


def test_weekly_admissions_alone_are_the_flow_into_the_wards():
    found = fitted(load_observations(CASES / "files" / "admissions-only.csv"))
    weekly = admitted(simulate(found.scenario))[1:141].reshape(20, 7).sum(axis=1)
    assert weekly[[0, 5, 10, 15]] == pytest.approx([20, 103, 420, 103], rel=0.15)
    assert any("do not count patients in beds" in notice.en for notice in found.notices)


def test_admissions_and_the_census_give_the_stay():
    found = fitted(bulletin(truth(), np.arange(LATE, 120)))
    stay = next(estimate for estimate in found.estimates if estimate.field == "parameters.T_hl")
    assert stay.low < 9 < stay.high and stay.value == pytest.approx(9, rel=0.08)
    assert not found.scenario.document.changes


def test_a_real_change_gets_one_phase_near_its_date():
    run = truth(changes=[{"day": 85, "set": {"R0i": 0.8}}])
    found = fitted(bulletin(run, np.arange(LATE, 120)))
    (phase,) = found.scenario.document.changes
    assert phase.fitted and LATE + phase.day == pytest.approx(85, abs=3)
    assert simulate(found.scenario).reproduction[60] == pytest.approx(run.reproduction[119], abs=0.05)


def test_a_phase_that_the_user_has_named_is_kept_without_support():
    given = Scenario(
        model="hospital",
        parameters=PLENTY,
        observations=bulletin(truth(), np.arange(LATE, 120)).to_document(),
    )
    document = RECIPES["beds"].apply(given)[0].to_document()
    document["changes"][2]["name"] = "Schools close"
    assert [change.name for change in fit(Scenario(**document)).scenario.document.changes] == [
        "Schools close"
    ]


@pytest.mark.parametrize("period", ["week", "month", "day, with a gap"])
def test_counts_are_fitted_over_the_days_that_they_cover(period):
    run = truth(240, infected=30)
    ends = {"week": np.arange(LATE, 160, 7), "month": np.array([58, 89, 119, 150, 180, 211])}
    edges = ends.get(period, np.arange(LATE, 160))
    days, counts = edges[1:], np.diff(admitted(run).cumsum()[edges])
    kept = (days < 140) | (days > 150) | (period in ends)
    found = fitted(sheet(days[kept], new_admissions=counts[kept]))
    own = simulate(found.scenario)
    assert admitted(own)[last_day(found)] == pytest.approx(admitted(run)[days[-1]], rel=0.1)


def test_a_few_days_cannot_tell_the_trend():
    found = fitted(bulletin(truth(), np.arange(LATE, LATE + 6)))
    assert any("whether infections are rising or falling" in notice.en for notice in found.notices)


def test_more_patients_than_the_population_can_have_are_refused():
    with pytest.raises(InputError, match="Choose their place"):
        fitted(bulletin(truth(), np.arange(LATE, 120)), parameters={"N": 300})


def test_a_full_icu_is_not_taken_for_a_plateau():
    run, days = truth(), np.arange(LATE, 120)
    beds = round(run["H_u"][100])
    data = sheet(days, ward=run["H_l"][days], icu=np.minimum(run["H_u"][days], beds))
    found = fitted(data, parameters=PLENTY | {"kappa_u": beds})
    assert simulate(found.scenario)["icu_demand"][60] > 1.2 * beds
    assert any("has lately been full" in notice.en for notice in found.notices)


def test_too_few_beds_in_the_scenario_do_not_bend_the_fit():
    data = bulletin(truth(), np.arange(LATE, 120))
    wrong, right = fitted(data, parameters=PLENTY | {"kappa_u": 3}), fitted(data)
    assert [one.value for one in wrong.estimates] == pytest.approx([one.value for one in right.estimates])
    assert any("Check the beds" in notice.en for notice in wrong.notices)


def test_data_that_insist_on_an_implausible_stay_get_it_with_a_warning():
    run, days = truth(infected=3000), np.arange(LATE, 120)
    found = fitted(sheet(days, ward=run["H_l"][days] / 6, new_admissions=admitted(run)[days]))
    assert found.scenario.value("T_hl") < 2
    assert any("implausible" in one.en for one in found.scenario.document.fitted.warnings)


@pytest.mark.parametrize("keys", [{}, {"ages": {"edges": [0, 20, 60]}, "disease": "flu-2009"}], ids=str)
def test_the_respiratory_model_is_fitted_and_keeps_its_pattern_by_age(keys):
    keys |= {"model": "respiratory", "place": "Feira de Santana, BA"}
    found = fitted(load_observations(CASES / "rising-wave.csv"), **keys, parameters={"kappa_u": 45})
    scenario, given = found.scenario, Scenario(**keys)
    assert scenario.model == "respiratory" and scenario.value("T_i") == (
        given.value("T_i") if given.disease else 4
    )
    assert simulate(scenario)["icu_demand"][55] == pytest.approx(30, rel=0.1)
    assert np.ptp(np.divide(scenario.value("nu_u"), given.value("nu_u"))) == pytest.approx(0, abs=1e-9)
    shares = sum(np.array(scenario.value(name)) for name in ("lambda_hl", "nu_u", "mu_hl"))
    assert shares == pytest.approx(100)
