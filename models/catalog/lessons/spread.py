"""Lessons on whether an outbreak takes off: from its first case, and after a lockdown."""

from ...text import Text
from .lesson import Lesson, textbook

FIZZLE = Lesson(
    name="fizzle",
    title=Text("Why some outbreaks fizzle", "Por que alguns surtos não vingam"),
    document=textbook(100, infected=1, N=500, R0=2) | {"random": {"runs": 1000, "seed": 1}},
    question=Text(
        "One case arrives at a school of 500, and a case infects two others on average. How often is there "
        "no outbreak?",
        "Chega um caso a uma escola de 500, e cada caso contagia dois outros, em média. Com que frequência "
        "não há surto?",
    ),
    guesses=[
        Text("Never", "Nunca"),
        Text("One time in ten", "Uma vez em dez"),
        Text("Half of the time", "Metade das vezes"),
    ],
    right=2,
    pause=0,
    sliders=["R0"],
    task=Text(
        "Each thin line is the same school with different luck. Raise R0 to 4, then lower it below 1.",
        "Cada linha fina é a mesma escola com outra sorte. Leve o R0 a 4 e depois a menos de 1.",
    ),
    answer=Text(
        "Two is only the average: {none}% of cases recover without infecting anyone. A chain from one case "
        "dies out with chance 1/R0, here {one}%. From three cases it is (1/R0)³, or 1 in {three}.",
        "Dois é só a média: {none}% dos casos se curam sem contagiar ninguém. A cadeia de um caso se "
        "extingue com chance 1/R0, aqui {one}%. Com três casos, a chance é (1/R0)³, ou 1 em {three}.",
    ),
    figures={"none": 33, "one": 50, "three": 8},
    chart="random-infected",
)

LIFTING = Lesson(
    name="lifting",
    title=Text("Lifting too early", "Reabrir cedo demais"),
    document=textbook(120, infected=20_000, N=1_000_000, R0=0.7)
    | {"changes": [{"name": {"en": "Lifted", "pt": "Reabertura"}, "day": 40, "set": {"R0": 3}}]},
    question=Text(
        "A lockdown holds R0 at 0.7 until day 40, and a wave follows. What would a stricter one have done?",
        "Um lockdown mantém o R0 em 0,7 até o dia 40, e depois vem uma onda. O que faria um mais rígido?",
    ),
    guesses=[
        Text("Prevented the wave", "Evitaria a onda"),
        Text("Made it much smaller", "Deixaria a onda bem menor"),
        Text("Only delayed it", "Só a adiaria"),
    ],
    right=2,
    sliders=["R0"],
    task=Text(
        "The slider holds only until day 40, when R0 returns to 3. Lower it to 0.3.",
        "O controle só vale até o dia 40, quando o R0 volta a 3. Reduza-o a 0,3.",
    ),
    answer=Text(
        "On day 40, {susceptible}% are still susceptible. At 0.3 the peak comes {delay} days later, with "
        "{peak_strict} infected in place of {peak}. A lockdown buys time: something else must stop the "
        "spread when it ends.",
        "No dia 40, {susceptible}% ainda são suscetíveis. Com 0,3, o pico vem {delay} dias depois, com "
        "{peak_strict} infectados em vez de {peak}. O lockdown ganha tempo: outra coisa precisa conter o "
        "contágio quando ele acaba.",
    ),
    figures={"susceptible": 94, "delay": 7, "peak": 260_000, "peak_strict": 280_000},
    chart="infected-at-once",
)
