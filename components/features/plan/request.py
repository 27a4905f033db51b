"""What the user typed into one section, and the parts that its reply is made of."""

import datetime as dt
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from surto.components.protocol.services import Request, language_of
from surto.components.results.headline import Tone
from surto.models.errors import InputError
from surto.models.reading.numbers import parse_number
from surto.models.scenario import Scenario
from surto.models.scenario.document import Moment
from surto.models.scenario.fields import Section, validated
from surto.models.text import Language, Text, format_date

Reply = dict[str, object]

DEATHS = Text("Deaths", "Óbitos")
COST = Text("Days of full restriction", "Dias de restrição total")
RESTRICTION = Text("Contacts removed (%)", "Contatos eliminados (%)")
RUN_OUT = Text("Beds run out", "Faltam leitos")
ENOUGH = Text("Enough beds", "Há leitos")
NOTHING = Text("—")


# Not 06/07/2020 in English, which its readers take for different days.
_DATE_PATTERNS = {"en": ("%d %b %Y", "%d %B %Y"), "pt": ("%d/%m/%Y", "%d/%m/%y")}
_NOT_A_START = Text(
    "Write a date such as 1 Jun 2020 or 2020-06-01, or a day number from 0.",
    "Escreva uma data, como 01/06/2020, ou o número do dia, a partir de 0.",
)


def as_typed_date(date: dt.date, language: Language) -> str:
    """As `Asked.earliest` reads it."""
    return f"{date:%d/%m/%Y}" if language == "pt" else format_date(date, language)


class _Start(Section):
    earliest: Moment | None


@dataclass(frozen=True)
class Asked:
    scenario: Scenario
    request: Request

    def text(self, field: str) -> str:
        return str(self._entry(field).get("text", "")).strip()

    def number(self, field: str, if_blank: float | None = None) -> float:
        """Read in the language that it was typed in."""
        if not self.text(field) and if_blank is not None:
            return if_blank
        return parse_number(self.text(field), language_of(self._entry(field)), field)

    @property
    def earliest(self) -> dt.date | int | None:
        text = self.text("earliest")
        for pattern in _DATE_PATTERNS[language_of(self._entry("earliest"))]:
            with suppress(ValueError):
                text = dt.datetime.strptime(text.replace("Sept ", "Sep "), pattern).date().isoformat()
        try:
            when = validated(_Start, {"earliest": text or None}).earliest
        except InputError:
            raise InputError("earliest", _NOT_A_START) from None
        return int(when) if isinstance(when, float | int) else when

    def date(self, day: int) -> Text:
        return Text("{date}").format(date=self.scenario.date(day))

    def _entry(self, field: str) -> Request:
        entry: Request = self.request.get("typed", {}).get(field, {})
        return entry


def verdict(text: Text, tone: Tone) -> Reply:
    return {"text": text, "tone": tone}


def table(title: Text, head: Sequence[Text], rows: Iterable[Sequence[Text]]) -> Reply:
    return {"title": title, "head": list(head), "rows": [list(row) for row in rows]}
