"""For teaching: guided lessons, the flow diagram and the equations."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import panels, view

CLASSROOM = Feature(
    "classroom",
    View(Text("Classroom", "Sala de aula"), view.layout, view.answer, door=True),
    words=panels.WORDS,
)
