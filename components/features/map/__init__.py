"""The epidemic across a territory."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import downloads, geometry, view
from .words import WORDS

MAP = Feature(
    "map",
    View(Text("Map", "Mapa"), view.layout, view.answer, needs="territory"),
    services={"map-outlines": geometry.outlines, "map-export": downloads.export},
    jobs={"map-export": downloads.export_job},
    words=WORDS,
)
