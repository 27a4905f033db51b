"""What the outlook's scripts ask of the server. The browser keeps the sheet, and sends it each time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import Field

from surto.components.jobs.work import Progress, unwatched
from surto.components.protocol.replies import AsJob, File, Replacement
from surto.components.protocol.requests import Request
from surto.components.scenarios.edits import typed_number
from surto.components.scenarios.limits import if_quick, page_scenario
from surto.components.shell.intake import FileCard, Upload, read_uploads
from surto.models.errors import InputError
from surto.models.outlook.risk import Unit
from surto.models.outlook.tables import hub_table, quantile_table, workbook
from surto.models.scenario.fields import Date, validated
from surto.models.scenario.link import unpack_link
from surto.models.text import Text
from surto.models.writing import to_csv

from . import samples
from .place import ShownPlace, shown_place
from .ranking import Ranking, ranking
from .record import Record, records
from .report import report
from .sheet import Sheet, sheet_document

_MOST_BEDS = 10_000_000
_WORKING = Text("Working out the next four weeks…", "Calculando as próximas quatro semanas…")
_NOT_BEDS = Text("Give a whole number of beds, 0 or more.", "Informe um número inteiro de leitos, 0 ou mais.")
_STEM = Text("surto-outlook", "surto-previsao")


class SheetFiles(Request):
    files: list[Upload] = Field(min_length=1, fail_fast=True)


@dataclass(frozen=True)
class ReadSheet:
    """There is no sheet while a file has a question open."""

    sheet: dict[str, Any] | None
    files: Sequence[FileCard] = ()


def read(request: SheetFiles) -> ReadSheet:
    cards, observations = read_uploads(request.files)
    source = ", ".join(file.name for file in request.files)
    return ReadSheet(sheet_document(observations, source) if observations else None, cards)


class SheetLink(Request):
    link: str


def open_link(request: SheetLink) -> ReadSheet:
    content, _ = unpack_link(request.link)
    return ReadSheet(validated(Sheet, content).model_dump(mode="json"))


class SampleRequest(Request):
    kind: Literal["example", "template"]
    today: Date


def sample(request: SampleRequest) -> File:
    make = samples.example if request.kind == "example" else samples.template
    return make(request.today, request.language)


class TypedBeds(Request):
    texts: dict[Unit, str]


@dataclass(frozen=True)
class ReadBeds:
    beds: dict[Unit, float]


def read_beds(request: TypedBeds) -> ReadBeds:
    """An empty box is left out, so that the file's own beds apply."""
    typed = {unit: text for unit, text in request.texts.items() if text.strip()}
    beds = {unit: typed_number(text, request.language, unit) for unit, text in typed.items()}
    for unit, count in beds.items():
        if not isinstance(count, int) or not 0 <= count <= _MOST_BEDS:
            raise InputError(unit, _NOT_BEDS)
    return ReadBeds(beds)


class SheetRequest(Request):
    sheet: Sheet
    # The user's, which may not be the server's.
    today: Date


def outlook_job(request: SheetRequest, progress: Progress) -> ShownPlace | Ranking:
    progress(None, _WORKING)
    sheet = request.sheet
    found = sheet.outlook(request.today)
    if len(found.places) + len(found.failures) > 1:
        return ranking(found, sheet.notes_on(None))
    place = found.place()
    return shown_place(place, sheet.notes_on(place.name), request.today)


def outlook(request: SheetRequest) -> ShownPlace | Ranking | AsJob:
    return if_quick("outlook", lambda: outlook_job(request, unwatched))


@dataclass(frozen=True)
class Records:
    # By quantity.
    records: dict[str, Record]


def record(request: SheetRequest) -> Records:
    return Records(records(request.sheet.outlook(request.today).place()))


class OutlookExport(SheetRequest):
    kind: Literal["report", "csv", "xlsx", "hub"]


def export_job(request: OutlookExport, progress: Progress) -> File:
    progress(None, _WORKING)
    sheet, language = request.sheet, request.language
    found, stem = sheet.outlook(request.today), f"{_STEM(language)}-{request.today}"
    places = found.places.values()
    match request.kind:
        case "report":
            notes = sheet.notes_on(found.place().name if len(places) == 1 else None)
            return File(f"{stem}.html", report(found, sheet.source, notes, request.today, language).encode())
        case "xlsx":
            return File(f"{stem}.xlsx", workbook(places, language))
        case "csv":
            return File(f"{stem}.csv", to_csv(quantile_table(places), language))
        case "hub":
            # The hubs take commas and decimal points, whatever the page's language, and no byte-order mark.
            return File(f"{stem}-hub.csv", to_csv(hub_table(places), "en").decode("utf-8-sig").encode())


def export(request: OutlookExport) -> File | AsJob:
    return if_quick("outlook-export", lambda: export_job(request, unwatched))


class HandOverRequest(SheetRequest):
    # As typed. If it is empty, the population is the file's or the place's.
    population: str = ""


def hand_over(request: HandOverRequest) -> Replacement:
    text = request.population.strip()
    population = typed_number(text, request.language, "population") if text else None
    scenario = request.sheet.outlook(request.today).scenario(population=population)
    return Replacement(page_scenario(scenario.to_document()).to_document())
