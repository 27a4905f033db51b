import base64
import io
import json

import numpy as np
import pandas as pd
import pytest
from asking import call

from surto.cli import main
from surto.components.charts.timeline import _measure_spans
from surto.components.scenarios.edits import with_value
from surto.models import InputError, Scenario, simulate
from surto.models.reading.territory_files import read_densities, read_regions, read_trips

REGIONS = "name,lat,lon,0-19,20-59,60+,ICU beds\n"
REGIONS += '=Alto,-23.550,-46.6,300,500,200,4\n"Baixo, Sul",-22.9,-43.2,3000,5000,2000,0\n'
MATRIX = 'Trips a day,,\n,=Alto,"Baixo, Sul"\n=Alto,-,30\n"Baixo, Sul",20,\n'


def edited(document, **request):
    reply = call("territory-edit", {"document": document, **request})
    assert "error" not in reply, reply
    for field, value in reply["edits"].items():
        document = with_value(document, field.split("."), value)
    return document


def upload(text):
    return base64.b64encode(text.encode()).decode()


@pytest.fixture
def states():
    return edited(
        {"model": "seir", "initial": {"I": 7}, "parameters": {"N": 5000}}, action="level", level="state"
    )


def test_portuguese_regions_are_read_past_titles_and_totals():
    text = "Censo\nMunicípio;Estado;Latitude;Longitude;População\n"
    text += "São José;BA;-23,550;-46,6;12.500\nTotal;;;;12.500\nFonte: IBGE\n"
    read = read_regions(text.encode("cp1252"), "file")
    assert read.regions == [{"name": "São José", "lat": -23.55, "lon": -46.6, "population": 12500}]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("A,-23.55,-46.6,12.500", "ambiguous"),
        ("A,-123.55,-46.6,125", "latitude"),
        ("A,1,2,3\na,1,2,3", "also on line 2"),
        ("A,1,2,3\nB,1,2,", "Line 3"),
        ("A,1,2,-3", "negative"),
    ],
)
def test_doubtful_regions_are_refused(rows, words):
    with pytest.raises(InputError, match=words):
        read_regions(f"name,lat,lon,population\n{rows}\n".encode(), "file")


def test_a_matrix_of_trips_has_origins_down_the_side():
    long = "origem;destino;pessoas\n=Alto;Baixo, Sul;30\nBaixo, Sul;=Alto;20\n=Alto;=Alto;900\n"
    expected = [["=Alto", "Baixo, Sul", 30], ["Baixo, Sul", "=Alto", 20]]
    assert sorted(read_trips(MATRIX.encode(), "file")) == read_trips(long.encode(), "file") == expected


def test_densities_keep_their_rows_and_refuse_a_numbering():
    assert read_densities(b"People\n10;0,5\n3;4\n", "file") == [[10, 0.5], [3, 4]]
    with pytest.raises(InputError, match="numbering"):
        read_densities(b"0,1,2\n5,6,7\n", "file")


def test_turning_on_seeds_the_most_populous_region(states):
    assert states["initial"] == {"I": {"BR-SP": 7}}
    assert "N" not in states["parameters"]


def test_other_regions_strand_nothing(states):
    measures = [{"name": name, "start": 5, "strength": 50, "regions": [name]} for name in ("BR-SP", "BR-BA")]
    bahia = edited(states | {"measures": measures}, action="level", level="municipality", within="BR-BA")
    territory = Scenario.from_document(bahia).territory
    assert [region.name for region in territory.regions if region.code in bahia["initial"]["I"]] == [
        "Salvador"
    ]
    assert bahia["measures"] == measures[1:]
    assert edited(bahia, action="level", level="state")["initial"] == {"I": {"BR-BA": 7}}
    assert _measure_spans(Scenario.from_document(bahia))[0].label.en == "BR-BA · BA"


def test_turning_off_removes_what_needs_regions(states):
    changes = [
        {"day": 3, "set": {"travel": 10}},
        {"day": 4, "set": {"gamma": 0.2}, "regions": ["BR-SP"]},
        {"day": 5, "set": {"travel": 0, "gamma": 0.3}},
    ]
    off = edited(edited(states | {"changes": changes}, action="seed", region="BR-AM"), action="off")
    assert (off["initial"], off["changes"]) == ({"I": 17}, [{"day": 5, "set": {"gamma": 0.3}}])
    assert "territory" not in off


def test_a_grid_has_its_people_and_a_huge_one_is_refused(states):
    boxes = {
        "action": "grid",
        "rows": "2",
        "columns": "3",
        "cell_km": "2,5",
        "density": "100",
        "language": "pt",
    }
    assert Scenario.from_document(edited(states, **boxes)).population_by_region.tolist() == [625] * 6
    assert edited(states, **boxes | {"rows": "3"})["initial"] == {"I": {"R2C2": 7}}
    assert (
        "1,000"
        in call("territory-edit", {"document": states, **boxes, "rows": "1e9"})["error"]["message"]["en"]
    )


def test_own_regions_bring_their_bands_and_can_be_left(states):
    states["parameters"] = {"gamma": [0.1] * 4 + [0.2] * 8 + [0.3] * 4}
    own = edited(edited(states, action="regions", file=upload(REGIONS)), action="trips", file=upload(MATRIX))
    assert Scenario.from_document(own).population_by_band.tolist() == [3300, 5500, 2200]
    assert own["parameters"]["gamma"] == pytest.approx([0.1, 0.2, 0.3])
    assert edited(own, action="level", level="state")["territory"] == {"level": "state"}


def test_the_command_line_goes_from_files_to_tables(tmp_path, capsys):
    regions, trips, file = (tmp_path / name for name in ("regions.csv", "trips.csv", "scenario.json"))
    regions.write_text(REGIONS)
    trips.write_text(MATRIX)
    assert main(["territory", str(regions), "--trips", str(trips)]) == 0
    file.write_text(json.dumps(json.loads(capsys.readouterr().out) | {"days": 30}))
    infected, tables = simulate(Scenario.load(file))["I"], {}
    for by, rows in (("region", 2), ("age", 3), ("region,age", 6)):
        assert main(["run", str(file), "--by", by]) == 0
        table = tables[by] = pd.read_csv(io.StringIO(capsys.readouterr().out))
        assert len(table) == 31 * rows
        np.testing.assert_allclose(table.groupby("day")["I"].sum(), infected, rtol=1e-8)
    assert tables["region"].loc[0, ["region", "S"]].tolist() == ["'=Alto", 1000]
    assert tables["region,age"].loc[1, ["region", "band", "S"]].tolist() == ["'=Alto", "20–59", 500]
    assert tables["age"]["band"][:3].tolist() == ["0–19", "20–59", "60+"]
    assert main(["run", str(file), "--by", "city"]) == 2
