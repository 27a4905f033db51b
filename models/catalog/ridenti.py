"""Ridenti, "Modelagem Epidemiológica do COVID-19". The corrections are in docs/models/ridenti.md."""

from dataclasses import replace

from ..engine.declaration import Compartment, Flow, Lever, Model, Output, Preset, Resource, Statistic
from ..engine.parameters import Parameter
from ..text import Text
from . import ridenti_parameters as known
from .common import BAHIA
from .contact_parameters import ALL_SEVEN, CONTACT_PARAMETERS
from .travel_parameters import TRAVEL_PARAMETERS

S = Compartment("S", Text("Susceptible", "Suscetíveis"), "susceptible")
E = Compartment("E", Text("Exposed", "Expostos"), "infected")
A = Compartment("A", Text("Infected, no symptoms", "Infectados sem sintomas"), "infected")
I = Compartment("I", Text("Infected", "Infectados"), "infected")  # noqa: E741
R = Compartment("R", Text("Recovered", "Recuperados"))

NOT_A_FORECAST = Text(
    "It shows what follows from these assumptions. It is not a forecast, and most defaults are assumed.",
    "Mostra o que decorre destas premissas. Não é uma previsão, e a maioria dos valores é suposta.",
)
BEDS_ONLY_DRAWN = Text(
    "Beds only draw a limit: deaths do not rise when they run out, so they are understated then.",
    "Os leitos apenas traçam um limite: os óbitos não aumentam quando eles se esgotam, e ficam subestimados.",
)

PEAK_WITH_SYMPTOMS = Statistic("peak_I", Text("Peak with symptoms", "Pico com sintomas"), "I", "peak")

_TALLIES = [
    Compartment("C", Text("Dead of the disease", "Mortos pela doença"), "tally"),
    Compartment("H", Text("In hospital", "Hospitalizados"), "tally"),
    Compartment("L", Text("In the ICU", "Na UTI"), "tally"),
]
_OUTCOMES = [
    Flow("I", "R", "gamma * I"),
    Flow("I", "C", "mu_cov * I"),
    Flow(None, "H", "phi * I"),
    Flow("H", None, "gamma_H * H"),
    Flow(None, "L", "eta * I"),
    Flow("L", None, "(gamma_L + mu_L) * L"),
]


def _model(
    name: str, question: Text, living: list[Compartment], flows: list[Flow], parameters: list[Parameter]
) -> Model:
    vital = [
        Flow(None, "S", "newborn(Lambda * living)"),
        *(Flow(c.name, None, f"mu_eq * {c.name}") for c in living),
    ]
    ill = "A + I" if A in living else "I"
    disease = [known.BETA, replace(known.GAMMA, key=True), known.FATALITY, *parameters]
    return Model(
        name=name,
        title=Text(name.upper()),
        question=question,
        citation=Text("Marco Antonio Ridenti, “Modelagem Epidemiológica do COVID-19” (ITA, 2020)"),
        compartments=[*living, *_TALLIES],
        flows=[*flows, *_OUTCOMES, *vital],
        parameters=[
            *known.PLACE,
            *disease,
            *known.CARE,
            *known.DEMOGRAPHY,
            *CONTACT_PARAMETERS,
            *TRAVEL_PARAMETERS,
        ],
        initial={"I": 100},
        series={
            "infected": ill,
            "active": ill,
            "cases": f"{ill} + R + C",
            "recovered": "R",
            "deaths": "C",
            "ward": "H",
            "icu": "L",
        },
        outputs=[Output("M", Text("Recovered or dead", "Recuperados ou mortos"), "R + C")],
        resources=[
            Resource("ward", Text("Ward beds", "Leitos de enfermaria"), "H", "beds_ward"),
            Resource("icu", Text("ICU beds", "Leitos de UTI"), "L", "beds_icu"),
        ],
        statistics=[
            *([PEAK_WITH_SYMPTOMS] if A in living else []),
            Statistic("peak_L", Text("Peak in the ICU", "Pico na UTI"), "L", "peak"),
            Statistic(
                "M", Text("Recovered or dead, at the end", "Recuperados ou mortos, ao final"), "R + C", "last"
            ),
        ],
        by_age=[
            Statistic("infections", Text("Infections", "Infecções"), flows[0].rate, "integral"),
            Statistic(
                "admissions", Text("Ward admissions", "Internações em enfermaria"), "phi * I", "integral"
            ),
            Statistic("deaths", Text("Deaths", "Óbitos"), "C", "last"),
        ],
        lever=Lever("beta"),
        alternatives=[ALL_SEVEN],
        presets=[
            Preset("bahia", Text("Bahia, with no measures", "Bahia, sem medidas"), BAHIA),
            Preset(
                "schools",
                Text(
                    "Bahia by age, schools closed from 1 April",
                    "Bahia por idade, escolas fechadas desde 1º de abril",
                ),
                BAHIA | {"ages": {}, "changes": [{"date": "2020-04-01", "set": {"contact_scenario": 2}}]},
            ),
            Preset(
                "states",
                Text("The 27 states, starting in São Paulo", "Os 27 estados, a partir de São Paulo"),
                {"territory": {"level": "state"}, "beds": BAHIA["beds"], "initial": {"I": {"BR-SP": 100}}},
            ),
        ],
        caveats=[
            NOT_A_FORECAST,
            BEDS_ONLY_DRAWN,
            Text(
                "Hospital and ICU counts are tallies beside the model: patients still count as infected or "
                "recovered, and μ_L adds nobody to the deaths.",
                "Hospital e UTI são contagens à parte: os pacientes seguem como infectados ou recuperados, "
                "e μ_L não soma ninguém aos óbitos.",
            ),
        ],
    )


MODELS = [
    _model(
        "sir",
        Text(
            "The simplest epidemic: how high is the peak, and how many are infected in the end?",
            "A epidemia mais simples: qual a altura do pico e quantos se infectam ao final?",
        ),
        [S, I, R],
        [Flow("S", "I", "beta * S * mixed(I)")],
        [],
    ),
    _model(
        "seir",
        Text(
            "How does an incubation period delay and lower the peak?",
            "Como um período de incubação atrasa e reduz o pico?",
        ),
        [S, E, I, R],
        [Flow("S", "E", "beta * S * mixed(I)"), Flow("E", "I", "a * E")],
        [known.ONSET],
    ),
    _model(
        "seair",
        Text(
            "How much do people without symptoms drive the epidemic?",
            "Quanto as pessoas sem sintomas impulsionam a epidemia?",
        ),
        [S, E, A, I, R],
        [
            Flow("S", "E", "beta * S * mixed(I + alpha * A)"),
            Flow("E", "I", "rho * a * E"),
            Flow("E", "A", "(1 - rho) * a * E"),
            Flow("A", "R", "gamma_A * A"),
        ],
        [known.ONSET, known.SYMPTOMATIC, known.SILENT_SPREAD, known.SILENT_RECOVERY],
    ),
]
