"""The places of a sheet as a table, those most at risk first."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from surto.components.protocol.replies import Problem
from surto.components.results.headline import Headline
from surto.models.analysis.verdicts import Tone
from surto.models.analysis.wording import beds, chance
from surto.models.outlook import Outlook
from surto.models.outlook.place import PlaceOutlook
from surto.models.outlook.risk import UNITS, Risk, Unit
from surto.models.text import BLANK, Text, join_texts, rounded

from .findings import (
    TONES,
    UNIT_NAMES,
    by_danger,
    capitalised,
    ending,
    last_date,
    likely_date,
    trend,
    verdict_label,
)

_DASH = Text("—")
_CONTEXT = Text(
    "Outlook for {count} places, from data up to {last}", "Previsão para {count} locais, com dados até {last}"
)
_AT_RISK = Text(
    "Beds are likely to fill by {end} in {count} of {all} places.",
    "É provável que os leitos lotem até {end} em {count} de {all} locais.",
)
_WATCH = Text(
    "Beds may be tight, or the data cannot tell, in {count} of {all} places.",
    "Os leitos podem ficar no limite, ou os dados não permitem dizer, em {count} de {all} locais.",
)
_ENOUGH = Text(
    "Beds look enough until {end} in all {all} places.",
    "Os leitos parecem bastar até {end} em todos os {all} locais.",
)
_NO_BEDS = Text(
    "The sheet cannot tell whether beds will fill, so the places are ranked by growth.",
    "A planilha não permite dizer se os leitos vão lotar; os locais estão em ordem de crescimento.",
)
_MAY_NEED = Text(
    "“May need” is the number of beds that would be enough nine times in ten.",
    "“Pode precisar de” é o número de leitos que bastaria em nove de cada dez vezes.",
)
_FAILED = Text("Places with no outlook: {count}.", "Locais sem previsão: {count}.")
_DOUBTED = Text("Places whose data raise a doubt: {count}.", "Locais com dúvidas nos dados: {count}.")


@dataclass(frozen=True)
class RankedCell:
    value: Text
    detail: Text = BLANK
    tone: Tone = "plain"


@dataclass(frozen=True)
class RankedPlace:
    name: str
    cells: Sequence[RankedCell]
    doubts: Sequence[Text]


@dataclass(frozen=True)
class Ranking:
    headline: Headline
    # After the column of names.
    head: Sequence[Text]
    rows: Sequence[RankedPlace]
    # Why each of the other places has no outlook, with its name as the field.
    failures: Sequence[Problem]
    # Those that most places share, such as the age of the data.
    doubts: Sequence[Text]
    notes: Sequence[Text]


def _risk_cells(risk: Risk | None) -> list[RankedCell]:
    if risk is None:
        return [RankedCell(_DASH)] * 2
    needed = Text("may need {count}", "pode precisar de {count}").format(count=beds(risk.needed, risk.beds))
    if risk.beds is None:
        return [
            RankedCell(Text("Beds not given", "Leitos não informados")),
            RankedCell(rounded(risk.now), needed),
        ]
    value, details = capitalised(chance(risk.chance or 0)), [verdict_label(risk)]
    if risk.now >= risk.beds > 0:
        details = [Text("Already full", "Já lotada")]
    elif risk.verdict.kind == "cannot_tell":
        value, details = risk.verdict.label, []
    elif date := likely_date(risk):
        details.append(Text("about {date}", "cerca de {date}").format(date=date))
    now = Text("{now} in {count}", "{now} em {count}").format(now=rounded(risk.now), count=risk.beds)
    return [RankedCell(value, join_texts(details, ", "), risk.verdict.tone), RankedCell(now, needed)]


def _row(place: PlaceOutlook, risks: Sequence[Risk], units: Sequence[Unit]) -> RankedPlace:
    by_unit, lead = {risk.unit: risk for risk in risks}, next(iter(place.series.values()))
    cells = [cell for unit in units for cell in _risk_cells(by_unit.get(unit))]
    if not units:
        likely = Text("likely {low} to {high}", "provável: de {low} a {high}").format(**ending(lead))
        cells = [RankedCell(rounded(lead.now), lead.label), RankedCell(ending(lead)["median"], likely)]
    doubts = [notice.text for notice in place.notices if notice.doubt]
    return RankedPlace(
        place.name,
        [*cells, RankedCell(BLANK, join_texts([capitalised(lead.label), trend(lead)], ". "))],
        doubts,
    )


def _tone(risks: Sequence[Risk]) -> Tone:
    return by_danger(risks)[0].verdict.tone if risks else "caution"


def _headline(found: Outlook, risks: dict[str, list[Risk]]) -> Headline:
    tones = [*map(_tone, risks.values()), *["caution"] * len(found.failures)]
    end = max(last_date(series) for place in found.places.values() for series in place.series.values())
    counts = {tone: {"count": tones.count(tone), "all": len(tones), "end": end} for tone in TONES}
    sentences = [
        phrase.format(**counts[tone])
        for tone, phrase in zip(TONES, (_AT_RISK, _WATCH), strict=False)
        if tone in tones
    ]
    worst = next(tone for tone in TONES if tone in tones)
    if all(risk.beds is None for own in risks.values() for risk in own):
        sentences, worst = [_NO_BEDS], "plain"
    title, *detail = sentences or [_ENOUGH.format(**counts["good"])]
    doubted = sum(place.doubted for place in found.places.values())
    detail += [
        phrase.format(count=count)
        for phrase, count in ((_DOUBTED, doubted), (_FAILED, len(found.failures)))
        if count
    ]
    last = max(place.last_day for place in found.places.values())
    return Headline(_CONTEXT.format(count=len(tones), last=last), title, join_texts(detail, " "), worst)


def ranking(found: Outlook, notes: Sequence[Text]) -> Ranking:
    risks = {name: place.risks() for name, place in found.places.items()}
    units = [unit for unit in UNITS if any(unit in place.units for place in found.places.values())]

    def danger(name: str) -> tuple[float, ...]:
        own, lead = risks[name], next(iter(found.places[name].series.values()))
        loads = [risk.needed / risk.beds for risk in own if risk.beds]
        highest = max((risk.chance or 0 for risk in own), default=0)
        return TONES.index(_tone(own)), -highest, -max(loads, default=0), -lead.growth

    titles = (
        Text("{unit}: chance of filling", "{unit}: chance de lotar"),
        Text("{unit}: patients in beds", "{unit}: pacientes em leitos"),
    )
    head = [title.format(unit=UNIT_NAMES[unit]) for unit in units for title in titles]
    head = head or [Text("Last week", "Última semana"), Text("In four weeks", "Em quatro semanas")]
    rows = [_row(found.places[name], risks[name], units) for name in sorted(risks, key=danger)]
    doubts = Counter(doubt for row in rows for doubt in row.doubts)
    return Ranking(
        _headline(found, risks),
        [*head, Text("Trend", "Tendência")],
        rows,
        [Problem(*failure) for failure in found.failures.items()],
        [doubt for doubt, count in doubts.items() if count > len(rows) / 2],
        [*([_MAY_NEED] if units else []), *notes],
    )
