import json
import runpy

import numpy as np
import pytest
from folders import ROOT

from surto.cli import main
from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.notices import notices
from surto.models.analysis.observed import compare
from surto.models.calibration import RECIPES, fit
from surto.models.calibration.autocorrelation import CORRELATIONS, lingering_sizes
from surto.models.calibration.unknowns import choices
from surto.models.catalog import MODELS

SYNTHETIC = runpy.run_path(str(ROOT / "scripts" / "synthetic_counts.py"))
TRUTH = SYNTHETIC["TRUTH"]


def observe(scenario, *quantities, share=1.0):
    result, model = simulate(scenario), scenario.declaration
    return [
        {
            "quantity": name,
            "start": str(scenario.start),
            "values": np.abs(share * result.total(model.series_formula(name))).tolist(),
        }
        for name in quantities
    ]


def free(**bounds):
    return [
        {"field": field.replace("__", "."), "low": low, "high": high} for field, (low, high) in bounds.items()
    ]


def values(found):
    return {estimate.field: estimate.value for estimate in found.estimates}


def with_fit(scenario, **keys):
    return scenario.replace(fit=scenario.to_document()["fit"] | keys)


SIR = Scenario(model="sir", days=150, parameters={"beta": 0.52, "gamma": 0.17})
TO_FIT = Scenario(
    model="sir",
    observations={"series": observe(SIR, "cases", "deaths")},
    fit={"free": free(parameters__beta=(0.05, 2), parameters__gamma=(0.02, 1))},
)


@pytest.mark.parametrize("objective", ["scaled", "plain", "counts"])
def test_data_past_their_peak_give_back_their_parameters(objective):
    found = fit(with_fit(TO_FIT, objective=objective))
    assert values(found) == pytest.approx({"parameters.beta": 0.52, "parameters.gamma": 0.17}, rel=1e-4)
    assert found.scenario.value("beta") == values(found)["parameters.beta"]


def test_a_fit_that_rests_on_herd_immunity_says_so():
    assert any("of the population has been infected" in notice.en for notice in fit(TO_FIT).notices)


def test_the_horizon_has_no_bearing_on_a_fit():
    assert values(fit(TO_FIT.replace(days=20))) == values(fit(TO_FIT.replace(days=900)))


@pytest.mark.parametrize("name", MODELS)
def test_every_model_recovers_its_lever_and_a_fractional_date(name):
    model, opening = MODELS[name], Scenario.preset(name).replace(days=120, changes=[])
    lever = model.lever.parameter
    later = 0.3 if model.lever.blocks else 0.6 * opening.value(lever)
    quantity = next(filter(model.series_formula, ["deaths", "cases", "active"]))
    series = observe(opening.replace(changes=[{"day": 20.4, "set": {lever: later}}]), quantity)
    bounds = free(**{f"changes.0.set.{lever}": (0.5 * later, 1.5 * later), "changes.0.day": (10, 30)})
    guess = [{"date": str(opening.date(17)), "set": {lever: 1.1 * later}}]
    found = fit(
        opening.replace(
            changes=guess,
            observations={"series": series},
            fit={"free": bounds, "starts": 2, "objective": "counts"},
        )
    )
    assert list(values(found).values()) == pytest.approx([later, 20.4], rel=2e-3)
    assert all(
        choice.low < choice.high and choice.limits.admit(choice.high) for choice in choices(found.scenario)
    )


@pytest.mark.parametrize("method", ["together", "alternating"])
def test_both_methodologies_recover_known_values_from_noisy_counts(method):
    found = values(fit(with_fit(SYNTHETIC["observed_scenario"](0), method=method, starts=2)))
    for field in TRUTH.keys() - {"initial.E"}:
        assert found[field] == pytest.approx(TRUTH[field], rel=0.15), field


@pytest.mark.parametrize("wobble", [0, 0.15], ids=["Poisson", "lingering"])
def test_intervals_on_cumulative_counts_cover_about_as_often_as_they_claim(wobble):
    truth = Scenario(model="sir", days=120, parameters={"N": 1e6})
    daily = np.diff(simulate(truth)["C"], prepend=0)
    covered = []
    for seed in range(80):
        random = np.random.default_rng(seed)
        drift = np.convolve(
            np.random.default_rng([seed, 1]).normal(size=160), 0.8 ** np.arange(40) * 0.6, "valid"
        )
        counts = random.poisson(daily * np.exp(wobble * drift - wobble**2 / 2)).cumsum().tolist()
        series = [{"quantity": "deaths", "start": "2020-03-01", "values": counts}]
        bounds = free(parameters__beta=(0.3, 0.6), parameters__mu_cov=(0.001, 0.004))
        estimates = fit(
            truth.replace(observations={"series": series}, fit={"free": bounds, "starts": 1})
        ).estimates
        covered += [e.low <= true <= e.high for e, true in zip(estimates, (0.45, 0.002), strict=True)]
    assert 0.83 < np.mean(covered) < 0.97


