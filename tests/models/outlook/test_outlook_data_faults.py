"""Sheets as they really come: short, stale, gapped, incomplete, or from a unit that is full."""

import datetime as dt

import numpy as np
import pytest
from outlooks import LAST_DAY, said, sheet, town, wave

from surto.models import InputError
from surto.models.outlook import outlook

ROOMY = {"icu": 500, "ward": 5000}


def test_clean_data_raise_no_doubt():
    random = np.random.default_rng(1)
    for growth in (-0.03, 0, 0.04):
        place = town({"icu": wave(30, growth), "admissions": random.poisson(wave(15, growth))}, {"icu": 500})
        assert (place.notices, place.risk("icu").verdict.kind) == ([], "enough")


@pytest.mark.parametrize(
    ("rows", "layout"), [(28, {}), (4, {"step": 7}), (26, {"keep": lambda date: date.weekday() < 5})]
)
def test_four_weeks_are_enough_in_any_layout(rows, layout):
    step = layout.get("step", 1)
    place = town({"icu": wave(60, 0.03 * step, rows), "admissions": wave(30 * step, 0, rows)}, **layout)
    icu, admissions = place.series["icu"], place.series["admissions"]
    assert place.notices == []
    assert icu.growth == pytest.approx(0.03, abs=0.003)
    assert icu.dates[[0, -1]].tolist() == [dt.date(2024, 3, 2), dt.date(2024, 3, 29)]
    assert admissions.now == 210
    assert admissions.median[0] == pytest.approx(210, rel=0.2)


def test_too_short_a_sheet_is_refused():
    with pytest.raises(InputError, match=r"cover only 20 day.*last four weeks"):
        town({"icu": wave(30, 0, 20)})


def test_a_short_place_does_not_stop_the_others():
    found = outlook(sheet({"Old": {"icu": wave(30, 0)}, "New": {"icu": wave(30, 0, 9)}}))
    assert list(found.places) == ["Old"]
    assert "only 9 day" in found.failures["New"].en


@pytest.mark.parametrize(
    ("blank", "words"),
    [(slice(0, 45), "cover only"), (slice(35, None), "long before"), (slice(20, -1), "only one of")],
)
def test_an_icu_that_is_left_out_forbids_green_wards(blank, words):
    icu = wave(30, 0)
    icu[blank] = np.nan
    place = town({"ward": wave(100, 0), "icu": icu}, ROOMY)
    assert words in said(place)
    assert [(risk.unit, risk.verdict.kind) for risk in place.risks()] == [("ward", "cannot_tell")]


def test_an_icu_that_cannot_be_read_forbids_green_wards():
    faulty = np.append(wave(30, 0, 55), -4)
    places = {"A": {"ward": wave(99, 0), "icu": faulty}, "B": {"ward": wave(99, 0), "icu": wave(30, 0)}}
    places["C"] = {"ward": faulty, "icu": faulty}
    found = outlook(sheet(places), LAST_DAY, ROOMY)
    assert [place.risk("ward").verdict.kind for place in found.places.values()] == ["cannot_tell", "enough"]
    assert "could not be read" in found.failures["C"].en


def test_a_series_that_ends_a_little_early_is_forecast_for_the_same_dates():
    icu = wave(60, 0.03)
    icu[-5:] = np.nan
    series = town({"ward": wave(200, 0.03), "icu": icu}).series
    assert (series["icu"].dates == series["ward"].dates).all()
    assert series["icu"].median[0] > 1.08 * series["icu"].now


@pytest.mark.parametrize(
    ("days", "step", "kind"), [(7, 1, "enough"), (8, 1, "cannot_tell"), (12, 7, "enough")]
)
def test_stale_data_are_not_green(days, step, kind):
    place = town({"icu": wave(30, 0)}, {"icu": 500}, today=LAST_DAY + dt.timedelta(days), step=step)
    assert place.risk("icu").verdict.kind == kind
    assert (f"{days} days ago" in said(place)) == (kind != "enough")


