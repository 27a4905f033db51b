import datetime as dt

from surto.models import Scenario
from surto.models.catalog import MODELS
from surto.models.scenario.disease_edits import with_disease
from surto.models.scenario.examples import with_example

OPENING = with_example({}, MODELS["hospital"])


def after(document, name):
    edit = with_disease(document, name)
    return Scenario.from_document(edit.document), " ".join(note.en for note in edit.notes)


def test_the_page_opens_on_today_while_files_and_the_api_keep_girardis_table():
    opening, preset = Scenario.from_document(OPENING), Scenario.preset("hospital")
    assert (opening.start, opening.disease.name, opening.value("gate")) == (dt.date.today(), "covid-2020", 30)
    for scenario in (preset, Scenario(model="hospital")):
        assert (scenario.start, scenario.disease) == (dt.date(2020, 3, 1), None)
        assert [scenario.value(name) for name in ("gate", "R0i", "T_inc", "zeta")] == [1, 3, 14, 3]


def test_no_disease_is_girardis_table_and_gates_and_a_disease_fills_beds_first_again():
    girardi, said = after(OPENING, None)
    assert (girardi.replace(start="2020-03-01", parameters={}), said) == (
        Scenario.preset("hospital").replace(parameters={}),
        "",
    )
    assert after(girardi.to_document(), "covid-2020")[0].to_document() == OPENING


def test_a_disease_replaces_its_own_values_says_so_and_keeps_the_rest():
    own = {"gate": 1, "R0i": 9, "delta": 60, "kappa_u": 12}
    keys = {"parameters": own, "uncertainty": {"ranges": {"T_i": [3, 9], "delta": [50, 70]}}}
    changes = [{"day": 9, "set": {"zeta": 1}}]
    scenario, said = after(OPENING | keys | {"changes": changes}, "flu-1918")
    assert [scenario.value(name) for name in own] == [1, 2.5, 60, 12]
    assert list(scenario.document.uncertainty.ranges) == ["delta"]
    for label in ("Infections caused by each case", "Infectious period", "Infected who become severe"):
        assert label in said
    assert own["R0i"] == 9
