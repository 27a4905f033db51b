"""Random runs of the open scenario."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import runs, view

CHANCE = Feature(
    "chance",
    View(Text("Chance", "Acaso"), view.layout, view.answer),
    services={"random-runs": runs.random_runs},
    jobs={"random-runs": runs.random_runs_job},
    words=view.WORDS,
)
