"""What the user typed into one section of the Plan view."""

import datetime as dt
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from pydantic import Field

from surto.components.protocol.requests import Request, ScenarioRequest
from surto.models.errors import InputError
from surto.models.reading.dates import parse_date
from surto.models.reading.numbers import parse_number
from surto.models.scenario import Scenario
from surto.models.scenario.document import Moment
from surto.models.scenario.fields import Section, validated
from surto.models.text import Language, Text, format_date

_NOT_A_START = Text(
    "Write a date such as 1 Jun 2020 or 2020-06-01, or a day number from 0.",
    "Escreva uma data, como 01/06/2020, ou o número do dia, a partir de 0.",
)


def as_typed_date(date: dt.date, language: Language) -> str:
    """As `Question.earliest` reads it."""
    return f"{date:%d/%m/%Y}" if language == "pt" else format_date(date, language)


class _Start(Section):
    earliest: Moment | None


class Setting(Request):
    text: str = ""


class PlanRequest(ScenarioRequest):
    question: Literal["schedule", "beds", "deadline", "curve", "heat"]
    typed: dict[str, Setting] = {}


class PointRequest(PlanRequest):
    """A point of the curve or of the heat map."""

    question: Literal["curve", "heat"]
    at: list[float] = Field(min_length=1, max_length=2)


@dataclass(frozen=True)
class Question:
    scenario: Scenario
    request: PlanRequest

    def text(self, field: str) -> str:
        return self._entry(field).text.strip()

    def number(self, field: str, if_blank: float | None = None) -> float:
        """Read in the language that it was typed in."""
        if not self.text(field) and if_blank is not None:
            return if_blank
        return parse_number(self.text(field), self._entry(field).language, field)

    @property
    def earliest(self) -> dt.date | int | None:
        text = self.text("earliest")
        with suppress(InputError):
            text = parse_date(text, "earliest", self._entry("earliest").language).isoformat()
        try:
            when = validated(_Start, {"earliest": text or None}).earliest
        except InputError:
            raise InputError("earliest", _NOT_A_START) from None
        return int(when) if isinstance(when, float | int) else when

    def date(self, day: int) -> Text:
        return Text("{date}").format(date=self.scenario.date(day))

    def _entry(self, field: str) -> Setting:
        return self.request.typed.get(field) or Setting()
