"""The values, intervals and conditions of the tables in "Controle - COVID", for Bahia."""

from dataclasses import replace

from ..engine.declaration import Condition
from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text
from .common import PER_DAY, SHARE, TRANSMISSION_GROUP, beds, population

_TABLE = Text(
    "“Controle - COVID” (2022), parameter tables", "“Controle - COVID” (2022), tabelas de parâmetros"
)
_VACCINATION = Text("Vaccination", "Vacinação")
_UNVACCINATED = Text("Illness in the unvaccinated", "Doença nos não vacinados")
_VACCINATED = Text("Illness in the vaccinated", "Doença nos vacinados")
_HOSPITAL = Text("Between ward and ICU", "Entre enfermaria e UTI")
_GREEK = {
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "kappa": "κ",
    "mu": "μ",
    "xi": "ξ",
    "tau": "τ",
    "phi": "φ",
    "psi": "ψ",
    "omega": "ω",
}

# Each is a kind of parameter, of which `_row` makes named ones.
_RATE = Parameter(
    "", Text(""), 0, Slider(0, 1, 0.001), Limits(0, 100), unit=PER_DAY, source=_TABLE, group=_UNVACCINATED
)
_SHARE = replace(_RATE, limits=Limits(0, 1), unit=SHARE)
_CONTAGION = replace(_RATE, slider=Slider(0, 2, 0.01), group=TRANSMISSION_GROUP)
_FACTOR = replace(_CONTAGION, slider=Slider(0, 1, 0.01), unit=Text("factor", "fator"))

# A name, its value, and the interval of plausible values.
_Entry = tuple[str, float, tuple[float, float] | None]


def _row(kind: Parameter, entry: _Entry, label: Text, help: Text) -> Parameter:
    name, default, interval = entry
    letter, separator, subscript = name.partition("_")
    symbol = _GREEK.get(letter, letter) + separator + subscript
    return replace(kind, name=name, symbol=symbol, default=default, interval=interval, label=label, help=help)


def _pair(kind: Parameter, plain: _Entry, vaccinated: _Entry, label: Text, help: Text) -> list[Parameter]:
    group = _VACCINATED if kind.group is _UNVACCINATED else kind.group
    marked = Text(f"{label.en} (vaccinated)", f"{label.pt} (vacinados)")
    return [_row(kind, plain, label, help), _row(replace(kind, group=group), vaccinated, marked, help)]


_STAY = Text(
    "One over the mean days in this stage: 0.25 means four days.",
    "O inverso do tempo médio nesta etapa, em dias: 0,25 significa quatro dias.",
)
_RELATIVE = Text(
    "Relative to an unvaccinated case with symptoms.", "Em relação a um caso sintomático não vacinado."
)

