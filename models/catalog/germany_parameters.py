"""The parameters of the models of Germany, with Araujo's values where he gives them."""

from dataclasses import replace

from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text
from .common import DAYS, PER_DAY, SHARE, TRANSMISSION_GROUP, population

_SECTION = Text("Araujo (2020), section 2.1", "Araujo (2020), seção 2.1")
_FIGURES = Text("Araujo (2020), Figures 7–9", "Araujo (2020), Figuras 7–9")
_COURSE = Text("Course of the illness", "Curso da doença")
_DAY_NUMBER = Text("day number", "número do dia")

# Each is a kind of parameter, of which `_like` makes named ones.
_RATE = Parameter("", Text(""), 0, Slider(0, 1, 0.001), Limits(0, 100), unit=PER_DAY, group=_COURSE)
_SHARE = replace(_RATE, limits=Limits(0, 1), unit=SHARE)
_DECAY = replace(_RATE, slider=Slider(0, 0.3, 0.001))
_DAY = replace(_RATE, slider=Slider(0, 365, 1), limits=Limits(0, 3650), unit=_DAY_NUMBER, fixed=True)


def _like(
    kind: Parameter,
    name: str,
    symbol: str,
    default: float,
    label: Text,
    help: Text,
    source: Text | None = None,
    key: bool = False,
) -> Parameter:
    return replace(
        kind, name=name, symbol=symbol, default=default, label=label, help=help, source=source, key=key
    )


def _beta(default: float, source: Text | None = None) -> Parameter:
    label = Text("Transmission rate", "Taxa de transmissão")
    help = Text(
        "How many people one infectious person infects in a day, when everyone is susceptible.",
        "Quantas pessoas um infeccioso contagia por dia, quando todos são suscetíveis.",
    )
    kind = replace(_RATE, slider=Slider(0, 2, 0.01), group=TRANSMISSION_GROUP)
    return _like(kind, "beta", "β", default, label, help, source, key=True)


def _onset(name: str, symbol: str, default: float, source: Text) -> Parameter:
    help = Text(
        "One over the mean days from catching the virus to passing it on.",
        "O inverso do tempo médio, em dias, entre contrair o vírus e passar a transmiti-lo.",
    )
    return _like(_RATE, name, symbol, default, Text("Incubation rate", "Taxa de incubação"), help, source)


_POPULATION = replace(
    population(
        83_200_000,
        Text("The chosen place; Germany if there is none", "O local escolhido; Alemanha, se não houver"),
    ),
    group=Text("Population", "População"),
)
_STAY = Text(
    "One over the mean days in this stage: 0.1 means ten days.",
    "O inverso do tempo médio nesta etapa, em dias: 0,1 significa dez dias.",
)
_RECOVERY = Text(
    "The share of those in this stage who recover in a day.",
    "A fração de quem está nesta etapa que se recupera por dia.",
)

SEIRD_PARAMETERS = [
    _beta(0.5),
    _POPULATION,
    _onset("theta", "ϑ", 1 / 2, _SECTION),
    _like(_RATE, "gamma", "γ", 1 / 10, Text("Removal rate", "Taxa de remoção"), _STAY, _SECTION, key=True),
    _like(
        _SHARE,
        "mu",
        "μ",
        0.04,
        Text("Fatality", "Letalidade"),
        Text("The share of the infected who die.", "A fração dos infectados que morre."),
        key=True,
    ),
]
DELAY = _like(
    replace(_DAY, slider=Slider(0, 60, 1), limits=Limits(0, 365), unit=DAYS),
    "tau",
    "τ",
    14,
    Text("Delay to death", "Atraso até o óbito"),
    Text(
        "Today's deaths follow the number infected this many days ago; nobody is infected before day 0.",
        "Os óbitos de hoje seguem os infectados de tantos dias atrás; antes do dia 0 não há infectados.",
    ),
    _SECTION,
    key=True,
)

SIQRD_PARAMETERS = [
    _beta(0.35),
    _POPULATION,
    _like(
        _RATE,
        "alpha",
        "α",
        0.03,
        Text("Detection rate", "Taxa de detecção"),
        Text(
            "The share of the undetected who are found and isolated in a day. In this model only "
            "they can die.",
            "A fração dos não detectados que é identificada e isolada por dia. Neste modelo, só "
            "eles podem morrer.",
        ),
        key=True,
    ),
    _like(
        _RATE,
        "gamma_1",
        "γ_1",
        0.07,
        Text("Recovery of the undetected", "Recuperação dos não detectados"),
        _RECOVERY,
        key=True,
    ),
    _like(
        _RATE, "gamma_2", "γ_2", 0.04, Text("Recovery in quarantine", "Recuperação na quarentena"), _RECOVERY
    ),
    _like(
        replace(_RATE, slider=Slider(0, 0.05, 0.0001)),
        "delta",
        "δ",
        0.002,
        Text("Death rate in quarantine", "Taxa de óbito na quarentena"),
        Text(
            "The share of those in quarantine who die in a day.",
            "A fração de quem está em quarentena que morre por dia.",
        ),
    ),
]

