"""Reads uploads and downloads, and says what was understood. The files stay in the browser meanwhile."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from operator import add
from typing import Any, Literal, get_args

from pydantic import Field

from surto.components.charts.observed import band_label
from surto.components.jobs.work import Progress
from surto.components.protocol.replies import Problem
from surto.components.protocol.requests import Document, Request, decoded
from surto.components.scenarios.limits import reading_in_time
from surto.models.allowance import check_time
from surto.models.analysis.observed import QUANTITY_LABELS
from surto.models.errors import InputError
from surto.models.observations import Observations, downloads
from surto.models.observations.reader import Column, preview
from surto.models.observations.series import Series
from surto.models.places import Place
from surto.models.places.place import KIND_LABELS
from surto.models.reading.sheets import MOST_BYTES
from surto.models.scenario.evidence import CumulativeQuantity
from surto.models.scenario.fields import read_date
from surto.models.text import Text

MOST_FILES = 10

TOO_LARGE = Text(
    "That is too much for the page, which takes up to {files} files of {limit} MB in all. Keep only your "
    "place's rows, or use the `surto data` command.",
    "É demais para a página, que aceita até {files} arquivos com {limit} MB no total. Deixe só as linhas do "
    "seu local ou use o comando `surto data`.",
).format(files=MOST_FILES, limit=MOST_BYTES / 1e6)
_OTHER_ROLES = {
    "date": Text("Date", "Data"),
    "day": Text("Day number", "Número do dia"),
    "place": Text("Place", "Local"),
    "age": Text("Age band", "Faixa etária"),
    "ignore": Text("Not used", "Não usar"),
}
_KINDS = {
    "daily": Text("Daily: new on that day", "Diária: novos no dia"),
    "cumulative": Text("Cumulative: total so far", "Acumulada: total até o dia"),
    "occupancy": Text("Occupancy: present on that day", "Ocupação: presentes no dia"),
}
_DOWNLOADING = Text("Downloading and reading: {source}…", "Baixando e lendo: {source}…")
_SERIES = {
    True: Text("{what}, cumulative · {ages}", "{what}, total acumulado · {ages}"),
    False: Text("{what}, on the day · {ages}", "{what}, no dia · {ages}"),
}
_PERIOD = Text("{first} to {last}", "{first} a {last}")
_TAKE_PLACE = Text(
    "Also take the place, with its people and beds: {place} ({kind})",
    "Usar também o local, com sua população e seus leitos: {place} ({kind})",
)
_CHECK_PLACE = Text(
    "The data do not name one place that Surto knows. Check that the scenario's place, population and beds "
    "are those of the data.",
    "Os dados não indicam um local que o Surto reconheça. Confira se o local, a população e os leitos do "
    "cenário são os dos dados.",
)
_TAKE_START = Text("Also start the scenario on {date}", "Também iniciar o cenário em {date}")


class Upload(Request):
    name: str
    # In base 64.
    content: str
    # The user's answers.
    start: str | None = None
    order: str = ""
    numbers: Literal["", "en", "pt"] | None = None
    columns: dict[str, dict[str, str | None]] | None = None


class IntakeRequest(Request):
    # Only the place, start and territory of the scenario matter.
    document: Document = {}
    place: str | None = None


class FilesRequest(IntakeRequest):
    files: list[Upload] = Field(min_length=1, fail_fast=True)


class SourceRequest(IntakeRequest):
    source: str


@dataclass(frozen=True)
class FileCard:
    columns: Sequence[Column] = ()
    layout: Text | None = None
    problem: Problem | None = None


@dataclass(frozen=True)
class Offer:
    """Something of the scenario that the data suggest."""

    name: str
    value: str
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


def setup() -> dict[str, object]:
    counted = get_args(CumulativeQuantity)
    return {
        "sources": [(name, source.label) for name, source in downloads.SOURCES.items()],
        "roles": [*QUANTITY_LABELS.items(), *_OTHER_ROLES.items()],
        "kinds": _KINDS,
        "kindsOf": {
            name: ["daily", "cumulative"] if name in counted else ["occupancy"] for name in QUANTITY_LABELS
        },
        "mostFiles": MOST_FILES,
        "mostBytes": MOST_BYTES,
    }


def _row(series: Series) -> list[Text]:
    name = _SERIES[series.quantity in get_args(CumulativeQuantity)]
    return [
        name.format(what=QUANTITY_LABELS[series.quantity], ages=band_label(series.ages)),
        _PERIOD.format(first=series.dates[0].item(), last=series.dates[-1].item()),
        Text("{count}").format(count=len(series.dates)),
        Text("{value}").format(value=series.values[-1]),
    ]


def _offers(chosen: Observations, known: Place | None, document: Document) -> list[Offer]:
    offers: list[Offer] = []
    if known and known.code != document.get("place") and not document.get("territory"):
        label = _TAKE_PLACE.format(place=known.label, kind=KIND_LABELS[known.kind])
        offers.append(Offer("place", known.code, label))
    begun = [series.dates[series.values > 0][0].item() for series in chosen.series if series.values.any()]
    if begun and str(first := min(begun)) != document.get("start"):
        offers.append(Offer("start", str(first), _TAKE_START.format(date=first)))
    return offers


def _default_place(files: Sequence[Observations], places: Sequence[str], document: Document) -> str | None:
    if len(places) <= 1:
        return places[0] if places else ""
    with suppress(InputError):
        return next(filter(None, (file.of(str(document.get("place"))).places[0] for file in files)), None)
    return None


def _understood(files: Sequence[Observations], source: str, request: IntakeRequest) -> Intake:
    document = request.document
    names = {name for file in files for series in file.series for name in (series.place, series.within)}
    places = sorted(names - {""}, key=str.casefold)
    place = request.place or _default_place(files, places, document)
    reply = Intake(places=places, place=place)
    if place is None:
        return replace(reply, notices=[notice for file in files for notice in file.file_notices])
    try:
        # Files may spell one place in different ways, or not name it.
        parts = [file.of(place) for file in files]
        renamed = [replace(part, series=[replace(one, place=place) for one in part.series]) for part in parts]
        chosen = reduce(add, renamed)
    except InputError as error:
        return replace(reply, error=Problem.of(error))
    known = chosen.known(parts[0].places[0])
    return replace(
        reply,
        notices=[*chosen.notices, *([] if known else [_CHECK_PLACE])],
        series=[_row(series) for series in sorted(chosen.series, key=lambda one: one.ages is not None)],
        observations=chosen.to_document() | {"source": " · ".join(filter(None, [place, source]))[:300]},
        offers=_offers(chosen, known, document),
    )


def _read(file: Upload) -> tuple[FileCard, Observations | None]:
    check_time()
    try:
        seen = preview(
            decoded(file.content),
            file.name,
            columns=file.columns,
            language=file.numbers or None,
            start=read_date(file.start) if file.start else None,
            day_first={"day": True, "month": False}.get(file.order),
        )
    except InputError as error:
        return FileCard(problem=Problem.of(error)), None
    problem = Problem.of(seen.problem) if seen.problem else None
    return FileCard(seen.columns, seen.layout, problem), seen.observations


def read_files(request: FilesRequest) -> Intake:
    files = request.files
    # Base64 makes four letters of three bytes, and pads each file.
    if len(files) > MOST_FILES or sum(len(file.content) - 4 for file in files) * 3 / 4 > MOST_BYTES:
        raise InputError("file", TOO_LARGE)
    with reading_in_time():
        read = [_read(file) for file in files]
    cards, good = [card for card, _ in read], [observations for _, observations in read if observations]
    if len(good) < len(files):
        return Intake(cards)
    return replace(_understood(good, ", ".join(file.name for file in files), request), files=cards)


def download_job(request: SourceRequest, progress: Progress) -> Intake:
    name = request.source
    if name in downloads.SOURCES:
        progress(None, _DOWNLOADING.format(source=downloads.SOURCES[name].label))
    observations = downloads.fetch(name)
    return _understood([observations], downloads.SOURCES[name].credit.en, request)
