"""The phrases of assets/js/features/map."""

from surto.components.results.regions import REGION_HEADINGS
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
    **{f"map-{name}": heading for name, heading in REGION_HEADINGS.items()},
}
