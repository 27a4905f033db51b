"""A place, a model or an example arrives as typed text, and comes back as edits with notes."""

from asking import call

from surto.components.scenarios.edits import with_value
from surto.models import Scenario

BAHIA = Scenario(model="hospital", place="BA", beds={"free": 50}, parameters={"kappa_u": 900}).to_document()


def typed(document, *entries):
    """The page's scenario after the reply, and the reply."""
    sent = [{"field": field, "text": text} for field, text in entries]
    reply = call("answer", {"document": document, "typed": sent})
    for edits in reply["edits"].values():
        for field, value in edits.items():
            document = with_value(document, field.split("."), value)
    return document, reply


def test_typed_beds_outlast_a_change_of_the_free_share_and_of_the_sector():
    document, reply = typed(BAHIA, ("beds.free", "45"), ("beds.sector", "public"))
    assert (document["parameters"], reply["notes"]) == ({"kappa_u": 900}, [])
    assert reply["answer"]["hints"]["parameters.kappa_u"] == "your own figure"


def test_a_new_place_brings_its_own_figures_and_says_so_in_both_languages():
    document, reply = typed(BAHIA, ("place", "Recife"))
    assert document["place"] == document["place_data"]["of"] == "BR-2611606"
    assert "900 leitos de UTI" in reply["notes"][0]["pt"]
    assert typed(BAHIA, ("place", "Bahia"))[0] == BAHIA


def test_an_example_has_todays_figures_while_old_pins_keep_theirs():
    old = {"format": 1, "model": "vaccine-3", "pinned": [{"model": "hospital"}]}
    document, _ = typed(old, ("example", "bahia-tables"))
    assert (document["format"], document["pinned"][0]["format"]) == (2, 1)
    assert document["place_data"]["icu"] == 2452


def test_a_scenario_with_an_error_can_still_be_reset_or_given_another_model():
    broken = BAHIA | {"parameters": {"delta": 101}}
    for entry in (("reset", "all"), ("model", "vaccine-3")):
        document, reply = typed(broken, entry)
        assert reply["answer"] and "delta" not in document.get("parameters", {})
