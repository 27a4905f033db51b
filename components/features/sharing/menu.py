"""The header's actions, and the phrases of their scripts."""

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data, say
from surto.models.scenario.files import MOST_BYTES
from surto.models.text import Text

from .files import PREPARING, TOO_LARGE

WORDS = {
    "fileTooLarge": TOO_LARGE,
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
    "preparing": PREPARING,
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
