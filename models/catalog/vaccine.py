"""The three vaccination models of "Controle - COVID". The corrections are in docs/models/vaccine.md."""

from collections.abc import Sequence

from ..engine.declaration import (
    Alternatives,
    Chart,
    Compartment,
    Flow,
    Lever,
    Model,
    Output,
    Preset,
    Resource,
    Statistic,
)
from ..text import Text
from .common import BAHIA
from .vaccine_parameters import CONDITIONS, PARAMETERS

_FIRST = [
    Compartment("S", Text("Susceptible", "Suscetíveis"), "susceptible"),
    Compartment("E", Text("Exposed", "Expostos"), "infected"),
]
_REST = [
    Compartment("S_V", Text("Vaccinated, susceptible", "Vacinados suscetíveis"), "susceptible"),
    Compartment("E_V", Text("Vaccinated, exposed", "Vacinados expostos"), "infected"),
    Compartment("I_A", Text("Asymptomatic", "Assintomáticos"), "infected"),
    Compartment("I_S", Text("Symptomatic", "Sintomáticos"), "infected"),
    Compartment("I_VA", Text("Vaccinated, asymptomatic", "Vacinados assintomáticos"), "infected"),
    Compartment("I_VS", Text("Vaccinated, symptomatic", "Vacinados sintomáticos"), "infected"),
    Compartment("H", Text("In a ward", "Em enfermaria")),
    Compartment("U", Text("In the ICU", "Na UTI")),
    Compartment("H_V", Text("Vaccinated, in a ward", "Vacinados em enfermaria")),
    Compartment("U_V", Text("Vaccinated, in the ICU", "Vacinados na UTI")),
    Compartment("R", Text("Recovered", "Recuperados")),
    Compartment("R_V", Text("Vaccinated, immune", "Vacinados imunes")),
    Compartment("D", Text("Dead", "Mortos"), "dead"),
    Compartment("cases", Text("Cases with symptoms so far", "Casos sintomáticos acumulados"), "tally"),
]
_DEFINITIONS = {
    "I_T": "I_S + delta * I_A + delta_VA * I_VA + delta_VS * I_VS",
    # Doses taper over the last twentieth of a day's worth; the constant keeps 0/0 away when there are none.
    "vaccinated": "tau * S + doses * S / sqrt(S**2 + (doses / 20 + 0.01)**2)",
}


def _illness(vaccinated: bool) -> list[Flow]:
    """The same course in both groups. The source marks the vaccinated as in `E_V` and `gamma_VA`."""
    v, sub = ("_V", "_V") if vaccinated else ("", "_")
    exposed, silent, ill, ward, icu, immune = f"E{v}", f"I{sub}A", f"I{sub}S", f"H{v}", f"U{v}", f"R{v}"
    onset, leave_ill = f"kappa{v} * {exposed}", f"gamma{sub}S * {ill}"
    leave_ward, leave_icu = f"gamma{sub}H * {ward}", f"gamma{sub}U * {icu}"
    return [
        Flow(f"S{v}", exposed, f"beta{v} * (1 - psi) * S{v} * I_T / N"),
        Flow(exposed, silent, f"(1 - p{v}) * {onset}"),
        Flow(exposed, ill, f"p{v} * {onset}"),
        Flow(silent, immune, f"gamma{sub}A * {silent}"),
        Flow(ill, immune, f"(1 - h{v}) * {leave_ill}"),
        Flow(ill, ward, f"h{v} * xi{v} * {leave_ill}"),
        Flow(ill, icu, f"h{v} * (1 - xi{v}) * {leave_ill}"),
        Flow(ward, icu, f"omega_H * {leave_ward}"),
        Flow(ward, immune, f"(1 - omega_H) * (1 - mu{sub}H) * {leave_ward}"),
        Flow(ward, "D", f"(1 - omega_H) * mu{sub}H * {leave_ward}"),
        Flow(icu, ward, f"(1 - mu{sub}U + omega_U * mu{sub}U) * {leave_icu}"),
        Flow(icu, "D", f"(1 - omega_U) * mu{sub}U * {leave_icu}"),
    ]


_SHARED_FLOWS = [
    *_illness(vaccinated=False),
    *_illness(vaccinated=True),
    Flow(None, "cases", "p * kappa * E + p_V * kappa_V * E_V"),
]

_NO_VACCINATION = {"tau": 0.0, "doses": 0.0}
_AGAINST = Text("Against no vaccination, up to the last day", "Em relação a não vacinar, até o último dia")
_AVERTED = [
    Statistic(
        "deaths_averted",
        Text("Deaths averted", "Óbitos evitados"),
        "D",
        "last",
        _AGAINST,
        against=_NO_VACCINATION,
    ),
    Statistic(
        "ward_days_averted",
        Text("Ward bed-days averted", "Diárias de enfermaria evitadas"),
        "H + H_V",
        "integral",
        _AGAINST,
        against=_NO_VACCINATION,
    ),
    Statistic(
        "icu_days_averted",
        Text("ICU bed-days averted", "Diárias de UTI evitadas"),
        "U + U_V",
        "integral",
        _AGAINST,
        against=_NO_VACCINATION,
    ),
]
_DAILY = Text("People vaccinated a day", "Pessoas vacinadas por dia")

