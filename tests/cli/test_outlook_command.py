import io
import json

import openpyxl
import pandas as pd
import pytest
from outlooks import sheet_text, wave

from surto.cli import main

PLACES = {
    "Bahia": {"icu": wave(40, 0.03), "ward": wave(150, 0.03)},
    "=Sul": {"icu": wave(9, 0), "ward": wave(30, 0)},
}


@pytest.fixture
def surto_outlook(tmp_path, capsys):
    (tmp_path / "beds.csv").write_text(sheet_text(PLACES), encoding="utf-8")

    def call(*options):
        return main(["outlook", str(tmp_path / "beds.csv"), *map(str, options)]), *capsys.readouterr()

    return call


def test_the_table_goes_to_standard_output_and_the_notices_beside_it(surto_outlook):
    status, printed, told = surto_outlook("--today", "2024-06-01")
    table = pd.read_csv(io.StringIO(printed))
    assert (status, table.shape) == (0, (2 * 2 * 28, 26))
    assert table.iloc[56, :3].tolist() == ["Bahia", "icu", "2024-03-02"]
    assert table.place.iloc[0] == "'=Sul"
    assert "Bahia: The data end on 1 Mar 2024, 92 days ago" in told


def test_a_chosen_place_has_the_numbers_of_the_whole_run(surto_outlook):
    options = ("--until", "2024-02-23", "--icu-beds", 40, "--ward-beds", 900, "--summary")
    whole, one = (json.loads(surto_outlook(*options, *more)[1]) for more in ((), ("--place", "bahia")))
    assert one == {"Bahia": whole["Bahia"]}
    assert (one["Bahia"]["icu"]["now"], one["Bahia"]["ward"]["beds"]) == (32, 900)
    assert one["Bahia"]["icu"]["chance"] > 0.5 > one["Bahia"]["ward"]["chance"]


def test_the_hubs_format_and_a_workbook(surto_outlook, tmp_path):
    printed = surto_outlook("--hub", "--xlsx", tmp_path / "out.xlsx")[1].splitlines()
    assert (
        printed[0]
        == "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value"
    )
    assert printed[-1].startswith("2024-03-01,day ward occupancy,28,2024-03-29,Bahia,quantile,0.99,")
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames == ["Outlook", "Beds", "Notices"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--until", "2024-01-20"], "needs the last four weeks"),
        (["--icu-beds", "-3"], "--icu-beds"),
        (["--incomplete-weeks", "40"], "from 0 to 8"),
        (["--hub", "--summary"], "--hub"),
    ],
)
def test_a_refusal_is_one_line(surto_outlook, options, words):
    status, printed, told = surto_outlook(*options)
    assert (status, printed, told.count("\n")) == (2, "", 1)
    assert words in told
