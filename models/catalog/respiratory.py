"""Girardi's beds with Ridenti's ages, a vaccine, waning and seasons. See docs/models/respiratory.md."""

import math
from dataclasses import replace

from ..engine.declaration import Alternatives, Chart, Compartment, Flow, Output, Preset, Statistic
from ..text import Text
from .contact_parameters import ALL_SEVEN
from .hospital import ASSUMED_NOT_FORECAST, BEDS_NEED_STAFF, HOSPITAL, TODAY
from .respiratory_parameters import PARAMETERS

_S, _E, _I, *_SEVERE_AND_AFTER = HOSPITAL.compartments
_AGAINST = Text("Against no vaccination, up to the last day", "Em relação a não vacinar, até o último dia")
_BY_AGE = {**TODAY, "ages": {}}

RESPIRATORY = replace(
    HOSPITAL,
    name="respiratory",
    title=Text("Beds, ages and vaccines", "Leitos, idades e vacinas"),
    question=Text(
        "When do beds run out, and what do vaccinating the old first, closing schools or winter change?",
        "Quando faltam leitos, e o que muda ao vacinar primeiro os idosos, ao fechar escolas ou no inverno?",
    ),
    citation=Text(
        "Surto's own, from Girardi and Dallangol's hospital (2020) and Ridenti's ages (2020)",
        "do próprio Surto, a partir do hospital de Girardi e Dallangol (2020) e das idades de Ridenti (2020)",
    ),
    compartments=[
        _S,
        _E,
        _I,
        Compartment("V", Text("Vaccinated", "Vacinados"), "susceptible"),
        Compartment("E_V", Text("Vaccinated, exposed", "Vacinados expostos"), "infected"),
        Compartment("I_V", Text("Vaccinated, infected", "Vacinados infectados"), "infected"),
        *_SEVERE_AND_AFTER,
        # With waning, the cured no longer tell how many were ever infected.
        Compartment("cases", Text("Cases so far", "Casos acumulados"), "tally"),
        Compartment("admissions", Text("Admissions so far", "Internações acumuladas"), "tally"),
    ],
    parameters=PARAMETERS,
    definitions={
        **HOSPITAL.definitions,
        "u": "fill(pooled(H_u), kappa_u, gate)",
        "v": "fill(pooled(H_lv), kappa_v, gate)",
        "b": "fill(pooled(H_l + H_u + H_lv + H_lg), kappa_l + kappa_u, gate)",
        "s": f"1 + season / 100 * cos({2 * math.pi} * (day_of_year + t - season_peak) / 365.25)",
        "force": "delta / 100 * s * mixed(R0i / T_i * (I + I_V) + R0ig / T_ig * I_g)",
        # Doses taper over the last twentieth of a day's worth; the constant keeps 0/0 away if there are none.
        "last": "doses / 20 + 0.01",
        # The band's share of the doses: by its size, or else what the older bands leave to it.
        "alike": "S / sqrt(pooled(S)**2 + last**2)",
        "ahead": "older(S)",
        "in_turn": "(ahead + S) / sqrt((ahead + S)**2 + last**2) - ahead / sqrt(ahead**2 + last**2)",
        "vaccinated": "tau * S + doses * (1 - oldest_first) * alike + doses * oldest_first * in_turn",
    },
    flows=[
        Flow("S", "E", "force * S"),
        *(flow for flow in HOSPITAL.flows if not HOSPITAL.infects(flow)),
        Flow("S", "V", "vaccinated"),
        Flow("V", "E_V", "(1 - e_infection / 100) * force * V"),
        Flow("E_V", "I_V", "E_V / T_inc"),
        Flow("I_V", "I_g", "zeta * (1 - e_severe / 100) / (100 * T_i) * I_V"),
        Flow("I_V", "C", "(lambda_i + zeta * e_severe / 100) / (100 * T_i) * I_V"),
        Flow("C", "S", "omega * C"),
        Flow("V", "S", "omega_V * V"),
        Flow(None, "cases", "(E + E_V) / T_inc"),
        Flow(None, "admissions", "(1 - b) * gamma / 100 * I_g"),
    ],
    series={
        **{name: HOSPITAL.series[name] for name in ("ward", "icu", "hospitalised")},
        "infected": "I + I_V",
        "active": "I + I_V + I_g + H_l + H_u + H_lv + H_lg",
        "cases": "cases",
        "admissions": "admissions",
    },
    charts=[
        *HOSPITAL.charts,
        Chart(
            "vaccination",
            Text("People vaccinated a day", "Pessoas vacinadas por dia"),
            [Output("vaccinated", Text("Vaccinated that day", "Vacinados no dia"), "vaccinated")],
        ),
    ],
    statistics=[
        Statistic(
            "deaths_averted",
            Text("Deaths that the vaccine averts", "Óbitos que a vacina evita"),
            "M",
            "last",
            _AGAINST,
            against={"tau": 0.0, "doses": 0.0},
        )
    ],
    by_age=[
        Statistic("cases", Text("Cases", "Casos"), "cases", "last"),
        Statistic("admissions", Text("Admissions", "Internações"), "admissions", "last"),
        Statistic("deaths", Text("Deaths", "Óbitos"), "M", "last"),
    ],
    alternatives=[
        Alternatives(
            "vaccine-order",
            Text(
                "Vaccinate the old first, or everyone alike?",
                "Vacinar primeiro os idosos ou todos por igual?",
            ),
            "oldest_first",
            assumes=("doses", 0.005),
        ),
        Alternatives(
            "schools",
            Text("Close schools, or not?", "Fechar as escolas ou não?"),
            "contact_scenario",
            choices=(1, 2),
        ),
        ALL_SEVEN,
    ],
    presets=[
        Preset("no-measures", Text("No measures", "Sem medidas"), _BY_AGE),
        Preset(
            "campaign",
            Text("Distancing while the oldest are vaccinated", "Distanciamento ao vacinar os mais velhos"),
            _BY_AGE | {"parameters": TODAY["parameters"] | {"delta": 55, "doses": 60_000, "oldest_first": 1}},
        ),
        Preset(
            "winters",
            Text("Influenza that returns each winter", "Gripe que volta a cada inverno"),
            TODAY
            | {
                "disease": "flu-seasonal",
                "days": 1095,
                "parameters": TODAY["parameters"] | {"season": 15, "omega": 0.008},
            },
        ),
    ],
    caveats=[
        ASSUMED_NOT_FORECAST,
        Text(
            "All ages share the beds, with no priority, and nobody is transferred to another place.",
            "Todas as idades dividem os leitos, sem prioridade, e ninguém é transferido para outro local.",
        ),
        Text(
            "One dose protects at once, nobody refuses it, and none is spent on the immune: a real campaign "
            "does less.",
            "Uma dose protege de imediato, ninguém a recusa e nenhuma é gasta com imunes: uma campanha real "
            "consegue menos.",
        ),
        Text(
            "The virus does not change, and a second infection is as severe as the first.",
            "O vírus não muda, e uma segunda infecção é tão grave quanto a primeira.",
        ),
        BEDS_NEED_STAFF,
    ],
)

MODELS = [RESPIRATORY]