_BAHIA = BAHIA | {"start": "2020-03-01"}
_LATE_CAMPAIGN = {
    "date": "2020-06-01",
    "name": {"en": "Campaign starts", "pt": "Início da campanha"},
    "set": {"doses": 30_000},
}
_PRESETS = [
    Preset(
        "bahia-campaign",
        Text("Bahia, if it had 30,000 doses a day", "Bahia, se houvesse 30.000 doses por dia"),
        {**_BAHIA, "parameters": {"tau": 0, "doses": 30_000}},
    ),
    Preset(
        "bahia-late-campaign",
        Text("Bahia, with that campaign three months late", "Bahia, com essa campanha três meses depois"),
        {**_BAHIA, "parameters": {"tau": 0}, "changes": [_LATE_CAMPAIGN]},
    ),
    Preset(
        "bahia-no-campaign",
        Text("Bahia, with no vaccination", "Bahia, sem vacinação"),
        {**_BAHIA, "parameters": {"tau": 0}},
    ),
    Preset("bahia-tables", Text("Bahia, with the source's values", "Bahia, com os valores da fonte"), _BAHIA),
]
_CAVEATS = [
    Text(
        "The values describe Bahia up to September 2020, before any vaccine. The campaigns are hypothetical.",
        "Os valores descrevem a Bahia até setembro de 2020, antes de qualquer vacina. As campanhas "
        "são hipotéticas.",
    ),
    Text(
        "Every dose goes to someone never infected, and nobody refuses. A real campaign needs more "
        "doses for the same effect.",
        "Toda dose vai para quem nunca se infectou, e ninguém recusa. Uma campanha real exige mais "
        "doses para o mesmo efeito.",
    ),
    Text(
        "Everyone who needs a bed gets one: the beds only draw a limit, and a shortage adds no deaths.",
        "Todos que precisam de leito o conseguem: os leitos só marcam um limite, e sua falta não "
        "aumenta os óbitos.",
    ),
    Text(
        "There are no ages, priority groups, second doses or variants, and immunity lasts.",
        "Não há idades, grupos prioritários, segundas doses nem variantes, e a imunidade dura.",
    ),
    Text(
        "In model 3 nobody can be infected while waiting for the dose to work, which flatters the vaccine.",
        "No modelo 3, ninguém se infecta enquanto espera o efeito da dose, o que favorece a vacina.",
    ),
    Text(
        "If vaccination delays the wave past the last day, part of what counts as averted is only postponed.",
        "Se a vacinação adia a onda para depois do último dia, parte do que conta como evitado foi "
        "apenas adiada.",
    ),
]


def _model(
    name: str, title: Text, question: Text, own: Sequence[Compartment], vaccination: Sequence[Flow]
) -> Model:
    return Model(
        name=name,
        title=title,
        question=question,
        citation=Text("“Controle - COVID” (2022)"),
        compartments=[*_FIRST, *own, *_REST],
        parameters=PARAMETERS,
        definitions=_DEFINITIONS,
        flows=[*vaccination, *_SHARED_FLOWS],
        initial={"E": 26, "I_A": 27, "I_S": 30},
        series={
            "infected": "I_A + I_S + I_VA + I_VS",
            "cases": "cases",
            "ward": "H + H_V",
            "icu": "U + U_V",
            "hospitalised": "H + H_V + U + U_V",
        },
        # On the day that a campaign ends, its rate is more than the people who are left.
        charts=[Chart("vaccinated", _DAILY, [Output("vaccinated", _DAILY, "min(vaccinated, S)")])],
        statistics=_AVERTED,
        alternatives=[
            Alternatives(
                "models",
                Text("Compare the three vaccine models", "Comparar os três modelos de vacinação"),
                models=("vaccine-1", "vaccine-2", "vaccine-3"),
            )
        ],
        resources=[
            Resource("ward", Text("Ward beds", "Leitos de enfermaria"), "H + H_V", "beds_ward"),
            Resource("icu", Text("ICU beds", "Leitos de UTI"), "U + U_V", "beds_icu"),
        ],
        lever=Lever("psi", blocks=True, usual=0),
        conditions=CONDITIONS,
        presets=_PRESETS,
        caveats=_CAVEATS,
    )


MODELS = [
    _model(
        "vaccine-1",
        Text("Vaccine 1: gradual immunity", "Vacina 1: imunidade gradual"),
        Text(
            "How many deaths and bed-days does a campaign avert, if all the vaccinated become "
            "immune in time?",
            "Quantos óbitos e diárias uma campanha evita, se todos os vacinados ficam imunes com o tempo?",
        ),
        [],
        [Flow("S", "S_V", "vaccinated"), Flow("S_V", "R_V", "phi * epsilon * S_V")],
    ),
    _model(
        "vaccine-2",
        Text("Vaccine 2: immediate immunity", "Vacina 2: imunidade imediata"),
        Text(
            "How many deaths and bed-days does a campaign avert, if a dose makes some people immune at once?",
            "Quantos óbitos e diárias uma campanha evita, se a dose imuniza parte das pessoas de imediato?",
        ),
        [Compartment("V", Text("Vaccinated so far", "Vacinados acumulados"), "tally")],
        [
            Flow("S", "S_V", "(1 - epsilon) * vaccinated"),
            Flow("S", "R_V", "epsilon * vaccinated"),
            Flow(None, "V", "vaccinated"),
        ],
    ),
    _model(
        "vaccine-3",
        Text("Vaccine 3: immunity after a wait", "Vacina 3: imunidade após espera"),
        Text(
            "How many deaths and bed-days does a campaign avert, if it takes weeks to tell whom a "
            "dose has made immune?",
            "Quantos óbitos e diárias uma campanha evita, se leva semanas para se definir quem a "
            "dose imunizou?",
        ),
        [Compartment("V", Text("Vaccinated, awaiting the effect", "Vacinados à espera do efeito"))],
        [
            Flow("S", "V", "vaccinated"),
            Flow("V", "S_V", "phi * (1 - epsilon) * V"),
            Flow("V", "R_V", "phi * epsilon * V"),
        ],
    ),
]
