"""An outlook as one page to print, in an HTML file that needs no script and no other file."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from surto.components.briefing.rendering import render
from surto.models.outlook import Outlook
from surto.models.text import BLANK, Language, Text, format_date

from .place import shown_place
from .ranking import ranking
from .record import records

# What fits on the page beside the doubts, which are never left out.
_MOST_NOTES = 3
_MORE = Text("There are {count} more notes on the data.", "Há mais {count} observações sobre os dados.")


def report(found: Outlook, source: str, notes: Sequence[Text], today: dt.date, language: Language) -> str:
    """One place's answer, or the ranked table of several. `notes` are the reader's, on the file `source`."""
    template = Path(__file__).with_name("report.html")
    shared = {"source": source, "today": format_date(today, language)}
    if len(found.places) + len(found.failures) > 1:
        table = ranking(found, notes)
        return render(
            template,
            language,
            headline=table.headline,
            doubts=table.doubts,
            ranking=table,
            notes=_fitting(table.notes),
            **shared,
        )
    place = found.place()
    shown = shown_place(place, notes, today)
    others = [
        replace(chart, wide=False, note=BLANK) for name, chart in shown.charts.items() if name != shown.lead
    ]
    return render(
        template,
        language,
        headline=shown.headline,
        doubts=shown.doubts,
        ranking=None,
        place=shown,
        charts=[shown.charts[shown.lead], *others[:2]],
        record=records(place)[shown.lead],
        notes=_fitting(shown.notes),
        **shared,
    )


def _fitting(notes: Sequence[Text]) -> list[Text]:
    more = len(notes) - _MOST_NOTES
    return list(notes) if more < 2 else [*notes[:_MOST_NOTES], _MORE.format(count=more)]
