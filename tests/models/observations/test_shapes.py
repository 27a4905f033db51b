"""One set of counts reads alike in every shape, and in every kind of file."""

import datetime as dt
import io
import zipfile

import pytest
from folders import TESTS
from hypothesis import given, settings
from hypothesis import strategies as st
from spreadsheets import as_given, csv_of, days, questions, read, told

from surto.models import InputError
from surto.models.observations import load_observations, read_observations

PLACES = ["BA", "SE", "AL"]


def long_form(weeks, counts):
    rows = [
        (week, place, count) for place in PLACES for week, count in zip(weeks, counts[place], strict=True)
    ]
    return dict(zip(("SE", "uf", "casos novos"), zip(*rows, strict=True), strict=True))


def by_indicator(weeks, counts):
    when, places, values = long_form(weeks, counts).values()
    indicators = ["new cases"] * len(values) + ["new cases per million"] * len(values)
    return {
        "week": when * 2,
        "state": places * 2,
        "indicator": indicators,
        "value": [*values, *["Inf"] * len(values)],
    }


def by_quantity_and_place(weeks, counts):
    return {"semana": weeks} | {f"casos novos {place}": counts[place] for place in PLACES}


def by_place(weeks, counts):
    return "Casos novos por UF\n" + csv_of({"semana": weeks} | counts)


def weeks_across(weeks, counts):
    columns = {
        f"SE {week % 100}/{week // 100}": [counts[place][at] for place in PLACES]
        for at, week in enumerate(weeks)
    }
    return "Casos novos\n" + csv_of({"UF": PLACES} | columns)


