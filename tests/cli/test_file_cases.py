"""Files of the kinds that health services publish, through `surto data`."""

import csv
import io

import openpyxl
import pytest
import xlsxwriter
from folders import CASES

from surto.cli import main
from surto.models.reading.territory_files import read_regions

FILES = CASES / "files"


@pytest.fixture
def data(capsys):
    """Runs a command, and gives its status, each series by date, and what it told the user."""

    def run(*arguments, command="data"):
        status = main([command, *(str(FILES / one) if one.endswith(".csv") else one for one in arguments)])
        printed, series = capsys.readouterr(), {}
        for row in csv.DictReader(io.StringIO(printed.out)) if command == "data" else ():
            series.setdefault((row["place"], row["quantity"]), {})[row["date"]] = float(row["value"])
        return status, series, printed.err

    return run


def column(name, header, delimiter=","):
    with (FILES / name).open(encoding="utf-8") as file:
        return [row[header] for row in csv.DictReader(file, delimiter=delimiter)]


@pytest.mark.parametrize("name", ["week-start.csv", "epiweek.csv", "estimates.csv"])
def test_a_weeks_count_stands_on_its_last_day(data, name):
    _, series, told = data(name)
    [(key, totals)] = series.items()
    assert key == ("", "cases") and next(iter(totals.items())) == ("2024-03-09", 200)
    assert totals["2024-05-25"] == sum(map(int, column(name, "casos")))
    assert "There is no" not in told


def test_weekly_data_are_printed_as_weekly_and_read_back(capsys, tmp_path):
    main(["data", str(FILES / "week-start.csv")])
    printed = capsys.readouterr().out
    assert printed.splitlines()[:3] == [
        "date,place,quantity,ages,kind,value,period,new",
        "2024-03-09,,cases,all,cumulative,200,week,200",
        "2024-03-16,,cases,all,cumulative,459,week,259",
    ]
    (again := tmp_path / "again.csv").write_text(printed)
    assert main(["data", str(again)]) == 0 and capsys.readouterr().out == printed


def test_tabnets_weeks_run_across(data):
    _, series, _ = data("epiweek-tabnet.csv")
    assert len(series) == 10 and all(len(weeks) == 6 for weeks in series.values())
    assert sum(weeks["2024-02-10"] for weeks in series.values()) == 181
    _, one, _ = data("epiweek-tabnet.csv", "--place", "Vila A")
    assert list(one["990010 Vila A", "cases"].items())[:2] == [("2024-01-06", 0), ("2024-01-13", 5)]


def test_a_rolling_sum_is_asked_about_and_read_once_a_week(data):
    status, series, told = data("rolling-sum.csv")
    assert (status, series) == (2, {}) and "--column internacoes_7d=admissions:weekly" in told
    _, series, _ = data("rolling-sum.csv", "--column", "internacoes_7d=admissions:weekly")
    sums = list(map(int, column("rolling-sum.csv", "internacoes_7d", ";")))
    assert max(series["", "admissions"].values()) == sum(sums[::-7]) == pytest.approx(431, rel=0.1)


def test_a_percentage_is_asked_about_and_becomes_patients(data):
    status, _, told = data("percent-occupancy.csv")
    assert status == 2 and "percentage" in told and "--icu-beds" in told
    answer = ("percent-occupancy.csv", "--column", "ocupacao_uti_covid_publico=icu:percent")
    assert "give the number of beds" in data(*answer)[2]
    _, series, told = data(*answer, "--icu-beds", "50")
    assert series["", "icu"]["2021-03-10"] == 40 and "50 ICU beds" in told


def test_a_census_is_not_summed_as_admissions(data):
    status, _, told = data("census-summed.csv")
    assert status == 2 and "=icu:occupancy" in told and "=icu_admissions:daily" in told
    _, series, _ = data("census-summed.csv", "--column", "UTI_internacoes_conf_sus=occupancy")
    assert series["", "icu"]["2020-08-20"] == 102


def test_uci_is_the_icu(data):
    assert data("uci.csv")[1].keys() == {("", "deaths"), ("", "icu")}


def test_a_bad_row_sets_aside_only_its_own_series(data):
    _, series, told = data("ministry-repeat.csv", "--place", "BA")
    assert list(series["BA", "cases"].values()) == list(range(800, 871, 10))
    assert "recoveries for “Brasil” was left out. Line 7" in told
    assert ("Brasil", "cases") in data("ministry-repeat.csv")[1]


def test_unused_columns_cannot_refuse_a_file_and_beds_are_kept(data):
    _, series, told = data("many-columns.csv", "--place", "DRS 98 Norte")
    first = {quantity: days["2021-06-01"] for (_, quantity), days in series.items()}
    assert first == {"admissions": 10, "ward": 120, "icu": 50}
    assert "94 ICU beds" in told and "205 ward beds" in told


