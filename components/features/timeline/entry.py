"""Reads what was typed into the form of one dated change or measure."""

from dataclasses import dataclass
from typing import Any, Literal

from pydantic import Field

from surto.components.protocol.replies import Problem
from surto.components.protocol.requests import MOST_TYPED, ScenarioRequest, Typed
from surto.components.scenarios.edits import typed_number, with_value
from surto.components.scenarios.limits import page_scenario
from surto.models.analysis.assessment import Assessment
from surto.models.errors import InputError
from surto.models.scenario.document import MOST_CHANGES
from surto.models.scenario.fields import read_date
from surto.models.text import Text

_NO_DATE = Text("Give a whole date, or a day number.", "Informe uma data completa ou o número do dia.")
_NO_NAME = Text("Give it a name.", "Dê um nome.")


class EntryBox(Typed):
    kind: str


class EntryRequest(ScenarioRequest):
    """The `typed` boxes are laid over `entry`, which is tried at `index` of the document's `list`."""

    entry: dict[str, Any]
    typed: list[EntryBox] = Field(max_length=MOST_TYPED)
    index: int = Field(ge=0, le=MOST_CHANGES)
    section: Literal["changes", "measures"] = Field(alias="list")


@dataclass(frozen=True)
class EntryReply:
    entry: dict[str, Any] | None
    # By the entry's own fields. One that is about no box has none.
    errors: list[Problem]


def _value(box: EntryBox) -> object:
    text = box.text.strip()
    if box.kind == "number":
        return typed_number(text, box.language, "")
    if not text:
        raise InputError("", _NO_DATE if box.kind == "date" else _NO_NAME)
    return read_date(text).isoformat() if box.kind == "date" else text


def read_entry(request: EntryRequest) -> EntryReply:
    entry, errors = request.entry, []
    for box in request.typed:
        try:
            entry = with_value(entry, box.field.split("."), _value(box))
        except InputError as error:
            errors.append(Problem(box.field, error.message))
    if errors:
        return EntryReply(None, errors)
    document, key, index = request.document, request.section, request.index
    entries = list(listed) if isinstance(listed := document.get(key), list) else []
    entries[index : index + 1] = [entry]
    try:
        scenario = page_scenario(document | {key: entries})
        # A large run is left to the background.
        if scenario.live:
            Assessment(scenario)
    except InputError as error:
        own = f"{key}.{index}."
        field = error.field.removeprefix(own) if error.field.startswith(own) else ""
        return EntryReply(None, [Problem(field, error.message)])
    return EntryReply(entry, [])
