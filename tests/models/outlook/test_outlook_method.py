"""The forecasts, against processes whose truth is known and that the networks were not trained on."""

import numpy as np
import pytest
from outlooks import LAST_DAY, sheet, town, wave
from scipy import stats

from surto.models.outlook import outlook
from surto.models.outlook.levels import LEVELS


def queue(arrivals, stay, random):
    """The census of a unit whose patients each stay a fixed number of days."""
    return np.convolve(random.poisson(arrivals), np.ones(stay))[stay : len(arrivals)]


def test_paths_have_the_stated_quantiles():
    place = town({"ward": wave(900, 0.02)})
    drawn = np.quantile(place.paths("ward"), LEVELS[2:-2], axis=0).T
    assert drawn == pytest.approx(place.series["ward"].quantiles[:, 2:-2], rel=0.05)


def test_the_chance_of_filling_is_that_of_whole_paths():
    place = town({"icu": queue(np.full(64, 2), 8, np.random.default_rng(2))})
    paths, beds = place.paths("icu"), place.series["icu"].now + 4
    risk, on_each_day = place.risk("icu", beds), (paths > beds).mean(axis=0)
    assert risk.chance == risk.chance_by_day[-1] == (paths.max(axis=1) > beds).mean()
    assert on_each_day.max() + 0.1 < risk.chance < 1 - np.prod(1 - on_each_day) - 0.1
    assert place.risk("icu", risk.needed).chance <= 0.1 < place.risk("icu", risk.needed - 1).chance


def test_the_date_is_when_the_chance_reaches_a_half():
    risk = town({"icu": wave(40, 0.04)}).risk("icu", 50)
    day = (risk.date - LAST_DAY).days - 1
    assert risk.chance_by_day[day - 1] < 0.5 <= risk.chance_by_day[day]


def test_bands_hold_and_beat_flat_in_units_of_every_size():
    random = np.random.default_rng(3)
    inside, errors = [], []
    for admitted, phase in zip(np.geomspace(0.3, 30, 120), random.uniform(0, 2 * np.pi, 120), strict=True):
        census = queue(admitted * np.exp(np.sin(phase + np.arange(79) / 25)), 9, random)
        icu = town({"icu": census[:56]}).series["icu"]
        inside.append(round(icu.quantile(0.05)[13]) <= census[-1] <= round(icu.quantile(0.95)[13]))
        errors.append(np.abs([icu.median[13] - census[-1], icu.now - census[-1]]) / admitted)
    own, flat = np.mean(errors, axis=0)
    assert 0.85 <= np.mean(inside) <= 0.97
    assert own < flat


def test_the_band_of_a_small_count_covers_its_poisson_noise():
    random, covered = np.random.default_rng(4), []
    for _ in range(60):
        deaths = town({"deaths": random.poisson(4, 16)}, step=7).series["deaths"]
        low, high = (round(deaths.quantile(level)[0]) for level in (0.05, 0.95))
        covered.append(stats.poisson.cdf(high, 4) - stats.poisson.cdf(low - 1, 4))
    assert 0.85 <= np.mean(covered) <= 0.95


def test_an_empty_unit_stays_nearly_empty_but_may_not():
    place = town({"icu": np.zeros(56), "admissions": np.zeros(56)}, {"icu": 10})
    icu = place.series["icu"]
    assert (icu.median.round().max(), icu.doubling_days) == (0, None)
    assert icu.quantile(0.99)[-1] >= 1
    assert place.risk("icu").verdict.kind == "enough"


def test_admissions_lead_the_icu():
    def icu_after(turn):
        admissions = np.append(wave(40, 0, 42), 40 * np.exp(turn * np.arange(14)))
        return (
            town({"icu": wave(100, 0), "admissions": admissions}, incomplete_weeks=0).series["icu"].median[13]
        )

    falling, steady, rising = map(icu_after, (-0.05, 0, 0.05))
    assert falling + 5 < steady < rising - 5


def test_the_other_places_inform_a_small_one():
    def small_beside(growth):
        places = {f"P{n}": {"cases": wave(500, growth, 12)} for n in range(8)}
        found = outlook(sheet(places | {"Small": {"cases": wave(15, 0, 12)}}, step=7), place="Small")
        return found.place().series["cases"].median[1]

    assert small_beside(0.25) > 1.2 * small_beside(-0.25)


def test_earlier_years_foretell_the_season():
    def four_weeks_on(weeks):
        cases = 30 + 900 * np.exp(6 * (np.cos(2 * np.pi * (np.arange(-160, 1) - 11) / 52) - 1))
        return town({"cases": cases[-weeks:]}, step=7).series["cases"].median[-1]

    assert four_weeks_on(161) > 1.2 * four_weeks_on(16)


def test_a_census_that_dips_at_weekends_is_forecast_to():
    random = np.random.default_rng(5)
    # The sheet ends on a Friday, so each week of it starts on a Saturday.
    ward = random.normal(300, 2, 56) * np.tile([0.85, 0.85, 1, 1, 1, 1, 1], 8)
    weeks = town({"ward": ward}).series["ward"].median.reshape(4, 7)
    assert weeks[:, 1] / weeks[:, 2] == pytest.approx(0.85, abs=0.02)


@pytest.mark.parametrize("seed", range(12))
def test_any_sheet_gives_finite_ordered_quantiles(seed):
    random = np.random.default_rng(seed)
    columns = {}
    for name in random.choice(["icu", "ward", "admissions", "cases", "deaths"], 3, replace=False):
        values = 10 ** random.uniform(-1, 6) * np.exp(random.normal(0, 0.4, 70).cumsum())
        columns[str(name)] = np.where(random.random(70) < 0.3 * random.random(), np.nan, values.clip(max=1e8))
    place = town(columns, {"icu": 20}, step=int(random.choice([1, 7])))
    for series in place.series.values():
        assert np.isfinite([*series.quantiles.ravel(), *series.trend, series.now]).all()
        assert (np.diff(series.quantiles, prepend=0) >= 0).all()
    assert all(np.isfinite(score.error) for score in place.backtest())
