"""An outlook as tables, in the shape that `writing.tables` saves."""

from collections.abc import Collection, Iterable, Sequence

from ..text import Language, Text
from ..writing.tables import to_xlsx
from .levels import LEVELS
from .place import PlaceOutlook

Columns = dict[str, list[object]]

_QUANTILES, _RISKS, _NOTICES = Text("Outlook", "Previsão"), Text("Beds", "Leitos"), Text("Notices", "Avisos")


def quantile_table(places: Iterable[PlaceOutlook]) -> Columns:
    """A row for each place, quantity and date, with a column for each quantile."""
    rows = [
        (place.name, series.quantity, date, *quantiles)
        for place in places
        for series in place.series.values()
        for date, quantiles in zip(series.dates.tolist(), series.quantiles.round().tolist(), strict=True)
    ]
    return _columns(["place", "quantity", "date", *(f"q{level:g}" for level in LEVELS)], rows)


def hub_table(places: Iterable[PlaceOutlook]) -> Columns:
    """The forecast hubs' long format: a row for each quantile. The reference date is the data's last day."""
    rows = [
        (place.last_day, target, horizon, date, place.name, "quantile", round(level, 3), value)
        for place in places
        for series in place.series.values()
        for target in [f"wk inc {series.quantity}" if series.is_count else f"day {series.quantity} occupancy"]
        for horizon, date in enumerate(series.dates.tolist(), 1)
        for level, value in zip(LEVELS.tolist(), series.quantiles[horizon - 1].round().tolist(), strict=True)
    ]
    names = "reference_date target horizon target_end_date location output_type output_type_id value"
    return _columns(names.split(), rows)


def risk_table(places: Iterable[PlaceOutlook]) -> Columns:
    """A row for each place and unit, with the figures of the summary."""
    rows = [
        (place.name, risk.unit, risk.beds, risk.now, risk.chance, risk.date, risk.needed, risk.verdict.label)
        for place in places
        for risk in place.risks()
    ]
    return _columns(["place", "unit", "beds", "now", "chance", "date", "needed", "verdict"], rows)


def workbook(places: Collection[PlaceOutlook], language: Language) -> bytes:
    """An xlsx file of the quantiles, the risks and the notices that qualify them."""
    notices = [(place.name, notice.text) for place in places for notice in place.notices]
    sheets = {
        _QUANTILES: quantile_table(places),
        _RISKS: risk_table(places),
        _NOTICES: _columns(["place", "notice"], notices),
    }
    return to_xlsx({name(language): table for name, table in sheets.items()}, language)


def _columns(names: Sequence[str], rows: Sequence[Sequence[object]]) -> Columns:
    return {name: [row[index] for row in rows] for index, name in enumerate(names)}
