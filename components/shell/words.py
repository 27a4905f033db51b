"""The phrases that the page's scripts use, by name."""

from surto.components.charts.spec import TODAY
from surto.models.text import Text

WORDS = {
    "title": Text(
        "Surto · Epidemic curves and hospital capacity", "Surto · Curvas epidêmicas e capacidade hospitalar"
    ),
    "compiling": Text(
        "Compiling the model. This happens only once for each, and may take a minute.",
        "Compilando o modelo. Isso só acontece uma vez para cada um e pode levar um minuto.",
    ),
    "offline": Text(
        "The server cannot be reached, so the results are out of date. Your values are kept. Trying again…",
        "Sem conexão com o servidor; os resultados estão desatualizados. Seus valores foram mantidos. "
        "Tentando de novo…",
    ),
    "notLoaded": Text(
        "A part of the page could not be loaded. Reload the page; your values are kept.",
        "Não foi possível carregar uma parte da página. Recarregue a página; seus valores são mantidos.",
    ),
    "tooLarge": Text(
        "This is more than the server takes at once. Use a smaller file, or remove data or pinned scenarios.",
        "Isto passa do que o servidor aceita de uma vez. Use um arquivo menor, ou remova dados ou cenários "
        "fixados.",
    ),
    "failed": Text(
        "The server could not work out these values, so the results are out of date. Undo the last change.",
        "O servidor não conseguiu calcular estes valores; os resultados estão desatualizados. "
        "Desfaça a última alteração.",
    ),
    "lastGood": Text(
        "The results shown are for the last good values.", "Os resultados são dos últimos valores válidos."
    ),
    "assumed": Text("assumed", "suposto"),
    "helpAbout": Text("Help", "Ajuda"),
    "ofDisease": Text(
        "The default comes from the chosen disease; its sources are listed under it.",
        "O valor padrão vem da doença escolhida; as fontes estão logo abaixo dela.",
    ),
    "edited": Text("edited", "editado"),
    "lengthen": Text("Show one more year", "Ver mais um ano"),
    "reset": Text("Reset", "Restaurar"),
    "several": Text("varies", "varia"),
    "automatic": Text("automatic", "automático"),
    "severalHint": Text(
        "It differs by age band. A number typed here replaces the value of every band.",
        "Varia por faixa etária. Um número digitado aqui substitui o valor de todas as faixas.",
    ),
    "automaticHint": Text(
        "The model works it out. A number typed here replaces that.",
        "O modelo calcula este valor. Um número digitado aqui o substitui.",
    ),
    "logScale": Text("Log scale", "Escala log"),
    "allDays": Text("Show all days", "Ver todos os dias"),
    "today": TODAY,
    "dateFormat": Text("%-d %b %Y", "%-d de %b de %Y"),
}
