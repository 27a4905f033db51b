"""Ridenti, "Código COVID-19" (slides). How they are read is in docs/models/seahir.md."""

from dataclasses import replace

from ..engine.declaration import Compartment, Condition, Flow, Lever, Model, Preset, Resource, Statistic
from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text
from . import ridenti_parameters as known
from .common import BAHIA, DAYS, SHARE, TRANSMISSION_GROUP
from .contact_parameters import ALL_SEVEN, CONTACT_PARAMETERS
from .ridenti import BEDS_ONLY_DRAWN, NOT_A_FORECAST, PEAK_WITH_SYMPTOMS, A, E, I, R, S

_AUTHOR = Text("As Ridenti set it", "Como Ridenti definiu")
_VERITY = Text(
    "Verity et al., “Estimates of the severity of coronavirus disease 2019” (2020)",
)
_IFR_BY_DECADE_TO_69 = (1.61e-5, 6.95e-5, 3.09e-4, 8.44e-4, 1.61e-3, 5.95e-3, 0.0193)
# The source's values for 70–79 and 80+, which serve the bands 70–74 and 75+.
_IFR_OF_OLDEST = (0.0428, 0.078)
_HELD = Text(
    "{help} R0 is held fixed, so a longer stage spreads the same infections over more days and lowers the "
    "peak.",
    "{help} O R0 fica fixo; uma etapa mais longa distribui os mesmos contágios por mais dias e reduz o pico.",
)


def _positive(parameter: Parameter) -> Parameter:
    """R0 cannot be set for a stage that nobody leaves."""
    limits, help = replace(parameter.limits, open_low=True), _HELD.format(help=parameter.help)
    return replace(parameter, default=0.2, slider=Slider(0.02, 1, 0.005), limits=limits, help=help)


_PARAMETERS = [
    *known.PLACE,
    Parameter(
        "R0",
        Text("Infections caused by each case", "Contágios causados por cada caso"),
        3,
        Slider(0, 8, 0.01),
        Limits(0, 100),
        "R_0",
        Text("per case", "por caso"),
        Text("With life as usual and everyone susceptible.", "Com a vida normal e todos suscetíveis."),
        group=TRANSMISSION_GROUP,
        key=True,
    ),
    Parameter(
        "g",
        Text("Transmission that remains", "Transmissão que resta"),
        1,
        Slider(0, 1, 0.01),
        Limits(0, 10),
        unit=SHARE,
        help=Text("Multiplies R0: 1 is no measure at all.", "Multiplica o R0: 1 é a ausência de medidas."),
        group=TRANSMISSION_GROUP,
        key=True,
    ),
    replace(known.SILENT_SPREAD, default=0.25, source=_AUTHOR),
    replace(
        known.SILENT_SPREAD,
        name="alpha_E",
        symbol="α_E",
        label=Text("Infectiousness while incubating", "Transmissão durante a incubação"),
        default=0.4,
        source=_AUTHOR,
    ),
    *map(_positive, (known.ONSET, known.GAMMA, known.SILENT_RECOVERY)),
    replace(known.SYMPTOMATIC, default=(0.4,) * 4 + (0.8,) * 12, source=_AUTHOR),
    Parameter(
        "ifr",
        Text("Infections that end in death", "Infecções que terminam em óbito"),
        (*(value for value in _IFR_BY_DECADE_TO_69 for _ in range(2)), *_IFR_OF_OLDEST),
        Slider(0, 0.1, 0.0001),
        Limits(0, 1),
        "IFR",
        SHARE,
        Text("Of all infections, with or without symptoms.", "De todas as infecções, com ou sem sintomas."),
        _VERITY,
        known.DISEASE_GROUP,
        by_band=True,
    ),
    Parameter(
        "tau",
        Text("Admissions for each death", "Internações para cada óbito"),
        3.5,
        Slider(1, 9, 0.1),
        Limits(0, 1e4),
        "τ",
        help=Text(
            "Sets the share admitted, unless φ is given.",
            "Define a fração internada, a menos que φ seja dado.",
        ),
        group=known.HOSPITAL_GROUP,
        by_band=True,
    ),
    Parameter(
        "phi",
        Text("Cases with symptoms who are admitted", "Casos com sintomas que são internados"),
        None,
        limits=Limits(0, 1, open_high=True),
        symbol="φ",
        unit=SHARE,
        help=Text(
            "If given, it replaces τ. Best given by age.",
            "Se informado, substitui τ. Prefira informar por idade.",
        ),
        group=known.HOSPITAL_GROUP,
        by_band=True,
    ),
    Parameter(
        "zeta",
        Text("Deaths outside for each death in hospital", "Óbitos fora para cada óbito no hospital"),
        0.1,
        Slider(0, 2, 0.01),
        Limits(0, 1000),
        "ζ",
        help=Text("Moves deaths without changing their total.", "Redistribui os óbitos sem mudar o total."),
        group=known.HOSPITAL_GROUP,
        by_band=True,
    ),
    Parameter(
        "T_H",
        Text("Stay in hospital", "Permanência no hospital"),
        8,
        Slider(1, 30, 0.5),
        Limits(0.01, 1000),
        unit=DAYS,
        help=Text("The mean, in the ward and the ICU together.", "A média, somando enfermaria e UTI."),
        group=known.HOSPITAL_GROUP,
        by_band=True,
    ),
    *CONTACT_PARAMETERS,
]

