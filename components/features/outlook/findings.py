"""One place's outlook in sentences and cards, for the page and for print."""

import datetime as dt
import math
from collections.abc import Sequence

import numpy as np

from surto.components.results.figures import Figure
from surto.components.results.headline import Headline
from surto.models.analysis.verdicts import TIGHT_LOAD, Tone
from surto.models.analysis.wording import beds, chance, people, significant
from surto.models.outlook.place import PlaceOutlook
from surto.models.outlook.risk import PATIENTS, Risk, Unit
from surto.models.outlook.series import SeriesOutlook
from surto.models.text import Text, join_texts, rounded

UNIT_NAMES: dict[Unit, Text] = {
    "icu": Text("ICU", "UTI"),
    "ward": Text("Wards", "Enfermaria"),
    "hospital": Text("Hospital"),
}
BED_NAMES: dict[Unit, Text] = {
    "icu": Text("ICU beds", "leitos de UTI"),
    "ward": Text("ward beds", "leitos de enfermaria"),
    "hospital": Text("hospital beds", "leitos hospitalares"),
}
TONES: tuple[Tone, ...] = ("alarm", "caution", "plain", "good")
# Below this chance, the paths that fill are too few to give a date.
_DATED_CHANCE = 0.05

_CONTEXT = Text(
    "Outlook from data up to {last}, for the four weeks to {end}",
    "Previsão com dados até {last}, para as quatro semanas até {end}",
)
_FILLS = Text(
    "The chance that the {count} {beds} fill is {chance}, probably by about {date}",
    "A chance de os {count} {beds} lotarem é de {chance}, provavelmente por volta de {date}",
)
_MAY_FILL = Text(
    "The chance that the {count} {beds} fill is {chance}, around {date} if they do",
    "A chance de os {count} {beds} lotarem é de {chance}, por volta de {date} se ocorrer",
)
_UNLIKELY = Text(
    "The chance that the {count} {beds} fill by {end} is {chance}",
    "A chance de os {count} {beds} lotarem até {end} é de {chance}",
)
_FULL = Text(
    "The {count} {beds} are already full, with {now} patients, and the chance of needing more is {chance}",
    "Os {count} {beds} já estão lotados, com {now} pacientes, e a chance de faltarem leitos é de {chance}",
)
_NONE = Text(
    "There are no {beds}, and the chance that a patient needs one by {end} is {chance}",
    "Não há {beds}, e a chance de algum paciente precisar de um até {end} é de {chance}",
)
_UNKNOWN = Text(
    "Give the number of {beds} to see whether they fill", "Informe o número de {beds} para saber se lotam"
)
_COVERED = Text(
    "{finding}; {needed} beds would be enough nine times in ten.",
    "{finding}; {needed} leitos bastariam em nove de cada dez vezes.",
)
_DOUBTED = Text(
    "These data cannot show that the {beds} are enough.",
    "Estes dados não permitem dizer que os {beds} bastam.",
)
_COUNT = Text(
    "About {median} {what} are expected in the week to {end}, against {now} in the week to {last}.",
    "A previsão de {what} é de cerca de {median} na semana até {end}, contra {now} na semana até {last}.",
)
_RANGE = Text(
    "Nine times in ten it would be {low} to {high}.", "Em nove de cada dez vezes, de {low} a {high}."
)
_NO_PATIENTS = Text(
    "The sheet has no column of patients in beds, so it cannot tell whether beds will fill.",
    "A planilha não tem coluna de pacientes internados, e por isso não diz se os leitos vão lotar.",
)
_GROWING = Text(
    "Up {rate}% a day, which doubles in {days} days.", "Sobe {rate}% ao dia, o que dobra em {days} dias."
)
_FALLING = Text(
    "Down {rate}% a day, which halves in {days} days.",
    "Cai {rate}% ao dia, o que reduz à metade em {days} dias.",
)
_STEADY = Text("About steady.", "Mais ou menos estável.")


def capitalised(text: Text) -> Text:
    return Text(*(phrase[:1].upper() + phrase[1:] for phrase in (text("en"), text("pt"))))


def last_date(series: SeriesOutlook) -> dt.date:
    date: dt.date = series.dates[-1].item()
    return date


def likely_date(risk: Risk) -> dt.date | None:
    """The day by which the unit has probably filled, or else the middle one of the paths on which it does."""
    if risk.date or risk.chance_by_day is None or risk.chance_by_day[-1] < _DATED_CHANCE:
        return risk.date
    date: dt.date = risk.series.dates[np.argmax(risk.chance_by_day >= risk.chance_by_day[-1] / 2)].item()
    return date


def by_danger(risks: Sequence[Risk]) -> list[Risk]:
    """A unit whose beds are known comes before one that only asks for them, unless it is safe."""
    return sorted(
        risks, key=lambda risk: (TONES.index(risk.verdict.tone), risk.beds is None, -(risk.chance or 0))
    )


