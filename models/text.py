"""Words, numbers and dates in English and Brazilian Portuguese."""

import datetime as dt
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from numbers import Real
from typing import Literal

from babel.dates import format_date as babel_date

Language = Literal["en", "pt"]
LANGUAGES: tuple[Language, ...] = ("en", "pt")

_DATE_STYLES = {"en": ("d MMM y", "en_GB"), "pt": ("d 'de' MMM 'de' y", "pt_BR")}
_SWAP_SEPARATORS = str.maketrans(",.", ".,")

# "O dia 3" merges with these prepositions, where a date needs no article.
_WITH_ARTICLE = {"em": "no", "de": "do", "a": "ao"}
_BEFORE_DAY = re.compile(r"\b(em|de|a|até|desde|entre|e|após|para) (?=dia -?\d)", re.IGNORECASE)


class NumberedDay(dt.date):
    """A day of a model that has no calendar. Phrases call it "day 3"; tables and files still get its date."""

    number: int | None = None

    @classmethod
    def of(cls, date: dt.date, number: int) -> "NumberedDay":
        day = cls(date.year, date.month, date.day)
        day.number = number
        return day

    def __add__(self, later: dt.timedelta) -> "NumberedDay":
        date = super().__add__(later)
        return date if self.number is None else self.of(date, self.number + later.days)


@dataclass(frozen=True)
class Text:
    """A phrase in English (`en`) and in Brazilian Portuguese (`pt`).

    Portuguese falls back to English only in a user's own model.
    """

    en: str
    pt: str = ""

    def __call__(self, language: Language, /, **values: object) -> str:
        """The phrase in one language, with each `{name}` filled in that language's style."""
        phrase = (self.pt or self.en) if language == "pt" else self.en
        if not values:
            return phrase
        filled = phrase.format(**{name: _localise(value, language) for name, value in values.items()})
        if language == "pt" and NumberedDay in map(type, values.values()):
            return _BEFORE_DAY.sub(_with_article, filled)
        return filled

    def format(self, **values: object) -> "Text":
        return Text(self("en", **values), self("pt", **values))


BLANK = Text("")


def join_texts(parts: Sequence[Text], separator: str) -> Text:
    return Text(*(separator.join(part(language) for part in parts) for language in LANGUAGES))


def format_number(value: float, language: Language, decimals: int | None = None) -> str:
    """Grouped by thousands, to `decimals` places or else with up to 12 significant digits."""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    # Adding zero turns -0.0 into 0.0.
    english = f"{value + 0.0:,.12g}" if decimals is None else f"{round(value, decimals) + 0.0:,.{decimals}f}"
    return english.translate(_SWAP_SEPARATORS) if language == "pt" else english


def rounded(value: float, decimals: int = 0) -> Text:
    """A number to a fixed count of places, ready to fill a phrase."""
    english = format_number(value, "en", decimals)
    return Text(english, english.translate(_SWAP_SEPARATORS))


def format_date(day: dt.date, language: Language) -> str:
    if isinstance(day, NumberedDay) and day.number is not None:
        return f"{'dia' if language == 'pt' else 'day'} {day.number}"
    return _calendar_date(day, language)


def _with_article(preposition: re.Match[str]) -> str:
    merged = _WITH_ARTICLE.get(preposition[1].lower(), f"{preposition[1]} o")
    return f"{merged.capitalize() if preposition[1].istitle() else merged} "


@lru_cache(maxsize=8192)
def _calendar_date(day: dt.date, language: Language) -> str:
    pattern, locale = _DATE_STYLES[language]
    return babel_date(day, pattern, locale=locale)


def _localise(value: object, language: Language) -> str:
    if isinstance(value, Text):
        return value(language)
    if isinstance(value, dt.date):
        return format_date(value, language)
    # The plain types come first because the test for Real is slow.
    if isinstance(value, (float, int, Real)):
        return format_number(float(value), language)
    return str(value)
