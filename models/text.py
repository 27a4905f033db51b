"""Words, numbers and dates in English and Brazilian Portuguese."""

import datetime as dt
import math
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


@dataclass(frozen=True)
class Text:
    """A phrase in both languages. Portuguese falls back to English only in a user's own model."""

    en: str
    pt: str = ""

    def __call__(self, language: Language, /, **values: object) -> str:
        """The phrase in one language, with each `{name}` filled in that language's style."""
        phrase = (self.pt or self.en) if language == "pt" else self.en
        if not values:
            return phrase
        return phrase.format(**{name: _localise(value, language) for name, value in values.items()})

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


@lru_cache(maxsize=8192)
def format_date(day: dt.date, language: Language) -> str:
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
