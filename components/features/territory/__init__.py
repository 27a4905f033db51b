"""Choosing a territory. Its editor stands in the Map view."""

from surto.components.shell.feature import Feature

from . import directory, edits
from .words import WORDS

TERRITORY = Feature(
    "territory",
    services={"territory-directory": directory.describe, "territory-edit": edits.edit_territory},
    words=WORDS,
    header=directory.editor_setup,
)
