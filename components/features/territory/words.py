"""The phrases of the territory editor and of the search for regions."""

from surto.models.text import Text

WORDS = {
    "territoryOn": Text("Territory", "Território"),
    "territoryOff": Text(
        "Turn it on to follow the outbreak from region to region.",
        "Ative para acompanhar o surto de região em região.",
    ),
    "territoryChange": Text("Change", "Alterar"),
    "territoryUndo": Text("Undo", "Desfazer"),
    "territoryRegions": Text("Regions", "Regiões"),
    "territory-state": Text("Brazil's 27 states", "Os 27 estados do Brasil"),
    "territory-microregion": Text("Brazil's 558 microregions", "As 558 microrregiões do Brasil"),
    "territory-municipality": Text("The municipalities of a state", "Os municípios de um estado"),
    "territory-grid": Text("A grid of equal cells", "Uma grade de células iguais"),
    "territory-regions": Text("My own regions, from a file", "Minhas regiões, de um arquivo"),
    "territoryState": Text("State", "Estado"),
    "territoryPickState": Text("Choose a state…", "Escolha um estado…"),
    "territoryNumbers": Text("Numbers in the file", "Números no arquivo"),
    "territoryNumbersAuto": Text("Tell from the file", "Deduzir do arquivo"),
    "grid-rows": Text("Rows", "Linhas"),
    "grid-columns": Text("Columns", "Colunas"),
    "grid-cell_km": Text("Side of a cell, km", "Lado da célula, km"),
    "grid-density": Text("People per km²", "Habitantes por km²"),
    "gridApply": Text("Use this grid", "Usar esta grade"),
    "gridUpload": Text("Open densities…", "Abrir densidades…"),
    "regionsUpload": Text("Open regions…", "Abrir regiões…"),
    "regionsHelp": Text(
        "CSV or xlsx, headed name, lat, lon and population (or a column for each age band, as in 0-19). The "
        "columns “ward beds” and “ICU beds” are optional.",
        "CSV ou xlsx, com as colunas nome, lat, lon e população (ou uma por faixa etária, como 0-19). As "
        "colunas “leitos de enfermaria” e “leitos de UTI” são opcionais.",
    ),
    "territoryMobility": Text("How people travel", "Como as pessoas viajam"),
    "mobility-gravity": Text("Travel by gravity", "Viagens por gravidade"),
    "mobility-distance": Text("Travel by distance alone", "Viagens só pela distância"),
    "mobility-prescribed": Text("My own table of trips", "Minha tabela de viagens"),
    "mobility-gravity-help": Text(
        "Most trips join large, nearby regions, and each region keeps its size. It is a model, not measured "
        "travel.",
        "A maior parte das viagens liga regiões grandes e próximas, e cada uma mantém seu tamanho. É um "
        "modelo, não uma medição.",
    ),
    "mobility-distance-help": Text(
        "People move to nearby regions whatever their size, so big cities drain into their neighbours. It is "
        "a model, not measured travel.",
        "As pessoas vão para regiões próximas de qualquer tamanho, e as cidades grandes se esvaziam nas "
        "vizinhas. É um modelo, não uma medição.",
    ),
    "mobility-prescribed-help": Text(
        "People a day, in columns headed origin, destination and people; or a square table with the origins "
        "down the side. List the way back too, or regions will grow and shrink.",
        "Pessoas por dia, nas colunas origem, destino e pessoas; ou uma tabela quadrada com as origens na "
        "lateral. Inclua também a volta, senão as regiões crescem e encolhem.",
    ),
    "tripsUpload": Text("Open trips…", "Abrir viagens…"),
    "seedTitle": Text("Where it starts: people on day 0", "Onde começa: pessoas no dia 0"),
    "seedAdd": Text("Add a region", "Adicionar região"),
    "seedStarts": Text("Starts in", "Início:"),
    "seedNone": Text("No starting region chosen", "Nenhuma região inicial escolhida"),
    "byRegion": Text("by region", "por região"),
    "byRegionHint": Text(
        "Given by region, on the Map. A number typed here is spread over all regions by population.",
        "Informado por região, no Mapa. Um número digitado aqui é repartido entre todas pela população.",
    ),
    "regionOnly": Text("Only in these regions (optional)", "Só nestas regiões (opcional)"),
    "regionOnlyIn": Text("only in", "só em"),
    "regionWhole": Text("whole state", "estado inteiro"),
    "regionPeople": Text("people", "habitantes"),
    "regionNone": Text("No other region has that name.", "Nenhuma outra região tem esse nome."),
    "regionLoading": Text("The regions have not arrived yet.", "As regiões ainda não foram carregadas."),
}
