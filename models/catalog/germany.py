"""The five models in Araujo's study of Germany. The corrections are in docs/models/germany.md."""

from dataclasses import replace

from ..engine.declaration import Chart, Compartment, Flow, Lever, Model, Output, Statistic
from ..text import Text
from .common import NOT_FITTED
from .germany_parameters import DELAY, SEIASRD_PARAMETERS, SEIRD_PARAMETERS, SIQRD_PARAMETERS, SIRU_PARAMETERS
from .germany_presets import SEIASRD_PRESETS, SEIRD_PRESETS, SIQRD_PRESETS, SIRU_PRESETS

_STUDY = (
    "Eduardo Correa Araujo, “Modelagem Matemática da Dinâmica da Epidemia do COVID-19 na Alemanha” (2020)"
)

_S = Compartment("S", Text("Susceptible", "Suscetíveis"), "susceptible")
_E = Compartment("E", Text("Exposed", "Expostos"), "infected")
_R = Compartment("R", Text("Recovered", "Recuperados"))
_D = Compartment("D", Text("Dead", "Mortos"), "dead")

_CAVEATS = [
    NOT_FITTED,
    Text(
        "There are no hospitals, ages or regions, and immunity lasts: it cannot say how many beds "
        "are needed.",
        "Não há hospitais, idades nem regiões, e a imunidade dura: o modelo não diz quantos leitos "
        "são necessários.",
    ),
]


def _after(authors: str) -> Text:
    return Text(f"{_STUDY}, after {authors}", f"{_STUDY}, com base em {authors}")


_EVER = Output("C", Text("Ever infected", "Total de já infectados"), "E + I + R + D")
_SEIR_FLOWS = [
    Flow("S", "E", "beta * S * I / N"),
    Flow("E", "I", "theta * E"),
    Flow("I", "R", "(1 - mu) * gamma * I"),
]

SEIRD = Model(
    name="seird",
    title=Text("SEIRD: measures and deaths", "SEIRD: medidas e óbitos"),
    question=Text(
        "How do measures taken on given dates change infections and deaths?",
        "Como medidas tomadas em certas datas mudam as infecções e os óbitos?",
    ),
    citation=_after("Götz & Heidrich (2020)"),
    compartments=[_S, _E, Compartment("I", Text("Infected", "Infectados"), "infected"), _R, _D],
    parameters=SEIRD_PARAMETERS,
    flows=[*_SEIR_FLOWS, Flow("I", "D", "mu * gamma * I")],
    initial={"E": 400, "I": 130},
    series={"infected": "I", "active": "I", "cases": _EVER.formula, "recovered": "R"},
    outputs=[_EVER],
    charts=[Chart("ever-infected", _EVER.label, [_EVER])],
    statistics=[Statistic("ever_infected", _EVER.label, _EVER.formula, "last")],
    lever=Lever("beta"),
    presets=SEIRD_PRESETS,
    caveats=_CAVEATS,
)

SEIRD_DELAY = replace(
    SEIRD,
    name="seird-delay",
    title=Text("SEIRD with delayed deaths", "SEIRD com óbitos defasados"),
    question=Text(
        "How long do deaths go on rising after infections have turned?",
        "Por quanto tempo os óbitos seguem subindo depois que as infecções começam a cair?",
    ),
    parameters=[*SEIRD_PARAMETERS, DELAY],
    flows=[*_SEIR_FLOWS, Flow("I", "D", "mu * gamma * lagged(I, tau)")],
    caveats=[
        *_CAVEATS,
        Text(
            "With a high fatality and a long delay, the equations take more people out of I than it "
            "holds. A warning then says so.",
            "Com letalidade alta e atraso longo, as equações tiram de I mais gente do que há. Um "
            "aviso aparece nesse caso.",
        ),
    ],
)

