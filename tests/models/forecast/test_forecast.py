import datetime as dt
import io
import json

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from surto.cli import main
from surto.models import InputError
from surto.models.forecast import batch, forecast
from surto.models.forecast.backlogs import backlogs
from surto.models.forecast.band import log_variance
from surto.models.forecast.epidemic import calibrate
from surto.models.forecast.history import History
from surto.models.forecast.projection import new_deaths
from surto.models.forecast.record import Record
from surto.models.forecast.result import score
from surto.models.forecast.weeks import log_trend
from surto.models.observations import read_observations

UNTIL, TO = dt.date(2020, 6, 30), dt.date(2020, 8, 31)
DATES = pd.date_range("2020-03-01", "2020-08-31")


@pytest.fixture(autouse=True)
def own_checkpoints(tmp_path, monkeypatch):
    monkeypatch.setattr(batch.checkpoints, "cache_folder", lambda: tmp_path)


def table(seed=0):
    random = np.random.default_rng(seed)
    wave = np.exp(-(((np.arange(len(DATES)) - 110) / 45) ** 2))
    return pd.concat(
        pd.DataFrame({"date": DATES, "place": place, "deaths": random.poisson(peak * wave).cumsum()})
        for place, peak in (("BA", 60), ("SP", 250), ("Atlantis", 10))
    ).reset_index(drop=True)


def observed(frame):
    return read_observations(frame.to_csv(index=False).encode(), "data.csv")


def run(frame, **options):
    return forecast(observed(frame), UNTIL, TO, **{"workers": 1, **options})


def command(capsys, tmp_path, frame, *options):
    frame.to_csv(tmp_path / "data.csv", index=False)
    dates = ["--until", str(UNTIL), "--to", str(TO)]
    status = main(["forecast", str(tmp_path / "data.csv"), *dates, "--workers", "1", *options])
    return status, *capsys.readouterr()


def history(daily, population=None, **signals):
    return History("", UNTIL, np.cumsum(daily, dtype=float), population, signals)


def test_the_trend_of_an_exponential_is_its_rate():
    daily = 1000 * np.exp(0.02 * np.arange(60))
    assert log_trend(daily.cumsum(), 4) == pytest.approx((daily[-1], 0.02), rel=2e-3)


def test_the_calibrated_model_continues_an_epidemic_solved_by_scipy():
    people = 1e7

    def slopes(_, y):
        infection, onset, removal = 0.2 * y[0] * y[2] / people, y[1] / 5, y[2] / 7
        return [-infection, infection - onset, onset - removal, 0.007 * removal]

    deaths = solve_ivp(slopes, (0, 230), [people, 2000, 2000, 0], t_eval=range(231), rtol=1e-9).y[3]
    ahead = calibrate(deaths[:171], people).daily_deaths(60)[1:]
    assert ahead.sum() == pytest.approx(deaths[230] - deaths[170], rel=0.05)


def test_rising_cases_raise_the_forecast_and_a_high_toll_per_person_lowers_it():
    steady, days = np.full(100, 50), np.arange(100)
    rising, falling = (np.cumsum(1000 * np.exp(rate * days)) for rate in (0.02, -0.02))
    month = [new_deaths(history(steady, 2e7, cases=cases), 28, "combined")[-1] for cases in (rising, falling)]
    assert month[0] > 28 * 50 > month[1]
    hard_hit, spared = (new_deaths(history(steady, people), 90, "combined")[-1] for people in (5e6, 1e8))
    assert hard_hit < 90 * 50 < spared


@pytest.mark.parametrize("method", ["combined", "trend", "seird"])
@pytest.mark.parametrize(
    "daily",
    [
        [0] * 60,
        [0] * 59 + [900],
        [500] * 30 + [0] * 30,
        [20] * 55 + [-300] + [20] * 4,
        [3] * 15,
        1.3 ** np.arange(40),
    ],
    ids=["none", "backlog", "ended", "revised", "short", "explosive"],
)
def test_awkward_series_give_finite_rising_ordered_curves(daily, method):
    made = batch.forecast_place(history(daily, 1e7), UNTIL, UNTIL + dt.timedelta(730), method)
    middle, low, high = curves = np.array(made.total)
    assert np.isfinite(curves).all() and (np.diff(curves) >= -1e-6).all()
    assert (sum(daily) - 1e-6 <= low).all() and (low <= middle + 1e-6).all() and (middle < high).all()
    assert middle[-1] < 1e7


