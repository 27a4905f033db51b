"""Measures and dated changes."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import entry, view

TIMELINE = Feature(
    "timeline",
    View(Text("Timeline", "Cronograma"), view.layout, view.answer),
    services={"timeline-entry": entry.read_entry},
    words=view.WORDS,
)
