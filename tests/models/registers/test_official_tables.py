"""Tables in the publishers' layouts, with invented numbers."""

import io
import zipfile

import openpyxl
import pytest

from surto.cli import main
from surto.models import InputError, Scenario
from surto.models.places import all_places, find_place, search_places
from surto.models.places.loaded import loaded_file
from surto.models.places.place import Beds
from surto.models.places.store import current_places
from surto.models.registers.loading import load_tables
from surto.models.scenario.provenance import estimated_icu, outdated, with_current_data

COUNTS = "LEITOS_EXISTENTES;LEITOS_SUS;UTI_TOTAL_EXIST;UTI_TOTAL_SUS;UTI_ADULTO_EXIST;UTI_ADULTO_SUS"
BEDS = f"""COMP;REGIAO;UF;CO_IBGE;MUNICIPIO;MOTIVO_DESABILITACAO;CNES;NOME_ESTABELECIMENTO;{COUNTS}
202602;NORTE;RR;140010;BOA VISTA;;1;HOSPITAL GERAL;900;900;90;90;90;90
202603;NORTE;RR;140010;BOA VISTA;;1;HOSPITAL GERAL;700;650;60;50;40;35
202603;NORTE;RR;140010;BOA VISTA;;2;HOSPITAL SÃO JOÃO;100;0;20;0;10;0
202603;NORTE;RR;140010;BOA VISTA;04;3;HOSPITAL FECHADO;50;50;10;10;10;10
202603;NORTE;RR;140047;RORAINOPOLIS;;4;HOSPITAL DO SUL;60;60;6;6;6;6
"""
OLD_BEDS = """COMP,UF,MUNICIPIO,LEITOS EXISTENTE,LEITOS SUS,UTI TOTAL - EXIST,UTI TOTAL - SUS,\
UTI ADULTO - EXIST,UTI ADULTO - SUS
202212,MT,POXOREO,30,30,0,0,0,0
202212,MT,CUIABA,500,300,100,50,70,40
202212,MT,VILA QUE NAO EXISTE,20,20,5,5,5,5
"""


@pytest.fixture(autouse=True)
def _nothing_loaded(tmp_path, monkeypatch):
    monkeypatch.setenv("SURTO_DATA_DIR", str(tmp_path / "kept"))
    yield
    current_places.cache_clear()


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode("latin-1"))
        return tmp_path / name

    return save


def estimates(*rows):
    """IBGE's workbook: a sheet of states, then one of municipalities between a title and footnotes."""
    book = openpyxl.Workbook()
    book.active.append(["BRASIL E UNIDADES DA FEDERAÇÃO", "POPULAÇÃO ESTIMADA"])
    book.active.append(["Brasil", 213_000_000])
    sheet = book.create_sheet("MUNICÍPIOS")
    sheet.append(["ESTIMATIVAS DA POPULAÇÃO RESIDENTE COM DATA DE REFERÊNCIA EM 1º DE JULHO DE 2025"])
    sheet.append(["UF", "COD. UF", "COD. MUNIC", "NOME DO MUNICÍPIO", "POPULAÇÃO ESTIMADA"])
    for row in [*rows, [], ["Fonte: IBGE."], ["(1) População judicial: 1.234 habitantes."]]:
        sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


RORAIMA = [
    ["RR", 14, town.code[5:], town.name.pt, 480_000 if town.name.pt == "Boa Vista" else "20.000(1)"]
    for town in all_places("municipality", "RR")
]


