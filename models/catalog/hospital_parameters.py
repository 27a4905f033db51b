"""The parameters of the hospital model, with Girardi and Dallangol's ranges and steps."""

from dataclasses import replace

from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text
from .common import BAHIA_ICU_BEDS, DAYS, PERCENT, PLACE_GROUP, TRANSMISSION_GROUP, beds, population

FILL_FIRST = 30.0

_PAPER = Text("Girardi and Dallangol (2020), Table 1", "Girardi e Dallangol (2020), Tabela 1")
_BAHIA = Text("Bahia's table in “Controle - COVID” (2022)", "Tabela da Bahia em “Controle - COVID” (2022)")

_MILD = Text("Infection", "Infecção")
_SEVERE = Text("Severe, outside hospital", "Graves fora do hospital")
_WARD = Text("Ward", "Enfermaria")
_ICU = Text("ICU", "UTI")
_VENTILATED = Text("Ward with a ventilator", "Enfermaria com ventilador")
_CRITICAL = Text("Critical, without a ventilator", "Críticos sem ventilador")

_STAY_HELP = Text(
    "The mean time in this stage when the shares out of it total 100%. 0 means at once.",
    "O tempo médio nesta etapa quando as parcelas que saem dela somam 100%. 0 significa imediato.",
)
_INFECTIOUS_HELP = Text(
    "R0 is held fixed, so a longer period spreads the same infections over more days and lowers the peak. "
    "0 means at once.",
    "O R0 fica fixo; um período maior distribui os mesmos contágios por mais dias e reduz o pico. "
    "0 significa imediato.",
)
_SHARE_HELP = Text(
    "The share of those in this stage who leave it this way. Shares that do not total 100% are run as given.",
    "A parcela de quem está nesta etapa que sai por este caminho. Se não somarem 100%, valem como estão.",
)
_GREEK = {"lambda": "λ", "mu": "μ", "nu": "ν", "zeta": "ζ", "gamma": "γ", "delta": "δ"}

# Assumed, and wide enough for influenza as for COVID-19. A fit takes them as its priors.
_PLAUSIBLE = {
    "R0i": (0.5, 8),
    "T_inc": (1, 14),
    "T_i": (2, 14),
    "zeta": (0.5, 10),
    "mu_ig": (5, 80),
    "T_hl": (2.5, 16),
    "nu_u": (2, 55),
    "mu_hl": (1, 25),
    "T_hu": (4, 22),
    "mu_hu": (8, 65),
}
# In each stage, those who recover are whoever is left.
_COMPLEMENTS = {
    "zeta": "lambda_i",
    "mu_ig": "lambda_ig",
    "nu_u": "lambda_hl",
    "mu_hl": "lambda_hl",
    "mu_hu": "lambda_hu",
    "mu_lv": "lambda_lv",
    "mu_lg": "lambda_lg",
}


def _stay(
    name: str,
    label: Text,
    default: float,
    group: Text,
    source: Text | None = None,
    help: Text = _STAY_HELP,
    key: bool = False,
) -> Parameter:
    return Parameter(
        name,
        label,
        default,
        Slider(0, 50, 1),
        Limits(0, 50),
        unit=DAYS,
        help=help,
        source=source,
        group=group,
        key=key,
        interval=_PLAUSIBLE.get(name),
        instant_at_zero=True,
    )


def _share(
    name: str,
    label: Text,
    default: float,
    group: Text,
    source: Text | None = None,
    help: Text = _SHARE_HELP,
    key: bool = False,
    unit: Text = PERCENT,
) -> Parameter:
    letter, separator, subscript = name.partition("_")
    symbol = _GREEK[letter] + separator + subscript
    share = Parameter(
        name, label, default, Slider(0, 100, 1), Limits(0, 100), symbol, unit, help, source, group, key
    )
    return replace(share, interval=_PLAUSIBLE.get(name), complement=_COMPLEMENTS.get(name))


def _reproduction(
    name: str, label: Text, default: float, help: Text, source: Text | None = None, key: bool = False
) -> Parameter:
    unit = Text("per case", "por caso")
    symbol = "R_" + name[1:]
    return Parameter(
        name,
        label,
        default,
        Slider(0, 15, 0.01),
        Limits(0, 15),
        symbol,
        unit,
        help,
        source,
        TRANSMISSION_GROUP,
        key,
        interval=_PLAUSIBLE.get(name),
    )


