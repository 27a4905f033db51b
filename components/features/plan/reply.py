"""The parts that an answer of the Plan view is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from surto.components.charts.spec import Charts
from surto.components.protocol.requests import Document
from surto.components.results.figures import Figure
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.verdicts import LABELS, Tone
from surto.models.planning.cautions import grounds
from surto.models.text import Text

DEATHS = Text("Deaths", "Óbitos")
COST = Text("Days of full restriction", "Dias de restrição total")
RESTRICTION = Text("Contacts removed (%)", "Contatos eliminados (%)")
RUN_OUT = Text("Beds run out", "Faltam leitos")
WITHIN = Text("Within capacity", "Dentro da capacidade")
TIGHT = LABELS["tight"]
NOTHING = Text("—")


def own_notices(notices: list[Text], assessment: Assessment) -> list[Text]:
    """An answer's notices, less the scenario's own: those stand above it, under the headline."""
    above = grounds(assessment)
    return [notice for notice in notices if notice not in above]


@dataclass(frozen=True)
class Conclusion:
    text: Text
    tone: Tone


@dataclass(frozen=True)
class PlanTable:
    title: Text
    head: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    # The row to pick out.
    marked: int | None = None


@dataclass(frozen=True, kw_only=True)
class PlanAnswer:
    verdict: Conclusion | None = None
    notices: Sequence[Text] = ()
    figures: Sequence[Figure] = ()
    tables: Sequence[PlanTable] = ()
    charts: Charts | None = None
    note: Text | None = None
    # The scenario that each of the section's buttons loads, and the button's label if that varies.
    documents: Mapping[str, Document] = field(default_factory=dict)
    labels: Mapping[str, Text] = field(default_factory=dict)
