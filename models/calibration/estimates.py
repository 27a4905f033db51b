"""One fitted value, with its interval."""

from dataclasses import dataclass

from ..text import Text

AT_BOUND = Text(
    "It sits on a bound, so the data would take it further. Widen the bound if you can, or fix the value.",
    "Está em um limite; os dados o levariam além. Amplie o limite, se possível, ou fixe o valor.",
)
UNIDENTIFIED = Text(
    "The data do not identify it: other values fit about as well. Fix it, or add data.",
    "Os dados não o identificam: outros valores se ajustam quase igualmente. Fixe-o ou inclua dados.",
)


@dataclass(frozen=True)
class Estimate:
    """`value`, `low` and `high` are days from the start where the field ends in ".day"."""

    field: str
    bands: list[int] | None
    label: Text
    value: float
    # A 90% interval, cut at the bounds; None if the data do not identify it.
    low: float | None
    high: float | None
    warning: Text | None
