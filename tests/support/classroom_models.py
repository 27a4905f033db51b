"""Models of awkward shapes, for the diagram and the equations."""

from surto.models.catalog.common import population
from surto.models.engine.declaration import Compartment, Flow, Model
from surto.models.engine.parameters import Parameter
from surto.models.text import Text

_STEPS = """S>V V>S_V V>R_V E>I_A E>I_S E_V>I_VA E_V>I_VS I_A>R I_S>R I_S>H I_S>U I_VA>R_V I_VS>R_V I_VS>H_V
I_VS>U_V H>U H>R H>D U>H U>D H_V>U_V H_V>R_V H_V>D U_V>H_V U_V>D R>S"""
_ROLES = {"S": "susceptible", "E": "infected", "I": "infected", "D": "dead"}

LARGE = Model(
    name="large",
    title=Text("Sixteen compartments"),
    compartments=[
        Compartment(name, Text(f"Vaccinated, in the state {name}"), _ROLES.get(name[0], "other"))
        for name in [
            "S",
            "E",
            "V",
            "S_V",
            "E_V",
            "I_A",
            "I_S",
            "I_VA",
            "I_VS",
            "H",
            "U",
            "H_V",
            "U_V",
            "R",
            "R_V",
            "D",
        ]
    ],
    flows=[
        Flow("S", "E", "beta * S * (I_A + I_S) / living"),
        Flow("S_V", "E_V", "beta * S_V * (I_A + I_S) / living"),
        *(Flow(*step.split(">"), f"gamma * {step.split('>')[0]}") for step in _STEPS.split()),
    ],
    parameters=[population(), Parameter("beta", Text("Force"), 2), Parameter("gamma", Text("Pace"), 0.05)],
    initial={"I_S": 1000},
)

VITAL = Model(
    name="vital",
    title=Text("Births, deaths and tallies"),
    compartments=[
        Compartment("S", Text("Susceptible"), "susceptible"),
        Compartment("I", Text("Infected"), "infected"),
        Compartment("R", Text("Recovered")),
        Compartment("C", Text("Deaths"), "tally"),
        Compartment("H", Text("In hospital"), "tally"),
    ],
    computed={"beta": "R0 * gamma", "unused": "2 * gamma"},
    definitions={"force": "beta * exp(-mu * max(t - 9, 0)) * I / living"},
    flows=[
        Flow(None, "S", "mu * living"),
        Flow("S", "I", "force * S"),
        Flow("I", "R", "gamma * I"),
        *(Flow(name, None, f"mu * {name}") for name in "SIR"),
        Flow(None, "C", "mu * I"),
        Flow(None, "H", "0.01 * I"),
        Flow("H", None, "gamma * H"),
    ],
    parameters=[
        population(),
        Parameter("R0", Text("R0"), 3, symbol="R_0"),
        Parameter("gamma", Text("Recovery"), 0.2),
        Parameter("mu", Text("Mortality"), 1e-4),
    ],
    initial={"I": 1000},
)
