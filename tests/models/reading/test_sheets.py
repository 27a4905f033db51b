"""Tables, populations and contact matrices as people save them."""

import datetime as dt
import io
import zipfile

import openpyxl
import pytest

from surto.models.errors import InputError
from surto.models.reading import sheets, workbooks
from surto.models.reading.age_files import Contacts, Population, read_contacts, read_population
from surto.models.reading.columns import read_numbers
from surto.models.reading.sheets import read_sheets


def workbook(**pages):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in pages.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(file)
    return file.getvalue()


def zipped(size):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", bytes(size))
    return file.getvalue()


def first_column(text, language=None):
    [sheet] = read_sheets(text.encode(), "file")
    return read_numbers(sheet, sheet.rows, [0], "file", language)[0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("mark", [",", ";", "\t", "|"])
def test_a_messy_table_keeps_its_line_numbers(mark, encoding):
    text = 'Casos, por região\r\n\r\n~ Região ~~Nº de casos\r\n~"São\nJoão~ MG" ~~"1,5"\r\n~~~\r\n~Sul\r\n'
    text = text.replace("Casos,", "Casos") if mark == "," else text
    [sheet] = read_sheets(text.replace("~", mark).encode(encoding), "file")
    columns, rows = sheet.header({"region": ["regiao"], "cases": ["cases", "NO_DE_CASOS"], "day": ["day"]})
    found = [(row.line, row.cells[columns["region"]], row.cells[columns["cases"]]) for row in rows]
    assert found == [(4, f"São\nJoão{mark} MG", "1,5"), (7, "Sul", "")]
    assert "day" not in columns


def test_a_declared_delimiter_wins():
    [sheet] = read_sheets(b"sep=,\na;b,c\n", "file")
    assert [(row.line, row.cells) for row in sheet.rows] == [(2, ["a;b", "c"])]


def test_a_workbook_keeps_dates_numbers_and_sheets():
    found = read_sheets(workbook(one=[[], [None, dt.datetime(2020, 3, 1), 1.234]], two=[["x"]]), "file")
    assert [sheet.name for sheet in found] == ["one", "two"]
    assert (found[0].rows[0].line, found[0].rows[0].cells) == (2, [dt.date(2020, 3, 1), 1.234])


@pytest.mark.parametrize(
    ("text", "language", "numbers"),
    [
        ("1.500;a\n2,5;b", "en", [1500, 2.5]),
        ("1.500\n0.125", "pt", [1.5, 0.125]),
        ("1.500\n2.000.000", None, [1500, 2e6]),
        ("1,500\n2,000,000", None, [1500, 2e6]),
        ("1.500;0,25\n7;1", None, [1500, 7]),
        ("1.500\n7", "pt", [1500, 7]),
        ("1.500\n7", "en", [1.5, 7]),
        ("1,5\n7", None, [1.5, 7]),
    ],
)
def test_the_decimal_mark_is_told_from_the_whole_table(text, language, numbers):
    assert first_column(text, language) == numbers


@pytest.mark.parametrize("text", ["7\n1.500", "0.5;a\n1.500;b\n2,5;c"])
def test_an_ambiguous_number_is_refused_by_line_and_value(text):
    with pytest.raises(InputError, match=r"Line 2: “1.500” is ambiguous.*Say how"):
        first_column(text)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "save it as .xlsx or CSV"),
        (lambda: zipped(9), "save it as .xlsx or CSV"),
        (lambda: workbook(a=[[1]])[:900], "damaged"),
        (lambda: zipped(workbooks.MOST_UNPACKED_BYTES + 1), "past the limit"),
        (lambda: b"1" * (sheets.MOST_BYTES + 1), "larger than"),
        (lambda: b"1\n" * (sheets.MOST_ROWS + 1), "past the limit"),
        (lambda: b"1;" * sheets.MOST_COLUMNS + b"1", "past the limit"),
        (lambda: b"1;" * 999 + b"\n1" * 3000, "past the limit"),
        (lambda: b'a,b\n"c,d\ne,f\n', "Line 2 has a quotation mark"),
        (lambda: b" \n;;\n", "empty"),
    ],
)
def test_refusals_give_the_mend(make, message):
    with pytest.raises(InputError, match=message):
        read_sheets(make(), "file")


@pytest.mark.parametrize(
    "text",
    [
        "0-4,1200\n5–9,900\n10+,3000",
        "Censo\nIdade;População\n0 a 4 anos;1.200,0\n5 a 9 anos;900\n10 ou mais;3.000\nTotal;5.100\nFonte: X",
        "age,men,women,total\nunder 5,600,600,1200\n5 to 9,400,500,900\n10 and over,1000,2000,3000",
        "age,people\n0,1200\n5,900\n10,3000",
        "city,0-4,5-9,10+,Total\nAda,1200,900,3000,5100",
    ],
)
def test_populations_give_their_edges(text):
    assert read_population(text.encode(), "file") == Population([0, 5, 10], [1200, 900, 3000])


@pytest.mark.parametrize("text", ["people\n1200\n900\n3000", "1200,900,3000"])
def test_a_bare_population(text):
    assert read_population(text.encode(), "file") == Population(None, [1200, 900, 3000])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"0-4,1\n10-14,2", "Line 2.*leaves a gap"),
        (b"5-9,1\n10-14,2", "Line 1.*start at age 0"),
        (b"0-4,1\n5+,-2", "Line 2.*negative"),
        (b"0-4,1\n5-9,2\n10+,", "Line 3.*missing"),
        (b"0-4,10\n5+,20\nTotal,50", "Line 3.*add up to 30"),
        (b"age,men,women\n0-4,1,2\n5+,3,4", "Several columns"),
        (workbook(a=[["0-4", 1], [dt.date(2020, 9, 5), 2]]), "Line 2.*made a date"),
        (workbook(a=[["0-4", 1], ["5+", 2]], b=[["0-4", 3], ["5+", 4]]), "Several sheets"),
    ],
    ids=range(8),
)
def test_doubtful_populations_are_refused(data, message):
    with pytest.raises(InputError, match=message):
        read_population(data, "file")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("1.5,2\n3,4", None),
        ("X1,X2\n1.5,2\n3,4", None),
        (",0,1\n0,1.5,2\n1,3,4", None),
        ("Casa\n;0 a 19;20+\n0 a 19;1,5;2\n20+;3;4", [0, 20]),
        ("0-19,20+\n1.5,2\n3,4", [0, 20]),
        ("0-19,1.5,2\n20+,3,4", [0, 20]),
        ("age,0,20\n0,1.5,2\n20,3,4", [0, 20]),
    ],
)
def test_matrices_with_and_without_labels(text, edges):
    assert read_contacts(text.encode(), "home", "file") == Contacts(edges, [[1.5, 2], [3, 4]])


def test_a_workbook_gives_the_sheet_of_the_setting():
    data = workbook(Casa=[[1, 2], [3, 4]], Escola=[[5, 6], [7, 8]])
    assert read_contacts(data, "school", "file").matrix == [[5, 6], [7, 8]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2,3\n4,5,6\n7,8,9\n1,1,1", "4 rows and 3 columns"),
        (",0-9,10+\n0-19,1,2\n20+,3,4", "different bands"),
    ],
)
def test_doubtful_matrices_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_contacts(text.encode(), "home", "file")
