"""The phrases of assets/js/features/map."""

from surto.models.text import Text

WORDS = {
    "mapUpTo": Text("up to", "até"),
    "mapOver": Text("over", "mais de"),
    "mapNoOutlines": Text("The state outlines could not be loaded.", "Não foi possível carregar os estados."),
    "mapUnderOne": Text("under 1", "menos de 1"),
    "mapSearch": Text("Find a region", "Buscar região"),
    "mapBedless": Text("Include regions with no ICU bed", "Incluir regiões sem leito de UTI"),
    "mapNoBed": Text("no ICU bed", "sem leito de UTI"),
    "mapNeededFrom": Text("no bed; needed from", "sem leito; falta desde"),
    "mapEnough": Text("not in this period", "não neste período"),
    "mapShown": Text("Showing {shown} of {all}.", "Mostrando {shown} de {all}."),
    "map-name": Text("Region", "Região"),
    "map-first": Text("ICU beds run out on", "UTI se esgota em"),
    "map-over": Text("Days short", "Dias em falta"),
    "map-shortfall": Text("Peak shortfall", "Déficit no pico"),
    "map-beds": Text("ICU beds on day 0", "Leitos de UTI no dia 0"),
    "map-arrival": Text("Arrival", "Chegada"),
    "map-deaths": Text("Deaths", "Óbitos"),
    "map-population": Text("Population", "População"),
}
