"""Opens links and files, and makes downloads."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from surto.components.briefing import briefing
from surto.components.jobs.work import Progress
from surto.components.protocol.replies import AsJob, File
from surto.components.protocol.requests import Document, Request, ScenarioRequest, chosen, decoded
from surto.components.scenarios.limits import band_runs, check_pins, now_or_as_job, page_scenario
from surto.components.scenarios.runs import assessment_for
from surto.models.analysis.assessment import Assessment
from surto.models.errors import InputError
from surto.models.scenario import Scenario
from surto.models.scenario.files import MOST_BYTES, parse_json
from surto.models.scenario.link import unpack_link
from surto.models.text import Language, Text
from surto.models.writing import to_csv, to_xlsx

from .exports import daily_table, summary_table, workbook

PREPARING = Text("Preparing…", "Preparando…")
TOO_LARGE = Text(
    "The file is larger than the limit of {limit} MB. Check that it is a saved scenario.",
    "O arquivo passa do limite de {limit} MB. Confira se é um cenário salvo.",
).format(limit=MOST_BYTES / 1e6)

# Each download's ending, and what makes it from an assessment, a language and the page's address.
_DOWNLOADS: dict[str, tuple[Text, Callable[[Assessment, Language, str], bytes]]] = {
    "briefing": (Text("-briefing.html", "-boletim.html"), lambda *given: briefing(*given).encode()),
    "workbook": (Text(".xlsx"), lambda found, language, _: to_xlsx(workbook(found, language), language)),
    "daily": (
        Text("-daily.csv", "-por-dia.csv"),
        lambda found, language, _: to_csv(daily_table(found), language),
    ),
    "summary": (
        Text("-summary.csv", "-resumo.csv"),
        lambda found, language, _: to_csv(summary_table(found, language), language),
    ),
}


class OpenRequest(Request):
    link: str | None = None
    # In base 64.
    file: str = ""


@dataclass(frozen=True)
class Opened:
    document: Document
    view: str | None


class DownloadRequest(ScenarioRequest):
    kind: str
    # The page's, for the briefing's link back to it.
    address: str = ""


def open_scenario(request: OpenRequest) -> Opened:
    if request.link is not None:
        document, view = unpack_link(request.link)
    elif len(content := decoded(request.file)) > MOST_BYTES:
        raise InputError("file", TOO_LARGE)
    else:
        document, view = parse_json(content, "file"), None
    return Opened(page_scenario(document).to_document(), view)


def _file_stem(scenario: Scenario) -> str:
    letters = unicodedata.normalize("NFKD", scenario.name or "").encode("ascii", "ignore").decode()
    return "-".join(["surto", *(re.findall(r"[a-z0-9]+", letters.lower()) or [scenario.model])])[:60]


def _of_results(request: DownloadRequest) -> File:
    language, (ending, make) = request.language, chosen("kind", request.kind, _DOWNLOADS)
    found = assessment_for(request)
    if request.kind == "briefing":
        check_pins(found.scenario)
    return File(_file_stem(found.scenario) + ending(language), make(found, language, request.address))


def download_job(request: DownloadRequest, progress: Progress) -> File:
    progress(None, PREPARING)
    return _of_results(request)


def download(request: DownloadRequest) -> File | AsJob:
    scenario = page_scenario(request.document)
    if request.kind == "save":
        return File(f"{_file_stem(scenario)}.json", scenario.to_json().encode())
    runs = band_runs(scenario) if request.kind == "briefing" else 1
    return now_or_as_job("download", scenario, runs, lambda: _of_results(request))
