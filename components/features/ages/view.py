"""The layout of the Ages view, and its part of the live answer."""

from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data, say
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.places.sources import CONTACTS_SOURCE
from surto.models.reading.sheets import MOST_BYTES
from surto.models.scenario.age_edits import mixing_of
from surto.models.text import Text

from .tables import AgeColumn, AgeOutcome, Contacts, contacts_on, input_columns, outcomes

_BANDS = {
    Text("16 bands, to 75+", "16 faixas, até 75+"): range(0, 80, 5),
    Text("17 bands, to 80+", "17 faixas, até 80+"): range(0, 85, 5),
    Text("Ten-year bands", "Faixas de dez anos"): range(0, 90, 10),
}
_OFF = Text(
    "With ages, each band has its own people, contacts and rates, and schools or workplaces can be closed.",
    "Com idades, cada faixa tem sua população, seus contatos e suas taxas, e é possível fechar escolas ou "
    "locais de trabalho.",
)
_MATRIX = Text(
    "Each row holds the daily contacts of one person of that age with people of each column's age, under "
    "the contact scenario of that date. Measures that lower transmission as a whole do not show here.",
    "Cada linha traz os contatos diários de uma pessoa daquela idade com as pessoas da idade de cada coluna, "
    "no cenário de contatos da data. Medidas que reduzem a transmissão como um todo não aparecem aqui.",
)
_TABLE = Text(
    "Type in a cell, or paste a column from a spreadsheet. The first row gives all bands one value. These "
    "are the values before any dated change.",
    "Digite em uma célula ou cole uma coluna de uma planilha. A primeira linha dá um só valor a todas as "
    "faixas. Estes são os valores antes de qualquer mudança datada.",
)
_FILES = Text(
    "CSV or xlsx. A population has one band a line, as in “0-4; 12000”. A matrix is square, with the daily "
    "contacts of one person in each row.",
    "CSV ou xlsx. A população tem uma faixa por linha, como “0-4; 12000”. A matriz é quadrada, com os "
    "contatos diários de uma pessoa em cada linha.",
)


def _card(title: Text, *parts: Component) -> Component:
    return html.Section([say(html.H3, title), *parts], className="plan-card")


def _scroller(id: str, name: Text) -> Component:
    return html.Div(id=id, className="age-scroll", role="group", tabIndex="0", **data(name=name))


def layout() -> Component:
    presets = [
        say(html.Button, label, className="chip", **data(edges=", ".join(map(str, edges))))
        for label, edges in _BANDS.items()
    ]
    exports = [
        say(html.Button, Text(f"Download by age ({name})", f"Baixar por idade ({name})"), **data(export=kind))
        for kind, name in (("csv", "CSV"), ("xlsx", "xlsx"))
    ]
    resets = [
        say(html.Button, label, className="link", **data(restore=field))
        for field, label in (
            ("ages.population", Text("Use the place's population", "Usar a população do local")),
            ("ages.contacts", Text("Use the place's contacts", "Usar os contatos do local")),
        )
    ]
    meets, values = Text("Who meets whom", "Quem encontra quem"), Text("Values by band", "Valores por faixa")
    head = [
        html.Div(id="age-switch"),
        say(html.P, _OFF, id="age-off", className="hint"),
        html.Div(presets, id="age-bands", className="age-line"),
        html.P(id="age-error", className="error", role="alert"),
    ]
    body = [
        html.Div(id="age-outcomes"),
        html.Div(exports, id="age-exports", className="age-line"),
        _card(
            meets,
            html.Div(html.P(id="age-contacts-summary"), id="age-date-slot", className="age-line"),
            html.P(id="age-date-error", className="error", role="alert"),
            _scroller("age-matrix", meets),
            say(html.P, _MATRIX, className="hint"),
        ),
        _card(values, say(html.P, _TABLE, className="hint"), _scroller("age-values", values)),
        _card(
            Text("Your own population and contacts", "Sua própria população e seus contatos"),
            say(html.P, _FILES, className="hint"),
            html.Div(id="age-files", **data(limit=MOST_BYTES)),
            html.Div(resets, className="age-line"),
            html.P(id="age-restore-error", className="error", role="alert"),
            say(html.P, CONTACTS_SOURCE, className="hint"),
        ),
    ]
    done = [html.Span(), say(html.Button, Text("Undo", "Desfazer"), className="link")]
    return html.Div(
        [
            html.Div(head, className="plan-card"),
            html.Div(body, id="age-body", hidden=True),
            html.Div(html.P(done, id="age-done", hidden=True), id="age-status", role="status"),
        ],
        id="ages",
    )


class AgesRequest(ViewRequest):
    contacts_date: str | None = None


@dataclass(frozen=True)
class AgesReply:
    """Without ages it has no bands, and nothing else."""

    bands: list[str]
    required: bool = False
    edges: str = ""
    # A large run does not keep its bands, so the page asks a job for them.
    outcomes: list[AgeOutcome] | None = None
    contacts: Contacts | None = None
    columns: list[AgeColumn] | None = None


def answer(assessment: Assessment, request: AgesRequest) -> AgesReply:
    scenario = assessment.scenario
    if not scenario.bands:
        return AgesReply([])
    return AgesReply(
        list(scenario.bands),
        assessment.model.needs_ages,
        ", ".join(f"{edge:g}" for edge in mixing_of(scenario).edges),
        outcomes(assessment) if scenario.live else None,
        contacts_on(scenario, request.contacts_date or ""),
        input_columns(scenario),
    )