def test_the_restricted_likelihood_finds_a_known_lingering_error():
    random, days = np.random.default_rng(0), np.arange(1500)
    counts, slopes = 100 + 80 * np.sin(days / 50), np.vander(days / 1500, 3)
    drift = np.convolve(random.normal(size=1559), 0.77 ** np.arange(60), "valid") * np.sqrt(1 - 0.77**2)
    noise = random.normal(size=1500) / np.sqrt(counts) + slopes @ [1, -2, 3]
    found = lingering_sizes(noise + 0.2 * drift, slopes, counts)
    assert CORRELATIONS[found.argmax()] == 0.77
    assert found.sum() == pytest.approx(0.2, rel=0.12)
    assert lingering_sizes(noise, slopes, counts)[1:].sum() < 0.02


def test_a_bound_and_an_unidentified_pair_are_flagged():
    bounded = fit(with_fit(TO_FIT, free=free(parameters__beta=(0.05, 0.4)))).estimates[0]
    assert "on a bound" in bounded.warning.en
    series = observe(Scenario(model="seahir", days=90), "deaths")
    bounds = free(parameters__R0=(1, 5), parameters__g=(0.5, 1.5), parameters__T_H=(3, 15))
    r0, g, stay = fit(
        Scenario(model="seahir", observations={"series": series}, fit={"free": bounds, "starts": 1})
    ).estimates
    assert r0.low is None and "do not identify" in g.warning.en
    assert stay.warning is None


def test_under_reporting_is_fitted_and_named_apart():
    series = observe(SIR, "deaths") + observe(SIR, "cases", share=0.13)
    scenario = SIR.replace(observations={"series": series}, fit={"free": free(detection__cases=(0.01, 1))})
    cases = compare(fit(scenario).scenario)[1]
    np.testing.assert_allclose(cases.curve, 0.13 * cases.undetected, rtol=1e-4)


def test_missing_days_and_a_revision_are_handled_and_reported():
    series = observe(SIR, "deaths")
    series[0]["values"][30:35] = [None] * 5
    series[0]["values"][40] *= 1.5
    found = fit(with_fit(TO_FIT.replace(observations={"series": series}), objective="counts"))
    assert values(found)["parameters.beta"] == pytest.approx(0.52, rel=1e-3)
    assert any("revision" in notice.en for notice in found.notices)


def test_coarser_and_finer_bands_meet_on_what_both_sum_to():
    spans = [(low, low + 10) for low in range(0, 80, 10)] + [(80, None)]
    series = [{"quantity": "deaths", "start": "2020-04-01", "values": [1, 2], "ages": span} for span in spans]
    scenario = Scenario(model="seahir", observations={"series": series})
    total, *bands = compare(scenario)
    assert total.observed.tolist() == [9, 18]
    assert (len(bands), bands[-1].ages, bands[-1].observed.tolist()) == (8, (70, None), [2, 4])
    np.testing.assert_allclose(bands[-1].curve, simulate(scenario).by_band("C + D")[:, 14:].sum(axis=1))


def test_patients_above_the_beds_are_a_warning():
    series = [{"quantity": "icu", "start": "2020-04-01", "values": [10, 5000]}]
    warnings = notices(Assessment(Scenario(model="hospital", observations={"series": series})))
    assert any("5,000 were observed on 2 Apr 2020" in warning.en for warning in warnings)


def test_thirty_two_values_by_band_and_what_a_missing_series_fixes():
    truth = Scenario(model="seahir", place="BR", days=70, parameters={"tau": 5, "zeta": 0.3})
    result, spans = simulate(truth), [(5 * band, 5 * band + 5 if band < 15 else None) for band in range(16)]
    series = [
        {"quantity": name, "start": "2020-03-01", "values": column.tolist(), "ages": span}
        for name, formula in (("admissions", "admissions"), ("hospital_deaths", "C"), ("deaths", "C + D"))
        for span, column in zip(spans, result.by_band(formula).T, strict=True)
    ]
    prepared, _ = RECIPES["slides-1-by-age"].apply(
        truth.replace(parameters={"tau": 3.5, "zeta": 0.1}, observations={"series": series})
    )
    assert sum(entry.bands is not None for entry in prepared.document.fit.free) == 32
    fitted = fit(with_fit(prepared, starts=2)).scenario
    np.testing.assert_allclose(fitted.value("zeta"), 0.3, rtol=0.02)
    np.testing.assert_allclose(
        fitted.value("phi"), 5 * np.divide(truth.value("ifr"), truth.value("rho")), rtol=0.02
    )

    without = truth.replace(
        observations={"series": [s for s in series if s["quantity"] != "hospital_deaths"]}
    )
    prepared, advice = RECIPES["slides-2"].apply(without)
    assert "parameters.zeta" not in [entry.field for entry in prepared.document.fit.free]
    assert "ζ stays fixed" in advice[0].en


