"""Replies are dataclasses. This module has those that several features send, and turns any into JSON."""

import datetime as dt
import json
from base64 import b64encode
from dataclasses import dataclass, is_dataclass
from functools import partial
from typing import Annotated, Any, Literal, TypeVar

import numpy as np

from surto.models.errors import InputError
from surto.models.text import LANGUAGES, Language, Text
from surto.models.writing import Table, to_csv, to_xlsx

from .requests import Document

_Reply = TypeVar("_Reply")
ONE_LANGUAGE = "one language"
# A reply whose phrases go as strings, in the request's language. Others go as {en, pt}, to outlast a switch.
Localised = Annotated[_Reply, ONE_LANGUAGE]
TableFormat = Literal["csv", "xlsx"]


@dataclass(frozen=True)
class Problem:
    """The one shape of an error. It is always in both languages, and `field` may be empty."""

    field: str
    message: Text

    @classmethod
    def of(cls, error: InputError) -> "Problem":
        return cls(error.field, error.message)


@dataclass(frozen=True)
class Failure:
    """What is sent in place of any reply that could not be made."""

    error: Problem


@dataclass(frozen=True)
class AsJob:
    """The work is slow, so the page should send the same request as a job of this kind."""

    job: str


@dataclass(frozen=True)
class Replacement:
    """A scenario to take the place of the page's."""

    document: Document


@dataclass(frozen=True)
class File:
    name: str
    content: bytes

    @classmethod
    def of_table(cls, stem: str, kind: TableFormat, title: Text, table: Table, language: Language) -> "File":
        content = to_xlsx({title(language): table}, language) if kind == "xlsx" else to_csv(table, language)
        return cls(f"{stem}.{kind}", content)


def plain(language: Language | None, value: object) -> object:
    """One part of a reply that JSON has no type for, in types that it has."""
    match value:
        case Text():
            return value(language) if language else {each: value(each) for each in LANGUAGES}
        case Problem():
            return {"field": value.field, "message": plain(None, value.message)}
        case bytes() | np.ndarray():
            return b64encode(value if isinstance(value, bytes) else value.tobytes()).decode()
        case np.generic():
            return value.item()
        case dt.date():
            return value.isoformat()
    if is_dataclass(value):
        return vars(value)
    raise TypeError(f"A reply cannot hold a {type(value).__name__}")


def to_json(value: object, language: Language | None = None) -> str:
    """Dates go in ISO form, and bytes and arrays in base 64, an array in its own precision."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), default=partial(plain, language))


def encode(value: object, language: Language | None = None) -> Any:
    """The same as `to_json`, as the dicts and lists that Dash and Flask take."""
    return json.loads(to_json(value, language))


def failure(message: Text, field: str = "") -> Any:
    return encode(Failure(Problem(field, message)))
