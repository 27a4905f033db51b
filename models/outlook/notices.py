"""What the reader of an outlook must be told about the data behind it."""

from dataclasses import dataclass

from ..scenario.evidence import Quantity
from ..text import Text


@dataclass(frozen=True)
class Notice:
    text: Text
    # A doubt is a reason why need may be higher than forecast, so beds cannot be called enough.
    doubt: bool = False
    # The series that it is about, or None for the whole place.
    quantity: Quantity | None = None
