"""Days, working days, weeks and months, and the counts behind each total."""

import datetime as dt

import pytest
from spreadsheets import as_given, days, questions, read, told

from surto.models import InputError, Scenario
from surto.models.observations.series import from_observed, total
from surto.models.reading.dates import parse_date

NEW = [30, 10, 40]


def ends(observations):
    [series] = observations.series
    assert series.counts().values.tolist() == NEW
    return series.period, series.dates.astype(str).tolist()


EPIDEMIOLOGICAL = ["2020-12-26", "2021-01-02", "2021-01-09"]
ISO = ["2020-12-27", "2021-01-03", "2021-01-10"]


@pytest.mark.parametrize(
    ("when", "expected"),
    [
        ({"SE": [202052, 202053, 202101]}, EPIDEMIOLOGICAL),
        ({"Semana epidemiológica": ["52/2020", "53/2020", "1/2021"]}, EPIDEMIOLOGICAL),
        ({"Período": ["SE 52/2020", "SE 53/2020", "SE 01/2021"]}, EPIDEMIOLOGICAL),
        ({"date": [202052, 202053, 202101]}, EPIDEMIOLOGICAL),
        ({"Ano": [2020, 2020, 2021], "Semana": [52, 53, 1]}, EPIDEMIOLOGICAL),
        ({"semana": days(3, "2020-12-20", 7)}, EPIDEMIOLOGICAL),
        ({"Semana": ["20/12/20 a 26/12/20", "27/12/20 a 02/01/21", "03/01/21 a 09/01/21"]}, EPIDEMIOLOGICAL),
        ({"data_iniSE": ["2020-12-20", "2020-12-27", "2021-01-03"], "SE": [52, 53, 1]}, EPIDEMIOLOGICAL),
        ({"date": EPIDEMIOLOGICAL}, EPIDEMIOLOGICAL),
        ({"date": ["2020-W52", "2020-W53", "2021-W01"]}, ISO),
        ({"iso_week": [52, 53, 1], "year": [2020, 2020, 2021]}, ISO),
        ({"Week commencing": days(3, "2020-12-21", 7)}, ISO),
        ({"week_start": days(3, "2020-12-21", 7), "week_end": ISO}, ISO),
    ],
)
def test_a_week_stands_on_its_last_day(when, expected):
    assert ends(read(when | {"casos novos": NEW})) == ("week", expected)


@pytest.mark.parametrize(
    "when",
    [
        {"mês": ["dez/23", "jan/24", "fev/24"]},
        {"date": ["2023-12", "2024-01", "2024-02"]},
        {"date": ["2023-12-01", "2024-01-01", "2024-02-01"]},
        {"month": [202312, 202401, 202402]},
        {"year": [2023, 2024, 2024], "month": ["December", "January", "February"]},
    ],
)
def test_a_month_stands_on_its_last_day(when):
    observations = read(when | {"new cases": NEW})
    assert ends(observations) == ("month", ["2023-12-31", "2024-01-31", "2024-02-29"])
    assert observations.series[0].counts().days.tolist() == [31, 31, 29]


def test_what_the_labels_leave_open_is_asked():
    season = {"semana": [51, 52, 1], "casos novos": NEW}
    assert [question.field for question in questions(season)] == ["year"]
    assert ends(read(season, year=2023))[1] == ["2023-12-23", "2023-12-30", "2024-01-06"]
    [question] = questions({"período": [202401, 202402, 202403], "casos novos": NEW})
    assert [choice.role for choice in question.choices] == ["week", "month"]
    with pytest.raises(InputError, match=r"Line 4.*not a week of its year"):
        read({"SE": [202351, 202352, 202353], "casos novos": NEW})


def test_mondays_under_a_plain_header_are_kept_with_a_notice_or_declared():
    table = {"date": days(3, "2020-12-21", 7), "new cases": NEW}
    assert ends(read(table))[1][0] == "2020-12-21" and "If the dates begin the weeks" in told(read(table))
    assert ends(read(table, columns={"date": {"role": "week_start"}})) == ("week", ISO)


def test_a_missing_week_is_no_zero_and_a_scenario_keeps_the_counts():
    observations = read({"SE": [202401, 202402, 202405], "casos novos": NEW})
    assert "no count of cases for 2 week(s)" in told(observations)
    [kept] = Scenario(model="sir", observations=observations.to_document()).document.observations.series
    dates, values, lengths = from_observed(kept).counts()
    assert dates.astype(str).tolist() == ["2024-01-06", "2024-01-13", "2024-02-03"]
    assert (values.tolist(), lengths.tolist()) == (NEW, [7, 7, 7])


def test_the_rise_of_a_total_covers_the_days_since_the_last():
    counts = (
        read({"date": ["2024-03-01", "2024-03-02", "2024-03-05"], "total cases": [5, 9, 20]})
        .series[0]
        .counts()
    )
    assert (counts.values.tolist(), counts.days.tolist()) == ([4, 11], [1, 3])


@pytest.mark.parametrize(("monday", "covers"), [(11, 1), (31, 3)])
def test_a_sheet_of_working_days_lacks_no_days(monday, covers):
    working = [day for day in days(19) if day.weekday() < 5]
    observations = read({"date": working, "new admissions": [monday, 10, 9, 12, 10] * 3})
    assert "There is no" not in told(observations) and "no lines for weekends" in told(observations)
    assert observations.series[0].counts().days.tolist() == [covers, 1, 1, 1, 1] * 3


def test_files_of_new_counts_join_by_their_counts():
    early, late = (
        read({"SE": weeks, "casos novos": NEW[at : at + 2]})
        for at, weeks in enumerate([[202413, 202414], [202414, 202415]])
    )
    assert as_given(early + late) == {("", "cases"): NEW}


def test_a_sum_of_places_leaves_out_a_week_that_one_of_them_lacks():
    table = {"SE": [202413, 202414, 202415]}
    table |= {"uf": ["BA"] * 3, "new cases": NEW}
    parts = read(table) + read({"SE": [202413, 202415], "uf": ["SE"] * 2, "new cases": [1, 2]})
    assert total(parts.series).counts().values.tolist() == [31, 42]


def test_a_scenario_takes_the_last_ten_years_and_their_own_counts():
    observations = read({"date": days(600, "2010-01-02", 7), "new cases": range(600)})
    [kept] = Scenario(model="sir", observations=observations.to_document()).document.observations.series
    assert from_observed(kept).counts().values.tolist() == list(range(77, 600))


@pytest.mark.parametrize(
    "typed", ["2020-6-1", "2020/06/01", " 2020-06-01T00:00:00", "1 Jun 2020", "1 de junho de 2020"]
)
def test_a_typed_date(typed):
    assert parse_date(typed, "until") == parse_date("01/06/2020", "until", "pt") == dt.date(2020, 6, 1)


@pytest.mark.parametrize(
    "typed", ["01/06/2020", "25/06/2020", "43983", "2020-06-01 12:00", "2020-02-30", "1800-01-01", 5]
)
def test_what_is_no_typed_date(typed):
    with pytest.raises(InputError, match=r"until: .* is not a date"):
        parse_date(typed, "until")
