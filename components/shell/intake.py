"""Reads uploaded spreadsheets for any feature, and says what was understood or has to be asked.

The files stay in the browser, which sends them again with each answer.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import Annotated, Literal

from pydantic import Field

from surto.components.protocol.replies import Problem
from surto.components.protocol.requests import Request, decoded
from surto.components.scenarios.limits import reading_in_time
from surto.models.errors import InputError
from surto.models.observations import Observations
from surto.models.observations.headers import kinds_of
from surto.models.observations.questions import ALL_UNNAMED, Answers, Choice, Question
from surto.models.observations.reader import Column, understand
from surto.models.reading.archives import unpacked_size
from surto.models.reading.dates import parse_date
from surto.models.reading.sheets import MOST_BYTES
from surto.models.text import Text

from .intake_words import KINDS, ROLES, SHORT_KINDS

MOST_FILES = 10
# Of all the files together, once unpacked.
MOST_UPLOAD_BYTES = 30_000_000

TOO_LARGE = Text(
    "That is too much for the page, which takes up to {files} files of {limit} MB in all, and workbooks of "
    "{workbook} MB. Keep only your place's rows, or use the `surto data` command.",
    "É demais para a página, que aceita até {files} arquivos com {limit} MB no total, e planilhas do "
    "Excel de "
    "{workbook} MB. Deixe só as linhas do seu local ou use o comando `surto data`.",
).format(files=MOST_FILES, limit=MOST_UPLOAD_BYTES / 1e6, workbook=MOST_BYTES / 1e6)
# For the script.
INTAKE_SETUP = {
    "mostFiles": MOST_FILES,
    "mostBytes": MOST_UPLOAD_BYTES,
    "tooLarge": TOO_LARGE,
    "roles": list(ROLES.items()),
    "kinds": {role: [(kind, KINDS[kind]) for kind in kinds_of(role)] for role in ROLES},
}

_MOST_CHOICES = 24
_OF_KIND = Text("{what}: {kind}")
_IN_COLUMN = Text("{header} · {what}")


class Upload(Request):
    name: str
    # In base 64, and gzipped if the script saw fit.
    content: str
    # The user's answers.
    start: str | None = None
    order: str = ""
    numbers: Literal["", "en", "pt"] | None = None
    year: Annotated[int, Field(ge=1900, le=2199)] | None = None
    # The beds that a percentage is of, by unit.
    beds: dict[str, Annotated[float, Field(gt=0, le=1e9)]] | None = None
    columns: dict[str, dict[str, str | None]] | None = None


@dataclass(frozen=True)
class OfferedChoice:
    header: str
    role: str
    kind: str | None
    label: Text


@dataclass(frozen=True)
class OpenQuestion:
    # The answer that settles it: columns, day_first, language, start, year or beds.
    field: str
    message: Text
    choices: Sequence[OfferedChoice]


@dataclass(frozen=True)
class FileCard:
    columns: Sequence[Column] = ()
    layout: Text | None = None
    questions: Sequence[OpenQuestion] = ()
    problem: Problem | None = None


def read_uploads(files: Sequence[Upload]) -> tuple[list[FileCard], Observations | None]:
    """A card for each file, and all their series joined, unless a card has a question or a problem."""
    if len(files) > MOST_FILES:
        raise InputError("file", TOO_LARGE)
    contents, room = [decoded(file.content) for file in files], MOST_UPLOAD_BYTES
    for content in contents:
        if (room := room - unpacked_size(content, room)) < 0:
            raise InputError("file", TOO_LARGE)
    with reading_in_time():
        read = list(map(_read, files, contents))
    cards, found = [card for card, _ in read], [observations for _, observations in read if observations]
    return cards, reduce(add, found) if len(found) == len(files) else None


def _read(file: Upload, content: bytes) -> tuple[FileCard, Observations | None]:
    try:
        answers = Answers(
            columns=file.columns or {},
            language=file.numbers or None,
            start=parse_date(file.start, "start") if file.start else None,
            day_first={"day": True, "month": False}.get(file.order),
            year=file.year,
            beds=file.beds or {},
        )
        seen = understand(content, file.name, answers, MOST_UPLOAD_BYTES)
    except InputError as error:
        return FileCard(problem=Problem.of(error)), None
    problem = Problem.of(seen.fault) if seen.fault else None
    return FileCard(seen.columns, seen.layout, list(map(_asked, seen.questions)), problem), seen.observations


def _asked(question: Question) -> OpenQuestion:
    several = len({choice.header for choice in question.choices} - {ALL_UNNAMED}) > 1
    choices = [OfferedChoice(*choice, _label(choice, several)) for choice in question.choices[:_MOST_CHOICES]]
    return OpenQuestion(question.field, question.message, choices)


def _label(choice: Choice, with_header: bool) -> Text:
    label = ROLES[choice.role]
    if choice.kind in SHORT_KINDS:
        label = _OF_KIND.format(what=label, kind=SHORT_KINDS[choice.kind])
    return _IN_COLUMN.format(header=choice.header, what=label) if with_header else label
