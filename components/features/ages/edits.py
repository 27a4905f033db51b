"""The Ages view's edits. Each makes a new document, which is checked before the page is given it."""

import re
from collections.abc import Callable
from functools import partial
from typing import Literal

from pydantic import Field

from surto.components.protocol.replies import Problem
from surto.components.protocol.requests import MALFORMED, Document, FileRequest, Path, chosen
from surto.components.scenarios.edits import Edited, differences, typed_number, with_value
from surto.components.scenarios.limits import page_scenario, reading_in_time
from surto.models.engine.contacts import SETTINGS
from surto.models.errors import InputError
from surto.models.reading.age_files import read_contacts, read_population
from surto.models.reading.columns import number_styles
from surto.models.scenario import Scenario
from surto.models.scenario.age_edits import mixing_of, with_bands, without_ages
from surto.models.scenario.document import MOST_BANDS
from surto.models.scenario.resolve import check_value
from surto.models.text import Language, Text

from .tables import POPULATION, by_band

_OTHER_COUNT = Text(
    "The file has {found} bands and the scenario has {bands}. Choose the file's bands first.",
    "O arquivo tem {found} faixas e o cenário tem {bands}. Escolha antes as faixas do arquivo.",
)
_OTHER_EDGES = Text(
    "The file's bands start at the ages {edges}. Choose those bands first.",
    "As faixas do arquivo começam nas idades {edges}. Escolha antes essas faixas.",
)
_INCOMPLETE = Text(
    "Not in use until every band has a value.", "Só passa a valer quando todas as faixas tiverem um valor."
)
_NEGATIVE = Text("Give 0 people or more.", "Informe 0 ou mais pessoas.")


class AgeEdit(FileRequest):
    action: str
    text: str = ""
    field: Path = ""
    setting: Literal["home", "work", "school", "other"] = "home"
    # The typed cells of one column, by row.
    cells: dict[str, str] = Field({}, max_length=MOST_BANDS)


def _set(document: Document, field: str, value: object) -> Document:
    # With the key written, ages stay on when the last list by band goes.
    return with_value({"ages": {}} | document, field.split("."), value)


def _with_people(document: Document, people: list[float]) -> Document:
    # A written N would contradict the total just given.
    return _set(_set(document, POPULATION, people), "parameters.N", None)


def _bands(scenario: Scenario, request: AgeEdit) -> Document:
    words = re.findall(r"[^\s,;+]+", request.text[:1000])
    return with_bands(scenario, [typed_number(word, request.language, "ages.edges") for word in words])


def _check_count(found: int, scenario: Scenario) -> None:
    if found != len(scenario.bands):
        raise InputError("file", _OTHER_COUNT.format(found=found, bands=len(scenario.bands)))


@reading_in_time()
def _population(scenario: Scenario, request: AgeEdit) -> Document:
    data, style = request.upload()
    read = read_population(data, "file", style)
    if read.edges:
        return _with_people(with_bands(scenario, read.edges), read.people)
    _check_count(len(read.people), scenario)
    return _with_people(scenario.to_document(), read.people)


@reading_in_time()
def _contacts(scenario: Scenario, request: AgeEdit) -> Document:
    (data, style), setting, mixing = request.upload(), request.setting, mixing_of(scenario)
    read = read_contacts(data, setting, "file", style)
    if read.edges and read.edges != mixing.edges.tolist():
        raise InputError("file", _OTHER_EDGES.format(edges=", ".join(map(str, read.edges))))
    _check_count(len(read.matrix), scenario)
    matrices = dict(zip(SETTINGS, mixing.contacts.tolist(), strict=True))
    return _set(scenario.to_document(), "ages.contacts", matrices | {setting: read.matrix})


def _column(scenario: Scenario, request: AgeEdit) -> str:
    names = [f"parameters.{item.name}" for item in scenario.declaration.parameters if item.by_band]
    return chosen("field", request.field, {name: name for name in (POPULATION, *names)})


def _cell(scenario: Scenario, field: str, text: str, language: Language) -> float:
    value = typed_number(text, language, field)
    if field != POPULATION:
        check_value(scenario.declaration.parameter[field.removeprefix("parameters.")], value, field)
    elif value < 0:
        raise InputError(field, _NEGATIVE)
    return value


def _one_value(scenario: Scenario, request: AgeEdit) -> Document:
    field = _column(scenario, request)
    return _set(scenario.to_document(), field, _cell(scenario, field, request.text, request.language))


def _cells(scenario: Scenario, request: AgeEdit, refused: list[Problem]) -> Document:
    """Takes the good cells of a column, and notes the others in `refused`."""
    field, cells = _column(scenario, request), request.cells
    if cells.keys() - map(str, range(len(mixing_of(scenario).edges))):
        raise InputError("cells", MALFORMED)
    styles = number_styles(cells.values())
    language = styles.pop() if len(styles) == 1 else request.language
    values = by_band(scenario, field)
    for row, text in cells.items():
        try:
            values[int(row)] = _cell(scenario, field, text, language)
        except InputError as error:
            refused.append(Problem(row, error.message))
    if refused and None in values:
        refused += [Problem(row, _INCOMPLETE) for row in cells.keys() - {one.field for one in refused}]
        return scenario.to_document()
    numbers = [value for value in values if value is not None]
    if len(numbers) < len(values):
        raise InputError(field, _INCOMPLETE)
    document = scenario.to_document()
    if len(refused) == len(cells):
        return document
    return _with_people(document, numbers) if field == POPULATION else _set(document, field, numbers)


_ACTIONS: dict[str, Callable[[Scenario, AgeEdit], Document]] = {
    "on": lambda scenario, _: {"ages": {}} | scenario.to_document(),
    "off": lambda scenario, _: without_ages(scenario),
    "bands": _bands,
    "population": _population,
    "contacts": _contacts,
    "all": _one_value,
    "reset": lambda scenario, request: _set(scenario.to_document(), request.field, None),
}


def edit_ages(request: AgeEdit) -> Edited:
    """A cell that is refused has its row as the problem's field."""
    scenario = page_scenario(request.document)
    refused: list[Problem] = []
    action = chosen("action", request.action, _ACTIONS | {"cells": partial(_cells, refused=refused)})
    made = action(scenario, request)
    if page_scenario(made).bands != scenario.bands and request.action in ("all", "reset"):
        # The list that went was all that told the number of bands.
        made = _set(made, "ages.edges", mixing_of(scenario).edges.tolist())
        page_scenario(made)
    return Edited(differences(scenario.to_document(), made), refused=refused)
