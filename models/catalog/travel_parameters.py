"""The parameters of travel between regions (section 3.3 of Ridenti's report)."""

from ..engine.parameters import Limits, Parameter, Slider
from ..text import Text
from .common import PERCENT

_GROUP = Text("Travel", "Viagens")
_UNUSED = Text("Not used with a table of trips.", "Não é usado com uma tabela de viagens.")

TRAVEL_PARAMETERS = [
    Parameter(
        "travel",
        Text("Travel that goes on", "Viagens mantidas"),
        100,
        Slider(0, 100, 1),
        Limits(0, 1000),
        "m",
        PERCENT,
        Text(
            "Of the usual. Cut it from a date in the timeline; a cut in some regions acts on their arrivals "
            "and departures.",
            "Do habitual. Reduza a partir de uma data na linha do tempo; em algumas regiões, o corte vale "
            "para chegadas e partidas.",
        ),
        group=_GROUP,
        key=True,
        needs="territory",
    ),
    Parameter(
        "xi",
        Text("People who move each day", "Pessoas que se deslocam por dia"),
        0.005,
        Slider(0, 0.05, 0.0001),
        Limits(0, 1),
        "ξ",
        Text("share a day", "fração por dia"),
        Text("They go to another region. {unused}", "Elas vão para outra região. {unused}").format(
            unused=_UNUSED
        ),
        group=_GROUP,
        needs="territory",
    ),
    Parameter(
        "d_0",
        Text("Reach of a trip", "Alcance de uma viagem"),
        100,
        Slider(10, 1000, 10),
        Limits(0.001, 1e5),
        unit=Text("km"),
        help=Text(
            "At this distance a region draws a quarter of what it would next door. {unused}",
            "A esta distância, uma região atrai um quarto do que atrairia se fosse vizinha. {unused}",
        ).format(unused=_UNUSED),
        group=_GROUP,
        fixed=True,
        needs="territory",
    ),
]
