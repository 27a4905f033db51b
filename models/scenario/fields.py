"""The kinds of value in a scenario, and pydantic's complaints about them in plain words."""

import datetime as dt
from typing import Annotated, Any, TypeVar

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationError

from ..errors import InputError, quoted, unknown_name
from ..reading.dates import parse_date
from ..reading.numbers import parse_number
from ..text import Text

_OBJECT = Text("Give names and values between { and }.", "Informe nomes e valores entre { e }.")
_COMPLAINTS = {
    "missing": Text("This is required; add it.", "Este campo é obrigatório; inclua-o."),
    "dict_type": _OBJECT,
    "model_type": _OBJECT,
    "list_type": Text("Give a list between [ and ].", "Informe uma lista entre [ e ]."),
    "tuple_type": Text("Give a list between [ and ].", "Informe uma lista entre [ e ]."),
    "string_type": Text("Give text between quotes.", "Informe um texto entre aspas."),
    "bool_type": Text("Give true or false.", "Informe true ou false."),
}
_BOUNDED_COMPLAINTS = {
    "too_long": Text("Give at most {max_length} entries.", "Informe no máximo {max_length} itens."),
    "too_short": Text("Give at least {min_length}.", "Informe pelo menos {min_length}."),
    "string_too_long": Text("Use at most {max_length} characters.", "Use no máximo {max_length} caracteres."),
    "literal_error": Text("Use one of: {expected}.", "Use um destes: {expected}."),
}
_INVALID = Text("{value} is not valid here; correct it.", "{value} não é válido aqui; corrija.")


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


def read_number(value: object) -> float:
    if type(value) is float and -1e300 < value < 1e300:
        return value
    if isinstance(value, str):
        return parse_number(value, None, "")
    if isinstance(value, bool) or not isinstance(value, float | int | np.integer | np.floating):
        message = Text(
            "{value} is not a number; give one, such as 2.5.", "{value} não é um número; use, p. ex., 2,5."
        )
        raise InputError("", message.format(value=quoted(value)))
    if not -1e300 < value < 1e300:
        raise InputError("", Text("Give a finite number.", "Informe um número finito."))
    return value if isinstance(value, int) else float(value)


def read_date(value: object) -> dt.date:
    return parse_date(value, "")


def between(low: float, high: float, *, whole: bool = False) -> PlainValidator:
    def read(value: object) -> float:
        number = read_number(value)
        if not low <= number <= high or (whole and number != int(number)):
            kind = Text("a whole number", "um número inteiro") if whole else Text("a number", "um número")
            message = Text(
                "{value} is out of range; give {kind} from {low} to {high}.",
                "{value} está fora do intervalo; informe {kind} de {low} a {high}.",
            )
            raise InputError("", message.format(value=number, kind=kind, low=low, high=high))
        return int(number) if whole else number

    return PlainValidator(read)


def number_or_list(longest: int) -> PlainValidator:
    def read(value: object) -> float | list[float]:
        if not isinstance(value, list | tuple) and not (isinstance(value, np.ndarray) and value.ndim):
            return read_number(value)
        if not 1 <= len(value) <= longest:
            message = Text(
                "Give one number, or a list of up to {most}.", "Informe um número ou uma lista de até {most}."
            )
            raise InputError("", message.format(most=longest))
        return [read_number(number) for number in value]

    return PlainValidator(read)


def number_or_table(longest: int) -> PlainValidator:
    def read(value: object) -> float | dict[str, float]:
        if not isinstance(value, dict):
            return read_number(value)
        if len(value) > longest:
            raise InputError("", _BOUNDED_COMPLAINTS["too_long"].format(max_length=longest))
        return {str(name)[:120]: read_number(number) for name, number in value.items()}

    return PlainValidator(read)


def date_or(number: PlainValidator) -> PlainValidator:
    """A date, or else what `number` reads."""

    def read(value: object) -> object:
        dated = isinstance(value, dt.date) or (isinstance(value, str) and not value.strip().isdecimal())
        return read_date(value) if dated else number.func(value)  # type: ignore[call-arg]

    return PlainValidator(read)


Number = Annotated[float, PlainValidator(read_number)]
Date = Annotated[dt.date, BeforeValidator(read_date)]

SectionType = TypeVar("SectionType", bound=Section)


def validated(section: type[SectionType], content: object) -> SectionType:
    try:
        return section.model_validate(content)
    except ValidationError as error:
        # A misspelt key also makes the right one missing; the misspelling is the news.
        first = min(error.errors(include_url=False), key=lambda found: found["type"] != "extra_forbidden")
        raise _explained(section, first) from None


def _explained(section: type[Section], error: Any) -> InputError:
    field = ".".join(" ".join(str(part)[:40].split()) for part in error["loc"]) or "scenario"
    kind, context = error["type"], error.get("ctx", {})
    if isinstance(cause := context.get("error"), InputError):
        return InputError(f"{field}.{cause.field}" if cause.field else field, cause.message)
    if kind == "extra_forbidden":
        return unknown_name(field, str(error["loc"][-1]), _keys_beside(section, error["loc"]))
    if kind in _BOUNDED_COMPLAINTS:
        return InputError(field, _BOUNDED_COMPLAINTS[kind].format(**context))
    return InputError(field, _COMPLAINTS.get(kind) or _INVALID.format(value=quoted(error["input"])))


def _keys_beside(section: Any, location: tuple[str | int, ...]) -> list[str]:
    for part in location[:-1]:
        if part in section.model_fields:
            section = _section_in(section.model_fields[part].annotation)
    return list(section.model_fields)


def _section_in(annotation: Any) -> Any:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(_section_in, getattr(annotation, "__args__", ()))), None)
