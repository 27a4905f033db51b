"""The layout behind the door "Next four weeks", and its scripts' phrases."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data, say
from surto.models.outlook.forecasting import MOST_INCOMPLETE_WEEKS
from surto.models.text import Text

WORDS = {
    "outlookWorking": Text("Working out the next four weeks…", "Calculando as próximas quatro semanas…"),
    "outlookPasted": Text("pasted cells", "células coladas"),
    "outlookPasteBox": Text("Or copy the cells, and paste them here", "Ou copie as células e cole-as aqui"),
    "outlookPlace": Text("Place", "Local"),
    "outlookFind": Text("Find a place", "Buscar local"),
    "outlookDoubted": Text("doubts about the data", "dúvidas nos dados"),
    "outlookIncomplete": Text("Weeks still being reported", "Semanas ainda incompletas"),
    "outlookSee": Text("See the answer", "Ver a resposta"),
    "outlookPopulation": Text("People served (optional)", "População atendida (opcional)"),
    "outlookLinkCopied": Text(
        "Link copied. It carries the sheet's data: whoever has the link can read them.",
        "Link copiado. Ele leva os dados da planilha: quem tiver o link poderá lê-los.",
    ),
}
_ALERT: dict[str, Any] = {"className": "error", "role": "alert"}


def _button(name: str, label: Text, style: str = "chip") -> Component:
    return say(html.Button, label, id=f"outlook-{name}", className=style)


def _start() -> Component:
    about = Text(
        "Bring the last four weeks or more of patients in wards or ICUs, by day or by week. Admissions, "
        "cases and deaths help, and also work alone. Any disease will do, for one place or for many.",
        "Traga as últimas quatro semanas ou mais de pacientes em enfermaria ou UTI, por dia ou por semana. "
        "Internações, casos e óbitos ajudam, e também servem sozinhos. Vale qualquer doença, para um local "
        "ou vários.",
    )
    privacy = Text(
        "The sheet is sent to this server to be worked on, and is not kept there. Bring counts, never names.",
        "A planilha é enviada a este servidor para o cálculo e não fica guardada nele. Traga contagens, "
        "nunca nomes.",
    )
    zone = [
        say(html.P, Text("Drop your spreadsheet here", "Solte sua planilha aqui"), className="invitation"),
        _button("choose", Text("Choose a file…", "Escolher um arquivo…"), "plan-button"),
        html.P("CSV · xlsx · xls · ods · zip", className="hint"),
        html.Div(id="outlook-paste-slot"),
    ]
    others = [
        _button("example", Text("Try an invented example", "Testar com um exemplo inventado")),
        _button("template", Text("Download a template", "Baixar um modelo")),
    ]
    parts = [
        say(
            html.H2,
            Text(
                "Will your beds fill in the next four weeks?",
                "Seus leitos vão lotar nas próximas quatro semanas?",
            ),
        ),
        say(html.P, about, className="about"),
        html.Div(zone, id="outlook-drop"),
        html.Div(others, className="data-line"),
        say(html.P, privacy, className="hint"),
    ]
    return html.Section(parts, id="outlook-start")


def _sheet_bar() -> Component:
    parts = [
        _button("back", Text("← All places", "← Todos os locais"), "link"),
        html.Span(id="outlook-source"),
        _button("reading", Text("How it was read", "Como foi lida"), "link"),
        _button("another", Text("Use another sheet", "Usar outra planilha"), "link"),
    ]
    return html.Div(parts, id="outlook-bar", hidden=True)


def _exports() -> Component:
    files = {
        "csv": Text("CSV"),
        "xlsx": Text("xlsx"),
        "hub": Text("Forecast hub format", "Formato dos hubs de previsão"),
    }
    parts = [
        _button("print", Text("One page to print", "Uma página para imprimir"), "plan-button"),
        say(html.Span, Text("Download the table:", "Baixar a tabela:")),
        *(say(html.Button, label, className="chip", **data(download=kind)) for kind, label in files.items()),
    ]
    link = Text(
        "This page's address carries the data, so a reload keeps them, and whoever gets the link can read "
        "them.",
        "O endereço desta página leva os dados: recarregar não os perde, e quem receber o link poderá "
        "lê-los.",
    )
    return html.Div([html.Div(parts, className="data-line"), say(html.P, link, className="hint")])


def _further() -> Component:
    measures = Text(
        "The outlook says what is likely if things go on as they have. To see what a measure or more beds "
        "would change, open a scenario that starts from these patients and this growth. It replaces the one "
        "that is open in Scenarios; the browser's Back button undoes that.",
        "A previsão diz o que é provável se tudo seguir como está. Para ver o que uma medida ou mais leitos "
        "mudariam, abra um cenário que parte destes pacientes e deste crescimento. Ele substitui o que está "
        "aberto em Cenários; o botão Voltar do navegador desfaz a troca.",
    )
    record = [
        say(html.H3, Text("How far to trust it", "Até onde confiar")),
        html.P(id="outlook-record-summary"),
        html.Div(id="outlook-record"),
    ]
    scenario = [
        say(html.H3, Text("What if we act?", "E se agirmos?")),
        say(html.P, measures),
        html.Div(
            _button(
                "measures", Text("Try measures from here", "Testar medidas a partir daqui"), "plan-button"
            ),
            id="outlook-hand-over",
            className="data-line",
        ),
        html.P(id="outlook-measures-error", **_ALERT),
    ]
    return html.Div(
        [html.Section(part, className="plan-card") for part in (record, scenario)], id="outlook-further"
    )


def _answer() -> Component:
    headline = [
        html.P(id="outlook-context"),
        html.H2(id="outlook-title", tabIndex="-1"),
        html.P(id="outlook-detail"),
    ]
    series = Text("Series to draw", "Série do gráfico")
    picture = [html.Div(id="outlook-cards", role="group", **data(name=series)), html.Div(id="outlook-chart")]
    notes = [
        say(html.H3, Text("Notes on the data", "Observações sobre os dados")),
        html.Ul(id="outlook-notes"),
    ]
    parts = [
        html.Div(headline, id="outlook-headline", role="status"),
        html.Ul(id="outlook-doubts", className="data-notices"),
        html.Div(picture, id="outlook-picture"),
        html.Div(id="outlook-ranking"),
        _exports(),
        _further(),
        html.Section(notes, className="caveats"),
    ]
    return html.Div(parts, id="outlook-answer", hidden=True)


def layout() -> Component:
    parts = [
        _start(),
        _sheet_bar(),
        html.Div(id="outlook-files", hidden=True),
        html.Div(id="outlook-beds", hidden=True, **data(weeks=MOST_INCOMPLETE_WEEKS)),
        html.P(id="outlook-error", **_ALERT),
        html.P(id="outlook-progress", role="status"),
        _answer(),
    ]
    return html.Div(parts, id="outlook")