PARAMETERS = [
    _row(
        replace(
            _RATE,
            slider=Slider(0, 200_000, 1000),
            limits=Limits(0, 1e9),
            unit=Text("people a day", "pessoas por dia"),
            counts_people=True,
            source=None,
            group=_VACCINATION,
            key=True,
        ),
        ("doses", 0, None),
        Text("Doses a day", "Doses por dia"),
        Text(
            "One dose a person, given only to the susceptible until none is left. It adds to τ.",
            "Uma dose por pessoa, aplicada só em suscetíveis, até não restar nenhum. Soma-se a τ.",
        ),
    ),
    _row(
        replace(_RATE, slider=Slider(0, 0.02, 0.0001), group=_VACCINATION, key=True),
        ("tau", 1e-4, None),
        Text("Vaccination rate", "Taxa de vacinação"),
        Text(
            "The share of the susceptible vaccinated in a day, besides the doses a day.",
            "A fração dos suscetíveis vacinada por dia, além das doses diárias.",
        ),
    ),
    _row(
        replace(_SHARE, group=_VACCINATION, key=True),
        ("epsilon", 0.7, (0.5, 0.9)),
        Text("Vaccine efficacy", "Eficácia da vacina"),
        Text(
            "The share of the vaccinated who become immune. In model 1 it only sets how fast they all do.",
            "A fração dos vacinados que fica imune. No modelo 1, só define a rapidez com que todos ficam.",
        ),
    ),
    _row(
        replace(_RATE, group=_VACCINATION),
        ("phi", 0.07, (0.05, 0.1)),
        Text("Onset of immunity", "Início da imunidade"),
        Text(
            "One over the mean days that a dose takes to work. It has no effect in model 2.",
            "O inverso do tempo médio, em dias, para a dose fazer efeito. Não atua no modelo 2.",
        ),
    ),
    _row(
        replace(_SHARE, slider=Slider(0, 1, 0.01), source=None, group=TRANSMISSION_GROUP, key=True),
        ("psi", 0, None),
        Text("Contacts avoided", "Contatos evitados"),
        Text(
            "Distancing beyond that of Bahia in 2020, which the default β seems to include already.",
            "Distanciamento além do praticado na Bahia em 2020, que o β padrão já parece incluir.",
        ),
    ),
    *_pair(
        _CONTAGION,
        ("beta", 0.96, (0, 2)),
        ("beta_V", 0.48, (0, 1)),
        Text("Transmission rate", "Taxa de transmissão"),
        Text(
            "Infections a day from one unvaccinated case with symptoms, if everyone else were in "
            "this group and not immune.",
            "Contágios por dia de um caso sintomático não vacinado, se todos os demais fossem deste "
            "grupo e não imunes.",
        ),
    ),
    *_pair(
        _FACTOR,
        ("delta", 0.31, (0, 0.75)),
        ("delta_VA", 0.31, (0, 0.75)),
        Text("Infectivity without symptoms", "Infectividade sem sintomas"),
        _RELATIVE,
    ),
    _row(
        _FACTOR,
        ("delta_VS", 0.31, (0, 0.75)),
        Text("Infectivity with symptoms (vaccinated)", "Infectividade com sintomas (vacinados)"),
        _RELATIVE,
    ),
    population(),
    beds("beds_ward", "κ_H", "ward"),
    beds("beds_icu", "κ_U", "icu"),
    *_pair(
        _RATE,
        ("kappa", 1 / 4, (1 / 6, 1 / 3)),
        ("kappa_V", 1 / 3, (1 / 5, 1 / 2)),
        Text("Incubation rate", "Taxa de incubação"),
        _STAY,
    ),
    *_pair(
        _SHARE,
        ("p", 0.2, (0.13, 0.5)),
        ("p_V", 0.1, (0.065, 0.25)),
        Text("Infections with symptoms", "Infecções com sintomas"),
        Text("Only these can need a hospital.", "Só estas podem exigir internação."),
    ),
    *_pair(
        _RATE,
        ("gamma_A", 1 / 3.5, (1 / 3.7, 1 / 3.24)),
        ("gamma_VA", 1 / 3.5, (1 / 3.7, 1 / 3.24)),
        Text("End of a silent infection", "Fim da infecção assintomática"),
        _STAY,
    ),
    *_pair(
        _RATE,
        ("gamma_S", 1 / 4, (1 / 5, 1 / 3)),
        ("gamma_VS", 1 / 4, (1 / 5, 1 / 3)),
        Text("End of the symptomatic stage", "Fim da fase sintomática"),
        _STAY,
    ),
    *_pair(
        _SHARE,
        ("h", 0.06, (0.05, 0.25)),
        ("h_V", 0.012, (0, 0.05)),
        Text("Cases admitted", "Casos internados"),
        Text(
            "The share of cases with symptoms who go to hospital.",
            "A fração dos casos sintomáticos que é internada.",
        ),
    ),
    *_pair(
        _SHARE,
        ("xi", 0.53, (0.5, 0.99)),
        ("xi_V", 0.9, (0.9, 1)),
        Text("Admissions to a ward", "Internações em enfermaria"),
        Text(
            "The rest go straight to the ICU. The tables give 1 − ξ.",
            "As demais vão direto para a UTI. As tabelas trazem 1 − ξ.",
        ),
    ),
    *_pair(
        _RATE,
        ("gamma_H", 0.18, (1 / 12, 1 / 4)),
        ("gamma_VH", 0.36, (1 / 6, 1 / 2)),
        Text("Rate of leaving a ward", "Taxa de saída da enfermaria"),
        _STAY,
    ),
    *_pair(
        _RATE,
        ("gamma_U", 0.13, (1 / 12, 1 / 3)),
        ("gamma_VU", 0.26, (1 / 6, 1 / 2)),
        Text("Rate of leaving the ICU", "Taxa de saída da UTI"),
        _STAY,
    ),
    *_pair(
        _SHARE,
        ("mu_H", 0.15, (0.1, 0.2)),
        ("mu_VH", 0.03, (0.02, 0.04)),
        Text("Fatality in a ward", "Letalidade na enfermaria"),
        Text(
            "Among ward patients who do not move to the ICU.",
            "Entre os pacientes da enfermaria que não vão para a UTI.",
        ),
    ),
    *_pair(
        _SHARE,
        ("mu_U", 0.4, (0.4, 0.5)),
        ("mu_VU", 0.08, (0.08, 0.1)),
        Text("Fatality in the ICU", "Letalidade na UTI"),
        Text(
            "The share of ICU stays that end in death is this times 1 − ω_U.",
            "A fração das internações em UTI que termina em óbito é este valor vezes 1 − ω_U.",
        ),
    ),
    _row(
        replace(_SHARE, group=_HOSPITAL),
        ("omega_H", 0.14, (0.1, 0.3)),
        Text("From a ward to the ICU", "Da enfermaria para a UTI"),
        Text(
            "The share of ward stays that end in the ICU.",
            "A fração das internações em enfermaria que termina na UTI.",
        ),
    ),
    _row(
        replace(_SHARE, group=_HOSPITAL),
        ("omega_U", 0.29, (0.1, 0.3)),
        Text("From the ICU back to a ward", "Da UTI de volta à enfermaria"),
        Text(
            "The share of the ICU's would-be deaths who return to a ward, as all its survivors do.",
            "A fração dos que morreriam na UTI que volta à enfermaria, como todos os sobreviventes.",
        ),
    ),
]

