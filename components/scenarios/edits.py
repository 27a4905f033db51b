"""Turns what was typed or picked into edits of the scenario, keeping the good when some are bad."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from surto.components.protocol.replies import Problem
from surto.components.protocol.requests import Typed
from surto.models.analysis.assessment import Assessment
from surto.models.catalog import find_model
from surto.models.errors import InputError
from surto.models.reading.numbers import parse_number
from surto.models.scenario import Scenario
from surto.models.scenario.edit import Edit
from surto.models.scenario.place_edits import with_population
from surto.models.text import Language, Text

from .compiling import ready_scenario
from .switches import SWITCHES

# Dotted fields and their new values; None removes one.
Edits = dict[str, object]

_WORD_FIELDS = ("start", "place_name", "beds.sector")
_NOT_A_SHARE = Text("Give a percentage from 0.0001 to 100.", "Informe uma porcentagem de 0,0001 a 100.")


@dataclass(frozen=True)
class Edited:
    """Checked edits for the page's scenario."""

    edits: Edits
    # What else they do.
    notes: Sequence[Text] = ()
    # The parts of the request that were left out.
    refused: Sequence[Problem] = ()


@dataclass
class Reading:
    """`scenario` has the accepted `edits`. It is None, with an `error`, if the document itself is bad."""

    scenario: Scenario | None = None
    # Only of a live scenario: a large one is checked without being solved.
    assessment: Assessment | None = None
    error: InputError | None = None
    edits: dict[str, Edits] = field(default_factory=dict)
    refused: list[Problem] = field(default_factory=list)
    # What else the edits rescaled or dropped.
    notes: list[Text] = field(default_factory=list)


def typed_number(text: str, language: Language, name: str) -> float:
    """A whole number comes as an int, so that a saved scenario shows 40 and not 40.0."""
    number = parse_number(text, language, name)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _edits_for(entry: Typed, document: Mapping[str, Any]) -> Edited:
    name, text = entry.field, entry.text
    if switch := SWITCHES.get(name):
        return _as_edits(document, switch(dict(document), text), name)
    value = text if name in _WORD_FIELDS else typed_number(text, entry.language, name)
    edits: Edits = {}
    if name == "parameters.N" and document.get("place_name") and not isinstance(value, str):
        return _as_edits(document, with_population(ready_scenario(document), value), name)
    if name.startswith("initial.") and document.get("initial") is None:
        # Writing one count must not zero the default ones that the other boxes show.
        model = find_model(str(document.get("model")))
        edits = {f"initial.{compartment}": count for compartment, count in model.initial.items()}
    elif name.startswith("observations.detection.") and not isinstance(value, str):
        if not 0.0001 <= value <= 100:
            raise InputError(name, _NOT_A_SHARE)
        value /= 100
    return Edited(edits | {name: value})


def _as_edits(before: Mapping[str, Any], edit: Edit, typed: str) -> Edited:
    """The page clears a typed field that the edits leave out, so that one is there even if unchanged."""
    after = _flat(edit.document)
    return Edited(differences(before, edit.document) | {typed: after.get(typed)}, edit.notes)


def with_value(part: object, path: Sequence[str], value: object) -> dict[str, Any]:
    copy = dict(part) if isinstance(part, Mapping) else {}
    key, *rest = path
    if value is None and key not in copy:
        return copy
    copy[key] = with_value(copy.get(key), rest, value) if rest else value
    return {name: kept for name, kept in copy.items() if kept is not None}


def differences(before: Mapping[str, Any], after: Mapping[str, Any]) -> Edits:
    """As dotted fields, so that a slider moved meanwhile keeps its place."""
    old, new = _flat(before), _flat(after)
    return {field: new.get(field) for field in old | new if old.get(field) != new.get(field)}


def _flat(document: Mapping[str, Any]) -> Edits:
    written = document.get("parameters")
    parameters = (
        {f"parameters.{name}": one for name, one in written.items()} if isinstance(written, dict) else {}
    )
    return {key: value for key, value in document.items() if key != "parameters"} | parameters


def _edited(document: Mapping[str, Any], edits: Edits) -> Mapping[str, Any]:
    for name, value in edits.items():
        document = with_value(document, name.split("."), value)
    return document


def _check(document: Mapping[str, Any]) -> tuple[Scenario, Assessment | None]:
    scenario = ready_scenario(document)
    return scenario, Assessment(scenario) if scenario.live else None


def read_typed(document: Mapping[str, Any], typed: Sequence[Typed]) -> Reading:
    """Takes the entries one by one. The page sends the refused again, so one may pass after a later one."""
    reading = Reading()
    for entry in typed:
        try:
            edited = _edits_for(entry, document)
            candidate = _edited(document, edited.edits)
            reading.scenario, reading.assessment = _check(candidate)
        except InputError as error:
            reading.refused.append(Problem(entry.field, error.message))
        else:
            document, reading.edits[entry.field] = candidate, edited.edits
            reading.notes += edited.notes
    if reading.scenario is None:
        try:
            reading.scenario, reading.assessment = _check(document)
        except InputError as error:
            reading.error = error
    return reading
