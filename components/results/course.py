"""The course of the epidemic in sentences: its peak or its decline, and its deaths."""

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.verdicts import NOBODY
from surto.models.analysis.wording import people
from surto.models.text import Text

_NO_OUTBREAK = Text("There is no outbreak.", "Não há surto.")
_NOBODY_INFECTED = Text("Nobody is infected on day 0.", "Ninguém está infectado no dia 0.")
_NO_GROWTH = Text(
    "Each case infects at most one other person, so infections do not grow.",
    "Cada caso contagia no máximo uma pessoa, e por isso as infecções não crescem.",
)
_FALLING = Text("Infections are falling.", "As infecções estão caindo.")
_NONE_NEW = Text(
    "Infections are falling: nobody new is infected.", "As infecções estão caindo: não há novos infectados."
)
_PEAK = Text(
    "Infections peak on {date}, with {people} people infected at once.",
    "O pico ocorre em {date}, com {people} pessoas infectadas ao mesmo tempo.",
)
# After a fit, a bare date would pass for something that the data show.
_SUPPOSED_PEAK = Text(
    "In this what-if, infections peak on {date}, with {people} people infected at once.",
    "Nesta hipótese, o pico ocorre em {date}, com {people} pessoas infectadas ao mesmo tempo.",
)
_PAST_PEAK = Text(
    "Infections peaked on {date}, with {people} people infected at once.",
    "O pico ocorreu em {date}, com {people} pessoas infectadas ao mesmo tempo.",
)
_NO_PEAK_YET = Text("Infections have not peaked by {date}.", "As infecções não chegam ao pico até {date}.")
_IN_HOSPITAL = Text("In hospital on {date}: {people}.", "Internados em {date}: {people}.")
_RISES_FIRST = Text("That rises to {people} on {date}.", "O número sobe a {people} em {date}.")
_HALVED = Text("That halves by {date}.", "O número cai à metade até {date}.")
_NOT_HALVED = Text("It has not halved by {date}.", "Não cai à metade até {date}.")
_DEATHS = Text("Deaths by {date}: {people}.", "Óbitos até {date}: {people}.")
# A smaller rise in the number in hospital is not worth a sentence.
_RISE = 1.05


def course(assessment: Assessment) -> list[Text]:
    """The first sentence can stand as a title."""
    scenario, peak, day = assessment.scenario, assessment.peak, assessment.peak_day
    if assessment.falling:
        return [_FALLING if assessment.carriers.any() else _NONE_NEW, *_patients(assessment)]
    if peak is None:
        return [_NO_OUTBREAK, _NO_GROWTH if assessment.carriers.any() else _NOBODY_INFECTED]
    if day is None:
        return [_NO_PEAK_YET.format(date=scenario.date(scenario.days))]
    ahead = _SUPPOSED_PEAK if scenario.document.fitted else _PEAK
    phrase = _PAST_PEAK if day < assessment.since else ahead
    return [phrase.format(date=scenario.date(day), people=people(peak.value))]


def _patients(assessment: Assessment) -> list[Text]:
    """How many are in hospital now, or at the most, and when that halves."""
    scenario, since, patients = assessment.scenario, assessment.since, assessment.in_hospital
    top, halved = since + int(patients[since:].argmax()), assessment.patients_halve_on
    if patients[top] < NOBODY:
        return []
    found = [_IN_HOSPITAL.format(date=scenario.date(since), people=people(patients[since]))]
    if patients[top] > _RISE * patients[since] + NOBODY:
        found.append(_RISES_FIRST.format(date=scenario.date(top), people=people(patients[top])))
    if halved is None:
        return [*found, _NOT_HALVED.format(date=scenario.date(scenario.days))]
    return [*found, _HALVED.format(date=scenario.date(halved))]


def deaths(assessment: Assessment) -> list[Text]:
    scenario, total = assessment.scenario, assessment.cumulative_deaths
    return (
        [] if total is None else [_DEATHS.format(date=scenario.date(scenario.days), people=people(total[-1]))]
    )
