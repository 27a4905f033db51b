"""Observations: getting them in, seeing them beside the model, and fitting the model to them."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import edits, fitting, intake, view
from .words import WORDS

DATA = Feature(
    "data",
    View(Text("Data and fit", "Dados e ajuste"), view.layout, view.answer),
    services={
        "data-read": intake.read_files,
        "data-edit": edits.edit,
        "fit-bound": edits.read_bound,
        "fit-choices": edits.free_rows,
    },
    jobs={"data-download": intake.download_job, "fit": fitting.fit_job},
    words=WORDS,
)
