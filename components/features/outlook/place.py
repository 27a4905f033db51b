"""All that is shown of one place, on the page and in print."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from surto.components.charts.spec import DatedChart
from surto.components.results.figures import Figure
from surto.components.results.headline import Headline
from surto.models.outlook.place import PlaceOutlook
from surto.models.outlook.risk import Unit
from surto.models.text import Text

from .charts import charts
from .findings import BED_NAMES, capitalised, cards, headline, lead_quantity


@dataclass(frozen=True)
class BedsBox:
    unit: Unit
    label: Text
    beds: float | None


@dataclass(frozen=True)
class ShownPlace:
    name: str
    headline: Headline
    boxes: Sequence[BedsBox]
    # Reasons why need may be higher than forecast, and then whatever else was noticed.
    doubts: Sequence[Text]
    notes: Sequence[Text]
    # A card is named by its quantity, which is also the key of its chart.
    cards: Sequence[Figure]
    charts: dict[str, DatedChart]
    lead: str
    has_counts: bool


def shown_place(place: PlaceOutlook, notes: Sequence[Text], today: dt.date) -> ShownPlace:
    risks = place.risks()
    return ShownPlace(
        name=place.name,
        headline=headline(place, risks),
        boxes=[BedsBox(risk.unit, capitalised(BED_NAMES[risk.unit]), risk.beds) for risk in risks],
        doubts=[notice.text for notice in place.notices if notice.doubt],
        notes=[*(notice.text for notice in place.notices if not notice.doubt), *notes],
        cards=cards(place, risks),
        charts=charts(place, risks, today),
        lead=lead_quantity(place, risks),
        has_counts=any(series.is_count for series in place.series.values()),
    )
