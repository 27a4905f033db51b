"""Lessons on immunity: where its threshold lies, how to reach it, and what follows if it fades."""

from ...text import Text
from .lesson import Lesson, textbook

HERD = Lesson(
    name="herd",
    title=Text("Herd immunity and overshoot", "Imunidade coletiva e ultrapassagem"),
    document=textbook(90, R0=2),
    question=Text(
        "With R0 = 2, infections stop growing once half the town has had it. How many catch it in the end?",
        "Com R0 = 2, as infecções param de crescer quando metade da cidade já pegou. Quantos pegam ao final?",
    ),
    guesses=[Text("Half", "Metade"), Text("Four in five", "Quatro em cada cinco"), Text("Everyone", "Todos")],
    right=1,
    pause=34,
    sliders=["R0"],
    task=Text(
        "See how far the susceptible fall below the threshold. Then raise R0 to 3.",
        "Veja quanto os suscetíveis caem abaixo do limiar. Depois leve o R0 a 3.",
    ),
    answer=Text(
        "Growth stops with {threshold}% infected, but infections are then at their peak, and those people go "
        "on infecting: {final}% catch it. With R0 = 3 the threshold is {threshold_3}%, and {final_3}% "
        "catch it.",
        "O crescimento para com {threshold}% infectados, mas as infecções estão no pico, e essas pessoas "
        "seguem contagiando: {final}% pegam. Com R0 = 3, o limiar é {threshold_3}% e {final_3}% pegam.",
    ),
    figures={"threshold": 50, "final": 80, "threshold_3": 67, "final_3": 94},
    chart="compartments",
)

VACCINATE = Lesson(
    name="vaccinate",
    title=Text("How many to vaccinate", "Quantos vacinar"),
    document=textbook(120, R0=4),
    question=Text(
        "Each case infects four others. How many must be vaccinated so that no outbreak can start?",
        "Cada caso contagia outras quatro pessoas. Quantos é preciso vacinar para que nenhum surto comece?",
    ),
    guesses=[
        Text("Three in four", "Três em cada quatro"),
        Text("Nine in ten", "Nove em cada dez"),
        Text("Everyone", "Todos"),
    ],
    right=0,
    sliders=["vaccinated", "R0"],
    task=Text(
        "Vaccinate more until the susceptible start under the threshold. Then try R0 = 15, as for measles.",
        "Vacine mais, até os suscetíveis começarem abaixo do limiar. Depois tente R0 = 15, como no sarampo.",
    ),
    answer=Text(
        "With 1 − 1/R0 = {enough}% immune, three of each case's four chances are wasted, and the rest of the "
        "town is shielded too. With half vaccinated, {half}% of the others still catch it. At R0 = 15 it "
        "takes over {measles}%.",
        "Com 1 − 1/R0 = {enough}% imunes, três das quatro chances de cada caso se perdem, e o resto da "
        "cidade também fica protegido. Com metade vacinada, {half}% dos demais ainda pegam. Com R0 = 15, é "
        "preciso mais de {measles}%.",
    ),
    figures={"enough": 75, "half": 80, "measles": 93},
    chart="compartments",
)

WANING = Lesson(
    name="waning",
    title=Text("Immunity that wanes", "Imunidade que se perde"),
    document=textbook(500, R0=2.5, omega=0.01),
    question=Text(
        "The wave has passed, but immunity lasts only 100 days on average. What happens next?",
        "A onda passou, mas a imunidade dura só 100 dias, em média. O que acontece depois?",
    ),
    guesses=[
        Text("The disease disappears", "A doença desaparece"),
        Text("The same wave, again and again", "A mesma onda, de novo e de novo"),
        Text("Smaller waves, then a steady level", "Ondas menores, depois um patamar"),
    ],
    right=2,
    pause=55,
    sliders=["omega", "R0"],
    task=Text(
        "Double ω, then set it to 0. Where do the susceptible settle?",
        "Dobre ω e depois leve-o a 0. Onde os suscetíveis se estabilizam?",
    ),
    answer=Text(
        "The disease becomes endemic. The susceptible settle on the threshold, N/R0 = {susceptible}, with "
        "{infected} infected at any time. Doubling ω leaves that threshold where it is, and the infected "
        "rise to {infected_doubled}.",
        "A doença vira endêmica. Os suscetíveis se estabilizam no limiar, N/R0 = {susceptible}, com "
        "{infected} infectados a cada momento. Dobrar ω não muda esse limiar, e os infectados sobem para "
        "{infected_doubled}.",
    ),
    figures={"susceptible": 4000, "infected": 290, "infected_doubled": 550},
    chart="compartments",
)
