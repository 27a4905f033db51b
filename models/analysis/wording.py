"""Model output as it is written in sentences and on cards. Tables and files stay exact."""

import math

from ..text import Text, rounded
from .verdicts import NOBODY, SLACK_PEOPLE

_UNDER_ONE = Text("under 1", "menos de 1")
_PERCENT = Text("{n}%")
_UNDER = Text("under {n}%", "menos de {n}%")
_OVER = Text("over {n}%", "mais de {n}%")


def significant(value: float, figures: int = 3) -> Text:
    """A rate or a ratio to that many significant figures: 0.857, 12.3, 4,360."""
    if value == 0 or not math.isfinite(value):
        return rounded(value)
    short = float(f"{value:.{figures}g}")
    return rounded(short, max(0, figures - 1 - math.floor(math.log10(abs(short)))))


def to_places(value: float, decimals: int) -> Text:
    """To that many decimal places, or to three significant figures if that is shorter."""
    return significant(value) if abs(value) >= 10 ** (2 - decimals) else rounded(value, decimals)


def people(count: float) -> Text:
    """Whole people, to three significant figures. A third of a person must not read as nobody."""
    if SLACK_PEOPLE < count < NOBODY:
        return _UNDER_ONE
    return to_places(count, 0)


def whole_beds(patients: float) -> int:
    """The beds that these patients take: 0.3 of a patient takes one."""
    return math.ceil(patients - SLACK_PEOPLE)


def beds(patients: float, within: float | None = None) -> Text:
    """Beds needed, to three significant figures. They are rounded up, so that those named are enough.

    Patients who fit `within` a capacity are never rounded past it.
    """
    whole = whole_beds(patients)
    step = 10 ** max(0, len(str(whole)) - 3)
    shown = math.ceil(whole / step) * step
    fits = within is not None and patients <= within + SLACK_PEOPLE
    return rounded(min(shown, round(within)) if within is not None and fits else shown)


def chance(share: float, paths: int | None = None) -> Text:
    """A share of a sample, from 0 to 1, as a percentage that is never 0% or 100%.

    A sample cannot show that something is impossible or certain. With fewer than 100 `paths`, the
    least that can be claimed is one path's share: none in 20 is "under 5%".
    """
    least = math.ceil(100 / paths) if paths and paths > 1 else 1
    floor = 1 / paths if paths and 1 < paths < 100 else 0.01
    if share < floor - 1e-12:
        return _UNDER.format(n=least)
    if share > 1 - floor + 1e-12:
        return _OVER.format(n=100 - least)
    return _PERCENT.format(n=round(100 * share))
