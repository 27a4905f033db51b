import datetime as dt
import gzip
import io

import numpy as np
import openpyxl
import pytest

from surto.cli import main
from surto.models import InputError, Scenario
from surto.models.observations import read_observations, synthetic
from surto.models.observations.reader import preview
from surto.models.places import all_places

JHU = """Province/State,Country/Region,Lat,Long,3/1/20,3/2/20,3/3/20
North,China,1,2,1,2,4
South,China,1,2,10,20,40
,Germany,1,2,0,5,7
"""
CLEAN = {("", "cases", None): [1200, 2150], ("", "deaths", None): [3, 5]}


def read(text, name="data.csv", **options):
    return read_observations(text.encode(), name, **options)


def values(observations):
    return {(s.place, s.quantity, s.ages): s.values.tolist() for s in observations.series}


def told(observations):
    return " ".join(notice.en for notice in observations.notices)


def column(header, counts):
    return f"date,{header}\n" + "".join(f"2020-05-{day:02},{n}\n" for day, n in enumerate(counts, 1))


def test_jhu_takes_its_quantity_from_the_name_and_sums_provinces():
    observations = read(JHU, "time_series_covid19_deaths_global.csv")
    assert values(observations.of("china")) == {("China", "deaths", None): [11, 22, 44]}
    assert observations.of("Alemanha").series[0].dates.astype(str).tolist()[-1] == "2020-03-03"
    with pytest.raises(InputError, match="which quantity"):
        read(JHU, "deaths/table.csv")
    assert read(JHU, columns={"values": {"role": "cases"}}).series[0].quantity == "cases"


@pytest.mark.parametrize(
    "text",
    [
        "date,state,city,place_type,confirmed,deaths\n2020-05-13,RO,,state,90,9\n2020-05-13,RO,Cacoal,city,40,4",
        "city,date,is_repeated,last_available_confirmed,last_available_deaths,place_type,state\n"
        ",2020-05-13,False,90,9,state,RO\n,2020-05-14,True,90,9,state,RO\nCacoal,2020-05-13,False,40,4,city,RO",
        "regiao;estado;municipio;codmun;data;casosAcumulado;obitosAcumulado\nBrasil;;;;2020-05-13;700;70\n"
        "Norte;RO;;;2020-05-13;90;9\nNorte;RO;;110000;2020-05-13;2;0\nNorte;RO;Cacoal;110004;2020-05-13;40;4",
        "date,country,state,city,newDeaths,deaths,totalCases\n2020-05-13,Brazil,TOTAL,TOTAL,1,70,700\n"
        "2020-05-13,Brazil,RO,TOTAL,1,9,90\n2020-05-13,Brazil,RO,Cacoal/RO,1,4,40",
    ],
)
def test_states_and_towns_are_kept_apart(text):
    observations = read_observations(gzip.compress(text.encode()), "data.csv.gz")
    assert values(observations.of("Rondônia")) == {("RO", "cases", None): [90], ("RO", "deaths", None): [9]}
    assert list(values(observations.of("Cacoal")).values()) == [[40], [4]]


def test_brazil_is_summed_only_from_all_its_states():
    rows = [f"2020-05-13,{state.state},2" for state in all_places("state")]
    assert read("\n".join(["date,uf,total cases", *rows])).of("Brasil").series[0].values.tolist() == [54]
    with pytest.raises(InputError, match="not known"):
        read("\n".join(["date,uf,total cases", *rows[1:]])).of("Brasil")


def test_a_missing_sivep_row_is_zero_and_unknown_ages_are_in_the_total():
    text = "dt_evento,age_class,sg_uf,srag,covid,ob.srag,ob.covid\n2020-05-01,age_1,BA,9,2,0,0\n"
    text += "2020-05-03,age_9,BA,9,5,3,1\n2020-05-03,age_0,BA,9,1,0,0\n2020-05-09,age_9,SP,9,1,0,0"
    found = values(read(text).of("Bahia"))
    assert found["BA", "admissions", None] == [2, 2, 8]
    assert found["BA", "admissions", (0, 10)] == [2, 2, 2]
    assert found["BA", "deaths", (80, None)] == [0, 0, 1]


def test_weekly_admissions_are_survivors_and_deaths():
    text = "week,age_clas,sg_uf,sobre,obitos\n2020-05-02,age_80,BA,3,1\n2020-05-16,age_80,BA,5,2"
    found = values(read(text))
    assert found["BA", "admissions", (80, None)] == [4, 4, 11]
    assert found["BA", "hospital_deaths", None] == [1, 1, 3]


def test_bahias_bulletin_uses_its_cumulative_deaths():
    text = "dates,ts0,infec,leitos,uti,dth,dthcm\n06/03/2020,8,50,7,2,1,11\n07/03/2020,9,60,6,3,2,13"
    series = {s["quantity"]: (s["start"], s["values"]) for s in read(text).to_document()["series"]}
    assert (series["deaths"], series["icu"]) == (("2020-03-06", [11, 13]), ("2020-03-06", [2, 3]))


