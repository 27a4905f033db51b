"""The cards about the epidemic itself: its peak, its deaths and how fast it spreads."""

import math
from collections.abc import Iterator

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.findings import refusal_note
from surto.models.analysis.statistics import Reading
from surto.models.analysis.verdicts import NOBODY
from surto.models.analysis.wording import beds, people, significant, to_places
from surto.models.text import Text

from .figures import DASH, Figure
from .headline import joined

# A curve that takes longer than this to double or halve is called flat.
_FLAT_DAYS = 1000
_ONLY_FALLS = Text("Infections only fall.", "As infecções só caem.")


def _peak(assessment: Assessment) -> Figure:
    label, peak = Text("Peak of infections", "Pico de infectados"), assessment.peak
    if peak is None:
        none = Text("No outbreak, so no peak.", "Sem surto, não há pico.")
        return Figure("peak", label, DASH, _ONLY_FALLS if assessment.falling else none)
    if (day := assessment.peak_day) is None:
        detail = Text("Infected on the last day: {count}.", "Infectados no último dia: {count}.")
        return Figure(
            "peak",
            label,
            Text("Not reached", "Não atingido"),
            detail.format(count=people(assessment.infected[-1])),
        )
    detail = Text("Infected at once, on {date}.", "Ao mesmo tempo, em {date}.")
    if assessment.still_growing:
        detail = joined(detail, Text("A later wave may be higher.", "Uma onda posterior pode ser maior."))
    return Figure("peak", label, people(peak.value), detail.format(date=assessment.scenario.date(day)))


def _deaths(assessment: Assessment) -> Figure | None:
    deaths, scenario = assessment.cumulative_deaths, assessment.scenario
    if deaths is None:
        return None
    detail = Text("In all, by {date}.", "No total, até {date}.").format(date=scenario.date(scenario.days))
    if since := assessment.since:
        ahead = Text("After the data end: {count}.", "Depois do fim dos dados: {count}.")
        detail = joined(detail, ahead.format(count=people(deaths[-1] - deaths[since])))
    return Figure("deaths", Text("Deaths", "Óbitos"), people(deaths[-1]), detail)


def _bed_deaths(assessment: Assessment) -> Figure | None:
    found = assessment.bed_deaths
    if found is None:
        return None
    name, label = "bed-deaths", Text("Deaths for want of a bed", "Óbitos por falta de leito")
    if found.deaths <= -NOBODY:
        detail = Text(
            "These settings make staying outside safer than admission: unlimited beds "
            "give {count} more deaths.",
            "Com estes valores, ficar fora é mais seguro que internar: leitos ilimitados "
            "dão {count} óbitos a mais.",
        )
        return Figure(name, label, DASH, detail.format(count=people(-found.deaths)), "caution")
    detail = Text("Against unlimited beds.", "Em relação a leitos ilimitados.")
    if found.deaths < NOBODY:
        return Figure(name, label, people(0), detail)
    if all(shortage.first_day is None for shortage in assessment.shortages):
        label = Text("Deaths of patients turned away early", "Óbitos de pacientes recusados antes de lotar")
        detail = Text(
            "Nothing runs out, but the model turns some patients away before a unit is full.",
            "Nada se esgota, mas o modelo recusa alguns pacientes antes de a unidade lotar.",
        )
    elif any(shortage.transfers for shortage in assessment.shortages):
        detail = Text("If nobody is transferred.", "Se ninguém for transferido.")
    if found.if_filled_first is not None:
        filled = Text("If beds fill first: {count}.", "Lotando os leitos primeiro: {count}.")
        detail = joined(detail, filled.format(count=people(max(found.if_filled_first, 0))))
    return Figure(
        name, label, people(found.deaths), detail, "caution" if refusal_note(assessment) else "plain"
    )


def _r0(assessment: Assessment) -> Figure:
    if math.isinf(assessment.r0):
        detail = Text(
            "Some of the infected never stop infecting: nobody leaves their stage.",
            "Há infectados que nunca deixam de contagiar: ninguém sai dessa etapa.",
        )
    elif assessment.scenario.territory:
        detail = Text(
            "If nobody were immune, in the region where most infected start.",
            "Se ninguém fosse imune, na região com mais infectados no início.",
        )
    else:
        detail = Text("At the start, if nobody were immune.", "No início, se ninguém fosse imune.")
    label = Text("Infections per case (R0)", "Contágios por caso (R0)")
    return Figure("r0", label, to_places(assessment.r0, 2), detail)


def _rt(assessment: Assessment) -> Figure | None:
    if assessment.reproduction is None or not assessment.carriers.any():
        return None
    label = Text("Infections per case now (Rt)", "Contágios por caso agora (Rt)")
    detail = Text("On {date}, counting immunity.", "Em {date}, contando a imunidade.")
    value = to_places(assessment.reproduction[assessment.since], 2)
    return Figure("rt", label, value, detail.format(date=assessment.scenario.date(assessment.since)))


def _growth(assessment: Assessment) -> Figure:
    rate, label = assessment.growth_ahead, Text("Caseload", "Casos")
    if not assessment.carriers.any():
        return Figure("growth", label, DASH, Text("Nobody is infected.", "Ninguém está infectado."))
    days = math.log(2) / abs(rate) if rate else math.inf
    detail = Text("At the start.", "No início.")
    if assessment.since:
        detail = Text("On {date}.", "Em {date}.").format(date=assessment.scenario.date(assessment.since))
    elif assessment.scenario.territory:
        detail = Text(
            "On day 0, in the region where most infected start.",
            "No dia 0, na região com mais infectados no início.",
        )
    if days > _FLAT_DAYS:
        return Figure("growth", label, Text("About flat", "Quase estáveis"), detail)
    label = Text("Caseload doubles every", "Casos dobram a cada")
    if rate < 0:
        label = Text("Caseload halves every", "Casos caem à metade a cada")
    value = Text("{n} days", "{n} dias").format(n=to_places(days, 1))
    pace = Text("Growth rate: {rate} a day.", "Taxa de crescimento: {rate} ao dia.")
    return Figure(
        "growth",
        label,
        Text("under 0.1 days", "menos de 0,1 dia") if days < 0.1 else value,
        joined(detail, pace.format(rate=significant(rate, 2))),
    )


def is_peak(reading: Reading) -> bool:
    """Whether it has a date, once reached. A flat zero and a difference between two peaks have none."""
    return reading.statistic.over == "peak" and reading.statistic.against is None and reading.value > 0


def _statistics(assessment: Assessment) -> Iterator[Figure]:
    demands = {resource.demand for resource in assessment.model.resources}
    for reading in assessment.statistics:
        statistic = reading.statistic
        value = DASH if math.isnan(reading.value) else to_places(reading.value, statistic.decimals)
        details = [statistic.detail] if statistic.detail.en else []
        if is_peak(reading):
            if statistic.formula in demands:
                value = beds(reading.value)
            if reading.day is None:
                so_far = Text("Highest so far: {value}.", "Máximo até então: {value}.").format(value=value)
                value, details = Text("Not reached", "Não atingido"), [so_far, *details]
            else:
                date = assessment.scenario.date(reading.day)
                details.insert(0, Text("On {date}.", "Em {date}.").format(date=date))
        yield Figure(f"statistic-{statistic.name}", statistic.label, value, joined(*details))


def epidemic_figures(assessment: Assessment) -> list[Figure]:
    figures = (describe(assessment) for describe in (_peak, _deaths, _bed_deaths, _r0, _rt, _growth))
    return [*filter(None, figures), *_statistics(assessment)]
