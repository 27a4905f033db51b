"""The answer in a sentence or two."""

from dataclasses import dataclass
from typing import Literal

from surto.models.analysis.assessment import Assessment
from surto.models.text import Text, join_texts, rounded

from .regions import LocalShortages, local_shortages

Tone = Literal["plain", "good", "caution", "alarm"]

_CONTEXT = Text("{subject} · simulated from {first} to {last}", "{subject} · simulação de {first} a {last}")
_NO_OUTBREAK = Text("There is no outbreak.", "Não há surto.")
_NOBODY_INFECTED = Text("Nobody is infected on day 0.", "Ninguém está infectado no dia 0.")
_NO_GROWTH = Text(
    "Each case infects at most one other person, so infections do not grow.",
    "Cada caso contagia no máximo uma pessoa, e por isso as infecções não crescem.",
)
_RUNS_OUT = Text("{resource} run out on {date}.", "{resource} se esgotam em {date}.")
_SHORT_AT_ONCE = Text("{resource} are short from the first day.", "{resource} faltam desde o primeiro dia.")
_NOBODY_ADMITTED = Text(
    "There is no outbreak in the hospitals: nobody needs a bed.",
    "Não há surto nos hospitais: ninguém precisa de leito.",
)
_ENOUGH = Text("Demand stays within capacity.", "A demanda fica dentro da capacidade.")
_ENOUGH_SO_FAR = Text(
    "Enough beds so far, but the wave is not over.",
    "Há leitos por ora, mas a onda não acabou.",
)
_PEAK = Text(
    "Infections peak on {date}, with {people} people infected at once.",
    "O pico ocorre em {date}, com {people} pessoas infectadas ao mesmo tempo.",
)
_NO_PEAK_YET = Text("Infections have not peaked by {date}.", "As infecções não chegam ao pico até {date}.")
_POOLED = Text("With all regions' beds pooled: {finding}", "Somando os leitos de todas as regiões: {finding}")
_DEATHS = Text("Deaths by {date}: {people}.", "Óbitos até {date}: {people}.")


@dataclass(frozen=True)
class Headline:
    context: Text
    title: Text
    detail: Text
    tone: Tone


def joined(*sentences: Text) -> Text:
    return join_texts(sentences, " ")


def _course(assessment: Assessment) -> list[Text]:
    scenario, peak = assessment.scenario, assessment.peak
    if peak is None:
        return [_NO_OUTBREAK, _NO_GROWTH if assessment.carriers.any() else _NOBODY_INFECTED]
    if (day := assessment.peak_day) is None:
        return [_NO_PEAK_YET.format(date=scenario.date(scenario.days))]
    return [_PEAK.format(date=scenario.date(day), people=rounded(peak.value))]


def _running_out(assessment: Assessment) -> list[Text]:
    days = [
        (item.first_day, item.resource.label) for item in assessment.shortages if item.first_day is not None
    ]
    return [
        (_RUNS_OUT if day else _SHORT_AT_ONCE).format(resource=label, date=assessment.scenario.date(day))
        for day, label in sorted(days, key=lambda entry: entry[0])
    ]


def _across_regions(assessment: Assessment, local: LocalShortages) -> tuple[list[Text], Tone]:
    """Pooled beds can be enough while a region has none left, so the regions speak first."""
    pooled = [_POOLED.format(finding=finding) for finding in _running_out(assessment)[:1]]
    regions, course = [local.verdict, *local.left_out], _course(assessment)
    if local.short:
        return [*regions, *course], "alarm"
    if pooled:
        return [*pooled, *regions, *course], "alarm"
    if not assessment.outbreak and not local.unserved:
        return course, "good"
    return [*regions, *course], local_tone(assessment, local)


def local_tone(assessment: Assessment, local: LocalShortages) -> Tone:
    if local.short:
        return "alarm"
    rising = assessment.still_growing or any(item.peak_demand.rising for item in assessment.shortages)
    return "caution" if rising or local.unserved else "good"


def _sentences(assessment: Assessment) -> tuple[list[Text], Tone]:
    if assessment.shortages and (local := local_shortages(assessment)):
        return _across_regions(assessment, local)
    course, short = _course(assessment), _running_out(assessment)
    if not assessment.outbreak:
        return ([joined(course[0], short[0]), *course[1:]], "alarm") if short else (course, "good")
    if short:
        return [short[0], *course], "alarm"
    if not assessment.shortages:
        return course, "plain"
    if not any(item.demand.any() for item in assessment.shortages):
        return [_NOBODY_ADMITTED, *course], "good"
    if assessment.still_growing or any(item.peak_demand.rising for item in assessment.shortages):
        return [_ENOUGH_SO_FAR, *course], "caution"
    return [_ENOUGH, *course], "good"


def headline(assessment: Assessment) -> Headline:
    scenario, deaths = assessment.scenario, assessment.cumulative_deaths
    last = scenario.date(scenario.days)
    (title, *detail), tone = _sentences(assessment)
    if deaths is not None:
        detail.append(_DEATHS.format(date=last, people=rounded(deaths[-1])))
    return Headline(
        _CONTEXT.format(subject=scenario.subject, first=scenario.start, last=last),
        title,
        joined(*detail),
        tone,
    )