@pytest.mark.parametrize(
    "bands",
    [
        "0-19,20+",
        "0 a 19 anos,20 ou mais",
        "<20,20+",
        "0 19,20+",
        "age_0_19,age_20",
        "óbitos 0-19,óbitos 20+",
    ],
)
def test_ridentis_files_are_known_by_name(bands):
    text = f"dia,{bands}\n0,1,2\n1,3,5"
    with pytest.raises(InputError, match="date of day 0"):
        read(text, "dat2.csv")
    assert values(read(text, "DAT2.csv", start=dt.date(2020, 3, 1))) == {
        ("", "hospital_deaths", None): [3, 8],
        ("", "hospital_deaths", (0, 20)): [1, 3],
        ("", "hospital_deaths", (20, None)): [2, 5],
    }


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_file_as_people_save_it(encoding):
    text = (
        "Boletim diário;;\r\n\r\nDATA;Casos novos;ÓBITOS ACUMULADOS\r\n13/05/20;950;5\r\n12/05/20;1.200;3\r\n"
    )
    observations = read_observations(f"{text}Total;2.150;\r\nFonte: SES\r\n".encode(encoding), "x.csv")
    assert values(observations) == CLEAN
    assert "2 line(s) of totals" in told(observations)


def test_a_workbook_with_dates_and_serial_numbers():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["Date", "newCases", "total_deaths"], [dt.date(2020, 5, 12), 1200, 3], [43964, 950, 5]):
        book.active.append(row)
    book.create_sheet("Notes").append(["Made by hand"])
    book.save(saved)
    observations = read_observations(saved.getvalue(), "x.xlsx")
    assert values(observations) == CLEAN
    assert str(observations.series[0].dates[1]) == "2020-05-13"


def test_the_kind_comes_from_unmistakable_values_or_is_asked():
    rising, wavering = read(column("deaths", range(12))), read(column("deaths", [3, 1] * 4))
    assert (rising.series[0].values[-1], wavering.series[0].values[-1]) == (11, 16)
    assert "taken as cumulative" in told(rising)
    assert "taken as daily" in told(wavering)
    seen = preview(column("deaths", [1, 2, 3]).encode(), "x.csv")
    assert (seen.observations, seen.problem.field) == (None, "columns")
    assert [(c.role, c.kind) for c in seen.columns] == [("date", None), ("deaths", None)]


def test_cumulative_icu_admissions_are_not_occupancy():
    for header in ("UTI acumulado", "cumulative ICU admissions", "internações UTI"):
        assert read(column(header, range(12))).series[0].quantity == "icu_admissions"
    with pytest.raises(InputError, match="occupancy"):
        read(column("ICU", range(12)))
    declared = read(column("ICU", range(12)), columns={"icu": {"kind": "cumulative"}})
    assert declared.series[0].quantity == "icu_admissions"


@pytest.mark.parametrize(
    ("text", "expected", "notice"),
    [
        (column("total cases", [5, 9, 8]), [5, 9, 8], "falls on 1 day"),
        (column("new cases", [5, -1, 2]), [5, 4, 6], "negative on 1 day"),
        (column("total cases", [5, "", 8]), [5, None, 8], "not taken as zero"),
        (column("new cases", [5, "NA", 8]), [5, None, 13], "later totals lack"),
        (column("new cases", [5, 8]) + "2020-05-02,8", [5, 13], "counted once"),
    ],
)
def test_faults_are_reported(text, expected, notice):
    observations = read(text)
    assert observations.to_document()["series"][0]["values"] == expected
    assert notice in told(observations)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (column("new cases", [5, 8]) + "2020-05-02,9", "Line 4: 2 May 2020 is also on line 3"),
        (column("total cases", [5, -8]), "Line 3.*negative"),
        (column("new cases", [5]) + "2002-05-02,9", "Check the years"),
        (column("new cases", [5]) + "2020-02-31,9", "Line 3.*not a date"),
        ("date,new cases\n03/04/2020,1", "ambiguous date"),
        ("date,city,new cases\n2020-05-01,Ilhéus,1\n2020-05-02,,1", "Line 3: The place is missing"),
        ("date,new cases,casos novos\n2020-05-01,1,2", "same quantity"),
    ],
)
def test_what_cannot_be_settled_is_refused(text, problem):
    with pytest.raises(InputError, match=problem):
        read(text)


def test_the_limit_holds_after_unpacking():
    with pytest.raises(InputError, match="limit"):
        read_observations(gzip.compress(b"1,2\n" * 1000), "x.gz", most_bytes=1000)


def test_files_are_joined_where_they_agree():
    early, late = read(column("total cases", [1, 2])), read(column("total cases", ["", 2, 7]))
    assert values((early + late).until("2020-05-03")) == {("", "cases", None): [1, 2, 7]}
    assert values(late.until(dt.date(2020, 5, 2))) == {("", "cases", None): [2]}
    with pytest.raises(InputError, match="different values"):
        early + read(column("total cases", [1, 3]))


def test_the_command_asks_and_prints_a_table_that_reads_back(tmp_path, capsys):
    file = tmp_path / "x.csv"
    file.write_text("data;faixa;obitos;ocupacao uti\n03/04/2020;0-59;1;4\n03/04/2020;60+;2;5")
    assert main(["data", str(file)]) == 2
    assert "--day-first" in capsys.readouterr().err
    assert main(["data", str(file), "--day-first", "--column", "obitos=daily"]) == 0
    printed = capsys.readouterr().out
    assert printed.splitlines()[1] == "2020-04-03,,deaths,all,cumulative,3"
    file.write_text(printed)
    assert main(["data", str(file)]) == 0
    assert capsys.readouterr().out == printed


def test_the_example_is_seeded_and_labelled():
    document = synthetic.example()
    observed = Scenario.from_document(document).document.observations
    assert document == synthetic.example()
    assert "Synthetic" in observed.source
    assert 25 < np.diff(observed.series[0].values).argmax() < 60
