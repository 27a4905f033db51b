"""Spreadsheets as health departments keep them: each is read right, or refused with its cause."""

import datetime as dt
import io

import openpyxl
import pytest

from surto.models import InputError
from surto.models.observations import read_observations

NEW, TOTAL = [30, 10, 40, 5, 50, 20, 60, 15], [30, 40, 80, 85, 135, 155, 215, 230]
DAYS = [f"{day}/05/2020" for day in range(13, 21)]


def lines(*rows):
    return "".join(";".join(map(str, row)) + "\n" for row in rows)


def sheet(columns, days=DAYS):
    return lines(["Data", *columns], *zip(days, *columns.values(), strict=True))


def read(text, name="boletim.csv", **options):
    return read_observations(text.encode("cp1252"), name, **options)


def totals(observations):
    return {series.quantity: series.values.tolist() for series in observations.series if not series.ages}


@pytest.mark.parametrize(
    ("header", "values", "quantity", "expected"),
    [
        ("Óbitos acumulados por COVID-19", TOTAL, "deaths", TOTAL),
        ("Total de mortes pelo novo coronavírus", TOTAL, "deaths", TOTAL),
        ("Casos até o dia", TOTAL, "cases", TOTAL),
        ("Casos acumulados por data de notificação", TOTAL, "cases", TOTAL),
        ("OBITOSACUMULADOS", TOTAL, "deaths", TOTAL),
        ("Casos na data", NEW, "cases", TOTAL),
        ("Internados em UTI no dia", NEW, "icu", NEW),
        ("Internações atuais", NEW, "hospitalised", NEW),
        ("Casos ativos no dia", NEW, "active", NEW),
        ("Óbitos", [0] * 8, "deaths", [0] * 8),
        ("Casos novos", ["30*", *NEW[1:]], "cases", TOTAL),
    ],
)
def test_a_header_is_understood(header, values, quantity, expected):
    assert totals(read(sheet({header: values}))) == {quantity: expected}


@pytest.mark.parametrize(
    "header",
    ["Óbitos em investigação", "Altas UTI", "Fila UTI", "Leitos de UTI vagos", "Casos graves", "casos_mm7d"],
)
def test_what_counts_something_else_is_left_out(header):
    assert totals(read(sheet({"Casos acumulados": TOTAL, header: NEW}))) == {"cases": TOTAL}


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"Total de casos notificados": [3 * n for n in TOTAL], "Novos confirmados": NEW}, {"cases": TOTAL}),
        ({"Leitos UTI": [80] * 8, "Leitos UTI ocupados": NEW}, {"icu": NEW}),
        ({"Casos": TOTAL, "Novos casos": NEW}, {"cases": TOTAL}),
        ({"Casos novos": NEW, "Ocupação UTI": ["85%"] * 8, "Hospital": ["HGE"] * 8}, {"cases": TOTAL}),
    ],
)
def test_columns_are_told_apart_by_their_neighbours(columns, expected):
    assert totals(read(sheet(columns))) == expected


ROWS = lines(*zip(DAYS, NEW, TOTAL, NEW, TOTAL, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "Atualizado em;21/05/2020\nPopulação;250.000\n" + sheet({"Novos casos": NEW, "Novos óbitos": NEW}),
        "Data;Casos;;Óbitos;\n;No dia;Total;No dia;Total\n" + ROWS,
        ";Casos;;Óbitos;\nData;No dia;Total;No dia;Total\n" + ROWS + "Total do mês;230;;230;\n",
        lines(["Indicador", *DAYS], ["Casos novos", *NEW], ["Óbitos acumulados", *TOTAL]),
        sheet({"Novos casos": NEW, "Novos óbitos": NEW}, [f"quarta-feira, {day}*" for day in DAYS]),
    ],
    ids=["title", "header below", "header above", "turned", "weekday"],
)
def test_the_table_is_found(text):
    assert totals(read(text)) == {"cases": TOTAL, "deaths": TOTAL}


def test_the_ministrys_first_layout_names_states_without_their_region():
    text = "regiao;estado;data;casosAcumulados;obitosAcumulados\nNorte;RO;13/04/2020;9;2"
    assert totals(read(text).of("Rondônia")) == {"cases": [9], "deaths": [2]}


def test_every_band_is_in_the_total():
    observations = read(sheet(dict.fromkeys(["até 19", "20-59", ">60", "Ignorado"], TOTAL)), "dat3.csv")
    assert totals(observations) == {"deaths": [4 * n for n in TOTAL]}
    assert [series.ages for series in observations.series[1:]] == [(0, 20), (20, 60), (60, None)]


def test_a_band_with_no_line_has_no_new_deaths():
    text = "data;faixa;óbitos novos\n13/05/20;0-59;1\n13/05/20;60+;2\n14/05/20;60+;4\n15/05/20;0-59;1"
    assert totals(read(text)) == {"deaths": [3, 7, 8]}


