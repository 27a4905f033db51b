"""Requests as typed objects. A feature subclasses these, and its services receive them already checked."""

import base64
from collections.abc import Mapping
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from surto.models.errors import InputError, quoted, unknown_name
from surto.models.scenario.document import MOST_REGIONS
from surto.models.text import Language, Text

MOST_DEPTH = 16
MOST_TYPED = 200
# A table by region is the longest that a scenario has.
MOST_KEYS = MOST_REGIONS

MALFORMED = Text(
    "The request is not one that the page makes. Reload the page and try again.",
    "O pedido não é um dos que a página faz. Recarregue a página e tente de novo.",
)
_TOO_DEEP = Text(
    "The request has more than {depth} levels, or more than {keys} names in one of them.",
    "O pedido tem mais de {depth} níveis, ou mais de {keys} nomes em um deles.",
).format(depth=MOST_DEPTH, keys=MOST_KEYS)
_TOO_MANY = Text("Send at most {most} entries at once.", "Envie no máximo {most} itens de cada vez.")
_DAMAGED = Text(
    "The file did not arrive whole. Choose it again.", "O arquivo não chegou inteiro. Escolha-o de novo."
)

# A scenario as its file has it. Only `Scenario` says whether it is a good one.
Document = dict[str, Any]
# A dotted path into the scenario, which is followed by recursion.
Path = Annotated[str, Field(max_length=200, pattern=r"^[^.]*(\.[^.]*){0,7}$")]
Names = Annotated[list[str], Field(max_length=2000, fail_fast=True)]

_Choice = TypeVar("_Choice")
_Shape = TypeVar("_Shape", bound=BaseModel)
_CONTAINERS = frozenset((dict, list))


class Request(BaseModel):
    """Also the base of a request's parts. Typed text is read in the `language` that it was typed in."""

    model_config = ConfigDict(strict=True, allow_inf_nan=False, defer_build=True, frozen=True)

    language: Language = "en"


class ScenarioRequest(Request):
    document: Document
    # The token of the job that solved a large scenario.
    run: str | None = None


class FileRequest(ScenarioRequest):
    """An edit that may bring a file, in base 64, and the style of its numbers if the user chose one."""

    file: str | None = None
    numbers: Literal["", "en", "pt"] = ""

    def upload(self) -> tuple[bytes, Language | None]:
        return decoded(self.file or ""), self.numbers or None


class Typed(Request):
    """What was typed or picked for one field."""

    field: Path
    text: str


def parse(shape: type[_Shape], request: object) -> _Shape:
    try:
        return shape.model_validate(request)
    except ValidationError as error:
        first = error.errors(include_url=False, include_input=False)[0]
        field = quoted(".".join(map(str, first["loc"])))[1:-1]
        if first["type"] == "too_long":
            raise InputError(field, _TOO_MANY.format(most=first["ctx"]["max_length"])) from None
        raise InputError(field, MALFORMED) from None


def chosen(field: str, name: str, choices: Mapping[str, _Choice]) -> _Choice:
    if name not in choices:
        raise unknown_name(field, name, choices)
    return choices[name]


def decoded(content: str) -> bytes:
    """A file that came in base 64."""
    try:
        return base64.b64decode(content)
    except ValueError:
        raise InputError("file", _DAMAGED) from None


def check_nesting(request: object) -> None:
    level: list[Any] = [[request]]
    for _ in range(MOST_DEPTH + 1):
        below = []
        for part in level:
            if type(part) is dict and len(part) > MOST_KEYS:
                raise InputError("", _TOO_DEEP)
            values = part.values() if type(part) is dict else part
            below += [value for value in values if type(value) in _CONTAINERS]
        if not (level := below):
            return
    raise InputError("", _TOO_DEEP)
