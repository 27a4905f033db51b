"""The fixed parts of the Classroom view, and the phrases that its scripts use."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data, say
from surto.models.catalog.lessons import LESSONS
from surto.models.text import Text

_DIAGRAM = Text("Where people are, and how fast they move", "Onde estão as pessoas e a que ritmo se movem")
_EQUATIONS = Text("The equations", "As equações")

WORDS = {
    "play": Text("Play", "Reproduzir"),
    "pause": Text("Pause", "Pausar"),
    "playerDay": Text("Day", "Dia"),
    "outsideModel": Text("outside the model", "fora do modelo"),
    "tallyNote": Text("a count, outside the population", "contagem, fora da população"),
    "rightGuess": Text("Right:", "Certo:"),
    "wrongGuess": Text("Your guess:", "Seu palpite:"),
    "openFullPage": Text("Open in Surto", "Abrir no Surto"),
    "embedCopied": Text("Copied.", "Copiado."),
    "embedSelected": Text("Selected: copy it with Ctrl+C.", "Selecionado: copie com Ctrl+C."),
}


def lesson_list() -> Component:
    cards = [
        html.Button(
            [say(html.B, lesson.title), say(html.Span, lesson.question)],
            **data(lesson=lesson.name, titles=lesson.title, document=dict(lesson.document)),
        )
        for lesson in LESSONS
    ]
    own = Text("The model of the open scenario", "O modelo do cenário aberto")
    parts = [say(html.H2, Text("Lessons", "Lições")), html.Div(cards), say(html.H2, own)]
    return html.Section(parts, id="lessons")


def lesson_stage() -> list[Component]:
    """What only an open lesson shows: its head, and the column beside its chart."""
    panes = {
        "chart": Text("Chart", "Gráfico"),
        "phase-plane": Text("Phase plane", "Plano de fase"),
        "equations": Text("Equations", "Equações"),
        "embedding": Text("Embed", "Incorporar"),
    }
    bar = [
        say(html.Button, Text("‹ All lessons", "‹ Todas as lições"), id="lesson-leave", className="link"),
        html.H2(id="lesson-title"),
        *(say(html.Button, label, className="chip", **data(pane=name)) for name, label in panes.items()),
        say(html.Button, Text("Next lesson ›", "Próxima lição ›"), id="lesson-next", className="link"),
    ]
    guessing = [
        html.Div(id="lesson-guesses", role="group", **data(name=Text("Your guess", "Seu palpite"))),
        say(
            html.Button,
            Text("Show the answer", "Ver a resposta"),
            id="lesson-reveal",
            className="plan-button",
        ),
        html.P(id="lesson-answer", tabIndex="-1"),
        html.P(id="lesson-task"),
    ]
    head = [html.Div(bar, id="lesson-bar"), html.P(id="lesson-question", tabIndex="-1")]
    return [html.Div(head, id="lesson-head"), html.Div(guessing, id="lesson-side")]


def _table(name: str, *headings: Text) -> Component:
    head = html.Thead(html.Tr([say(html.Th, heading, scope="col") for heading in headings]))
    return html.Table([head, html.Tbody()], id=name)


def diagram_panel() -> Component:
    key = Text(
        "Boxes hold people; each bar compares a box with its own peak. Arrows carry people a day: the "
        "thicker, the more. Point at a box to pick out its arrows.",
        "As caixas contêm pessoas; cada barra compara a caixa com seu próprio pico. As setas levam pessoas "
        "por dia: quanto mais grossas, mais gente. Aponte para uma caixa para destacar suas setas.",
    )
    no_rates = Text(
        "This run is too large to keep its rates, so the arrows show only the way.",
        "Esta simulação é grande demais para guardar as taxas; as setas mostram apenas o caminho.",
    )
    tables = [
        _table("stock-table", Text("Where", "Onde"), Text("People", "Pessoas")),
        _table("flow-table", Text("From → to", "De → para"), Text("People a day", "Pessoas por dia")),
    ]
    return html.Section(
        [
            say(html.H3, _DIAGRAM),
            html.Div(id="diagram-player"),
            html.Div(id="diagram", role="group", tabIndex="0", **data(name=_DIAGRAM)),
            say(html.P, key, className="aside"),
            say(html.P, no_rates, id="diagram-no-rates", className="aside", hidden=True),
            html.Details(
                [
                    say(html.Summary, Text("This day as a table", "Este dia em tabela")),
                    html.Div(tables, className="day-tables"),
                ],
                id="diagram-tables",
            ),
        ],
        id="diagram-panel",
    )


def equations_panel() -> Component:
    regions = Text(
        "These hold within each region. Travel between regions comes on top, and is not written here.",
        "Elas valem dentro de cada região. As viagens entre regiões se somam a elas e não aparecem aqui.",
    )
    lines = [
        html.Div(id="balances"),
        say(html.P, Text("where", "em que"), id="where-title"),
        html.Div(id="where"),
    ]
    return html.Section(
        [
            say(html.H3, _EQUATIONS),
            html.Div(lines, id="equations", role="group", tabIndex="0", **data(name=_EQUATIONS)),
            html.P(id="equation-notes", className="aside"),
            say(html.P, regions, id="equation-regions", className="aside", hidden=True),
            html.Details([say(html.Summary, Text("The symbols", "Os símbolos")), html.Dl(id="symbols")]),
        ],
        id="equations-panel",
    )


def embed_panel() -> Component:
    how = Text(
        "Paste this code into your page. It shows the present scenario, with its main sliders.",
        "Cole este código na sua página. Ele mostra o cenário atual, com os controles principais.",
    )
    choices: list[tuple[str, Text, dict[str, Any]]] = [
        ("overview", Text("Curves and findings", "Curvas e resultados"), {"aria-pressed": "true"}),
        ("classroom", Text("Lesson and diagram", "Lição e diagrama"), {"aria-pressed": "false"}),
    ]
    return html.Section(
        [
            say(html.H3, Text("Put it on your own page", "Coloque na sua página")),
            say(html.P, how, className="aside"),
            *(
                say(html.Button, label, className="chip", **data(embeds=view), **pressed)
                for view, label, pressed in choices
            ),
            html.Code(id="embed-code"),
            say(html.Button, Text("Copy the code", "Copiar o código"), id="embed-copy", className="chip"),
            html.Span(id="embed-copied", role="status"),
        ],
        id="embedding",
    )