_BY_NAME = {parameter.name: parameter for parameter in PARAMETERS}
_OUT_OF_ORDER = Text(
    "“{larger}” is below “{smaller}”. The source assumes {low} ≤ {high}.",
    "“{larger}” está abaixo de “{smaller}”. A fonte supõe {low} ≤ {high}.",
)


def _ordered(low: str, high: str) -> Condition:
    smaller, larger = _BY_NAME[low], _BY_NAME[high]
    message = _OUT_OF_ORDER.format(
        smaller=smaller.label, larger=larger.label, low=smaller.symbol, high=larger.symbol
    )
    return Condition(high if "_V" in high else low, f"{low} <= {high}", message)


CONDITIONS = [
    _ordered("beta_V", "beta"),
    Condition(
        "delta",
        "delta <= 1",
        Text(
            "Cases without symptoms infect more than those with them. The source assumes δ ≤ 1.",
            "Casos sem sintomas contagiam mais que os sintomáticos. A fonte supõe δ ≤ 1.",
        ),
    ),
    _ordered("delta_VA", "delta"),
    _ordered("delta_VA", "delta_VS"),
    _ordered("kappa", "kappa_V"),
    _ordered("p_V", "p"),
    *(_ordered(f"gamma_{stage}", f"gamma_V{stage}") for stage in "ASHU"),
    _ordered("h_V", "h"),
    _ordered("xi", "xi_V"),
    *(_ordered(f"mu_V{unit}", f"mu_{unit}") for unit in "HU"),
]
