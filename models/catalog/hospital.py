"""Girardi and Dallangol, "Um modelo para a COVID-19". The corrections are in docs/models/hospital.md."""

from typing import Any

from ..engine.declaration import (
    Chart,
    Compartment,
    Flow,
    Hint,
    Immunity,
    Lever,
    Model,
    Output,
    Preset,
    Rationing,
    Resource,
)
from ..text import Text
from .common import BAHIA
from .hospital_parameters import FILL_FIRST, PARAMETERS

_SHARES_OUT = {
    "T_i": "lambda_i + zeta",
    "T_hl": "lambda_hl + nu_u + mu_hl",
    "T_hu": "lambda_hu + mu_hu",
    "T_lv": "lambda_lv + mu_lv",
    "T_lg": "lambda_lg + mu_lg",
}
_REAL_STAY = Text(
    "The shares out of this stage total {total}%, so the real mean stay is {stay} days.",
    "As parcelas que saem desta etapa somam {total}%; a permanência média real é de {stay} dias.",
)
_HINTS = [
    *(
        Hint(stay, _REAL_STAY, {"total": out, "stay": f"100 * {stay} / ({out})"}, f"abs({out} - 100) > 1e-9")
        for stay, out in _SHARES_OUT.items()
    ),
    Hint(
        "T_ig",
        Text(
            "Real mean stay: {short} days with empty hospitals, {long} with full ones.",
            "Permanência média real: {short} dias com hospitais vazios, {long} com hospitais cheios.",
        ),
        {
            "short": "100 * T_ig / (lambda_ig + mu_ig + gamma * T_ig)",
            "long": "100 * T_ig / (lambda_ig + mu_ig)",
        },
    ),
    Hint(
        "gate",
        Text("Neither: the scenario sets {value}.", "Nenhuma das duas: o cenário define {value}."),
        {"value": "gate"},
        f"(gate != 1) * (gate != {FILL_FIRST})",
    ),
    Hint(
        "R0i",
        Text(
            "With quarantine and severe cases counted, each case infects {value} others if nobody is immune.",
            "Contando a quarentena e os casos graves, cada caso contagia {value} se ninguém for imune.",
        ),
        {"value": "real_R0"},
        "abs(real_R0 - R0i) >= 0.005",
    ),
]

# The keys of a what-if for the present day.
TODAY: dict[str, Any] = {**BAHIA, "disease": "covid-2020", "parameters": {"gate": FILL_FIRST}}
ASSUMED_NOT_FORECAST = Text(
    "It shows what follows from these assumptions. It is not a forecast, and many defaults are assumed.",
    "Mostra o que decorre destas premissas. Não é uma previsão, e muitos valores são supostos.",
)
BEDS_NEED_STAFF = Text(
    "A bed stands for the staff, oxygen and drugs that go with it; those can run out first.",
    "Um leito representa a equipe, o oxigênio e os remédios que o acompanham; eles podem faltar antes.",
)

