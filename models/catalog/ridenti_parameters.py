"""The parameters of Ridenti's models. His report gives no values for most, so those are assumed."""

from dataclasses import replace

from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text
from .common import PER_DAY, SHARE, TRANSMISSION_GROUP, beds, population

DISEASE_GROUP = Text("Course of the disease", "Curso da doença")
HOSPITAL_GROUP = Text("Hospital", "Hospital")
_DEMOGRAPHY = Text("Births and other deaths", "Nascimentos e outras mortes")

# Faster than this is "at once" for any plan, and would only exhaust the solver's steps.
_FASTEST = 100


def rate(
    name: str, symbol: str, label: Text, default: float, slider: Slider, help: Text, group: Text
) -> Parameter:
    limits = Limits(0, _FASTEST)
    return Parameter(name, label, default, slider, limits, symbol, PER_DAY, help, group=group, by_band=True)


def fraction(name: str, symbol: str, label: Text, default: float, help: Text, group: Text) -> Parameter:
    slider = Slider(0, 1, 0.01)
    return Parameter(
        name, label, default, slider, Limits(0, 1), symbol, SHARE, help, group=group, by_band=True
    )


PLACE = [population(), beds("beds_ward", "κ_H", "ward"), beds("beds_icu", "κ_L", "icu")]

BETA = replace(
    rate(
        "beta",
        "β",
        Text("Transmission rate", "Taxa de transmissão"),
        0.45,
        Slider(0, 2, 0.01),
        Text(
            "People infected a day by one case when all are susceptible. It is held fixed, so slower "
            "recovery raises R0.",
            "Pessoas contagiadas por dia por um caso quando todos são suscetíveis. Fica fixa; por isso uma "
            "recuperação mais lenta aumenta o R0.",
        ),
        TRANSMISSION_GROUP,
    ),
    key=True,
)
GAMMA = rate(
    "gamma",
    "γ",
    Text("Recovery rate", "Taxa de recuperação"),
    0.2,
    Slider(0, 1, 0.005),
    Text("One over the days that a case stays infectious.", "O inverso dos dias em que um caso transmite."),
    DISEASE_GROUP,
)
FATALITY = rate(
    "mu_cov",
    "μ_cov",
    Text("Death rate of the infected", "Taxa de mortalidade dos infectados"),
    0.002,
    Slider(0, 0.05, 0.0001),
    Text(
        "A rate, not a share: about μ_cov/(γ + μ_cov) of the cases in I die.",
        "É uma taxa, não uma fração: cerca de μ_cov/(γ + μ_cov) dos casos em I morrem.",
    ),
    DISEASE_GROUP,
)
ONSET = rate(
    "a",
    "a",
    Text("Rate of becoming infectious", "Taxa de passagem a infeccioso"),
    0.2,
    Slider(0, 1, 0.005),
    Text("One over the days of incubation.", "O inverso dos dias de incubação."),
    DISEASE_GROUP,
)
SYMPTOMATIC = fraction(
    "rho",
    "ρ",
    Text("Share with symptoms", "Fração com sintomas"),
    0.6,
    Text("Of the exposed; the rest have no symptoms.", "Dos expostos; os demais ficam assintomáticos."),
    DISEASE_GROUP,
)
SILENT_SPREAD = fraction(
    "alpha",
    "α",
    Text("Infectiousness without symptoms", "Transmissão sem sintomas"),
    0.5,
    Text("Against that of a case with symptoms.", "Em relação à de um caso com sintomas."),
    TRANSMISSION_GROUP,
)
SILENT_RECOVERY = rate(
    "gamma_A",
    "γ_A",
    Text("Recovery rate without symptoms", "Taxa de recuperação sem sintomas"),
    0.25,
    Slider(0, 1, 0.005),
    Text(
        "One over the days that such a case stays infectious.",
        "O inverso dos dias em que esse caso transmite.",
    ),
    DISEASE_GROUP,
)

_ADMITTED = Text(
    "The share of the infected who enter each day. It takes nobody out of I.",
    "A fração dos infectados que entra a cada dia. Não retira ninguém de I.",
)
_LEAVING = Text(
    "The share of these patients who leave this way each day.",
    "A fração desses pacientes que sai assim a cada dia.",
)
_SLOW, _QUICK = Slider(0, 0.05, 0.0005), Slider(0, 1, 0.005)
CARE = [
    rate(
        "phi",
        "φ",
        Text("Admission to a ward", "Internação em enfermaria"),
        0.008,
        _SLOW,
        _ADMITTED,
        HOSPITAL_GROUP,
    ),
    rate(
        "gamma_H",
        "γ_H",
        Text("Leaving the ward", "Saída da enfermaria"),
        0.125,
        _QUICK,
        _LEAVING,
        HOSPITAL_GROUP,
    ),
    rate(
        "eta", "η", Text("Admission to the ICU", "Internação em UTI"), 0.002, _SLOW, _ADMITTED, HOSPITAL_GROUP
    ),
    rate(
        "gamma_L",
        "γ_L",
        Text("Discharge from the ICU", "Alta da UTI"),
        0.07,
        _QUICK,
        _LEAVING,
        HOSPITAL_GROUP,
    ),
    rate("mu_L", "μ_L", Text("Death in the ICU", "Óbito na UTI"), 0.04, _QUICK, _LEAVING, HOSPITAL_GROUP),
]

_VITAL = Slider(0, 0.0002, 0.000001)
DEMOGRAPHY = [
    rate(
        "Lambda",
        "Λ",
        Text("Birth rate", "Taxa de natalidade"),
        3.9e-5,
        _VITAL,
        Text(
            "0.000039 a day is 14 births per 1,000 people a year.",
            "0,000039 por dia são 14 nascimentos por mil ao ano.",
        ),
        _DEMOGRAPHY,
    ),
    rate(
        "mu_eq",
        "μ_eq",
        Text("Death rate from other causes", "Mortalidade por outras causas"),
        1.6e-5,
        _VITAL,
        Text(
            "0.000016 a day is 6 deaths per 1,000 people a year.",
            "0,000016 por dia são 6 óbitos por mil ao ano.",
        ),
        _DEMOGRAPHY,
    ),
]