SIRU_PARAMETERS = [
    _beta(0.37),
    _like(
        replace(_DAY, group=TRANSMISSION_GROUP),
        "t_N",
        "t_N",
        25,
        Text("Measures take effect", "Início do efeito das medidas"),
        Text("The day from which transmission decays.", "O dia a partir do qual a transmissão decai."),
        key=True,
    ),
    _like(
        replace(_DECAY, group=TRANSMISSION_GROUP),
        "mu",
        "μ",
        0.08,
        Text("Intensity of the measures", "Intensidade das medidas"),
        Text(
            "How fast transmission decays: at 0.07 it halves every ten days.",
            "A rapidez com que a transmissão decai: com 0,07, cai à metade a cada dez dias.",
        ),
        key=True,
    ),
    _POPULATION,
    _like(_RATE, "nu", "ν", 1 / 7, Text("Onset of symptoms", "Início dos sintomas"), _STAY),
    _like(
        _SHARE,
        "f",
        "f",
        0.6,
        Text("Cases that are reported", "Casos que são notificados"),
        Text(
            "Reported cases are isolated and infect nobody.",
            "Os casos notificados são isolados e não contagiam ninguém.",
        ),
        key=True,
    ),
    _like(_RATE, "eta", "η", 1 / 7, Text("End of symptoms", "Fim dos sintomas"), _STAY),
]

SEIASRD_PARAMETERS = [
    _beta(1.0, _FIGURES),
    _like(
        replace(_SHARE, group=TRANSMISSION_GROUP),
        "q",
        "q",
        0.2,
        Text("Infectivity of the symptomatic", "Infectividade dos sintomáticos"),
        Text(
            "Relative to the asymptomatic. It is lower because most of them are isolated.",
            "Em relação aos assintomáticos. É menor porque a maioria fica isolada.",
        ),
        _FIGURES,
        key=True,
    ),
    _POPULATION,
    _like(
        _SHARE,
        "p",
        "p",
        0.4,
        Text("Infections without symptoms", "Infecções sem sintomas"),
        Text("These are never reported, and all recover.", "Nunca são notificadas, e todos se recuperam."),
        _FIGURES,
        key=True,
    ),
    _onset("sigma", "σ", 1 / 5, _FIGURES),
    _like(
        _RATE,
        "gamma_a",
        "γ_a",
        1 / 9,
        Text("Recovery of the asymptomatic", "Recuperação dos assintomáticos"),
        _RECOVERY,
        _FIGURES,
    ),
    _like(
        _RATE,
        "gamma_s",
        "γ_s",
        1 / 15,
        Text("Recovery of the symptomatic", "Recuperação dos sintomáticos"),
        _RECOVERY,
        _FIGURES,
    ),
    _like(
        replace(_SHARE, slider=Slider(0, 0.5, 0.001), limits=Limits(0, 1, open_high=True)),
        "delta_0",
        "δ_0",
        0.07,
        Text("Fatality at first", "Letalidade inicial"),
        Text(
            "The share of the symptomatic who die, until it starts to decay.",
            "A fração dos sintomáticos que morre, até começar a decair.",
        ),
        _FIGURES,
        key=True,
    ),
    _like(
        _DECAY,
        "mu",
        "μ",
        0.01,
        Text("Decay of the fatality", "Decaimento da letalidade"),
        Text(
            "At 0.01 the fatality halves every 69 days. The paper writes this decay as −0.01.",
            "Com 0,01, a letalidade cai à metade a cada 69 dias. O artigo escreve esse decaimento "
            "como −0,01.",
        ),
        _FIGURES,
    ),
    _like(
        _DAY,
        "d",
        "d",
        60,
        Text("Fatality starts to fall", "Início da queda da letalidade"),
        Text(
            "The day from which more tests, better care and younger patients lower the fatality.",
            "O dia a partir do qual mais testes, melhor tratamento e pacientes mais jovens reduzem "
            "a letalidade.",
        ),
        _FIGURES,
    ),
]