PARAMETERS = [
    _share(
        "delta",
        Text("People not in quarantine", "Pessoas fora da quarentena"),
        100,
        TRANSMISSION_GROUP,
        help=Text(
            "Transmission is proportional to it: 100 is life as usual, 0 stops all contagion.",
            "A transmissão é proporcional a este valor: 100 é a vida normal, 0 interrompe todo contágio.",
        ),
        key=True,
    ),
    _reproduction(
        "R0i",
        Text("Infections caused by each case", "Contágios causados por cada caso"),
        3,
        Text(
            "How many people one infected person infects when all are susceptible and none is in quarantine.",
            "Quantas pessoas um infectado contagia quando todos são suscetíveis e ninguém está em "
            "quarentena.",
        ),
        _PAPER,
        key=True,
    ),
    _reproduction(
        "R0ig",
        Text("Infections caused by a severe case", "Contágios causados por um caso grave"),
        1,
        Text(
            "How many more people a severe case infects if never admitted. Inpatients infect nobody.",
            "Quantas pessoas a mais um caso grave contagia se não for internado. Internados não contagiam.",
        ),
    ),
    Parameter(
        "immune",
        Text("Already immune", "Já imunes"),
        0,
        Slider(0, 100, 1),
        Limits(0, 100),
        unit=PERCENT,
        help=Text(
            "The share of the population who cannot catch it, from an earlier infection or a vaccine. They "
            "start among the cured.",
            "A parcela da população que não pode se infectar, por infecção anterior ou vacina. Começa entre "
            "os curados.",
        ),
        group=TRANSMISSION_GROUP,
        key=True,
        fixed=True,
    ),
    population(),
    beds("kappa_l", "κ_l", "ward"),
    beds("kappa_u", "κ_u", "icu"),
    Parameter(
        "kappa_v",
        Text("Ventilators outside the ICU", "Ventiladores fora da UTI"),
        BAHIA_ICU_BEDS // 4,
        symbol="κ_v",
        unit=Text("ventilators", "ventiladores"),
        help=Text(
            "Besides the one that each ICU bed has. The data hold no count: a quarter of the ICU beds is "
            "assumed.",
            "Além do que cada leito de UTI já tem. Os dados não trazem esse número: supõe-se um quarto dos "
            "leitos de UTI.",
        ),
        group=PLACE_GROUP,
        from_place="ventilators",
    ),
    Parameter(
        "gate",
        Text("How beds are given out", "Como os leitos são ocupados"),
        1,
        limits=Limits(1, 50),
        help=Text(
            "As published, a half-full unit already turns half of the patients away. With “Fill beds first”, "
            "almost nobody is turned away until it is nearly full.",
            "Como publicado, uma unidade meio cheia já recusa metade dos pacientes. Com “Lotar os leitos "
            "primeiro”, quase ninguém é recusado até ela estar quase cheia.",
        ),
        source=Text("Girardi and Dallangol (2020), eqs. 4–8", "Girardi e Dallangol (2020), eqs. 4–8"),
        group=PLACE_GROUP,
        choices={
            1: Text("As published", "Como publicado"),
            FILL_FIRST: Text("Fill beds first", "Lotar os leitos primeiro"),
        },
    ),
    _stay(
        "T_inc",
        Text("Incubation period", "Período de incubação"),
        14,
        _MILD,
        _PAPER,
        Text(
            "The mean time from catching the virus to passing it on. 0 means at once.",
            "O tempo médio entre contrair o vírus e passar a transmiti-lo. 0 significa imediato.",
        ),
    ),
    _stay("T_i", Text("Infectious period", "Período infeccioso"), 14, _MILD, _PAPER, _INFECTIOUS_HELP),
    _share("lambda_i", Text("Infected who recover", "Infectados que se curam"), 97, _MILD),
    _share("zeta", Text("Infected who become severe", "Infectados que se agravam"), 3, _MILD, key=True),
    _stay("T_ig", Text("Severe illness at home", "Doença grave em casa"), 7, _SEVERE, help=_INFECTIOUS_HELP),
    _share(
        "gamma",
        Text("Severe cases who seek a hospital", "Graves que procuram o hospital"),
        80,
        _SEVERE,
        help=Text(
            "The share of the severely ill outside who seek a bed each day. Fewer get one as hospitals fill.",
            "A parcela dos graves fora do hospital que busca um leito a cada dia. Com a lotação, menos "
            "conseguem.",
        ),
        unit=Text("% a day", "% ao dia"),
    ),
    _share("lambda_ig", Text("Recover without a bed", "Curam-se sem leito"), 50, _SEVERE),
    _share("mu_ig", Text("Die without a bed", "Morrem sem leito"), 50, _SEVERE),
    _stay("T_hl", Text("Stay in a ward", "Permanência na enfermaria"), 6, _WARD, _BAHIA),
    _share("lambda_hl", Text("Discharged from the ward", "Têm alta da enfermaria"), 73, _WARD, _BAHIA),
    _share("nu_u", Text("Come to need the ICU", "Passam a precisar de UTI"), 14, _WARD, _BAHIA),
    _share("mu_hl", Text("Die in the ward", "Morrem na enfermaria"), 13, _WARD, _BAHIA),
    _stay("T_hu", Text("Stay in the ICU", "Permanência na UTI"), 8, _ICU, _BAHIA),
    _share("lambda_hu", Text("Improve in the ICU", "Melhoram na UTI"), 72, _ICU, _BAHIA),
    _share("mu_hu", Text("Die in the ICU", "Morrem na UTI"), 28, _ICU, _BAHIA),
    _stay("T_lv", Text("Time on a ward ventilator", "Tempo em ventilador na enfermaria"), 8, _VENTILATED),
    _share("lambda_lv", Text("Improve on a ventilator", "Melhoram com ventilador"), 50, _VENTILATED),
    _share("mu_lv", Text("Die on a ventilator", "Morrem com ventilador"), 50, _VENTILATED),
    _stay("T_lg", Text("Time without a ventilator", "Tempo sem ventilador"), 4, _CRITICAL),
    _share("lambda_lg", Text("Improve without a ventilator", "Melhoram sem ventilador"), 10, _CRITICAL),
    _share("mu_lg", Text("Die without a ventilator", "Morrem sem ventilador"), 90, _CRITICAL),
]