def test_only_the_columns_wanted_are_read(data):
    _, series, _ = data("many-columns.csv", "--only", "pacientes_uti_ultimo_dia")
    assert {quantity for _, quantity in series} == {"icu"}
    _, series, _ = data("estimates.csv", "--only", "casos_est=cases:weekly")
    assert series["", "cases"]["2024-03-16"] == 460


def test_all_questions_come_at_once(data, tmp_path):
    (file := tmp_path / "a.txt").write_text(
        "data;novos casos a;novos casos b;obitos\n03/04/20;1;5;2\n04/04/20;2;6;3"
    )
    status, _, told = data(str(file))
    assert status == 2 and len(told.splitlines()) == 3
    answers = ("--day-first", "--column", "novos casos b=cases:daily", "--column", "obitos=deaths:cumulative")
    assert all(answer in told for answer in answers)
    assert data(str(file), *answers)[1] == {
        ("", "cases"): {"2020-04-03": 5, "2020-04-04": 11},
        ("", "deaths"): {"2020-04-03": 2, "2020-04-04": 3},
    }


def test_indicator_and_value(data):
    first = {key: days["2021-03-01"] for key, days in data("long-form.csv")[1].items()}
    assert first == {("Chile", "icu"): 300, ("Chile", "hospitalised"): 1200}


def test_a_column_for_each_place(data):
    _, series, _ = data("place-per-column.csv", "--quantity", "deaths:cumulative")
    assert {place: days["2020-05-01"] for (place, _), days in series.items()} == {
        "Chile": 50,
        "Peru": 80,
        "Uruguay": 3,
    }


def test_the_column_of_places_is_found_or_named(data, tmp_path):
    assert {place for place, _ in data("place-column.csv")[1]} == {"Serra Alta", "Vale Fundo"}
    (file := tmp_path / "a.txt").write_text(
        (FILES / "place-column.csv").read_text().replace("regions", "zone")
    )
    assert "--column zone=place" in data(str(file))[2]


def test_a_country_is_not_named_after_its_region(data):
    _, series, told = data("place-name.csv", "--place", "Brazil")
    assert series.keys() == {("Brazil", "deaths")} and "taken as Brazil (country)" in told


def test_georgia_is_not_given_gabons_population(data, tmp_path):
    options = ("--until", "2020-07-30", "--to", "2020-08-31", "--method", "trend", "--workers", "1")
    status, _, told = data("wrong-place.csv", *options, "--checkpoints", str(tmp_path), command="forecast")
    assert status == 0 and "No population is assumed for “GA”" in told and "Gabon" not in told
    (file := tmp_path / "a.txt").write_text((FILES / "wrong-place.csv").read_text().replace("GA", "BA"))
    _, _, told = data(str(file), *options, "--checkpoints", str(tmp_path), command="forecast")
    assert "“BA” is taken as Bahia, with 14," in told


def test_eleven_years_are_read(data):
    dates = list(data("long-span.csv")[1]["", "cases"])
    assert (dates[0], dates[-1], len(dates)) == ("2013-01-12", "2024-06-29", 24)


def test_a_line_list_is_called_one(data):
    assert "a line for each person" in data("line-list.csv")[2]


def test_an_option_applies_to_the_files_that_have_its_column(data):
    files = ("join-beds.csv", "join-deaths.csv", "--column")
    assert data(*files, "nome_drs=place")[1].keys() == {("Estado", "icu"), ("Litoral", "icu"), ("", "deaths")}
    assert data(*files, "nome_drs=place", "--place", "Estado")[1].keys() == {
        ("Estado", "icu"),
        ("Estado", "deaths"),
    }
    assert "Did you mean “nome_drs”" in data(*files, "nome_dr=place")[2]


@pytest.mark.parametrize("writer", ["openpyxl", "xlsxwriter"])
def test_formulas_that_were_never_calculated_are_an_error(data, tmp_path, writer):
    """One writer leaves their values blank, and the other writes 0."""
    file = str(tmp_path / "a.xlsx")
    rows = [["date", "new cases", "total deaths"], ["2020-05-01", 5, "=B2/5"], ["2020-05-02", 10, "=C2+B3/5"]]
    if writer == "openpyxl":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(file)
    else:
        with xlsxwriter.Workbook(file) as book:
            sheet = book.add_worksheet()
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    status, _, told = data(file)
    assert status == 2 and "Line 2: “=B2/5” is a formula that was never calculated" in told
    assert data(file, "--only", "new cases")[1] == {("", "cases"): {"2020-05-01": 5, "2020-05-02": 15}}


def test_a_row_of_units_in_a_regions_file_is_skipped():
    text = b"name,lat,lon,population\n,degrees,degrees,people\nA,-12.5,-38.5,1000"
    assert read_regions(text, "file").regions == [
        {"name": "A", "lat": -12.5, "lon": -38.5, "population": 1000}
    ]


@pytest.mark.parametrize("command", ["fit", "forecast", "outlook"])
def test_every_command_reads_a_date_alike(data, command):
    status, _, told = data("uci.csv", "--until", "03/04/2020", command=command)
    assert status == 2 and "'--until': “03/04/2020” is not a date between 1900 and 2200" in told
