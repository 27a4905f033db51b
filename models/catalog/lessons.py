"""Guided lessons. tests/test_lessons.py checks each figure and claim in them against the solver."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..text import Text


@dataclass(frozen=True)
class Lesson:
    name: str
    # Also the name of its scenario, by which a link or a file finds the lesson again.
    title: Text
    document: Mapping[str, Any]
    question: Text
    slider: str
    task: Text
    answer: Text
    # The answer's numbers, to two significant digits.
    figures: Mapping[str, float]
    charts: Sequence[str]


def _city(changes: Sequence[object] = (), infected: int = 100, **parameters: float) -> dict[str, Any]:
    """A million people, a fast virus, and hospitals that fill their beds before turning anyone away."""
    city = {"N": 1_000_000, "kappa_l": 2000, "kappa_u": 300, "kappa_v": 75, "gate": 30, "T_inc": 5, "T_i": 5}
    return {
        "format": 1,
        "model": "hospital",
        "start": "2020-03-01",
        "days": 365,
        "parameters": city | parameters,
        "initial": {"I": infected},
        "changes": list(changes),
    }


LESSONS = [
    Lesson(
        "flatten",
        Text("Flatten the curve", "Achatar a curva"),
        _city(),
        Text(
            "A city of a million has 300 ICU beds. How many must keep to quarantine for them to be enough?",
            "Uma cidade de um milhão de habitantes tem 300 leitos de UTI. Quantos precisam ficar em "
            "quarentena para que eles bastem?",
        ),
        "delta",
        Text(
            "Lower δ, the people not in quarantine, until ICU demand stays under the dashed line.",
            "Reduza δ, as pessoas fora da quarentena, até a demanda de UTI ficar abaixo da linha tracejada.",
        ),
        Text(
            "A little under half: the beds are enough at δ = {enough} or less. At δ = 50 the peak need falls "
            "from {need} beds to {need_halved}, and comes more than three months later. Deaths fall from "
            "{deaths} to {deaths_halved}.",
            "Pouco menos da metade: os leitos bastam com δ = {enough} ou menos. Com δ = 50, a necessidade no "
            "pico cai de {need} leitos para {need_halved} e chega mais de três meses depois. Os óbitos caem "
            "de {deaths} para {deaths_halved}.",
        ),
        {"enough": 57, "need": 710, "need_halved": 190, "deaths": 9100, "deaths_halved": 4100},
        ("icu", "daily-deaths"),
    ),
    Lesson(
        "lifting",
        Text("Lifting too early", "Reabrir cedo demais"),
        _city([{"day": 60, "set": {"delta": 100}}], infected=20_000, delta=20),
        Text(
            "A lockdown has infections falling, and is lifted on day 60. Would a stricter one prevent a "
            "second wave?",
            "Um lockdown faz as infecções caírem e termina no dia 60. Um mais rígido evitaria a segunda "
            "onda?",
        ),
        "delta",
        Text(
            "Here δ holds only until day 60. Move it from 20 down to 0, and watch the wave that follows.",
            "Aqui δ só vale até o dia 60. Leve-o de 20 até 0 e observe a onda que vem depois.",
        ),
        Text(
            "No. On day 60, {susceptible}% are still susceptible, so Rt jumps to {rt} and the need for ICU "
            "beds climbs to {need}. At δ = 0 the wave comes later, and needs {need_strict}. A lockdown buys "
            "time; something must keep Rt below 1 when it ends.",
            "Não. No dia 60, {susceptible}% ainda são suscetíveis; o Rt salta para {rt} e a necessidade de "
            "leitos de UTI sobe a {need}. Com δ = 0, a onda vem mais tarde e exige {need_strict}. O lockdown "
            "ganha tempo; algo precisa manter o Rt abaixo de 1 quando ele acaba.",
        ),
        {"susceptible": 95, "rt": 2.9, "need": 650, "need_strict": 680},
        ("icu", "rt"),
    ),
    Lesson(
        "herd",
        Text("Herd immunity and overshoot", "Imunidade coletiva e ultrapassagem"),
        _city(R0i=2, R0ig=0),
        Text(
            "With R0 = 2, infections stop growing once half have been infected. Is the other half spared?",
            "Com R0 = 2, as infecções param de crescer quando metade já se infectou. A outra metade escapa?",
        ),
        "R0i",
        Text(
            "Compare the susceptible when Rt crosses 1 with those left at the end. Then raise R0 to 3.",
            "Compare os suscetíveis quando o Rt cruza 1 com os que restam no fim. Depois leve o R0 a 3.",
        ),
        Text(
            "No. Rt crosses 1 at the threshold 1 − 1/R0, here {threshold}%. But infections are then near "
            "their peak, and those people go on infecting: {final}% catch it in the end. The excess is the "
            "overshoot. With R0 = 3 the threshold is {threshold_3}%, and {final_3}% catch it.",
            "Não. O Rt cruza 1 no limiar 1 − 1/R0, aqui {threshold}%. Mas as infecções estão então perto do "
            "pico, e essas pessoas seguem contagiando: ao final, {final}% se infectam. O excesso é a "
            "ultrapassagem. Com R0 = 3, o limiar é {threshold_3}% e {final_3}% se infectam.",
        ),
        {"threshold": 50, "final": 80, "threshold_3": 67, "final_3": 94},
        ("compartments", "rt"),
    ),
    Lesson(
        "full-icu",
        Text("Why full ICUs kill", "Por que UTIs lotadas matam"),
        _city(R0i=1.5, kappa_l=20_000, kappa_u=200, kappa_v=0),
        Text(
            "This city has wards to spare, but only 200 ICU beds. If the same virus spreads faster, is each "
            "infection more likely to kill?",
            "Esta cidade tem enfermarias de sobra, mas só 200 leitos de UTI. Se o mesmo vírus se espalhar "
            "mais depressa, cada infecção tem mais chance de matar?",
        ),
        "R0i",
        Text(
            "Raise R0 from 1.5 to 3. Watch deaths pull away from the line for unlimited beds.",
            "Aumente o R0 de 1,5 para 3. Veja os óbitos se afastarem da linha dos leitos ilimitados.",
        ),
        Text(
            "Yes. In this model {die_inside}% of ICU stays end in death, against {die_outside}% when a "
            "critical patient gets no ventilator. With the ICU full, deaths per thousand infected rise from "
            "{fatality} to {fatality_3}: {for_want} people die for want of a bed.",
            "Sim. Neste modelo, {die_inside}% das internações em UTI terminam em óbito, contra "
            "{die_outside}% quando o paciente crítico fica sem ventilador. Com a UTI lotada, os óbitos por "
            "mil infectados sobem de {fatality} para {fatality_3}: {for_want} pessoas morrem por falta de "
            "leito.",
        ),
        {"die_inside": 28, "die_outside": 90, "fatality": 7.1, "fatality_3": 8.1, "for_want": 940},
        ("deaths", "icu"),
    ),
    Lesson(
        "beds-or-contacts",
        Text("More beds or fewer contacts", "Mais leitos ou menos contatos"),
        _city(),
        Text(
            "Which saves more lives: building all the beds that anyone could need, or cutting contacts?",
            "O que salva mais vidas: abrir todos os leitos que forem necessários ou reduzir os contatos?",
        ),
        "delta",
        Text(
            "Note where deaths with unlimited beds end. Lower δ until the real deaths end below that number.",
            "Anote onde terminam os óbitos com leitos ilimitados. Reduza δ até os óbitos reais ficarem "
            "abaixo desse número.",
        ),
        Text(
            "Doubling every bed and ventilator takes deaths from {deaths} to {doubled}, and unlimited beds "
            "to {unlimited}: beds hardly change how many are infected. A lasting cut of {cut}% in contacts "
            "does as much with no new bed, and one of 50% leaves {halved} deaths.",
            "Dobrar leitos e ventiladores leva os óbitos de {deaths} para {doubled}; leitos ilimitados, para "
            "{unlimited}: leitos quase não mudam quantos se infectam. Um corte duradouro de {cut}% nos "
            "contatos faz o mesmo sem leito novo, e um de 50% deixa {halved} óbitos.",
        ),
        {"deaths": 9100, "doubled": 6900, "unlimited": 6600, "cut": 30, "halved": 4100},
        ("deaths", "icu"),
    ),
]