def sentence(risk: Risk) -> Text:
    date = likely_date(risk)
    if risk.beds is None:
        pattern = _UNKNOWN
    elif risk.verdict.kind == "has_none":
        pattern = _NONE
    elif risk.now >= risk.beds:
        pattern = _FULL
    else:
        pattern = _FILLS if risk.date else _MAY_FILL if date else _UNLIKELY
    finding = pattern.format(
        count=risk.beds,
        beds=BED_NAMES[risk.unit],
        now=rounded(risk.now),
        chance=chance(risk.chance or 0),
        date=date,
        end=last_date(risk.series),
    )
    return _COVERED.format(finding=finding, needed=beds(risk.needed, risk.beds))


def trend(series: SeriesOutlook) -> Text:
    if (days := series.doubling_days or series.halving_days) is None:
        return _STEADY
    rate = significant(100 * abs(math.expm1(series.growth)), 2)
    return (_GROWING if series.growth > 0 else _FALLING).format(rate=rate, days=rounded(max(days, 1)))


def ending(series: SeriesOutlook) -> dict[str, Text]:
    """The forecast for the last date, to fill a phrase."""
    levels = {"low": 0.05, "median": 0.5, "high": 0.95}
    return {name: people(float(series.quantile(level)[-1])) for name, level in levels.items()}


def headline(place: PlaceOutlook, risks: Sequence[Risk]) -> Headline:
    lead = next(iter(place.series.values()))
    context = _CONTEXT.format(last=place.last_day, end=last_date(lead))
    if place.name:
        context = join_texts([Text(place.name), context], " · ")
    if not risks:
        dates = {"end": last_date(lead), "last": lead.complete_until}
        title = _COUNT.format(what=lead.label, now=rounded(lead.now), **dates, **ending(lead))
        return Headline(
            context, title, join_texts([_RANGE.format(**ending(lead)), _NO_PATIENTS], " "), "plain"
        )
    worst, *others = by_danger(risks)
    title, detail = sentence(worst), [sentence(risk) for risk in others]
    # A small chance must not lead when the data cannot support it.
    if place.doubted and worst.verdict.tone != "alarm" and worst.beds is not None:
        title, detail = _DOUBTED.format(beds=BED_NAMES[worst.unit]), [title, *detail]
    return Headline(context, title, join_texts(detail, " "), worst.verdict.tone)


def verdict_label(risk: Risk) -> Text:
    """A scenario's beds run out; an outlook can only call it likely."""
    return Text("Likely to fill", "Deve lotar") if risk.verdict.kind == "runs_out" else risk.verdict.label


def _risk_card(risk: Risk) -> Figure:
    label = Text("{unit}: {verdict}").format(unit=UNIT_NAMES[risk.unit], verdict=verdict_label(risk))
    value = Text("{chance} chance of filling", "{chance} de chance de lotar").format(
        chance=chance(risk.chance or 0)
    )
    now = Text("{now} patients in {count} beds.", "{now} pacientes em {count} leitos.")
    if risk.beds is None:
        value, now = (
            Text("Beds not given", "Leitos não informados"),
            Text("{now} patients.", "{now} pacientes."),
        )
    elif risk.verdict.kind == "cannot_tell":
        value = Text("Cannot tell", "Não dá para dizer")
        label = UNIT_NAMES[risk.unit]
    details = [now.format(now=rounded(risk.now), count=risk.beds), trend(risk.series)]
    if risk.verdict.kind == "tight" and (risk.chance or 0) < _DATED_CHANCE:
        tight = Text("It may pass {share}% of its beds.", "Pode passar de {share}% dos leitos.")
        details.append(tight.format(share=round(100 * TIGHT_LOAD)))
    return Figure(
        risk.series.quantity, label, capitalised(value), join_texts(details, " "), risk.verdict.tone
    )


def _count_card(series: SeriesOutlook) -> Figure:
    label = Text("{what} a week, in four weeks", "{what} por semana, em quatro semanas")
    detail = Text(
        "Likely {low} to {high}. Last week: {now}.", "Provável: de {low} a {high}. Última semana: {now}."
    )
    if not series.is_count:
        label = Text("{what}, in four weeks", "{what}, em quatro semanas")
        detail = Text("Likely {low} to {high}. Now: {now}.", "Provável: de {low} a {high}. Agora: {now}.")
    return Figure(
        series.quantity,
        label.format(what=capitalised(series.label)),
        Text("About {median}", "Cerca de {median}").format(**ending(series)),
        join_texts([detail.format(now=rounded(series.now), **ending(series)), trend(series)], " "),
    )


def cards(place: PlaceOutlook, risks: Sequence[Risk]) -> list[Figure]:
    """One for each series, named by its quantity."""
    units = {PATIENTS[risk.unit]: risk for risk in risks}
    return [
        _risk_card(units[quantity]) if quantity in units else _count_card(series)
        for quantity, series in place.series.items()
    ]


def lead_quantity(place: PlaceOutlook, risks: Sequence[Risk]) -> str:
    return by_danger(risks)[0].series.quantity if risks else next(iter(place.series))
