"""What a column is taken for, from its values as well as its header, and which place a name means."""

import numpy as np
import pytest
from spreadsheets import as_given, days, questions, read, told

from surto.models import InputError

LENGTH = 70
DAYS = days(LENGTH)


def wave(seed, level=30, length=LENGTH):
    """Daily counts with a weekly rhythm."""
    time = np.arange(length)
    mean = level * np.exp(np.sin(time / 25)) * np.where(time % 7 > 4, 0.7, 1)
    return np.random.default_rng(seed).poisson(mean)


def rolling(seed):
    return np.convolve(wave(seed, length=LENGTH + 6), np.ones(7, int), "valid")


def census(seed, level=30):
    """Those of `wave` who stay a tenth of the time."""
    generator, patients = np.random.default_rng(seed), [10 * level]
    for admitted in wave(seed, level)[1:]:
        patients.append(generator.binomial(patients[-1], 0.9) + admitted)
    return patients


def kinds_offered(columns, **options):
    asked = questions({"date": DAYS} | columns, **options)
    return [(choice.role, choice.kind) for question in asked for choice in question.choices]


def test_a_rolling_sum_is_told_from_daily_counts_by_its_values():
    seeds = range(20)
    assert (
        sum(("admissions", "weekly") in kinds_offered({"admissions": rolling(seed)}) for seed in seeds) >= 18
    )
    assert not any(kinds_offered({"admissions": wave(seed)}) for seed in seeds)
    smooth = (20 * 1.03 ** np.arange(LENGTH)).round().astype(int)
    assert kinds_offered({"new admissions": smooth}) == []


@pytest.mark.parametrize(
    "header", ["admissions_last_7_days", "Internações (7 dias)", "Weekly new hospital admissions"]
)
def test_a_rolling_sum_beside_other_counts_is_left_out_with_a_notice(header):
    observations = read({"date": DAYS, header: rolling(0), "new cases": wave(1)})
    assert as_given(observations).keys() == {("", "cases")} and "count each person many times" in told(
        observations
    )


def test_a_census_is_told_from_admissions_by_its_values_and_neighbours():
    for seed in range(5):
        assert ("hospitalised", "occupancy") in kinds_offered({"internações": census(seed)})
        assert kinds_offered({"internações": wave(seed)}) == []
    assert kinds_offered({"internações UTI": wave(0), "pacientes UTI": census(0)}) == []


BUSY = 75 + wave(0) % 15


@pytest.mark.parametrize(
    ("columns", "is_asked"),
    [
        ({"ICU occupancy": BUSY}, True),
        ({"ICU occupancy": BUSY, "ICU beds": [40] * LENGTH}, True),
        ({"ICU occupancy": BUSY, "ICU beds": [95] * LENGTH}, False),
        ({"ICU occupancy": BUSY, "Ward occupancy": 3 * BUSY}, False),
        ({"ICU occupancy": BUSY - 60}, False),
        ({"ICU patients": BUSY}, False),
    ],
)
def test_occupancy_that_may_be_a_percentage_is_asked_about(columns, is_asked):
    assert (("icu", "percent") in kinds_offered(columns)) == is_asked


@pytest.mark.parametrize("shares", [["80%", "62,5%"], ["80", "62.5"], ["0,8", "0,625"]])
def test_a_percentage_becomes_patients_by_each_days_beds(shares):
    observations = read({"data": days(2), "Taxa de ocupação UTI": shares, "Leitos de UTI": [50, 80]})
    assert as_given(observations) == {("", "icu"): [40, 50]}
    assert (observations.beds(), observations.until(days(1)[0]).beds()) == ({"icu": 80}, {"icu": 50})


def test_one_number_is_not_the_beds_of_several_places():
    table = {"date": days(1) * 2, "place": "AB", "ICU occupancy %": [80, 90]}
    assert [question.field for question in questions(table, beds={"icu": 50})] == ["beds"]


def test_beds_that_seldom_change_are_not_patients():
    observations = read({"date": DAYS, "Leitos UTI": [40] * 50 + [45] * 20, "new cases": wave(0)})
    assert as_given(observations).keys() == {("", "cases")} and observations.beds() == {"icu": 45}