HOSPITAL = Model(
    name="hospital",
    title=Text("Hospital capacity", "Capacidade hospitalar"),
    question=Text(
        "When do wards, ICUs and ventilators run out, and how many die for want of a bed?",
        "Quando se esgotam enfermarias, UTIs e ventiladores, e quantos morrem por falta de leito?",
    ),
    citation=Text(
        "Daniel Girardi and Marcelo Dallangol, “Um modelo para a COVID-19” (2020)",
        "Daniel Girardi e Marcelo Dallangol, “Um modelo para a COVID-19” (2020)",
    ),
    compartments=[
        Compartment("S", Text("Susceptible", "Suscetíveis"), "susceptible"),
        Compartment("E", Text("Exposed", "Expostos"), "infected"),
        Compartment("I", Text("Infected", "Infectados"), "infected"),
        Compartment("I_g", Text("Severe, outside hospital", "Graves fora do hospital"), "infected"),
        Compartment("H_l", Text("In a ward", "Em enfermaria")),
        Compartment("H_u", Text("In the ICU", "Na UTI")),
        Compartment("H_lv", Text("In a ward, ventilated", "Em enfermaria, com ventilador")),
        Compartment("H_lg", Text("Critical, no ventilator", "Críticos sem ventilador")),
        Compartment("M", Text("Dead", "Mortos"), "dead"),
        Compartment("C", Text("Cured", "Curados")),
    ],
    parameters=PARAMETERS,
    definitions={
        "u": "fill(H_u, kappa_u, gate)",
        "v": "fill(H_lv, kappa_v, gate)",
        "b": "fill(H_l + H_u + H_lv + H_lg, kappa_l + kappa_u, gate)",
        "w": "nu_u / (100 * T_hl) * H_l",
    },
    flows=[
        Flow("S", "E", "delta / 100 * (R0i / T_i * I + R0ig / T_ig * I_g) * S / N"),
        Flow("E", "I", "E / T_inc"),
        Flow("I", "C", "lambda_i / (100 * T_i) * I"),
        Flow("I", "I_g", "zeta / (100 * T_i) * I"),
        Flow("I_g", "H_l", "(1 - b) * gamma / 100 * I_g"),
        Flow("I_g", "C", "lambda_ig / (100 * T_ig) * I_g"),
        Flow("I_g", "M", "mu_ig / (100 * T_ig) * I_g"),
        Flow("H_l", "C", "lambda_hl / (100 * T_hl) * H_l"),
        Flow("H_l", "M", "mu_hl / (100 * T_hl) * H_l"),
        Flow("H_l", "H_u", "w * (1 - u)"),
        Flow("H_l", "H_lv", "w * u * (1 - v)"),
        Flow("H_l", "H_lg", "w * u * v"),
        Flow("H_u", "H_l", "lambda_hu / (100 * T_hu) * H_u"),
        Flow("H_u", "M", "mu_hu / (100 * T_hu) * H_u"),
        Flow("H_lv", "H_l", "lambda_lv / (100 * T_lv) * H_lv"),
        Flow("H_lv", "M", "mu_lv / (100 * T_lv) * H_lv"),
        Flow("H_lg", "H_l", "lambda_lg / (100 * T_lg) * H_lg"),
        Flow("H_lg", "M", "mu_lg / (100 * T_lg) * H_lg"),
    ],
    initial={"I": 100},
    series={
        "infected": "I",
        "cases": "N * (1 - immune / 100) - S - E",
        "recovered": "C - N * immune / 100",
        "ward": "H_l + H_lv + H_lg",
        "icu": "H_u",
        "hospitalised": "H_l + H_u + H_lv + H_lg",
        "active": "I + I_g + H_l + H_u + H_lv + H_lg",
    },
    resources=[
        Resource("ward", Text("Ward beds", "Leitos de enfermaria"), "H_l", "kappa_l", "H_l + H_lv + H_lg"),
        Resource("icu", Text("ICU beds", "Leitos de UTI"), "H_u", "kappa_u", "H_u"),
        Resource(
            "ventilators", Text("Ventilators", "Ventiladores"), "H_u", "kappa_u + kappa_v", "H_u + H_lv"
        ),
    ],
    rationing=Rationing(("kappa_l", "kappa_u", "kappa_v"), {"gate": FILL_FIRST}),
    lever=Lever("delta", usual=100),
    immunity=Immunity("immune", "C"),
    takes_disease=True,
    charts=[
        Chart(
            "outside",
            Text("Severely ill outside hospital", "Doentes graves fora do hospital"),
            [Output("I_g", Text("Severe, outside hospital", "Graves fora do hospital"), "I_g")],
            Text(
                "Some are on their way in even when beds are free; the rest have been turned away.",
                "Alguns estão a caminho mesmo com leitos livres; os demais ficaram sem vaga.",
            ),
        )
    ],
    hints=_HINTS,
    presets=[
        Preset("bahia", Text("Bahia, with no measures", "Bahia, sem medidas"), BAHIA),
        Preset("today", Text("A new virus today", "Um novo vírus hoje"), TODAY),
    ],
    caveats=[
        ASSUMED_NOT_FORECAST,
        Text(
            "Everyone mixes with everyone: there are no ages, neighbourhoods or transfers to other places.",
            "Todos têm contato com todos: não há idades, bairros nem transferências para outros locais.",
        ),
        Text(
            "Immunity lasts, the virus does not change, and nobody changes behaviour unless you say so.",
            "A imunidade dura, o vírus não muda e ninguém muda de comportamento a menos que você indique.",
        ),
        BEDS_NEED_STAFF,
    ],
)

MODELS = [HOSPITAL]