# With no transmission and no way out of I the ratio is 0/0, and nobody is infected.
_R_EFF = Output(
    "R_eff",
    Text("Effective reproduction number", "Número de reprodução efetivo"),
    "given(beta * S / (N * (alpha + gamma_1)), 0)",
)
_DETECTED = "share(alpha, alpha + gamma_1)"

SIQRD = Model(
    name="siqrd",
    title=Text("SIQRD: testing and quarantine", "SIQRD: testagem e quarentena"),
    question=Text(
        "How much does finding and isolating cases slow the spread, and how many go unseen?",
        "Quanto identificar e isolar casos freia o contágio, e quantos passam despercebidos?",
    ),
    citation=_after("Kergassner et al. (2020)"),
    compartments=[
        _S,
        Compartment("I", Text("Infected, undetected", "Infectados não detectados"), "infected"),
        Compartment("Q", Text("In quarantine", "Em quarentena")),
        _R,
        _D,
    ],
    parameters=SIQRD_PARAMETERS,
    flows=[
        Flow("S", "I", "beta * S * I / N"),
        Flow("I", "Q", "alpha * I"),
        Flow("I", "R", "gamma_1 * I"),
        Flow("Q", "R", "gamma_2 * Q"),
        Flow("Q", "D", "delta * Q"),
    ],
    initial={"I": 500},
    series={"infected": "I + Q", "active": "Q"},
    outputs=[_R_EFF],
    charts=[
        Chart(
            "r-eff",
            _R_EFF.label,
            [_R_EFF],
            Text(
                "The undetected grow in number while it is above 1.",
                "Os não detectados aumentam enquanto ele está acima de 1.",
            ),
        )
    ],
    statistics=[
        Statistic(
            "omega",
            Text("Infections per detected case (ω)", "Infecções por caso detectado (ω)"),
            f"1 / {_DETECTED}",
            "first",
            Text("With day 0's rates", "Com as taxas do dia 0"),
            decimals=2,
        ),
        Statistic(
            "true_mortality_percent",
            Text("True mortality (%)", "Mortalidade real (%)"),
            f"100 * share(delta, gamma_2 + delta) * {_DETECTED}",
            "first",
            Text("Of all the infected, with day 0's rates", "De todos os infectados, com as taxas do dia 0"),
            decimals=2,
        ),
        Statistic(
            "R_eff",
            _R_EFF.label,
            _R_EFF.formula,
            "last",
            Text("On the last day", "No último dia"),
            decimals=2,
        ),
    ],
    lever=Lever("beta"),
    presets=SIQRD_PRESETS,
    caveats=[
        *_CAVEATS,
        Text(
            "Only detected cases die, so more testing can raise deaths here. That comes from the "
            "equations, not from testing.",
            "Só os casos detectados morrem; por isso, testar mais pode elevar os óbitos aqui. É "
            "efeito das equações, não da testagem.",
        ),
    ],
)

_CASES = [
    Output("CR", Text("Reported cases so far", "Casos notificados acumulados"), "CR"),
    Output("CU", Text("Unreported cases so far", "Casos não notificados acumulados"), "CU"),
]

