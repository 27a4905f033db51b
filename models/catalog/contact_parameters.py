"""The seven contact scenarios of Ridenti's report (section 3.6), and their factors."""

from ..engine.declaration import Alternatives
from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text

_GROUP = Text("Contacts under the scenarios", "Contatos nos cenários")
_REPORT = Text("Ridenti (2020), eqs. 67–72")
_TIMES = Text("× the usual", "× o habitual")
_YEARS = Text("years", "anos")

ALL_SEVEN = Alternatives(
    "contacts",
    Text("Compare all seven contact scenarios", "Comparar os sete cenários de contato"),
    "contact_scenario",
)


def _factor(name: str, symbol: str, label: Text, default: float, scenarios: str, top: float = 1) -> Parameter:
    help = Text("Used in these scenarios: {list}.", "Usado nestes cenários: {list}.").format(list=scenarios)
    slider = Slider(0, top, 0.05)
    return Parameter(
        name, label, default, slider, Limits(0, 10), symbol, _TIMES, help, _REPORT, _GROUP, needs="ages"
    )


def _age(name: str, symbol: str, label: Text, default: float) -> Parameter:
    help = Text(
        "A band that this age cuts counts in proportion.",
        "Uma faixa cortada por esta idade conta em proporção.",
    )
    return Parameter(
        name,
        label,
        default,
        Slider(0, 100, 5),
        Limits(0, 120),
        symbol,
        _YEARS,
        help,
        _REPORT,
        _GROUP,
        needs="ages",
    )


CONTACT_PARAMETERS = [
    Parameter(
        "contact_scenario",
        Text("Contact scenario", "Cenário de contatos"),
        1,
        limits=Limits(1, 7),
        symbol="C",
        help=Text(
            "Which contacts at home, at work, at school and elsewhere go on. To start one on a date, add a "
            "change in the timeline.",
            "Quais contatos em casa, no trabalho, na escola e em outros lugares continuam. Para começar em "
            "uma data, inclua uma mudança na linha do tempo.",
        ),
        source=Text("Ridenti (2020), section 3.6", "Ridenti (2020), seção 3.6"),
        group=_GROUP,
        key=True,
        choices={
            1: Text("Life as usual", "Vida normal"),
            2: Text("Schools closed", "Escolas fechadas"),
            3: Text("Schools closed and social distancing", "Escolas fechadas e distanciamento social"),
            4: Text(
                "Schools closed, distancing at work too", "Escolas fechadas e distanciamento até no trabalho"
            ),
            5: Text("Only the elderly shielded", "Só os idosos isolados"),
            6: Text("All distancing, elderly shielded", "Todo o distanciamento, com idosos isolados"),
            7: Text("Lockdown, elderly shielded", "Lockdown, com idosos isolados"),
        },
        only_choices=True,
        needs="ages",
    ),
    _factor(
        "school_closed",
        "ζ_s",
        Text("At school, when closed", "Na escola, quando fechada"),
        0,
        "2, 3, 4, 6, 7",
    ),
    _factor("home_young", "A_1", Text("At home, the young", "Em casa, os jovens"), 1.5, "3, 4, 6, 7", 3),
    _factor("home_adult", "A_2", Text("At home, adults", "Em casa, os adultos"), 1.1, "3, 4, 6, 7", 3),
    _factor(
        "other_young", "B", Text("Elsewhere, the young", "Em outros lugares, os jovens"), 0.5, "3, 4, 6, 7"
    ),
    _factor(
        "work_distancing",
        "ζ_t",
        Text("At work, with distancing", "No trabalho, com distanciamento"),
        0.5,
        "4, 6",
    ),
    _factor("work_lockdown", "ζ_t7", Text("At work, in lockdown", "No trabalho, em lockdown"), 0.25, "7"),
    _factor(
        "other_lockdown", "ζ_c", Text("Elsewhere, in lockdown", "Em outros lugares, em lockdown"), 0.5, "7"
    ),
    _age("young_age", "a_1", Text("The young are under", "Jovens têm menos de"), 20),
    _age("shield_age", "a_2", Text("Shielding starts at", "O isolamento começa aos"), 55),
]
