"""What a request may hold. The page sends nothing else, so a service can rely on these shapes."""

import base64
from collections.abc import Mapping
from typing import Annotated, Any, Literal, NoReturn, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from surto.models.errors import InputError, quoted, unknown_name
from surto.models.scenario.document import MOST_BANDS, MOST_CHANGES, MOST_REGIONS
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

_Choice = TypeVar("_Choice")
_CONTAINERS = frozenset((dict, list))
# A dotted path into the scenario, which is followed by recursion.
_Path = Annotated[str, Field(max_length=200, pattern=r"^[^.]*(\.[^.]*){0,7}$")]
_Names = Annotated[list[str], Field(max_length=2000, fail_fast=True)]
_Object = dict[str, Any]


class _Shape(BaseModel):
    model_config = ConfigDict(strict=True, allow_inf_nan=False, defer_build=True)


class _Typed(_Shape):
    field: _Path
    text: Any


class _Box(_Typed):
    kind: str


class _Map(_Shape):
    layer: str | None = None


class _Upload(_Shape):
    name: Any
    content: str
    start: str | None = None
    order: str = ""
    numbers: Literal["", "en", "pt"] | None = None
    columns: dict[str, dict[str, str | None]] | None = None


class _Common(_Shape):
    """Keys that mean the same to every service. Whether one is needed is the service's to say."""

    document: _Object = {}
    action: str = ""
    kind: str = ""
    address: str = ""
    link: str = ""
    file: str = ""
    text: str = ""


class _Answer(_Shape):
    document: _Object
    typed: list[_Typed] = Field([], max_length=MOST_TYPED)
    skip: _Names = []
    structures: _Names = []
    contactsDate: str | None = None
    map: _Map | None = None
    observed: dict[str, str | bool | None] | None = None


class _Entry(_Common):
    entry: _Object
    typed: Annotated[list[_Box], Field(max_length=MOST_TYPED)]
    index: int = Field(ge=0, le=MOST_CHANGES)
    section: Literal["changes", "measures"] = Field(alias="list")


class _Range(_Common):
    name: str | None = None
    texts: list[str] = Field(min_length=1, max_length=2)


class _Question(_Common):
    question: Literal["schedule", "beds", "deadline", "curve", "heat"]
    typed: dict[str, _Object] = {}


class _Point(_Question):
    question: Literal["curve", "heat"]
    at: list[float] = Field(min_length=1, max_length=2)


class _Files(_Common):
    files: list[_Upload] = Field([], min_length=1, fail_fast=True)
    place: str | None = None


class _AgeEdit(_Common):
    field: _Path = ""
    setting: Literal["home", "work", "school", "other"] = "home"
    cells: dict[str, str] = Field({}, max_length=MOST_BANDS)


class _TerritoryEdit(_Common):
    region: str = ""
    compartment: str | None = None
    rows: str = ""
    columns: str = ""
    density: str = ""
    cell_km: str = ""


class _Job(_Common):
    """A job is given a plain copy of its request, so what it needs is asked for here."""

    document: _Object


class _ExportJob(_Job):
    kind: str


class _DownloadJob(_Job):
    kind: str
    address: str


class _PlanJob(_Question):
    document: _Object


_SHAPES: dict[str, type[_Shape]] = {
    "answer": _Answer,
    "timeline-entry": _Entry,
    "range": _Range,
    "plan-question": _Question,
    "plan-point": _Point,
    "data-read": _Files,
    "age-edit": _AgeEdit,
    "territory-edit": _TerritoryEdit,
}
_JOB_SHAPES: dict[str, type[_Shape]] = {
    "age-export": _ExportJob,
    "download": _DownloadJob,
    "data-download": _Files,
    "plan": _PlanJob,
}


class Checked(dict[str, Any]):
    """A request in which a missing key is bad input."""

    def __missing__(self, key: str) -> NoReturn:
        raise InputError(key, MALFORMED)


def checked(name: str, request: Any) -> Checked:
    _check_nesting(request)
    _check_shape(_SHAPES.get(name, _Common), request)
    if name == "job" and "kind" in request:
        _check_shape(_JOB_SHAPES.get(request["kind"], _Job), request.get("request"))
    return Checked(request)


def chosen(request: Mapping[str, Any], key: str, choices: Mapping[str, _Choice]) -> _Choice:
    if (name := str(request.get(key))) not in choices:
        raise unknown_name(key, name, choices)
    return choices[name]


def decoded(content: str) -> bytes:
    """A file that came in base 64."""
    try:
        return base64.b64decode(content)
    except ValueError:
        raise InputError("file", _DAMAGED) from None


def uploaded_file(request: Mapping[str, Any]) -> tuple[bytes, Language | None]:
    """The `file`, and the style of its `numbers` if the user has chosen one."""
    style = request.get("numbers")
    return decoded(request["file"]), style if style in ("en", "pt") else None


def _check_shape(shape: type[_Shape], request: object) -> None:
    try:
        shape.model_validate(request)
    except ValidationError as error:
        first = error.errors(include_url=False, include_input=False)[0]
        field = quoted(".".join(map(str, first["loc"])))[1:-1]
        if first["type"] == "too_long":
            raise InputError(field, _TOO_MANY.format(most=first["ctx"]["max_length"])) from None
        raise InputError(field, MALFORMED) from None


def _check_nesting(request: object) -> None:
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
