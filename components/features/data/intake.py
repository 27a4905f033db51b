"""One place's series from uploads or a download, and what they suggest for the scenario."""

import datetime as dt
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pydantic import Field

from surto.components.charts.observed import band_label
from surto.components.jobs.work import Progress
from surto.components.protocol.replies import Problem
from surto.components.protocol.requests import Document, Request
from surto.components.shell.intake import FileCard, Upload, read_uploads
from surto.models.analysis.observed import QUANTITY_LABELS
from surto.models.catalog import MODELS
from surto.models.errors import InputError
from surto.models.observations import Observations, downloads
from surto.models.observations.series import Series
from surto.models.places import Place
from surto.models.places.place import KIND_LABELS
from surto.models.scenario.evidence import CUMULATIVE, MOST_POINTS
from surto.models.text import Text

_DOWNLOADING = Text("Downloading and reading: {source}…", "Baixando e lendo: {source}…")
_COUNTED = {
    "day": Text("by day", "por dia"),
    "week": Text("by week", "por semana"),
    "month": Text("by month", "por mês"),
}
_CUMULATIVE, _ON_THE_DAY = Text("cumulative", "total acumulado"), Text("on the day", "no dia")
_SERIES = Text("{what}, {how} · {ages}")
_PERIOD = Text("{first} to {last}", "{first} a {last}")
_TAKE_PLACE = Text(
    "Also take the place, with its {people} people and its beds: {place} ({kind})",
    "Usar também o local, com seus {people} habitantes e seus leitos: {place} ({kind})",
)
_TAKE_FIGURES = {
    "population": Text(
        "Also take the file's population: {count}", "Usar também a população do arquivo: {count}"
    ),
    "ward": Text(
        "Also take the file's latest ward beds: {count}",
        "Usar também o último número de leitos de enfermaria do arquivo: {count}",
    ),
    "icu": Text(
        "Also take the file's latest ICU beds: {count}",
        "Usar também o último número de leitos de UTI do arquivo: {count}",
    ),
}
_CHECK_PLACE = Text(
    "The data do not name one place that Surto knows. Check that the scenario's place, population and beds "
    "are those of the data.",
    "Os dados não indicam um local que o Surto reconheça. Confira se o local, a população e os leitos do "
    "cenário são os dos dados.",
)
_TAKE_START = Text("Also start the scenario on {date}", "Também iniciar o cenário em {date}")
_ONLY_RECENT = Text(
    "A scenario holds the last {days} days of each series.",
    "Um cenário guarda os últimos {days} dias de cada série.",
).format(days=MOST_POINTS)


class IntakeRequest(Request):
    # Only the model, place, start and territory of the scenario matter.
    document: Document = {}
    place: str | None = None


class FilesRequest(IntakeRequest):
    files: list[Upload] = Field(min_length=1, fail_fast=True)


class SourceRequest(IntakeRequest):
    source: str


@dataclass(frozen=True)
class Offer:
    """Something of the scenario that the data suggest. `name` is its key in the edit that takes it."""

    name: str
    value: str | float
    label: Text


@dataclass(frozen=True)
class Intake:
    files: Sequence[FileCard] = ()
    places: Sequence[str] = ()
    place: str | None = None
    notices: Sequence[Text] = ()
    series: Sequence[Sequence[Text]] = ()
    observations: dict[str, Any] | None = None
    offers: Sequence[Offer] = ()
    error: Problem | None = None


def read_files(request: FilesRequest) -> Intake:
    cards, observations = read_uploads(request.files)
    if observations is None:
        return Intake(cards)
    source = ", ".join(file.name for file in request.files)
    return replace(_understood(observations, source, request), files=cards)


def download_job(request: SourceRequest, progress: Progress) -> Intake:
    name = request.source
    if name in downloads.SOURCES:
        progress(None, _DOWNLOADING.format(source=downloads.SOURCES[name].label))
    return _understood(downloads.fetch(name), downloads.SOURCES[name].credit.en, request)


def _understood(found: Observations, source: str, request: IntakeRequest) -> Intake:
    names = {name for series in found.series for name in (series.place, series.within)}
    places = sorted(names - {""}, key=str.casefold)
    place = request.place or _default_place(found, places, request.document)
    reply = Intake(places=places, place=place)
    if place is None:
        return replace(reply, notices=replace(found, series=[]).notices)
    try:
        chosen = found.of(place)
    except InputError as error:
        return replace(reply, error=Problem.of(error))
    known, document = chosen.known(chosen.places[0]), chosen.to_document()
    is_cut = any((series.dates[-1] - series.dates[0]).astype(int) >= MOST_POINTS for series in chosen.series)
    return replace(
        reply,
        notices=[*chosen.notices, *[_ONLY_RECENT] * is_cut, *[_CHECK_PLACE] * (known is None)],
        series=[_row(series) for series in sorted(chosen.series, key=lambda one: one.ages is not None)],
        observations=document | {"source": " · ".join(filter(None, [place, source]))[:300]},
        offers=list(_offers(chosen, known, request.document)),
    )


def _default_place(found: Observations, places: Sequence[str], document: Document) -> str | None:
    if len(places) <= 1:
        return places[0] if places else ""
    with suppress(InputError):
        return found.of(str(document.get("place"))).places[0]
    return None


def _row(series: Series) -> list[Text]:
    """As the file has it: a series of new counts shows its last count, and not their sum."""
    how = _CUMULATIVE if series.quantity in CUMULATIVE else _ON_THE_DAY
    return [
        _SERIES.format(
            what=QUANTITY_LABELS[series.quantity],
            how=_COUNTED[series.period] if series.summed else how,
            ages=band_label(series.ages),
        ),
        _PERIOD.format(first=series.dates[0].item(), last=series.dates[-1].item()),
        Text("{count}").format(count=len(series.dates)),
        Text("{value}").format(value=(series.counts() if series.summed else series).values[-1]),
    ]


def _offers(chosen: Observations, known: Place | None, document: Document) -> Iterator[Offer]:
    if not document.get("territory"):
        if known and known.code != document.get("place"):
            about = {"place": known.label, "kind": KIND_LABELS[known.kind], "people": known.population}
            yield Offer("place", known.code, _TAKE_PLACE.format(**about))
        figures = {"population": None if known else chosen.population(), **chosen.beds()}
        model = MODELS.get(str(document.get("model")))
        for name, label in _TAKE_FIGURES.items():
            is_in_model = model is None or any(item.from_place == name for item in model.parameters)
            if is_in_model and (count := figures.get(name)):
                yield Offer(name, count, label.format(count=count))
    if (first := _first_day(chosen)) and str(first) != document.get("start"):
        yield Offer("start", str(first), _TAKE_START.format(date=first))


def _first_day(chosen: Observations) -> dt.date | None:
    """When the first value above zero begins. A week's count is of the seven days up to its date."""
    days = []
    for series in chosen.series:
        is_held = (series.dates[-1] - series.dates).astype(int) < MOST_POINTS
        if (counted := is_held & (series.values > 0)).any():
            at = counted.argmax()
            before = series.counts().days[at] if series.summed and series.period != "day" else 0
            days.append(series.dates[at].item() - dt.timedelta(int(before)))
    return min(days, default=None)
