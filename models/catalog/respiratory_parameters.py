"""The parameters of the respiratory model: Girardi's, then vaccination, waning, seasons and contacts."""

from dataclasses import replace

from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text
from . import hospital_parameters
from .common import PER_DAY, PERCENT
from .contact_parameters import CONTACT_PARAMETERS

_VACCINATION = Text("Vaccination", "Vacinação")
_TIME = Text("Waning and seasons", "Perda de imunidade e estações")


def _protection(name: str, symbol: str, label: Text, default: float, help: Text) -> Parameter:
    slider, limits = Slider(0, 100, 1), Limits(0, 100)
    return Parameter(
        name, label, default, slider, limits, symbol, PERCENT, help, group=_VACCINATION, by_band=True
    )


def _waning(name: str, symbol: str, label: Text) -> Parameter:
    help = Text(
        "The share who become susceptible again each day. 0.003 is about a year's protection; 0 is for life.",
        "A fração que volta a ser suscetível a cada dia. 0,003 é cerca de um ano de proteção; 0 é para "
        "sempre.",
    )
    slider = Slider(0, 0.02, 0.0001)
    return Parameter(name, label, 0, slider, Limits(0, 10), symbol, PER_DAY, help, group=_TIME, by_band=True)


PARAMETERS = [
    # Girardi's sliders are his shares, stays and rates, and any of them may differ by age.
    # Severity then does, which leaves it no slider to show on top.
    *(
        replace(one, by_band=one.slider is not None, key=one.key and one.name != "zeta")
        for one in hospital_parameters.PARAMETERS
    ),
    Parameter(
        "doses",
        Text("Doses a day", "Doses por dia"),
        0,
        limits=Limits(0, 1e10),
        unit=Text("people a day", "pessoas por dia"),
        counts_people=True,
        help=Text(
            "One dose a person, given only to the susceptible until none is left.",
            "Uma dose por pessoa, aplicada só em suscetíveis, até não restar nenhum.",
        ),
        group=_VACCINATION,
        key=True,
    ),
    Parameter(
        "oldest_first",
        Text("Who gets the doses", "Quem recebe as doses"),
        0,
        limits=Limits(0, 1),
        help=Text(
            "With the oldest first, each day's doses go to the oldest band with anyone still susceptible.",
            "Com os mais velhos primeiro, as doses de cada dia vão para a faixa mais velha que ainda tem "
            "suscetíveis.",
        ),
        group=_VACCINATION,
        choices={
            0: Text("Everyone alike", "Todos por igual"),
            1: Text("The oldest first", "Os mais velhos primeiro"),
        },
        key=True,
        only_choices=True,
        needs="ages",
    ),
    Parameter(
        "tau",
        Text("Share vaccinated each day", "Fração vacinada por dia"),
        0,
        Slider(0, 0.02, 0.0001),
        Limits(0, 10),
        "τ",
        PER_DAY,
        Text(
            "The share of the susceptible vaccinated in a day, besides the doses. It can differ by age.",
            "A fração dos suscetíveis vacinada por dia, além das doses. Pode variar com a idade.",
        ),
        group=_VACCINATION,
        by_band=True,
    ),
    _protection(
        "e_infection",
        "e_i",
        Text("Protection against infection", "Proteção contra a infecção"),
        40,
        Text(
            "How much less often the vaccinated catch the disease.",
            "Quanto menor é o risco de um vacinado se infectar.",
        ),
    ),
    _protection(
        "e_severe",
        "e_s",
        Text("Protection against severe illness", "Proteção contra a doença grave"),
        70,
        Text(
            "How much less often the vaccinated become severe, if they do catch it.",
            "Quanto menor é o risco de um vacinado se agravar, caso se infecte.",
        ),
    ),
    _waning("omega", "ω", Text("Loss of immunity after illness", "Perda de imunidade após a doença")),
    _waning("omega_V", "ω_V", Text("Loss of the vaccine's protection", "Perda da proteção da vacina")),
    Parameter(
        "season",
        Text("Swing between seasons", "Variação entre as estações"),
        0,
        Slider(0, 100, 1),
        Limits(0, 100),
        "s",
        PERCENT,
        Text(
            "Contagion is this much above its yearly mean at the season's peak, and as much below it six "
            "months later.",
            "O contágio fica este tanto acima da média anual no auge da estação, e o mesmo tanto abaixo seis "
            "meses depois.",
        ),
        group=_TIME,
    ),
    Parameter(
        "season_peak",
        Text("Peak of the season", "Auge da estação"),
        170,
        Slider(1, 365, 1),
        Limits(0, 366),
        "d_s",
        Text("day of the year", "dia do ano"),
        Text(
            "1 is 1 January and 170 is 19 June. In Brazil's north and northeast the peak comes earlier, with "
            "the rains.",
            "1 é 1º de janeiro e 170 é 19 de junho. No Norte e no Nordeste o auge vem antes, com as chuvas.",
        ),
        group=_TIME,
    ),
    *CONTACT_PARAMETERS,
]
