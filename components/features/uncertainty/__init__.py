"""Ranges on parameters, and what follows from them."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import bands, ranges, view

UNCERTAINTY = Feature(
    "uncertainty",
    View(Text("Uncertainty", "Incerteza"), view.layout, ranges.answer),
    services={"bands": bands.bands, "range": ranges.read_range},
    jobs={"bands": bands.bands_job},
    words=view.WORDS,
)