@pytest.mark.parametrize("beds", [{"icu": 45}, None])
def test_a_full_unit_is_not_a_plateau(beds):
    place = town({"icu": np.minimum(wave(70, 0.04), 45)}, beds)
    icu = place.series["icu"]
    assert place.doubted
    assert "at capacity, about 45, since 18 Feb 2024" in said(place)
    assert (icu.now, icu.growth) == (45, pytest.approx(0.04, abs=0.005))
    assert icu.median[0] > 52
    assert place.risk("icu", 45).chance > 0.8


def test_a_unit_that_hovers_at_its_beds_or_reports_weekly_is_full_too():
    hovering = np.minimum(wave(70, 0.04), np.tile([45, 43, 44, 42], 14))
    assert "at capacity" in said(town({"icu": hovering}, {"icu": 45}))
    assert "at capacity" in said(town({"icu": np.minimum(wave(70, 0.28, 8), 45)}, {"icu": 45}, step=7))


def test_a_unit_that_has_come_off_its_ceiling_or_gone_past_it_is_taken_as_reported():
    emptied = np.concatenate([np.minimum(wave(70, 0.04, 46), 45), wave(30, -0.04, 10)])
    assert town({"icu": emptied}, {"icu": 45}).notices == []
    assert town({"icu": wave(60, 0.04)}, {"icu": 45}).notices == []


def late(share, level=400):
    weeks = np.full(16, float(level))
    weeks[-len(share) :] *= share
    return weeks


