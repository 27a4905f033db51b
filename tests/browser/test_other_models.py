"""The page knows no model by name: one that it has never seen gets controls, charts and findings."""

from surto.models.catalog import MODELS
from surto.models.catalog.common import population
from surto.models.engine.declaration import Compartment, Flow, Model
from surto.models.engine.parameters import Parameter, Slider
from surto.models.text import Text

_BARE = Model(
    name="bare",
    title=Text("No beds and no deaths"),
    compartments=[
        Compartment("S", Text("Susceptible"), "susceptible"),
        Compartment("I", Text("Infected"), "infected"),
        Compartment("R", Text("Recovered")),
    ],
    flows=[Flow("S", "I", "beta * S * I / N"), Flow("I", "R", "gamma * I")],
    parameters=[
        population(),
        Parameter("beta", Text("Transmission"), 0.5, Slider(0, 2, 0.01), key=True),
        Parameter("gamma", Text("Recovery"), 0.2, Slider(0, 1, 0.01)),
    ],
    initial={"I": 10},
)


def test_the_page_follows_a_change_of_model_and_back(page, monkeypatch):
    monkeypatch.setitem(MODELS, "bare", _BARE)
    opening = page.document()
    page.replace({"model": "bare", "parameters": {"beta": 0.8}})
    page.until(lambda: page.find_all("[data-parameter=beta] [aria-valuenow='0.8']"))
    assert not page.find_all("[data-parameter=delta]")
    assert [card.get_attribute("data-chart") for card in page.find_all(".chart")] == [
        "infected-at-once",
        "compartments",
        "rt",
    ]
    assert page.text("#headline-title").startswith("Infections peak on")
    assert page.type("parameters.gamma", "0.4").figure("r0") == "2.00"
    page.replace(opening)
    page.until(lambda: page.find_all("[data-parameter=gamma] [aria-valuenow='80']"))
    assert page.document() == opening
