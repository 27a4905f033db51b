"""Units, limits and parameters that several families of models share."""

from ..engine.parameters import Limits, Parameter, PlaceFigure
from ..text import Text

PEOPLE = Text("people", "pessoas")
BEDS = Text("beds", "leitos")
DAYS = Text("days", "dias")
PER_DAY = Text("per day", "por dia")
SHARE = Text("share, 0 to 1", "fração, de 0 a 1")
PERCENT = Text("%")

PLACE_GROUP = Text("Population and beds", "População e leitos")
TRANSMISSION_GROUP = Text("Transmission", "Transmissão")

BAHIA_POPULATION = 14_873_064
BAHIA_WARD_BEDS = 23_559
BAHIA_ICU_BEDS = 2_452
# The keys that the presets of Bahia share.
BAHIA = {"place": "BR-BA", "beds": {"sector": "all", "free": 50}}
FROM_PLACE = Text("The chosen place; Bahia if there is none", "O local escolhido; Bahia, se não houver")

# A caveat that also stands beside the headline until the scenario is fitted.
NOT_FITTED = Text(
    "The examples do not give Germany's real figures: their values only illustrate the source's equations, "
    "and were not fitted to the country's data.",
    "Os exemplos não dão os números reais da Alemanha: seus valores só ilustram as equações da fonte e "
    "não foram ajustados aos dados do país.",
)


def population(default: float = BAHIA_POPULATION, source: Text = FROM_PLACE) -> Parameter:
    """Declare the parameter `N`, which every model needs and which the chosen place fills in.

    Args:
        default: The number of people when no place is chosen.
        source: Where that number comes from.
    """
    return Parameter(
        "N",
        Text("Population", "População"),
        default,
        limits=Limits(0, 1e11, open_low=True),
        unit=PEOPLE,
        help=Text("Everyone in the place on day 0.", "Todas as pessoas do local no dia 0."),
        source=source,
        group=PLACE_GROUP,
        from_place="population",
        fixed=True,
    )


def beds(name: str, symbol: str, kind: PlaceFigure) -> Parameter:
    """Declare a capacity, in beds, which the chosen place fills in. With no place it is Bahia's.

    Args:
        name: The parameter's name in formulas and scenario files.
        symbol: What the page shows for it, with "_" before a subscript.
        kind: "ward" or "icu".
    """
    label, default = {
        "ward": (Text("Ward beds", "Leitos de enfermaria"), BAHIA_WARD_BEDS),
        "icu": (Text("ICU beds", "Leitos de UTI"), BAHIA_ICU_BEDS),
    }[kind]
    return Parameter(
        name,
        label,
        default,
        symbol=symbol,
        unit=BEDS,
        help=Text(
            "Beds free for the epidemic: leave out those that other patients take. 0 means none.",
            "Leitos livres para a epidemia: desconte os ocupados por outros pacientes. 0 significa nenhum.",
        ),
        source=FROM_PLACE,
        group=PLACE_GROUP,
        from_place=kind,
    )
