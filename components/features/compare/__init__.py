"""Pinned scenarios beside the current one."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import view

COMPARE = Feature("compare", View(Text("Compare", "Comparar"), view.layout, view.answer), words=view.WORDS)
