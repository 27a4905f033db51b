"""What a lesson is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...text import Text


@dataclass(frozen=True, kw_only=True)
class Lesson:
    name: str
    # Also the name of its scenario, by which a link or a file finds the lesson again.
    title: Text
    document: Mapping[str, Any]
    question: Text
    # What the class can guess, and the index of the right one.
    guesses: Sequence[Text]
    right: int
    # Where the whole chart would give the answer away, it stops on this day until the class has guessed.
    pause: int | None = None
    sliders: Sequence[str]
    task: Text
    answer: Text
    # The answer's numbers, to two significant digits.
    figures: Mapping[str, float]
    chart: str


def textbook(days: int, infected: int = 10, **parameters: float) -> dict[str, Any]:
    """A town of 10,000 under the textbook SIR."""
    return {
        "model": "textbook-sir",
        "days": days,
        "parameters": {"N": 10_000, "T_i": 5} | parameters,
        "initial": {"I": infected},
    }
