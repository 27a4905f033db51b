"""The part of a scenario file that records where fitted values came from, and how far to trust them."""

from typing import Annotated

from pydantic import Field

from ..text import Text
from .evidence import QUANTITIES, Quantity
from .fields import Date, Number, Section

MOST_REMARKS = 40
LONGEST_REMARK = 1000


class Remark(Section):
    en: Annotated[str, Field(max_length=LONGEST_REMARK)]
    pt: Annotated[str, Field(max_length=LONGEST_REMARK)] = ""

    @property
    def text(self) -> Text:
        return Text(self.en, self.pt)


Remarks = Annotated[list[Remark], Field(max_length=MOST_REMARKS, fail_fast=True)]
Interval = tuple[Number, Number]


class Fitted(Section):
    source: Annotated[str, Field(max_length=300)] = ""
    quantities: Annotated[list[Quantity], Field(min_length=1, max_length=len(QUANTITIES))]
    # The first and last observations used. Days up to `last` are the past.
    first: Date
    last: Date
    # Reasons not to rely on the result. With any of them, no verdict is green.
    warnings: Remarks = Field(default_factory=list)
    # What the data could not tell, and was taken from elsewhere.
    assumptions: Remarks = Field(default_factory=list)
    # The population, if it is one of those.
    assumed_population: Number | None = None
    # Parameter → the 90% interval of its value from `last` on.
    ranges: dict[Annotated[str, Field(max_length=120)], Interval] = Field(default_factory=dict, max_length=20)


def remarks(texts: list[Text]) -> list[dict[str, str]]:
    """As a file holds them, each once."""
    return [{"en": text.en, "pt": text.pt} for text in dict.fromkeys(texts)]