@pytest.mark.parametrize("shape", [long_form, by_indicator, by_quantity_and_place, by_place, weeks_across])
@settings(max_examples=15, derandomize=True, database=None, deadline=None)
@given(st.dates(dt.date(2000, 1, 1), dt.date(2030, 1, 1)), st.integers(2, 60), st.data())
def test_counts_survive_any_shape(shape, day, length, data):
    saturdays = days(length, str(day + dt.timedelta(5 - day.weekday())), 7)
    # An epidemiological week is numbered within the year of its Wednesday.
    wednesdays = [saturday - dt.timedelta(3) for saturday in saturdays]
    weeks = [100 * day.year + (day.timetuple().tm_yday + 6) // 7 for day in wednesdays]
    counts = {
        place: data.draw(st.lists(st.integers(0, 999), min_size=length, max_size=length)) for place in PLACES
    }
    observations = read(shape(weeks, counts))
    assert as_given(observations) == {(place, "cases"): counts[place] for place in PLACES}
    assert all(
        series.dates.tolist() == saturdays and series.period == "week" for series in observations.series
    )


def tabnet(counted, period, *rows):
    return "\n".join(
        [
            " Morbidade Hospitalar do SUS",
            counted,
            f"Período:{period}",
            *rows,
            " Fonte: nota; com ponto e vírgula",
        ]
    )


def test_tabnets_months_and_coded_places():
    rows = (
        '"UF";"2023/Dez";"2024/Jan";"Total"',
        '"11 Rondônia";5;-;5',
        '"29 Bahia";50;40;90',
        '"Total";55;40;95',
    )
    observations = read(tabnet("Internações por UF e Ano/mês", "Dez/2023-Jan/2024", *rows))
    assert as_given(observations) == {
        ("11 Rondônia", "admissions"): [5, 0],
        ("29 Bahia", "admissions"): [50, 40],
    }
    assert observations.of("BA").series[0].dates.astype(str).tolist() == ["2023-12-31", "2024-01-31"]


def test_tabnets_weeks_that_are_still_to_come_are_no_zeros():
    rows = (
        '"Semana";"2020";"2021";"Total"',
        '"Em Branco";1;-;1',
        '"Semana 01";-;3;3',
        '"Semana 02";4;-;4',
        '"Semana 53";2;-;2',
    )
    [series] = read(tabnet("Casos por Semana e Ano", "2020-2021", *rows)).series
    assert series.dates.astype(str).tolist() == ["2020-01-04", "2020-01-11", "2021-01-02", "2021-01-09"]
    assert series.counts().values.tolist() == [0, 4, 2, 3]
    rows = ('"UF";"Semana 01";"Semana 02";"Semana 03"', '"BA";-;5;-', '"SE";1;-;-')
    assert as_given(read(tabnet("Casos por UF e Semana", 2024, *rows))) == {
        ("BA", "cases"): [0, 5],
        ("SE", "cases"): [1, 0],
    }


def test_rates_that_a_column_marks_are_left_out():
    table = {
        "SE": [202401, 202402] * 2,
        "escala": ["casos"] * 2 + ["incidência"] * 2,
        "casos semanais": [4, 9, "0,4", "0,9"],
    }
    assert as_given(read(table)) == {("", "cases"): [4, 9]}


def test_the_latest_version_is_taken_and_a_blank_withdraws():
    table = {
        "as_of": ["2024-03-20"] * 3 + ["2024-03-10"] * 3,
        "date": days(3) * 2,
        "new cases": [5, "", 7, 1, 2, 3],
    }
    assert as_given(read(table)) == {("", "cases"): [5, 7]}


def test_parts_are_added_up_unless_their_total_is_there():
    def table(*sexes):
        return {
            "date": days(2) * 3,
            "sex": [sex for sex in sexes for _ in "12"],
            "new cases": [9, 9, 4, 4, 3, 3],
        }

    assert as_given(read(table("F", "M", "unknown"))) == {("", "cases"): [16, 16]}
    assert as_given(read(table("Total", "F", "M"))) == {("", "cases"): [9, 9]}
    [question] = questions(table(0, 1, 2))
    assert "“sex” tells their lines apart" in question.message.en


def zipped(**files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def test_the_tables_of_a_zip_are_joined():
    halves = {
        f"part{at}.csv": csv_of({"date": [day], "new deaths": [at]}) for at, day in enumerate(days(2), 1)
    }
    archive = zipped(**halves, **{"notes.txt": "Read me", "__MACOSX/._part1.csv": b"\0\5\0\0"})
    observations = read_observations(archive, "all.zip")
    assert observations.series[0].values.tolist() == [1, 3] and "notes.txt" in told(observations)
    with pytest.raises(InputError, match="limit"):
        read_observations(zipped(**{"a.csv": "1" * 600, "b.csv": "1" * 600}), "all.zip", most_bytes=1000)


def ods(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f"<table:table table:name='A'>{rows}</table:table>"
        "</office:spreadsheet></office:body></office:document-content>"
    )
    parts = {"content.xml": content, "META-INF/manifest.xml": "<manifest/>"}
    return zipped(mimetype="application/vnd.oasis.opendocument.spreadsheet", **parts)


def ods_row(*cells, repeated=""):
    written = "".join(f"<table:table-cell office:value-type={cell}/>" for cell in cells)
    return f"<table:table-row {repeated}>{written}</table:table-row>"


def test_xls_and_ods():
    head = ods_row(*(f"'string' office:string-value='{name}'" for name in ("Data", "Óbitos novos")))
    body = [
        ods_row(f"'date' office:date-value='2024-03-0{day}'", f"'float' office:value='{day + 2}'")
        for day in (1, 2)
    ]
    # The workbook also has a hidden sheet of cases.
    for observations in (
        load_observations(TESTS / "data" / "bulletin.xls"),
        read_observations(ods(head + "".join(body)), "a.ods"),
    ):
        assert as_given(observations) == {("", "deaths"): [3, 4]}
        assert str(observations.series[0].dates[0]) == "2024-03-01"


def test_a_small_ods_that_repeats_a_cell_without_end_is_refused():
    cell = "'float' office:value='1' table:number-columns-repeated='90'"
    with pytest.raises(InputError, match="past the limit"):
        read_observations(ods(ods_row(cell, repeated="table:number-rows-repeated='1000000'")), "a.ods")


def test_a_table_that_would_multiply_when_turned_is_refused():
    header = [*(f"note {at}" for at in range(1900)), *days(1900)]
    with pytest.raises(InputError, match="too large"):
        read("\n".join([",".join(map(str, ["place", "country", *header])), *[",".join("1" * 3802)] * 20]))