@pytest.mark.parametrize("share", [[0.5], [0.8, 0.5], [0.85, 0.65, 0.3], [0.9, 0.7, 0.5, 0.1]])
@pytest.mark.parametrize("step", [7, 1])
def test_a_late_drop_is_not_a_decline(share, step):
    place = town({"cases": np.repeat(late(share, 700) * step / 7, 7 // step)}, step=step)
    cases = place.series["cases"]
    assert place.doubted
    assert "incomplete" in said(place)
    assert cases.halving_days is None
    assert cases.median[0] > 500
    assert cases.dates[0].item() == dt.date(2024, 3, 8)


def test_a_steady_decline_is_one():
    place = town({"cases": wave(300, -0.35, 10)}, step=7)
    assert place.notices == []
    assert place.series["cases"].median[0] < 260


def test_the_user_may_say_that_the_drop_is_real_or_how_long_it_is():
    real = town({"cases": late([0.8, 0.5])}, incomplete_weeks=0, step=7)
    assert real.notices == []
    assert real.series["cases"].halving_days < 30
    # Too gentle to be guessed.
    told = town({"cases": late([0.95, 0.9, 0.8])}, incomplete_weeks=3, step=7)
    assert (told.doubted, told.series["cases"].growth) == (False, 0)
    assert told.series["cases"].complete_until == dt.date(2024, 2, 9)


def test_incomplete_weeks_that_already_show_a_rise_are_a_floor():
    place = town({"cases": late([1.5, 2.2])}, incomplete_weeks=2, step=7)
    assert place.series["cases"].median[0] > 800


def test_other_places_tell_a_late_drop_from_a_real_one():
    def first_of(others):
        places = {"First": {"cases": late([0.5])}} | {f"P{n}": {"cases": late(others)} for n in range(6)}
        return outlook(sheet(places, step=7), LAST_DAY).place("First")

    shared, lone = first_of([0.5]), first_of([1])
    assert (shared.series["cases"].now, lone.series["cases"].now) == (400, 200)
    assert shared.doubted
    assert lone.doubted


def test_days_not_yet_entered_are_not_zeros():
    place = town({"admissions": np.append(wave(30, 0, 54), [0, 0])})
    assert place.series["admissions"].now == 210
    assert "after 28 Feb 2024" in said(place)


def test_a_backlog_is_not_a_wave():
    deaths = wave(10, 0)
    deaths[-3] = 300
    place = town({"deaths": deaths})
    assert "backlog" in said(place)
    assert place.series["deaths"].median[1] < 100


def test_one_report_a_week_is_no_backlog():
    place = town({"deaths": np.tile([0, 0, 0, 0, 70, 0, 0], 8)})
    assert (place.notices, place.series["deaths"].now) == ([], 70)


def test_a_total_that_is_revised_down_is_no_decline():
    totals = np.cumsum(wave(10, 0))
    totals[-4:] -= 200
    assert town({"total deaths": totals}).series["deaths"].now == 70


@pytest.mark.parametrize(("day", "value", "doubted"), [(-1, 6, True), (-8, 600, False)])
def test_a_slip_in_the_census_is_left_out(day, value, doubted):
    icu = wave(60, 0.02)
    icu[day] = value
    place = town({"icu": icu}, {"icu": 500})
    assert (place.doubted, "Check that row" in said(place)) == (doubted, True)
    assert place.series["icu"].growth == pytest.approx(0.02, abs=0.003)


def test_a_leap_on_the_last_day_is_believed_and_doubted():
    place = town({"icu": np.append(wave(30, 0, 55), 90)})
    assert (place.series["icu"].now, place.doubted) == (90, True)


@pytest.mark.parametrize(("rows", "step"), [(1, 1), (3, 1), (20, 1), (1, 7), (2, 7)])
def test_rows_of_zeros_at_the_end_are_not_an_empty_hospital(rows, step):
    icu, admissions = wave(31, 0.025 * step, 56 // step), wave(20 * step, 0, 56 // step)
    columns = {"icu": np.append(icu, [0] * rows), "admissions": np.append(admissions, [0] * rows)}
    place = town(columns, {"icu": 40}, step=step)
    assert place.last_day == LAST_DAY - dt.timedelta(rows * step)
    assert (place.series["icu"].now, place.doubted) == (31, True)
    assert place.risk("icu").chance > 0.3 and "not yet filled in" in said(place)


def test_a_wave_that_ends_in_zeros_is_believed():
    place = town({"icu": wave(0.1, -0.11)}, {"icu": 40})
    assert (place.last_day, place.notices, place.risk("icu").verdict.kind) == (LAST_DAY, [], "enough")


@pytest.mark.parametrize("share", [0, 0.3])
@pytest.mark.parametrize("days", [2, 7])
def test_last_days_that_lack_a_hospital_are_no_decline(days, share):
    icu = wave(80, 0.025)
    icu[-days:] *= share
    place = town({"icu": icu, "ward": wave(200, 0.025)}, {"icu": 100})
    assert place.series["icu"].growth == pytest.approx(0.025, abs=0.003)
    assert place.doubted and place.risk("icu").chance > 0.3 and f"of {days} days" in said(place)


def test_zeros_on_weekends_are_gaps():
    icu = wave(60, 0.02)
    icu[0::7] = icu[1::7] = 0
    place = town({"icu": icu[2:]}, ROOMY)
    gapped = town({"icu": wave(60, 0.02)}, ROOMY, keep=lambda date: date.weekday() < 5)
    assert place.series["icu"].median == pytest.approx(gapped.series["icu"].median, rel=0.02)
    assert "of 14 days" in said(place)


@pytest.mark.parametrize(("rows", "step", "doubted"), [(10, 1, True), (35, 1, False), (1, 7, True)])
def test_a_fall_that_lasts_is_believed_and_doubted_for_four_weeks(rows, step, doubted):
    icu = wave(100, 0, 56 // step)
    icu[-rows:] = 20
    place = town({"icu": icu}, {"icu": 500}, step=step)
    assert place.series["icu"].now == 20
    assert place.risk("icu").verdict.kind == ("cannot_tell" if doubted else "enough")
    assert ("leap from 100 to 20" in said(place)) == doubted


def test_the_week_under_way_is_no_decline():
    admissions = wave(160, 0.14, 10)
    admissions[-1] = 125
    midweek = town({"admissions": admissions}, step=7, today=LAST_DAY - dt.timedelta(2))
    assert midweek.series["admissions"].growth == pytest.approx(0.02, abs=0.002)
    assert "is not over" in said(midweek) and not midweek.doubted
    assert town({"admissions": admissions}, step=7).series["admissions"].growth < 0.01


@pytest.mark.parametrize(("ahead", "verdict"), [(1, "enough"), (20, "cannot_tell")])
def test_dates_that_have_not_come_are_doubted(ahead, verdict):
    place = town({"icu": wave(20, 0)}, {"icu": 500}, today=LAST_DAY - dt.timedelta(ahead))
    assert place.risk("icu").verdict.kind == verdict
    assert ("has not come yet" in said(place)) == (ahead > 1)