def test_one_command_loads_both_tables_and_another_forgets_them(saved, capsys):
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as files:
        files.writestr("Leitos_2026.csv", BEDS.encode("latin-1"))
    tables = saved("Leitos_csv_2026.zip", archive.getvalue()), saved("dou.xlsx", estimates(*RORAIMA))
    bahia = find_place("BA")
    assert main(["places", "load", *map(str, tables)]) == 0
    assert "covers 15 of the 5,570 municipalities" in capsys.readouterr().err

    town, state = find_place("Boa Vista, RR"), find_place("RR")
    assert (town.population, town.beds) == (480_000, Beds(720, 50, 600, 35))
    assert (state.population, state.beds) == (760_000, Beds(774, 56, 654, 41))
    assert find_place("Caracaraí").beds == Beds(0, 0, 0, 0)
    assert sum(town.ages) == 480_000
    assert sum(region.beds.icu for region in all_places("microregion", "RR")) == 56
    assert search_places("Boa Vista RR")[0] == town
    assert find_place("BA") == bahia
    assert "partly" in find_place("BR").sources.icu.label.en
    assert estimated_icu(Scenario(model="hospital", place=town.code)) is None

    main(["places", "show", "Boa Vista, RR"])
    shown = " ".join(capsys.readouterr().out.split())
    assert "people 480,000 IBGE, 2025" in shown
    assert "ICU beds 50 35 adult beds, CNES, Mar 2026" in shown
    assert main(["places", "reset"]) == 0
    assert find_place("RR").beds.icu == 59


@pytest.mark.parametrize("where", [{"place": "RR"}, {"territory": {"level": "municipality", "within": "RR"}}])
def test_saved_scenarios_keep_their_figures_when_tables_are_loaded(saved, where):
    def figures(document):
        return [Scenario(**document).value(name) for name in ("N", "beds_icu")]

    documents = [Scenario(model="seir", format=format, **where).to_document() for format in (1, 2)]
    before = list(map(figures, documents))
    load_tables([saved("beds.csv", BEDS), saved("dou.xlsx", estimates(*RORAIMA))])
    assert list(map(figures, documents)) == before
    assert "760,000 people in place of" in outdated(Scenario(**documents[1])).en
    for document in documents:
        assert figures(with_current_data(Scenario(**document)).to_document()) == [760_000, 56]


def test_the_older_layout_is_matched_by_name_and_says_what_it_guessed(saved):
    told = " ".join(notice.en for notice in load_tables([saved("Leitos_2022.csv", OLD_BEDS)]))
    assert (find_place("Poxoréu").beds.ward, find_place("Cuiabá").beds.icu) == (30, 70)
    assert find_place("MT").beds.icu == 75
    for part in ("POXOREO, MT → Poxoréu", "VILA QUE NAO EXISTE, MT", "check that the table is whole: MT"):
        assert part in told


def test_a_second_table_leaves_the_other_kind_alone(saved):
    load_tables([saved("beds.csv", BEDS)])
    load_tables([saved("people.csv", "code,estimate_2024,census_2022\n1400100,470000,413000\n")])
    town = find_place("Boa Vista, RR")
    assert (town.population, town.sources.population.date, town.beds.icu) == (470_000, "2024", 50)


@pytest.mark.parametrize(
    ("content", "mend"),
    [
        ("date,deaths\n2026-01-01,3\n", "neither CNES's"),
        (BEDS.replace("UTI_ADULTO_SUS", "OTHER"), "lacks the columns UTI_ADULTO_SUS"),
        (BEDS.replace(";700;", ";-700;"), "Line 3: “-700” is not a whole count"),
        (BEDS.replace("202602", "fev"), "Line 2: COMP"),
        (BEDS.replace("RR;140047", "XX;140047"), "Line 6: UF"),
        ("codigo;populacao\n1400100;5\n", "--year"),
        ("COD. UF;COD. MUNIC;POPULAÇÃO 2025\n;00100;5\n", "Line 2: “00100” is not a municipality's"),
        ("codigo;populacao 2025\n1400100;5\n140010;6\n", "Line 3: “140010” is listed twice"),
    ],
)
def test_a_bad_table_is_explained_and_changes_nothing(saved, content, mend):
    with pytest.raises(InputError) as refusal:
        load_tables([saved("good.csv", BEDS), saved("bad.csv", content)])
    assert (refusal.value.field, mend in refusal.value.message.en) == ("bad.csv", True)
    assert not loaded_file().exists()


def test_damaged_figures_on_disk_name_the_mend(saved):
    load_tables([saved("beds.csv", BEDS)])
    loaded_file().write_text("{")
    current_places.cache_clear()
    with pytest.raises(InputError, match="surto places reset"):
        find_place("RR")
    assert main(["places", "reset"]) == 0
    assert find_place("RR").beds.icu == 59
