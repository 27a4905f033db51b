"""The headline figures, as plain data for the page and for print."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.shortages import Shortage
from surto.models.analysis.statistics import Reading
from surto.models.analysis.verdicts import NOBODY
from surto.models.analysis.wording import whole_beds
from surto.models.text import Text, rounded

from .headline import Tone, joined, local_tone
from .regions import LocalShortages, local_shortages

# A curve that takes longer than this to double or halve is called flat.
_FLAT_DAYS = 1000
_DATE = Text("{date}")
_DASH = Text("—")


@dataclass(frozen=True)
class Figure:
    name: str
    label: Text
    value: Text
    detail: Text
    tone: Tone = "plain"


def people(count: float) -> Text:
    """0.3 of a person must not read as nobody."""
    return Text("under 1", "menos de 1") if 0 < count < NOBODY else rounded(count)


def beds(people: float) -> Text:
    return rounded(whole_beds(people))


def _days(count: int) -> Text:
    return (Text("{n} day", "{n} dia") if count == 1 else Text("{n} days", "{n} dias")).format(n=count)


def _within_capacity(shortage: Shortage) -> Figure:
    resource, peak = shortage.resource, shortage.peak_demand
    if not shortage.demand.any():
        value, detail = Text("Not needed", "Sem demanda"), Text("Nobody needs one.", "Ninguém precisa.")
        return Figure(resource.name, resource.label, value, detail, "good")
    day = len(shortage.demand) - 1 if peak.day is None else peak.day
    detail = Text(
        "Highest demand: {demand}, against a capacity of {capacity}.",
        "Demanda máxima: {demand}, para uma capacidade de {capacity}.",
    ).format(demand=beds(peak.value), capacity=rounded(shortage.capacity[day]))
    if not peak.rising:
        return Figure(resource.name, resource.label, Text("Enough", "Suficientes"), detail, "good")
    detail = joined(detail, Text("Still rising on the last day.", "Ainda cresce no último dia."))
    return Figure(
        resource.name, resource.label, Text("Enough so far", "Suficientes por ora"), detail, "caution"
    )


def _resource(assessment: Assessment, shortage: Shortage) -> Figure:
    if shortage.first_day is None:
        return _within_capacity(shortage)
    if shortage.unfinished:
        length = Text(
            "Short for at least {days}, and still on the last day.",
            "Faltam por pelo menos {days}, e ainda no último dia.",
        )
    else:
        length = Text("Short for {days}.", "Faltam por {days}.")
    if shortage.unfinished and shortage.peak_demand.rising:
        size = Text("Shortfall so far: {count}, and growing.", "Déficit até então: {count}, e crescendo.")
    else:
        size = Text("Peak shortfall: {count}.", "Déficit no pico: {count}.")
    return Figure(
        shortage.resource.name,
        Text("{resource} run out on", "{resource} se esgotam em").format(resource=shortage.resource.label),
        _DATE.format(date=assessment.scenario.date(shortage.first_day)),
        joined(
            length.format(days=_days(shortage.days_over)), size.format(count=beds(shortage.peak_shortfall))
        ),
        "alarm",
    )


def _peak(assessment: Assessment) -> Figure:
    label, peak = Text("Peak of infections", "Pico de infectados"), assessment.peak
    if peak is None:
        return Figure("peak", label, _DASH, Text("No outbreak, so no peak.", "Sem surto, não há pico."))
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
    return Figure("deaths", Text("Deaths", "Óbitos"), rounded(deaths[-1]), detail)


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
        return Figure(name, label, _DASH, detail.format(count=rounded(-found.deaths)), "caution")
    detail = Text("Against unlimited beds.", "Em relação a leitos ilimitados.")
    if found.deaths >= NOBODY and all(shortage.first_day is None for shortage in assessment.shortages):
        detail = Text(
            "Nothing runs out, but the model turns some patients away before a unit is full.",
            "Nada se esgota, mas o modelo recusa alguns pacientes antes de a unidade lotar.",
        )
    if found.deaths >= NOBODY and found.if_filled_first is not None:
        filled = Text("If beds fill first: {count}.", "Lotando os leitos primeiro: {count}.")
        detail = joined(detail, filled.format(count=rounded(found.if_filled_first)))
    return Figure(name, label, rounded(found.deaths), detail)


def _r0(assessment: Assessment) -> Figure:
    if math.isinf(assessment.r0):
        detail = Text(
            "Some of the infected never stop infecting: nobody leaves their stage.",
            "Há infectados que nunca deixam de contagiar: ninguém sai dessa etapa.",
        )
    elif assessment.scenario.territory:
        detail = Text(
            "Infections per case on day 0, in the region where most infected start.",
            "Contágios por caso no dia 0, na região com mais infectados no início.",
        )
    else:
        detail = Text(
            "Infections per case, with day 0's values.", "Contágios por caso, com os valores do dia 0."
        )
    return Figure("r0", Text("Real R0", "R0 real"), rounded(assessment.r0, 2), detail)


def _growth(assessment: Assessment) -> Figure:
    rate, label = assessment.growth_rate, Text("Caseload at the start", "Casos no início")
    if not assessment.carriers.any():
        return Figure("growth", label, _DASH, Text("Nobody is infected.", "Ninguém está infectado."))
    days = math.log(2) / abs(rate) if rate else math.inf
    detail = Text("Growth rate: {rate} a day.", "Taxa de crescimento: {rate} ao dia.").format(
        rate=rounded(rate, 3)
    )
    when = Text("At the start.", "No início.")
    if assessment.scenario.territory:
        where = Text("In the region where most infected start.", "Na região com mais infectados no início.")
        when = Text("On day 0.", "No dia 0.")
        detail = joined(where, detail)
    if days > _FLAT_DAYS:
        return Figure("growth", label, Text("About flat", "Quase estáveis"), detail)
    label = Text("Caseload doubles every", "Casos dobram a cada")
    if rate < 0:
        label = Text("Caseload halves every", "Casos caem à metade a cada")
    if days < 0.1:
        value = Text("under 0.1 days", "menos de 0,1 dia")
    else:
        value = Text("{n} days", "{n} dias").format(n=rounded(days, 1 if days < 100 else 0))
    return Figure("growth", label, value, joined(when, detail))


def is_peak(reading: Reading) -> bool:
    """Whether it has a date, once reached. A flat zero and a difference between two peaks have none."""
    return reading.statistic.over == "peak" and reading.statistic.against is None and reading.value > 0


def _statistics(assessment: Assessment) -> Iterator[Figure]:
    demands = {resource.demand for resource in assessment.model.resources}
    for reading in assessment.statistics:
        statistic = reading.statistic
        value = _DASH if math.isnan(reading.value) else rounded(reading.value, statistic.decimals)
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


def _regions_short(assessment: Assessment, local: LocalShortages) -> Figure:
    label = Text("Regions that run out of ICU beds", "Regiões que esgotam a UTI")
    value = Text("{count} of {among}", "{count} de {among}").format(
        count=len(local.short), among=local.with_beds
    )
    first = Text("First: {region}, on {date}.", "Primeiro: {region}, em {date}.")
    detail = joined(first.format(**local.first) if local.short else local.verdict, *local.left_out)
    return Figure(
        "regions-short", label, value if local.with_beds else _DASH, detail, local_tone(assessment, local)
    )


def _pooled(figure: Figure) -> Figure:
    """Enough beds in all is no good news: they may not be where the patients are."""
    label = Text("All regions pooled: {label}", "Somando as regiões: {label}").format(label=figure.label)
    return replace(figure, label=label, tone="plain" if figure.tone == "good" else figure.tone)


def resource_figures(assessment: Assessment) -> list[Figure]:
    figures = [_resource(assessment, shortage) for shortage in assessment.shortages]
    if figures and (local := local_shortages(assessment)):
        return [_regions_short(assessment, local), *map(_pooled, figures)]
    return figures


def epidemic_figures(assessment: Assessment) -> list[Figure]:
    figures = (describe(assessment) for describe in (_peak, _deaths, _bed_deaths, _r0, _growth))
    return [*filter(None, figures), *_statistics(assessment)]