def test_a_place_long_without_deaths_is_forecast_less_than_one():
    assert new_deaths(history([5] * 20 + [0] * 120), 184, "combined")[-1] < 1


def test_a_backlog_counts_in_the_total_and_not_in_the_trend():
    steady, late = (Record(history([20] * 55 + [day] + [20] * 4), 28, "trend") for day in (20, 2000))
    assert late.outlook()[0] == pytest.approx(steady.outlook()[0])
    assert not backlogs(np.cumsum([0, 0, 0, 0, 0, 0, 1] * 6 * 3.0 ** (np.arange(42) / 7))).any()


def test_the_band_widens_only_where_it_missed_twice():
    def widening(daily):
        past = history(daily)
        new, variance = Record(past, 28, "trend").outlook()
        return variance[-1] / log_variance(past, new, "trend")[-1]

    assert widening([50] * 100) == 1
    assert widening([10] * 70 + [200] * 30) > 2


def test_nothing_after_the_last_date_is_used(tmp_path):
    frame = table()
    # A gap across the date must not be bridged from its far side.
    frame = frame[~frame["date"].between("2020-06-29", "2020-07-02")]
    cut = run(frame[frame["date"] <= str(UNTIL)], checkpoint_folder=tmp_path / "cut")
    whole = run(frame)
    pd.testing.assert_frame_equal(whole.to_frame(), cut.to_frame(), check_exact=True)
    assert whole.to_frame()["date"].min() == dt.date(2020, 7, 1)
    assert any("end before" in notice.en for notice in whole.notices)


def test_a_backtest_is_the_forecast_made_at_its_origin():
    frame = table()
    test = run(frame).backtests().query("place == 'BA'").iloc[-1]
    origin = UNTIL - dt.timedelta(28)
    then = forecast(observed(frame), origin, UNTIL, workers=1).to_frame().query("place == 'BA'").iloc[-1]
    deaths = frame.query("place == 'BA'").set_index("date")["deaths"]
    assert test["origin"] == "2020-06-02"
    assert test["forecast"] == pytest.approx(then["deaths"] - deaths["2020-06-02"])
    assert test["high"] == pytest.approx(then["high"] - deaths["2020-06-02"])
    assert test["observed"] == deaths["2020-06-30"] - deaths["2020-06-02"]
    assert test["flat"] == pytest.approx(2 * (deaths["2020-06-02"] - deaths["2020-05-19"]))


def test_scores_are_median_relative_errors_and_coverage():
    tests = pd.DataFrame({"observed": [100, 200, 50], "forecast": [110, 100, 60], "flat": 100})
    assert score(tests.assign(low=60, high=250)) == pytest.approx((0.2, 0.5, 2 / 3))


def test_a_failing_place_does_not_lose_the_others(monkeypatch):
    real = batch.forecast_place
    monkeypatch.setattr(
        batch, "forecast_place", lambda h, **given: 1 / 0 if h.place == "SP" else real(h, **given)
    )
    late = pd.DataFrame({"date": DATES[-66:], "place": "Late", "deaths": np.arange(1, 67)})
    result = run(pd.concat([table(), late]))
    assert set(result.failures) == {"SP", "Late"}
    assert set(result.to_frame()["place"]) == {"BA", "Atlantis"}


def test_an_interrupted_batch_resumes_but_not_with_other_data(tmp_path):
    def interrupt(done, _):
        if done == 2:
            raise KeyboardInterrupt

    def computed(frame, **options):
        counts = []
        return run(frame, progress=lambda done, _: counts.append(done), **options), counts

    with pytest.raises(KeyboardInterrupt):
        run(table(), progress=interrupt)
    resumed, counts = computed(table())
    assert counts == [3]
    assert resumed.to_frame().equals(run(table(), checkpoint_folder=tmp_path / "fresh").to_frame())
    next((tmp_path / "forecasts").iterdir()).write_text(json.dumps({"total": []}))
    assert computed(table())[1] == [3]
    assert computed(table(seed=1))[1] == computed(table(), method="trend")[1] == [1, 2, 3]


