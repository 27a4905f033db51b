"""Every reader gives a result or an `InputError`, whatever it is fed."""

import base64
import gzip
import json
import math
import zlib
from contextlib import suppress

import numpy as np
import pytest
from asking import call
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from links import read_link

from surto.cli import main
from surto.models import InputError, Scenario, simulate
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.summary import summary
from surto.models.catalog import MODELS
from surto.models.observations import read_observations
from surto.models.reading.age_files import read_contacts, read_population
from surto.models.reading.numbers import parse_number
from surto.models.reading.territory_files import read_densities, read_regions, read_trips
from surto.models.scenario.document import Document

seeded = settings(
    max_examples=100, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)

texts = st.text(st.characters() | st.sampled_from("\ud800\0{}²٣"), max_size=12)
numerals = st.text("0123456789.,eE+-− %'²٣", max_size=12)
anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | texts | numerals,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=3),
    max_leaves=5,
)
documents = st.builds(
    lambda model, keys: {"model": model, "days": 5} | keys,
    st.sampled_from(["hospital", "sir"]),
    st.dictionaries(st.sampled_from(list(Document.model_fields)), anything, max_size=2),
)


@st.composite
def extreme_scenarios(draw):
    model = MODELS[draw(st.sampled_from(["hospital", "sir", "seird-delay"]))]

    def values():
        chosen = draw(st.lists(st.sampled_from(model.parameters), max_size=4))
        ends = {item.name: [item.limits.low, item.limits.high, 1e-300, 1e-9, 1] for item in chosen}
        return {name: draw(st.sampled_from(choices)) for name, choices in ends.items()}

    days = draw(st.lists(st.sampled_from([0, 1e-300, 0.5, 30, 36_500]), max_size=1))
    document = {"model": model.name, "days": draw(st.sampled_from([1, 2, 30])), "parameters": values()}
    document["changes"] = [{"day": day, "set": values()} for day in days]
    document["start"] = draw(st.sampled_from(["1900-01-01", "2200-12-31"]))
    if draw(st.booleans()):
        document["initial"] = {draw(st.sampled_from(list(model.position))): draw(st.floats(0, 1e7))}
    return document | ({"ages": {}} if model.takes_ages and draw(st.booleans()) else {})


DATES = ["2020-03-01", "2020-03-02", "3/3/20", "31/02/2020", "9999-12-31", "0001-01-01", "43900", "202453"]
TABLES = {
    read_observations: [
        *(
            "date,deaths,cases",
            "day,icu,place",
            "data,obitos,faixa etaria",
            "SE,casos,uf",
            "ano,mes,dia,casos",
        ),
        *(
            "date,indicator,value",
            "date,BA,SE",
            "uf,Semana 01,Semana 53",
            "semana,2020,2021",
            "date,as_of,sex,n",
        ),
        *(
            "date,icu %,icu beds",
            "date,cases 7d,internações",
            "date,place,quantity,ages,kind,value,period,new",
        ),
    ],
    read_population: ["age,population", "0-4,5-9,10+"],
    read_contacts: ["1,2", ",0-4,5+"],
    read_regions: ["name,lat,lon,population", "name,lat,lon,0-19,20+,beds_icu"],
    read_trips: ["from,to,trips", ",A,B"],
    read_densities: ["1,2"],
}
cells = st.sampled_from(
    ["", "A", "B", "-", "cases", "0-4", "5+", "1", "2", "0", "-1", "1e308", "nan", '"', *DATES]
)


@st.composite
def tables(draw, headers):
    head = draw(st.sampled_from(headers)).split(",")
    cell = st.one_of(cells, st.integers(0, 80).map(str), st.integers(0, 9).map(str), numerals, texts)
    rows = draw(st.lists(st.lists(cell, min_size=len(head), max_size=len(head)), max_size=4))
    if head[0] in ("date", "data"):
        rows = [[draw(st.sampled_from(DATES)), *row[1:]] for row in rows]
    text = "\n".join(map(draw(st.sampled_from(",;\t")).join, [head, *rows]))
    data = text.encode(draw(st.sampled_from(["utf-8", "utf-16", "cp1252"])), "replace")
    return draw(
        st.sampled_from([data, data, data, data[:-1], gzip.compress(data, mtime=0), b"PK\3\4" + data])
    )


@seeded
@given(numerals | texts, st.sampled_from(["en", "pt", None]))
def test_numbers(text, language):
    with suppress(InputError):
        assert math.isfinite(parse_number(text, language, "box"))


@seeded
@given(documents, st.integers(0, 200), st.just("") | texts)
def test_links(document, at, damage):
    data = base64.urlsafe_b64encode(zlib.compress(json.dumps(document).encode())).decode().rstrip("=")
    link = f"#v1.{data}.end"
    with suppress(InputError):
        scenario, _ = read_link(link[:at] + damage + link[at:])
        assert Scenario.from_document(json.loads(scenario.to_json().encode())) == scenario


@seeded
@given(documents | extreme_scenarios() | extreme_scenarios())
def test_an_accepted_scenario_runs(document):
    with suppress(InputError):
        scenario = Scenario.from_document(document)
        assert np.isfinite(simulate(scenario).run.states).all()
        json.dumps(summary(Assessment(scenario)), allow_nan=False)
    assert (
        (reply := call("answer", {"document": document}))["answer"] or reply["errors"] or reply["needs_run"]
    )


@pytest.mark.parametrize("reader", TABLES, ids=lambda reader: reader.__name__)
@seeded
@given(st.data())
def test_tables(reader, data):
    content = data.draw(tables(TABLES[reader]))
    with suppress(InputError):
        assert reader(content, *(["home"] if reader is read_contacts else []), "file") is not None


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff\0", b"[" * 100_000, b'{"model": "\\ud800\\n\\u0000"}', b'{"model": "sir", "days": 1e999}'],
    ids=["empty", "binary", "nested", "odd text", "infinite"],
)
@pytest.mark.parametrize("command", ["run", "fit", "data"])
def test_the_command_line_refuses_in_one_line(command, content, tmp_path, capsys):
    (path := tmp_path / "input").write_bytes(content)
    assert main([command, str(path)]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1
