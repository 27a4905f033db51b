"""SIR and SEIR as a first course gives them. See docs/models/textbook.md."""

from dataclasses import replace

from ..engine.declaration import Compartment, Flow, Immunity, Lever, Model, Preset, Statistic
from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text
from .common import DAYS, PER_DAY, PERCENT, TRANSMISSION_GROUP, population

_PEOPLE = Text("Population", "População")
_SUSCEPTIBLE = Compartment("S", Text("Susceptible", "Suscetíveis"), "susceptible")
_EXPOSED = Compartment("E", Text("Exposed", "Expostos"), "infected")
_INFECTED = Compartment("I", Text("Infected", "Infectados"), "infected")
_IMMUNE = Compartment("R", Text("Recovered or immune", "Recuperados ou imunes"))

# The share of the people who must be immune for infections to fall.
HERD_THRESHOLD = "max(1 - 1 / R0, 0)"


def _period(name: str, label: Text, default: float, help: Text) -> Parameter:
    limits = Limits(0, 3650, open_low=True)
    return Parameter(
        name, label, default, Slider(0.5, 30, 0.5), limits, "", DAYS, help, group=TRANSMISSION_GROUP, key=True
    )


_R0 = Parameter(
    "R0",
    Text("Infections caused by each case", "Contágios causados por cada caso"),
    2.5,
    Slider(0, 20, 0.05),
    Limits(0, 100),
    "R_0",
    Text("per case", "por caso"),
    Text(
        "How many people one case infects while everyone else is susceptible.",
        "Quantas pessoas um caso contagia enquanto todas as outras são suscetíveis.",
    ),
    group=TRANSMISSION_GROUP,
    key=True,
)
_INCUBATION = _period(
    "T_inc",
    Text("Incubation period", "Período de incubação"),
    4,
    Text(
        "The mean time from catching the infection to passing it on.",
        "O tempo médio entre contrair a infecção e passar a transmiti-la.",
    ),
)
_ILLNESS = _period(
    "T_i",
    Text("Infectious period", "Período infeccioso"),
    5,
    Text("The mean time for which a case infects others.", "O tempo médio em que um caso contagia outros."),
)
_WANING = Parameter(
    "omega",
    Text("Rate at which immunity wanes", "Taxa de perda da imunidade"),
    0,
    Slider(0, 0.05, 0.001),
    Limits(0, 100),
    "ω",
    PER_DAY,
    Text(
        "At 0.01, immunity lasts 100 days on average. At 0 it lasts for ever.",
        "Com 0,01, a imunidade dura 100 dias em média. Com 0, dura para sempre.",
    ),
    group=TRANSMISSION_GROUP,
    key=True,
)
_VACCINATED = Parameter(
    "vaccinated",
    Text("Vaccinated before day 0", "Vacinados antes do dia 0"),
    0,
    Slider(0, 100, 1),
    Limits(0, 100),
    "v",
    PERCENT,
    Text(
        "They start among the immune, and their immunity wanes like anyone else's.",
        "Começam entre os imunes, e sua imunidade se perde como a dos demais.",
    ),
    group=_PEOPLE,
    key=True,
    fixed=True,
)
_N = replace(
    population(10_000),
    help=Text("Nobody is born, dies or moves.", "Ninguém nasce, morre ou se muda."),
    source=None,
    group=_PEOPLE,
    from_place=None,
)

_INFECTION = "R0 / T_i * S * I / N"
_RECOVERY_AND_WANING = [Flow("I", "R", "I / T_i"), Flow("R", "S", "omega * R")]

SIR = Model(
    name="textbook-sir",
    title=Text("Textbook SIR", "SIR didático"),
    question=Text(
        "Why does an epidemic rise and fall, and how many must be immune to stop it?",
        "Por que uma epidemia sobe e desce, e quantos precisam estar imunes para detê-la?",
    ),
    citation=Text("after Kermack and McKendrick (1927)", "segundo Kermack e McKendrick (1927)"),
    compartments=[_SUSCEPTIBLE, _INFECTED, _IMMUNE],
    flows=[Flow("S", "I", _INFECTION), *_RECOVERY_AND_WANING],
    parameters=[_R0, _ILLNESS, _WANING, _VACCINATED, _N],
    initial={"I": 10},
    series={"infected": "I", "active": "I"},
    statistics=[
        Statistic(
            "herd_threshold",
            Text("Herd-immunity threshold, %", "Limiar de imunidade coletiva, %"),
            f"100 * {HERD_THRESHOLD}",
            "first",
            Text(
                "1 − 1/R0: with more than this immune, infections fall",
                "1 − 1/R0: com mais imunes que isso, as infecções caem",
            ),
        ),
        Statistic(
            "susceptible_left", Text("Susceptible on the last day", "Suscetíveis no último dia"), "S", "last"
        ),
    ],
    lever=Lever("R0"),
    immunity=Immunity("vaccinated", "R"),
    textbook=True,
    presets=[
        Preset("one-wave", Text("One wave", "Uma onda"), {"days": 100}),
        Preset(
            "endemic",
            Text("Immunity that wanes", "Imunidade que se perde"),
            {"days": 500, "parameters": {"omega": 0.01}},
        ),
    ],
    caveats=[
        Text(
            "It is for teaching, and stands for no real disease or place.",
            "Serve para ensinar e não representa nenhuma doença ou local real.",
        ),
        Text(
            "Everyone is alike and mixes with everyone, and nobody is born or dies.",
            "Todos são iguais e têm contato com todos, e ninguém nasce nem morre.",
        ),
        Text(
            "The vaccine protects fully until its immunity wanes.",
            "A vacina protege por completo até que sua imunidade se perca.",
        ),
    ],
)

SEIR = replace(
    SIR,
    name="textbook-seir",
    title=Text("Textbook SEIR", "SEIR didático"),
    question=Text(
        "What does an incubation period change about an epidemic, and what does it leave alone?",
        "O que um período de incubação muda em uma epidemia, e o que ele não muda?",
    ),
    compartments=[_SUSCEPTIBLE, _EXPOSED, _INFECTED, _IMMUNE],
    flows=[Flow("S", "E", _INFECTION), Flow("E", "I", "E / T_inc"), *_RECOVERY_AND_WANING],
    parameters=[_R0, _INCUBATION, _ILLNESS, _WANING, _VACCINATED, _N],
    presets=[replace(SIR.presets[0], document={"days": 180}), *SIR.presets[1:]],
)

MODELS = [SIR, SEIR]