def test_a_small_towns_rare_deaths_are_cumulative():
    deaths = [1] * 12 + [2] * 12
    assert totals(read(sheet({"Óbitos": deaths}, [f"{n}/05/20" for n in range(1, 25)]))) == {"deaths": deaths}


def test_days_not_yet_filled_in_are_no_revision_to_zero():
    observations = read(sheet({"Total de casos": [*TOTAL[:6], 0, 0]}))
    assert totals(observations) == {"cases": TOTAL[:6]}
    assert "not filled in" in observations.notices[0].en


def test_days_and_months_that_a_spreadsheet_swapped_are_swapped_back():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (
        ["Data", "Total de casos"],
        [dt.date(2020, 11, 5), 1],
        [dt.date(2020, 12, 5), 2],
        [DAYS[0], 3],
    ):
        book.active.append(row)
    book.save(saved)
    observations = read_observations(saved.getvalue(), "x.xlsx")
    assert observations.series[0].dates.astype(str).tolist() == ["2020-05-11", "2020-05-12", "2020-05-13"]
    assert "swapped back" in observations.notices[0].en


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (sheet({"Total de casos": [*TOTAL[:6], "1.1", "1.23"]}), "Line 8.*thousands mark"),
        (sheet({"Ocupação UTI": ["0,85"] * 8}), "share of the beds"),
        (sheet({"Casos novos": NEW}, [*DAYS[:7], "20/05/2021"]), "Line 9.*Check the year"),
        (sheet({"Óbitos": [1] * 24}, DAYS * 3), "one person a line"),
        (sheet({"Casos novos": NEW, "Casos acumulados de idosos": range(8)}), "do not count the same"),
        (sheet(dict.fromkeys(["óbitos 0-9", "out/19", "óbitos 20+"], TOTAL)), "made a date of it"),
    ],
)
def test_what_would_be_misread_is_refused(text, problem):
    with pytest.raises(InputError, match=problem):
        read(text)


def test_a_faulty_place_is_left_out_and_the_others_are_read():
    text = "data;uf;total de óbitos\n13/05/20;BA;x\n13/05/20;CE;-4\n13/05/20;SP;7\n14/05/20;BA;3"
    observations = read(text)
    assert observations.places == ["SP"] == read(text, most_faulty=2).places
    assert [notice.en[:52] for notice in observations.notices] == [
        "The series of deaths for “BA” was left out. Line 2: ",
        "The series of deaths for “CE” was left out. Line 3: ",
    ]
    with pytest.raises(InputError, match="Line 2"):
        observations.of("Bahia")


def test_a_total_beside_the_occupied_is_the_beds():
    observations = read(sheet({"UTI adulto ocupados": NEW, "UTI adulto total": [70] * 8}))
    assert (totals(observations), observations.beds()) == ({"icu": NEW}, {"icu": 70})


@pytest.mark.parametrize("beds", ["Existentes", "Total", "Total de leitos"])
def test_a_line_for_each_kind_of_bed(beds):
    rows = [
        [day, unit, patients * scale, 70 * scale, (70 - patients) * scale]
        for day, patients in zip(DAYS, NEW, strict=True)
        for unit, scale in (("UTI", 1), ("Enfermaria", 3))
    ]
    rows[2][1] = "uti."
    observations = read(lines(["Data", "Tipo de leito", "Ocupados", beds, "Livres"], *rows))
    assert totals(observations) == {"icu": NEW, "ward": [3 * patients for patients in NEW]}
    assert observations.beds() == {"icu": 70, "ward": 210}


@pytest.mark.parametrize(
    ("header", "told"),
    [("UTI suspeitos", True), ("Aguardando leito de UTI", True), ("Casos suspeitos", False)],
)
def test_patients_who_need_a_bed_and_are_not_counted_are_named(header, told):
    observations = read(sheet({"Pacientes em UTI": NEW, header: [3] * 8}))
    assert totals(observations) == {"icu": NEW}
    assert any("need beds too" in notice.en for notice in observations.notices) == told


def test_total_admissions_that_fall_are_not_taken_for_a_running_total():
    weeks = [str(dt.date(2024, 1, 6) + dt.timedelta(7 * week)) for week in range(8)]
    with pytest.raises(InputError, match="cumulative"):
        read(sheet({"Total Influenza Admissions": [50, 62, 70, 93, 84, 110, 104, 150]}, weeks))


def test_a_hospitals_name_may_begin_with_a_number():
    names = ["28 de Agosto", "9 de Julho"]
    rows = [[day, name, patients] for day, patients in zip(DAYS, NEW, strict=True) for name in names]
    observations = read(lines(["Data", "Hospital", "Pacientes em UTI"], *rows))
    assert sorted(series.place for series in observations.series) == names