SIRU = Model(
    name="siru",
    title=Text("SIRU: unreported cases", "SIRU: casos não notificados"),
    question=Text(
        "How many cases go unreported while measures gradually take hold?",
        "Quantos casos ficam sem notificação enquanto as medidas fazem efeito aos poucos?",
    ),
    citation=_after("Liu, Webb et al. (2020)"),
    compartments=[
        _S,
        Compartment("I", Text("Infected, no symptoms yet", "Infectados ainda sem sintomas"), "infected"),
        Compartment("R", Text("Ill, reported", "Doentes notificados")),
        Compartment("U", Text("Ill, unreported", "Doentes não notificados"), "infected"),
        Compartment("X", Text("Removed", "Removidos")),
        *(Compartment(cases.name, cases.label, "tally") for cases in _CASES),
    ],
    parameters=SIRU_PARAMETERS,
    definitions={"tau": "beta / N * exp(-mu * max(t - t_N, 0))"},
    flows=[
        Flow("S", "I", "tau * S * (I + U)"),
        Flow("I", "R", "f * nu * I"),
        Flow("I", "U", "(1 - f) * nu * I"),
        Flow("R", "X", "eta * R"),
        Flow("U", "X", "eta * U"),
        Flow(None, "CR", "f * nu * I"),
        Flow(None, "CU", "(1 - f) * nu * I"),
    ],
    initial={"I": 300, "U": 40},
    series={"infected": "I + R + U", "active": "R", "cases": "CR"},
    charts=[
        Chart(
            "reported", Text("Reported and unreported cases", "Casos notificados e não notificados"), _CASES
        )
    ],
    statistics=[
        Statistic("reported", Text("Reported cases", "Casos notificados"), "CR", "last"),
        Statistic("unreported", Text("Unreported cases", "Casos não notificados"), "CU", "last"),
    ],
    lever=Lever("beta"),
    presets=SIRU_PRESETS,
    caveats=[
        *_CAVEATS,
        Text(
            "Transmission decays towards zero for good, and deaths are not told apart from recoveries.",
            "A transmissão decai rumo a zero para sempre, e os óbitos não são separados das recuperações.",
        ),
    ],
)

_STAGES = [
    _S,
    _E,
    Compartment("I_a", Text("Asymptomatic", "Assintomáticos"), "infected"),
    Compartment("I_s", Text("Symptomatic", "Sintomáticos"), "infected"),
    Compartment("R_a", Text("Recovered, had no symptoms", "Recuperados assintomáticos")),
    Compartment("R_s", Text("Recovered, had symptoms", "Recuperados sintomáticos")),
    _D,
]
_FATALITY = Text("Fatality of the symptomatic (%)", "Letalidade dos sintomáticos (%)")

SEIASRD = Model(
    name="seiasrd",
    title=Text("SEIASRD: closing and reopening", "SEIASRD: fechamento e reabertura"),
    question=Text(
        "What do closing and reopening in stages do, when many have no symptoms and care improves?",
        "Qual é o efeito de fechar e reabrir por etapas, se muitos não têm sintomas e o tratamento melhora?",
    ),
    citation=Text(_STUDY),
    compartments=_STAGES,
    parameters=SEIASRD_PARAMETERS,
    definitions={"delta": "delta_0 * exp(-mu * max(t - d, 0))"},
    flows=[
        Flow("S", "E", "beta * S * (I_a + q * I_s) / N"),
        Flow("E", "I_a", "p * sigma * E"),
        Flow("E", "I_s", "(1 - p) * sigma * E"),
        Flow("I_a", "R_a", "gamma_a * I_a"),
        Flow("I_s", "R_s", "gamma_s * I_s"),
        Flow("I_s", "D", "gamma_s * delta / (1 - delta) * I_s"),
    ],
    initial={"I_a": 1},
    series={"infected": "I_a + I_s", "active": "I_s", "cases": "I_s + R_s + D", "recovered": "R_s"},
    charts=[
        Chart("fatality", _FATALITY, [Output("fatality", _FATALITY, "100 * delta")]),
        Chart(
            "dimensionless",
            Text("Dimensionless view", "Visão adimensional"),
            [Output(stage.name, stage.label, f"{stage.name} / N") for stage in _STAGES],
            Text(
                "Shares of the population, against time in units of one asymptomatic infection.",
                "Frações da população, com o tempo medido em durações de uma infecção assintomática.",
            ),
            time_scale=Output("t_star", Text("γ_a · t"), "gamma_a"),
        ),
    ],
    lever=Lever("beta"),
    presets=SEIASRD_PRESETS,
    caveats=_CAVEATS,
)

MODELS = [SEIRD, SEIRD_DELAY, SIQRD, SIRU, SEIASRD]
