"""The first screen."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import view

OVERVIEW = Feature(
    "overview",
    View(Text("Overview", "Visão geral"), view.layout, view.answer),
    words={"showChart": Text("Show in the large chart", "Mostrar no gráfico grande")},
)
