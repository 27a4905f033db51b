"""The outlook's interface: its tables, its summary and what it refuses."""

import datetime as dt
import io
import json

import numpy as np
import openpyxl
import pytest
from folders import CASES
from outlooks import LAST_DAY, said, sheet, town, wave

from surto.models import InputError
from surto.models.observations import load_observations, read_observations
from surto.models.outlook import outlook
from surto.models.outlook.tables import workbook

HUB_LEVELS = (
    "0.01 0.025 0.05 0.1 0.15 0.2 0.25 0.3 0.35 0.4 0.45 0.5 0.55 0.6 0.65 0.7 0.75 0.8 0.85 0.9 0.95"
)
QUANTILES = [f"q{level}" for level in [*HUB_LEVELS.split(), "0.975", "0.99"]]
TWO_TOWNS = {
    "North": {"icu": wave(40, 0.03), "admissions": wave(20, 0.03), "icu_beds": np.full(56, 50)},
    "South": {"icu": wave(20, -0.03), "admissions": wave(5, -0.03), "icu_beds": np.full(56, 150)},
}


@pytest.fixture(scope="module")
def two_towns():
    return outlook(sheet(TWO_TOWNS), LAST_DAY)


def test_occupancy_has_28_days_and_counts_four_weeks(two_towns):
    table = two_towns.to_frame()
    assert list(table) == ["place", "quantity", "date", *QUANTILES]
    ahead = (table.date - np.datetime64(LAST_DAY)).dt.days.groupby([table.place, table.quantity]).agg(list)
    for place in TWO_TOWNS:
        assert ahead[place, "icu"] == list(range(1, 29))
        assert ahead[place, "admissions"] == [7, 14, 21, 28]
    assert (np.diff(table[QUANTILES]) >= 0).all()


def test_the_hubs_format_holds_the_same_numbers(two_towns):
    long = two_towns.to_hub_frame()
    assert long.value.tolist() == two_towns.to_frame()[QUANTILES].to_numpy().ravel().tolist()
    row = long[(long.target == "wk inc admissions") & (long.location == "South")].iloc[23 + 11]
    assert (row.horizon, row.output_type, row.output_type_id) == (2, "quantile", 0.5)
    assert (row.reference_date.date(), row.target_end_date.date()) == (LAST_DAY, dt.date(2024, 3, 15))


def test_the_workbook_carries_the_notices_with_the_numbers():
    stale = outlook(sheet(TWO_TOWNS), today="2024-04-01")
    book = openpyxl.load_workbook(io.BytesIO(workbook(stale.places.values(), "pt")))
    assert book["Previsão"].max_row == 1 + 2 * 32
    assert [cell.value for cell in book["Leitos"][2]][:4] == ["North", "icu", 50, 40]
    assert "há 31 dias" in book["Avisos"]["B2"].value


def test_each_place_is_judged_by_its_own_beds(two_towns):
    summary = json.loads(json.dumps(two_towns.summary(), allow_nan=False))
    north, south = summary["North"]["icu"], summary["South"]["icu"]
    assert (north["beds"], north["now"], north["verdict"]) == (50, 40, "runs_out")
    assert (south["beds"], south["date"], south["verdict"]) == (150, None, "enough")
    assert north["doubling_days"] == pytest.approx(np.log(2) / 0.03, rel=0.1)
    assert south["halving_days"] == pytest.approx(np.log(2) / 0.03, rel=0.1)


def test_typed_beds_come_before_the_files():
    found = outlook(sheet(TWO_TOWNS), LAST_DAY, {"icu": 70}, beds_by_place={"South": {"icu": 30}})
    assert [place.beds for place in found.places.values()] == [{"icu": 70}, {"icu": 30}]


def test_the_rising_wave_is_never_green():
    found = outlook(load_observations(CASES / "rising-wave.csv"), "2026-12-19", {"ward": 200, "icu": 45})
    for risk in found.place().risks():
        assert risk.chance >= 0.3
        assert risk.verdict.tone != "good"
        assert risk.needed > risk.beds


def test_one_place_has_the_same_numbers_as_in_the_whole_run(two_towns):
    alone = outlook(sheet(TWO_TOWNS), LAST_DAY, place="South")
    assert alone.summary() == {"South": two_towns.summary()["South"]}


def test_nothing_after_until_has_any_effect():
    until = LAST_DAY - dt.timedelta(14)
    known = outlook(sheet(TWO_TOWNS, keep=lambda date: date <= until), until)
    assert outlook(sheet(TWO_TOWNS), until).to_frame().equals(known.to_frame())


def test_the_record_is_of_forecasts_that_could_have_been_made(two_towns):
    scores = {(score.quantity, score.days_ahead): score for score in two_towns.place("North").backtest()}
    trial = scores["icu", 14].trials[-1]
    then = outlook(sheet(TWO_TOWNS), trial.made_on).place("North").series["icu"]
    assert trial.made_on == LAST_DAY - dt.timedelta(14)
    assert (trial.median, trial.flat, trial.actual) == (round(then.median[13]), then.now, 40)
    assert [len(scores["icu", days].trials) for days in (7, 14, 28)] == [4, 3, 1]
    assert scores["icu", 14].error < scores["icu", 14].flat_error


def test_without_beds_there_is_no_chance_but_there_is_a_need():
    told = town({"icu": wave(30, 0)}).summary()["icu"]
    assert (told["beds"], told["chance"], told["verdict"]) == (None, None, "cannot_tell")
    assert told["needed"] > 30


def test_beds_without_patients_are_not_called_enough():
    place = town({"admissions": wave(10, 0)}, {"icu": 45})
    assert (place.summary()["icu"]["chance"], place.summary()["icu"]["verdict"]) == (None, "cannot_tell")
    assert "no usable count of ICU patients" in said(place)


def test_wards_are_the_hospital_less_the_icu():
    place = town({"hospitalised": wave(100, 0), "icu": wave(30, 0)}, {"ward": 200})
    assert place.risk("ward").now == 70


def test_a_single_count_of_patients_is_set_against_all_the_beds():
    place = town({"hospitalised": wave(100, 0.03)}, {"ward": 100, "icu": 10})
    assert (place.risk("hospital").beds, place.risk("hospital").verdict.kind) == (110, "runs_out")


def test_age_bands_are_summed():
    days = [LAST_DAY - dt.timedelta(back) for back in range(28)]
    rows = [f"{day},{band},{count}" for day in days for band, count in (("0-59", 4), ("60+", 11))]
    observations = read_observations("\n".join(["date,age,icu", *rows]).encode(), "ages.csv")
    assert outlook(observations).summary()[""]["icu"]["now"] == 15


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"beds": {"icu": -1}}, "beds.icu"),
        ({"beds": {"icu": float("nan")}}, "beds.icu"),
        ({"beds": {"ward": "many"}}, "beds.ward"),
        ({"beds": {"uti": 4}}, "beds"),
        ({"incomplete_weeks": 9}, "incomplete_weeks"),
        ({"incomplete_weeks": 1.5}, "incomplete_weeks"),
        ({"until": "yesterday"}, "until"),
        ({"until": "2020-01-01"}, "until"),
        ({"today": "soon"}, "today"),
        ({"place": "East"}, "place"),
    ],
)
def test_a_bad_argument_is_named(options, field):
    with pytest.raises(InputError) as refusal:
        outlook(sheet(TWO_TOWNS), **options)
    assert refusal.value.field == field