def test_the_second_step_of_the_report_keeps_the_first_steps_rates():
    def observed(beta):
        result = simulate(
            Scenario(model="sir", days=40, parameters={"beta": beta, "gamma": 0.01, "mu_cov": 0.006})
        )
        pairs = (("cases", "I"), ("recovered", "R"), ("deaths", "C"))
        return {
            "series": [
                {"quantity": q, "start": "2020-01-22", "values": result[name].tolist()} for q, name in pairs
            ]
        }

    first = fit(RECIPES["china"].apply(Scenario(model="sir", observations=observed(0.3)))[0]).scenario
    second = fit(RECIPES["brazil"].apply(first.replace(observations=observed(0.25)))[0]).scenario
    assert [second.value(name) for name in ("beta", "gamma", "mu_cov")] == pytest.approx(
        [0.25, 0.01, 0.006], rel=1e-3
    )


@pytest.mark.parametrize("name", sorted(RECIPES.keys() - {"china", "brazil"}))
def test_every_other_recipe_fits_or_says_what_it_lacks(name):
    source = Scenario.preset("vaccine-3").replace(days=100)
    scenario = Scenario(
        model="seair", place="BA", observations={"series": observe(source, "cases", "deaths", "ward", "icu")}
    )
    prepared, _ = RECIPES[name].apply(scenario)
    assert min(fit(with_fit(prepared, starts=2)).errors.values()) < 0.1
    with pytest.raises(InputError, match="needs data"):
        RECIPES[name].apply(Scenario(model="sir"))


@pytest.mark.parametrize(
    ("choice", "field"),
    [
        ({"free": []}, "fit.free"),
        ({"free": free(parameters__betta=(0, 1))}, "fit.free.0.field"),
        ({"free": free(parameters__beta=(2, 1))}, "fit.free.0"),
        ({"free": free(parameters__beta=(0, 1)) * 2}, "fit.free.1"),
        ({"match": {"cases": "I + 1"}}, "fit.match.cases"),
        ({"until": "2019-01-01"}, "observations"),
    ],
)
def test_a_bad_choice_names_its_field(choice, field):
    with pytest.raises(InputError) as caught:
        fit(with_fit(TO_FIT, **choice))
    assert caught.value.field == field


def test_the_command_fits_a_data_file_and_saves_the_scenario(tmp_path, capsys):
    rows = [f"{SIR.date(day)},{count:.0f}" for day, count in enumerate(simulate(SIR)["C"])]
    (tmp_path / "data.csv").write_text("\n".join(["date,total deaths", *rows]))
    TO_FIT.replace(observations=None).save(tmp_path / "in.json")
    assert (
        main(
            [
                "fit",
                str(tmp_path / "in.json"),
                "--data",
                str(tmp_path / "data.csv"),
                "-o",
                str(tmp_path / "out.json"),
            ]
        )
        == 0
    )
    printed = json.loads(capsys.readouterr().out)["estimates"][0]["value"]
    assert printed == Scenario.load(tmp_path / "out.json").value("beta") == pytest.approx(0.52, rel=1e-3)


def test_until_keeps_a_recipes_phases_within_it_and_never_lengthens_its_period(tmp_path):
    Scenario(model="sir", observations={"series": observe(SIR, "cases")}).save(tmp_path / "in.json")

    def fitted(recipe):
        options = ["--recipe", recipe, "--until", "2020-04-10", "-o", str(tmp_path / "out.json")]
        assert main(["fit", str(tmp_path / "in.json"), *options]) == 0
        return Scenario.load(tmp_path / "out.json")

    assert str(fitted("china").document.fit.until) < "2020-03-17"
    phased = fitted("beds-vaccine")
    assert max(str(phased.date(change.day)) for change in phased.document.changes) < "2020-04-10"


def test_data_of_another_place_or_from_mid_outbreak_are_pointed_out(tmp_path, capsys):
    rows = "".join(f"2020-07-{day:02},CE,{9000 + 50 * day}\n" for day in range(1, 21))
    (tmp_path / "data.csv").write_text(f"date,state,total cases\n{rows}")
    Scenario(model="sir", place="SP").save(tmp_path / "in.json")
    assert (
        main(["fit", str(tmp_path / "in.json"), "--data", str(tmp_path / "data.csv"), "--recipe", "brazil"])
        == 0
    )
    told = capsys.readouterr().err
    assert "data are of Ceará" in told and "from its first cases" in told


@pytest.mark.parametrize("quantities", [("deaths", "ward", "icu"), ("icu",)])
def test_a_recipe_takes_up_data_that_begin_in_mid_outbreak(quantities):
    changes = [{"day": 50, "set": {"delta": 42}}, {"day": 150, "set": {"delta": 30}}]
    parameters = {"T_inc": 4, "T_i": 4, "gate": 30, "delta": 65}
    truth = Scenario(model="hospital", place="BA", days=200, parameters=parameters, changes=changes)
    late = [
        series | {"start": str(truth.date(120)), "values": series["values"][120:]}
        for series in observe(truth, *quantities)
    ]
    scenario, told = RECIPES["beds"].apply(
        Scenario(model="hospital", place="BA", observations={"series": late})
    )
    assert "begin in mid-outbreak" in told[0].en and scenario.start == truth.date(120)
    assert max(fit(scenario).errors.values()) < 0.02