def test_a_short_rising_sheet_needs_no_answers():
    growing = (5 * 1.04 ** np.arange(28)).round().astype(int)
    table = {
        "date": days(28),
        "ward": 8 * growing,
        "icu": 2 * growing,
        "admissions": growing,
        "icu_beds": [45] * 28,
    }
    assert as_given(read(table)) == {
        ("", name): table[name].tolist() for name in ("ward", "icu", "admissions")
    }
    for header, options in (("icu", {}), ("UTI", {"beds": {"icu": 45}})):
        assert as_given(read({"date": days(28), header: growing}, **options)) == {
            ("", "icu"): growing.tolist()
        }
    weekly = {
        "date": days(16, "2024-10-05", 7),
        "admissions": (10 * 1.3 ** np.arange(16)).round().astype(int),
    }
    assert as_given(read(weekly)) == {("", "admissions"): weekly["admissions"].tolist()}


def test_of_rival_columns_the_sum_is_used_or_one_question_is_asked():
    parts = {"ICU patients public": census(0), "ICU patients private": census(1, 5)}
    whole = np.add(*parts.values())
    assert as_given(read({"date": DAYS} | parts | {"ICU patients both": whole})) == {
        ("", "icu"): whole.tolist()
    }
    [question] = questions({"date": DAYS} | parts)
    assert [choice.header for choice in question.choices] == list(parts)
    chosen = read({"date": DAYS} | parts, columns={"ICU patients private": {"role": "icu"}})
    assert as_given(chosen) == {("", "icu"): parts["ICU patients private"]}


def test_a_short_word_makes_no_column_the_plain_one():
    assert len(kinds_offered({"novos casos PCR": wave(0), "novos casos TR": wave(1)})) == 2


def test_one_answer_settles_a_total_and_its_parts():
    parts = {"UTI internações SUS": census(0), "UTI internações privadas": census(1, 5)}
    table = {"date": DAYS} | parts | {"UTI internações total": np.add(*parts.values())}
    [question] = questions(table)
    header, role, kind = question.choices[0]
    answered = read(table, columns={header: {"role": role, "kind": kind}})
    assert as_given(answered) == {("", "icu"): table["UTI internações total"].tolist()}


def test_a_fault_takes_one_quantity_of_one_place_with_all_its_bands():
    table = {"date": days(1) * 4, "uf": ["BA", "BA", "SE", "SE"], "age": ["0-59", "60+"] * 2}
    observations = read(table | {"new cases": [1, 2, 3, 4], "new deaths": [1, "Inf", 1, 1]})
    assert as_given(observations) == {("BA", "cases"): [3], ("SE", "cases"): [7], ("SE", "deaths"): [2]}


def test_a_bad_date_takes_its_own_place():
    observations = read(
        {"date": [*days(2), "2024-02-31", days(2)[1]], "uf": ["BA", "BA", "SE", "SE"], "new cases": range(4)}
    )
    assert observations.places == ["BA"] and "“SE” was left out. Line 4" in told(observations)


def test_a_country_is_not_summed_without_a_large_part():
    text = "Province/State,Country/Region,3/13/20,3/14/20\nIsle,Peru,1,2\n,Peru,500,-1\n,Chile,1,2"
    with pytest.raises(InputError, match="Line 3"):
        read(text, "deaths.csv").of("Peru")


@pytest.mark.parametrize(
    ("header", "names", "codes"),
    [
        ("state", ["GA"], [None]),
        ("country", ["GA"], ["GA"]),
        ("place", ["GA", "PA", "MA"], [None] * 3),
        ("place", ["BA", "PA", "TOTAL"], ["BR-BA", "BR-PA", "BR"]),
        ("location", ["Georgia", "Texas", "Ohio"], [None] * 3),
        ("location", ["Colombia", "Malta", "Korea, South", "Georgia"], ["CO", "MLT", "KR", "GE"]),
        ("location", ["Malta"], [None]),
        ("local", ["Malta", "Patos", "Cajazeiras"], ["BR-2508802", "BR-2510808", "BR-2503704"]),
        ("local", ["São Paulo", "Bahia"], ["BR-SP", "BR-BA"]),
        ("município", ["São Paulo", "Campinas"], ["BR-3550308", "BR-3509502"]),
        ("local", ["Bom Jesus", "Teresina", "Picos"], ["BR-2201903", "BR-2211001", "BR-2208007"]),
        ("local", ["Estado de São Paulo", "Litoral", "Norte"], ["BR-SP", None, None]),
    ],
)
def test_a_place_is_matched_beside_the_others(header, names, codes):
    observations = read({"date": days(1) * len(names), header: names, "total deaths": [1] * len(names)})
    matches = [observations.of(name).known(name) for name in names]
    assert [place and place.code for place in matches] == codes
