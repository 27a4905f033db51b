"""Every view, link and download, for every example of every model, without a browser."""

import base64
import threading

import pytest
from asking import call, shown

from surto.components.features import FEATURES
from surto.components.page import SERVICES
from surto.components.protocol.services import serve
from surto.components.shell.answer import view_answers
from surto.components.shell.controls import controls_for
from surto.models import Scenario
from surto.models.catalog import MODELS
from surto.models.scenario.link import write_link

EXAMPLES = {
    f"{model.name}/{preset.name}": {"model": model.name, **preset.document}
    for model in MODELS.values()
    for preset in model.presets
}
VIEWS = list(view_answers(FEATURES))


def download(kind, document):
    request = {"kind": kind, "document": document, "address": "http://localhost/", "language": "en"}
    return base64.b64decode(call("download", request)["content"])


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_works_everywhere(name, monkeypatch):
    # A slow machine would hand the larger ones to a job.
    monkeypatch.setattr("surto.components.scenarios.limits.QUICK_SECONDS", 300)
    example = EXAMPLES[name]
    model = MODELS[example["model"]]
    document = example | {"pinned": [example | {"name": "Before"}]}
    if model.lever:
        document["measures"] = [{"name": "Distancing", "start": 10, "strength": 30}]
    views = {view: shown(document, view, "pt")[view] for view in VIEWS}
    figures = {figure["name"] for figure in views["overview"]["epidemic"]}
    assert {f"statistic-{statistic.name}" for statistic in model.statistics} <= figures
    assert views["compare"]["table"]["columns"] == ["Before", "Cenário atual"]
    assert len(views["classroom"]["structure"]["boxes"]) == len(model.compartments)
    assert getattr(controls_for(model), "data-model") == model.name

    ranged = next(item for item in views["uncertainty"]["parameters"] if model.parameter[item["name"]].key)
    document["uncertainty"] = {"ranges": {ranged["name"]: ranged["opening"]}, "runs": 20}
    assert call("bands", {"document": document})["charts"]

    scenario = Scenario.from_document(document)
    assert call("open", {"link": write_link(scenario)})["document"] == scenario.to_document()
    briefing, summary = download("briefing", document).decode(), download("summary", document).decode()
    for statistic in model.statistics:
        assert f'data-figure="statistic-{statistic.name}"' in briefing
        assert statistic.label.en in summary
    assert "Click a name" not in briefing
    assert download("workbook", document).startswith(b"PK")


@pytest.mark.parametrize(("model", "count"), [("seahir", 7), ("vaccine-2", 3)])
def test_alternatives_are_compared_with_differences(model, count):
    compared = shown(Scenario.preset(model).to_document() | {"alternatives": True}, "compare")["compare"]
    assert len(set(compared["table"]["columns"])) == count
    assert all(cell["difference"] for cell in compared["table"]["rows"][0]["cells"][1:])
    assert sum(line["key"].startswith("scenario") for line in compared["charts"][0]["lines"]) == count


@pytest.mark.parametrize(
    ("own", "named"), [({"ages": {}}, "Age settings"), ({"territory": {"level": "state"}}, "Territory")]
)
def test_ages_and_a_territory_are_named_among_what_differs(own, named):
    document = {"model": "sir", "pinned": [{"model": "sir", "name": "Plain"}], **own}
    assert named in shown(document, "compare")["compare"]["table"]["rows"][-1]["cells"][1]["value"]


@pytest.mark.parametrize("ages", [None, {}])
def test_contact_parameters_are_offered_only_with_ages(ages):
    found = shown({"model": "seir", "place": "BR-BA", "ages": ages}, "timeline")
    assert ("ages" in found["features"]) == (ages is not None)
    assert ("contact_scenario" in found["timeline"]["parameters"]) == (ages is not None)


def test_a_place_abroad_is_found_and_says_that_its_beds_are_assumed():
    found = shown({"model": "hospital", "place": call("places", {"query": "Portugal"})[0]["code"]})
    assert found["place"] == "Portugal"
    assert any("beds per person are assumed" in note for note in found["sources"])
    assert not any("census" in note for note in found["sources"])
    assert any("census" in note for note in shown({"model": "hospital", "place": "BR-BA"})["sources"])


def test_a_pinned_model_that_is_still_compiling_says_so(monkeypatch):
    compiled = threading.Event()
    document = {"model": "hospital", "pinned": [{"model": "sir", "name": "Still compiling"}]}
    shown({"model": "hospital"})
    monkeypatch.setattr(
        "surto.components.scenarios.compiling.kernel_for",
        lambda model, _: model.name == "hospital" or compiled.wait(30),
    )
    assert serve(SERVICES["answer"], {"document": document})["compiling"]
    compiled.set()
    assert shown(document)["model"] == "hospital"
