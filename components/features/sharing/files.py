"""The header's actions, and the services behind them: opening links and files, and making downloads."""

import base64
import re
import unicodedata
from collections.abc import Callable
from typing import Any

from dash import html
from dash.development.base_component import Component

from surto.components.briefing import briefing
from surto.components.jobs.work import Output, Progress
from surto.components.markup import data, say
from surto.components.protocol.requests import chosen, decoded
from surto.components.protocol.services import Request, Service, language_of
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

_TOO_LARGE = Text(
    "The file is larger than the limit of {limit} MB. Check that it is a saved scenario.",
    "O arquivo passa do limite de {limit} MB. Confira se é um cenário salvo.",
).format(limit=MOST_BYTES / 1e6)

SHARING_WORDS = {
    "fileTooLarge": _TOO_LARGE,
    "scenarioName": Text("Scenario name", "Nome do cenário"),
    "copied": Text("Link copied.", "Link copiado."),
    "copyByHand": Text(
        "The browser does not let the page copy. Copy the link from the address bar.",
        "O navegador não deixa a página copiar. Copie o link da barra de endereços.",
    ),
    "linkTooLarge": Text(
        "This scenario is too large for a link. Save it as a file.",
        "Este cenário é grande demais para um link. Salve-o como arquivo.",
    ),
    "linkRefused": Text(
        "The link was not opened: the results below are not the link's.",
        "O link não foi aberto: os resultados abaixo não são os do link.",
    ),
    "fileRefused": Text("The file was not opened.", "O arquivo não foi aberto."),
    "fileOpened": Text("Scenario opened.", "Cenário aberto."),
    "draftRefused": Text("Your last scenario was not restored.", "Seu último cenário não foi restaurado."),
    "draftRestored": Text(
        "This is your last scenario. To start again, choose File, then New scenario.",
        "Este é seu último cenário. Para recomeçar, escolha Arquivo e Novo cenário.",
    ),
    "exportRefused": Text("The file was not made.", "O arquivo não foi gerado."),
    "noAnswer": Text("The server did not answer. Try again.", "O servidor não respondeu. Tente de novo."),
    "preparing": Text("Preparing…", "Preparando…"),
    "close": Text("Close", "Fechar"),
    "print": Text("Print or save as PDF", "Imprimir ou salvar em PDF"),
    "saveImage": Text("Save as an image", "Salvar como imagem"),
}

_MENU = (
    {
        "new": Text("New scenario", "Novo cenário"),
        "open": Text("Open a scenario…", "Abrir um cenário…"),
        "save": Text("Save the scenario", "Salvar o cenário"),
    },
    {
        "print": Text("Briefing to print", "Boletim para imprimir"),
        "briefing": Text("Briefing to send (HTML)", "Boletim para enviar (HTML)"),
    },
    {
        "workbook": Text("Summary and daily table (xlsx)", "Resumo e tabela diária (xlsx)"),
        "daily": Text("Daily table (CSV)", "Tabela diária (CSV)"),
        "summary": Text("Summary (CSV)", "Resumo (CSV)"),
    },
)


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


def actions() -> Component:
    groups = [
        html.Div([say(html.Button, label, **data(action=name)) for name, label in group.items()])
        for group in _MENU
    ]
    panel = html.Div([html.Div(id="name-slot"), *groups], className="menu")
    return html.Div(
        [
            say(html.Button, Text("Copy link", "Copiar link"), id="copy-link"),
            html.Details([say(html.Summary, Text("File", "Arquivo")), panel], id="file-menu"),
        ],
        id="actions",
        **data(limit=MOST_BYTES),
    )


def _refusal(error: InputError) -> dict[str, Any]:
    """In both languages, since the message stays on the page."""
    field = "" if error.field in ("link", "file", "") else f"{error.field}: "
    return {"error": {"en": field + error.message("en"), "pt": field + error.message("pt")}}


def _open(request: Request) -> dict[str, Any]:
    """Reads a `link`, or a `file` in base 64."""
    try:
        if "link" in request:
            document, view = unpack_link(request["link"])
        elif len(content := decoded(request["file"])) > MOST_BYTES:
            raise InputError("file", _TOO_LARGE)
        else:
            document, view = parse_json(content, "file"), None
        scenario = page_scenario(document)
    except InputError as error:
        return _refusal(error)
    return {"document": scenario.to_document(), "view": view}


def _file_stem(scenario: Scenario) -> str:
    letters = unicodedata.normalize("NFKD", scenario.name or "").encode("ascii", "ignore").decode()
    return "-".join(["surto", *(re.findall(r"[a-z0-9]+", letters.lower()) or [scenario.model])])[:60]


def _file(scenario: Scenario, ending: str, content: bytes) -> dict[str, Any]:
    return {"name": _file_stem(scenario) + ending, "content": base64.b64encode(content).decode()}


def _of_results(request: Request) -> dict[str, Any]:
    language, (ending, make) = language_of(request), chosen(request, "kind", _DOWNLOADS)
    found = assessment_for(request)
    if request["kind"] == "briefing":
        check_pins(found.scenario)
    return _file(found.scenario, ending(language), make(found, language, request["address"]))


def download_job(request: Request, progress: Progress) -> Output:
    progress(None, SHARING_WORDS["preparing"])
    return Output(_of_results(request))


def _download(request: Request) -> dict[str, Any]:
    try:
        scenario = page_scenario(request["document"])
        if request["kind"] == "save":
            return _file(scenario, ".json", scenario.to_json().encode())
        runs = band_runs(scenario) if request["kind"] == "briefing" else 1
        return now_or_as_job("download", scenario, runs, lambda: _of_results(request))
    except InputError as error:
        return _refusal(error)


SHARING_SERVICES: dict[str, Service] = {"open": _open, "download": _download}
