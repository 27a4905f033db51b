"""Numbers with as many digits as a reader can use. A fit leaves values with fifteen."""

import math

from surto.models.text import Text

_SHOWN_DIGITS = 4
# Few people type more, so a longer value was worked out.
_TYPED_DIGITS = 8


def brief(value: float) -> Text:
    """To four significant digits, or whole. No zeros trail: 5.000 reads as five thousand in Brazil."""
    whole = math.isfinite(value) and abs(value) >= 10 ** (_SHOWN_DIGITS - 1)
    return Text("{n}").format(n=round(value) if whole else float(f"{value:.{_SHOWN_DIGITS}g}"))


def as_typed(value: float) -> Text:
    """In full if a person could have typed it, and otherwise brief and marked as such."""
    if float(value).is_integer() or float(f"{value:.{_TYPED_DIGITS}g}") == value:
        return Text("{n}").format(n=value)
    return Text("≈ {n}").format(n=brief(value))
