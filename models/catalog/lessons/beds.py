"""Lessons that need hospital beds."""

from typing import Any

from ...text import Text
from .lesson import Lesson


def _city(**parameters: float) -> dict[str, Any]:
    """A million people, a fast virus, and hospitals that fill their beds before turning anyone away."""
    city = {"N": 1_000_000, "kappa_l": 2000, "kappa_u": 300, "kappa_v": 75, "gate": 30, "T_inc": 5, "T_i": 5}
    return {"model": "hospital", "days": 365, "parameters": city | parameters, "initial": {"I": 100}}


FLATTEN = Lesson(
    name="flatten",
    title=Text("Flatten the curve", "Achatar a curva"),
    document=_city(),
    question=Text(
        "A city of a million has 300 ICU beds. How many must keep to quarantine for them to be enough?",
        "Uma cidade de um milhão tem 300 leitos de UTI. Quantos precisam ficar em quarentena para que "
        "bastem?",
    ),
    guesses=[
        Text("Nearly half", "Quase metade"),
        Text("Three in four", "Três em cada quatro"),
        Text("Nine in ten", "Nove em cada dez"),
    ],
    right=0,
    sliders=["delta"],
    task=Text(
        "Lower δ until the need for ICU beds stays under the dashed line.",
        "Reduza δ até a necessidade de UTI ficar abaixo da linha tracejada.",
    ),
    answer=Text(
        "The beds just hold at δ = {enough}. At δ = 50 the peak need falls from {need} beds to "
        "{need_halved}, and comes more than three months later. Deaths fall from {deaths} to "
        "{deaths_halved}.",
        "Os leitos bastam, no limite, com δ = {enough}. Com δ = 50, o pico cai de {need} leitos para "
        "{need_halved} e chega mais de três meses depois. Os óbitos caem de {deaths} para {deaths_halved}.",
    ),
    figures={"enough": 57, "need": 710, "need_halved": 190, "deaths": 9100, "deaths_halved": 4100},
    chart="icu",
)

FULL_ICU = Lesson(
    name="full-icu",
    title=Text("Why full ICUs kill", "Por que UTIs lotadas matam"),
    document=_city(R0i=1.5, kappa_l=20_000, kappa_u=200, kappa_v=0),
    question=Text(
        "This city has only 200 ICU beds. If the same virus spreads faster, is each infection more likely "
        "to kill?",
        "Esta cidade tem só 200 leitos de UTI. Se o mesmo vírus se espalhar mais depressa, cada infecção "
        "mata mais?",
    ),
    guesses=[
        Text("No: it is the same virus", "Não: o vírus é o mesmo"),
        Text("Yes, somewhat", "Sim, um pouco"),
        Text("Yes, three times as likely", "Sim, três vezes mais"),
    ],
    right=1,
    sliders=["R0i"],
    task=Text(
        "Raise R0 from 1.5 to 3, and compare the deaths with those for unlimited beds.",
        "Aumente o R0 de 1,5 para 3 e compare os óbitos com os de leitos ilimitados.",
    ),
    answer=Text(
        "Here {die_inside}% of ICU stays end in death, against {die_outside}% with no ventilator. With the "
        "ICU full, deaths per thousand infected rise from {fatality} to {fatality_3}: {for_want} die for "
        "want of a bed.",
        "Aqui {die_inside}% morrem na UTI, contra {die_outside}% sem ventilador. Com a UTI lotada, os óbitos "
        "por mil infectados sobem de {fatality} para {fatality_3}: {for_want} morrem por falta de leito.",
    ),
    figures={"die_inside": 28, "die_outside": 90, "fatality": 7.1, "fatality_3": 8.1, "for_want": 940},
    chart="deaths",
)

BEDS_OR_CONTACTS = Lesson(
    name="beds-or-contacts",
    title=Text("More beds or fewer contacts", "Mais leitos ou menos contatos"),
    document=_city(),
    question=Text(
        "Which saves more lives: building all the beds that anyone could need, or halving contacts?",
        "O que salva mais vidas: abrir todos os leitos necessários ou cortar os contatos pela metade?",
    ),
    guesses=[
        Text("The beds", "Os leitos"),
        Text("Half the contacts", "Metade dos contatos"),
        Text("About the same", "Dá quase no mesmo"),
    ],
    right=1,
    sliders=["delta"],
    task=Text(
        "Note where deaths with unlimited beds end. Then lower δ to 50.",
        "Anote onde terminam os óbitos com leitos ilimitados. Depois reduza δ a 50.",
    ),
    answer=Text(
        "Unlimited beds take deaths from {deaths} to {unlimited}, as they hardly change how many are "
        "infected. A lasting cut of {cut}% in contacts does as much, and one of 50% leaves {halved} deaths.",
        "Leitos ilimitados levam os óbitos de {deaths} para {unlimited}, pois quase não mudam quantos se "
        "infectam. Um corte duradouro de {cut}% nos contatos faz o mesmo, e um de 50% deixa {halved} óbitos.",
    ),
    figures={"deaths": 9100, "unlimited": 6600, "cut": 30, "halved": 4100},
    chart="deaths",
)