SEAHIR = Model(
    name="seahir",
    title=Text("Admissions and deaths by age", "Internações e óbitos por idade"),
    question=Text(
        "Which ages fill the hospitals and die, and what does closing schools or shielding the elderly "
        "change?",
        "Que idades lotam os hospitais e morrem, e o que muda ao fechar escolas ou isolar os idosos?",
    ),
    citation=Text("Marco A. Ridenti, “Código COVID-19” (2020)"),
    compartments=[
        S,
        E,
        A,
        I,
        Compartment("H", Text("In hospital", "Hospitalizados")),
        R,
        Compartment("C", Text("Died in hospital", "Mortos no hospital"), "dead"),
        Compartment("D", Text("Died outside hospital", "Mortos fora do hospital"), "dead"),
        Compartment("admissions", Text("Admissions so far", "Internações acumuladas"), "tally"),
    ],
    parameters=_PARAMETERS,
    definitions={
        "F": "share(ifr, rho)",
        "p_H": "given(phi, tau * F)",
        "p_D": "F * zeta / (1 + zeta)",
        "p_C": "share(F, p_H * (1 + zeta))",
        "k": "gamma / (1 - p_H)",
    },
    computed={"beta": "share(R0, dominant(alpha_E / a + (1 - rho) * alpha / gamma_A + rho / k))"},
    flows=[
        Flow("S", "E", "g * beta * S * mixed(I + alpha * A + alpha_E * E)"),
        Flow("E", "I", "rho * a * E"),
        Flow("E", "A", "(1 - rho) * a * E"),
        Flow("A", "R", "gamma_A * A"),
        Flow("I", "H", "p_H * k * I"),
        Flow("I", "D", "p_D * k * I"),
        Flow("I", "R", "(1 - p_H - p_D) * k * I"),
        Flow("H", "C", "p_C * H / T_H"),
        Flow("H", "R", "(1 - p_C) * H / T_H"),
        Flow(None, "admissions", "p_H * k * I"),
    ],
    conditions=[
        Condition(
            "ifr",
            "ifr <= rho",
            Text(
                "Only cases with symptoms die, so in every band IFR must not exceed ρ. Lower IFR or raise ρ.",
                "Só morrem casos com sintomas; em toda faixa, a IFR não pode passar de ρ. Reduza a IFR ou "
                "aumente ρ.",
            ),
            required=True,
        ),
        Condition(
            "tau",
            "(p_H < 1) * (p_H + p_D <= 1)",
            Text(
                "In some band, admissions (φ = τ·IFR/ρ) and deaths outside reach all of the cases. Lower τ, "
                "φ, IFR or ζ, or raise ρ.",
                "Em alguma faixa, as internações (φ = τ·IFR/ρ) e os óbitos fora alcançam todos os casos. "
                "Reduza τ, φ, IFR ou ζ, ou aumente ρ.",
            ),
            required=True,
        ),
        Condition(
            "tau",
            "F <= p_H * (1 + zeta) * (1 + 1e-12)",
            Text(
                "In some band, more would die in hospital than are admitted. Raise τ, φ or ζ.",
                "Em alguma faixa, morreriam no hospital mais pessoas do que as internadas. Aumente τ, φ ou "
                "ζ.",
            ),
            required=True,
        ),
    ],
    initial={"E": 300, "I": 100},
    needs_ages=True,
    series={
        "infected": "A + I",
        "active": "A + I + H",
        "cases": "N - S - E",
        "recovered": "R",
        "admissions": "admissions",
        "hospital_deaths": "C",
        "hospitalised": "H",
    },
    resources=[
        Resource("hospital", Text("Hospital beds", "Leitos hospitalares"), "H", "beds_ward + beds_icu")
    ],
    statistics=[
        PEAK_WITH_SYMPTOMS,
        Statistic("admissions", Text("Admissions", "Internações"), "admissions", "last"),
        Statistic("deaths_outside", Text("Deaths outside hospital", "Óbitos fora do hospital"), "D", "last"),
    ],
    by_age=[
        Statistic("infections", Text("Infections", "Infecções"), "N - S", "last"),
        Statistic("admissions", Text("Admissions", "Internações"), "admissions", "last"),
        Statistic("deaths", Text("Deaths", "Óbitos"), "C + D", "last"),
    ],
    lever=Lever("g", usual=1),
    alternatives=[ALL_SEVEN],
    presets=[
        Preset("bahia", Text("Bahia, with no measures", "Bahia, sem medidas"), BAHIA),
        Preset(
            "reopening",
            Text("Bahia: isolation, then reopening", "Bahia: isolamento e depois flexibilização"),
            BAHIA
            | {
                "changes": [
                    {"date": "2020-03-21", "set": {"g": 0.6, "contact_scenario": 6}},
                    {"date": "2020-06-19", "set": {"g": 0.8, "contact_scenario": 3}},
                ]
            },
        ),
    ],
    caveats=[
        NOT_A_FORECAST,
        BEDS_ONLY_DRAWN,
        Text(
            "Wards and the ICU count together here; the ICU alone runs out sooner.",
            "Enfermaria e UTI contam juntas aqui; a UTI sozinha se esgota antes.",
        ),
        Text(
            "Fatality by age comes from early 2020, before vaccines and variants.",
            "A letalidade por idade é do início de 2020, antes das vacinas e das variantes.",
        ),
    ],
)

MODELS = [SEAHIR]
