"""Places the labels of a chart's dated marks so that none overlap, for the page and for print alike.

They are laid out for the narrowest chart. Each is tied to its day, so on a wider or zoomed one they only
draw apart. Numbers are also laid out for a few larger scales, at which fewer have to be joined.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from surto.models.text import Text

Anchor = Literal["start", "middle", "end"]
# A day, and what happens on it.
Mark = tuple[float, Text]

# In letters across a chart's whole period.
_LETTERS_ACROSS = 36
_LARGER_SCALES = (70, 140, 280, 800)
_ROWS = 2
# The share of a label that lies to the left of its day.
_ANCHORS: dict[Anchor, float] = {"start": 0, "middle": 0.5, "end": 1}


@dataclass(frozen=True)
class Label:
    """Row 0 is just above the plot."""

    day: float
    text: Text
    row: int
    anchor: Anchor
    # It belongs to the layout for charts with room for this many letters across their whole period.
    scale: int = _LETTERS_ACROSS


def place_labels(marks: Sequence[Mark], first: float, last: float) -> tuple[list[Label], list[Mark]]:
    """The marks in words if all of them fit, and otherwise as numbers, with the key to those from 1 on."""
    shown = sorted(((max(day, first), text) for day, text in marks if day <= last), key=lambda mark: mark[0])
    shares = [(day - first) / ((last - first) or 1) for day, _ in shown]
    if (words := _in_words(shown, shares)) is not None:
        return words, []
    scales = (_LETTERS_ACROSS, *_LARGER_SCALES)
    return [label for scale in scales for label in _in_numbers(shown, shares, scale)], shown


def at_scale(labels: Sequence[Label], letters_across: float) -> list[Label]:
    """The layout for a chart that has this much room."""
    scale = max((one.scale for one in labels if one.scale <= letters_across), default=_LETTERS_ACROSS)
    return [label for label in labels if label.scale == scale]


def _in_words(marks: Sequence[Mark], shares: Sequence[float]) -> list[Label] | None:
    labels, ends = [], [0.0] * _ROWS
    for (day, text), along in zip(marks, shares, strict=True):
        at, letters = along * _LETTERS_ACROSS, max(len(text.en), len(text.pt))
        fitting = (
            (row, anchor, left)
            for anchor, share in _ANCHORS.items()
            for row, end in enumerate(ends)
            if end <= (left := at - share * letters) <= _LETTERS_ACROSS - letters
        )
        if (found := next(fitting, None)) is None:
            return None
        row, anchor, left = found
        ends[row] = left + letters + 1
        labels.append(Label(day, text, row, anchor))
    return labels


def _in_numbers(marks: Sequence[Mark], shares: Sequence[float], scale: int) -> list[Label]:
    """A number that would touch the label before joins it, as in "3–5"."""
    labels: list[Label] = []
    first, centre, reach = 0, 0.0, float("-inf")
    for number, ((day, _), along) in enumerate(zip(marks, shares, strict=True), 1):
        at = along * scale
        # Room is kept for a label to grow into a range.
        if at - len(f"{number}–{len(marks)}") / 2 >= reach:
            first, centre = number, at
            labels.append(Label(day, Text(str(number)), 0, "middle", scale))
        else:
            labels[-1] = replace(labels[-1], text=Text(f"{first}–{number}"))
        reach = centre + len(labels[-1].text.en) / 2 + 0.5
    return labels