def test_processes_and_a_dask_cluster_give_identical_results(tmp_path):
    distributed = pytest.importorskip("distributed")
    alone = run(table())
    local = run(table(), workers=2, checkpoint_folder=tmp_path / "local")
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        remote = run(table(), scheduler=cluster.scheduler_address, checkpoint_folder=tmp_path / "dask")
        assert cluster.scheduler.n_tasks == 3
    for other in (local, remote):
        assert other.to_frame().equals(alone.to_frame()) and other.backtests().equals(alone.backtests())


def test_the_command_prints_the_forecast_and_its_backtest(capsys, tmp_path):
    options = ["--backtest", str(tmp_path / "tests.csv"), "--population", "Atlantis=2000000"]
    status, out, err = command(capsys, tmp_path, table(), *options)
    rows = pd.read_csv(io.StringIO(out))
    assert status == 0 and list(rows) == ["place", "date", "deaths", "low", "high"]
    assert rows.groupby("place")["date"].agg(list).tolist() == [list(DATES[-62:].astype(str))] * 3
    assert "3 of 3 places" in err and "All: forecast" in err and "No population" not in err
    assert (
        pd.read_csv(tmp_path / "tests.csv").query("place == 'Atlantis'")["population"].tolist() == [2e6] * 4
    )


def test_the_command_takes_answers_about_the_file_and_outlives_a_faulty_place(capsys, tmp_path):
    frame = table().rename(columns={"deaths": "x"}).astype({"x": object})
    frame.loc[50, "x"] = "lost"
    status, out, err = command(capsys, tmp_path, frame, "--column", "x=deaths:cumulative")
    assert status == 0 and "“BA” was left out. Line 52" in err
    assert set(pd.read_csv(io.StringIO(out))["place"]) == {"SP", "Atlantis"}


def test_ages_keep_their_shares_and_add_up(capsys, tmp_path):
    frame = pd.concat(
        pd.DataFrame({"date": DATES, "place": "BA", "age": ages, "deaths": daily * np.arange(len(DATES))})
        for ages, daily in (("0-59", 10), ("60+", 30))
    )
    total = pd.read_csv(io.StringIO(command(capsys, tmp_path, frame)[1]))
    bands = pd.read_csv(io.StringIO(command(capsys, tmp_path, frame, "--by-age")[1]))
    wide = bands.pivot(index="date", columns="ages", values="deaths")
    assert wide.sum(axis=1).tolist() == pytest.approx(total["deaths"].tolist(), abs=0.02)
    assert (wide["60+"] / wide["0 to 59"]).tolist() == pytest.approx([3] * 62, rel=1e-3)


def test_ages_that_begin_after_the_last_date_cannot_be_forecast(capsys, tmp_path):
    frame = table().query("place == 'BA'")
    late = frame[frame["date"] > str(UNTIL)].assign(age="60+")
    status, out, err = command(capsys, tmp_path, pd.concat([frame.assign(age="all"), late]), "--by-age")
    assert (status, out) == (2, "") and "no deaths by age up to --until" in err


def test_a_backtest_file_holds_no_formula(capsys, tmp_path):
    frame = table().query("place == 'BA'").assign(place="=1+1")
    command(capsys, tmp_path, frame, "--backtest", str(tmp_path / "tests.csv"))
    assert set(pd.read_csv(tmp_path / "tests.csv")["place"]) == {"'=1+1"}


@pytest.mark.parametrize(
    ("options", "named"),
    [
        (["--to", "2020-06-30"], "to:"),
        (["--to", "2030-01-01"], "to:"),
        (["--until", "2020-01-01"], "until:"),
        (["--until", "June"], "--until"),
        (["--by-age"], "--by-age"),
        (["--population", "BA=1.000"], "--population"),
        (["--population", "BH=1000"], "population:"),
        (["--population", "BA=0"], "population:"),
    ],
)
def test_bad_input_is_named(capsys, tmp_path, options, named):
    status, out, err = command(capsys, tmp_path, table(), *options)
    assert (status, out) == (2, "") and named in err


def test_data_without_deaths_are_refused():
    with pytest.raises(InputError, match="no deaths"):
        run(table().rename(columns={"deaths": "cases"}))
