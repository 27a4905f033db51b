"""What the user may say about a file, and what the reader has to ask or tell."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..errors import quoted
from ..text import Language, Text

# The field of an error in the file itself, which no option answers.
FIELD = "file"
# Stands for every column of counts that no header names.
ALL_UNNAMED = "*"

_MOST_LISTED = 20

Declared = Mapping[str, Mapping[str, str | None]]


@dataclass(frozen=True)
class Answers:
    """The options of `read_observations`, which describes them."""

    columns: Declared = field(default_factory=dict)
    only: Sequence[str] = ()
    language: Language | None = None
    start: dt.date | None = None
    day_first: bool | None = None
    year: int | None = None
    beds: Mapping[str, float] = field(default_factory=dict)


class Choice(NamedTuple):
    """One answer to a question: what a column is."""

    header: str
    role: str
    kind: str | None = None


@dataclass(frozen=True)
class Question:
    # The one of `Answers` that settles it.
    field: str
    message: Text
    choices: Sequence[Choice] = ()


@dataclass
class Findings:
    """Reading goes on past a question, on the likelier answer, so that all can be asked at once."""

    notices: list[Text] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)

    def tell(self, notice: Text) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def ask(self, answer: str, message: Text, choices: Iterable[Choice] = ()) -> None:
        if (question := Question(answer, message, tuple(choices))) not in self.questions:
            self.questions.append(question)


def listed(names: Sequence[str]) -> str:
    """Headers or places for a message, cut short if they are many."""
    return ", ".join([*map(quoted, names[:_MOST_LISTED]), *["…"] * (len(names) > _MOST_LISTED)])
