"""The Data view's changes to the scenario, and its list of what a fit may change.

Calibration brings in SciPy, so it is imported only once it is asked for.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from surto.components.protocol.requests import Document, Request, ScenarioRequest, chosen
from surto.components.scenarios.digits import brief
from surto.components.scenarios.edits import typed_number
from surto.components.scenarios.limits import page_scenario
from surto.models.errors import InputError, unknown_name
from surto.models.reading.dates import parse_date
from surto.models.scenario import Scenario
from surto.models.scenario.edit import Edit
from surto.models.scenario.place_edits import with_place, with_population
from surto.models.text import Text

from .overrides import left_behind, with_own_work

_NO_DATE = Text(
    "Choose the phase's first date, after the scenario's start ({start}).",
    "Escolha a data inicial da fase, depois do início do cenário ({start}).",
)
_FRACTION = Text("from 0 to 1", "de 0 a 1")
_BANDS = Text("{label}, ages {bands}", "{label}, idades {bands}")


class DataEdit(ScenarioRequest):
    action: str
    # New data, with whatever they suggest that the user takes too.
    observations: dict[str, Any] | None = None
    place: str | None = None
    start: str | None = None
    population: float | None = None
    ward: float | None = None
    icu: float | None = None
    # A recipe's.
    name: str = ""
    # A new phase's.
    parameter: str = ""
    date: str = ""


@dataclass(frozen=True)
class DataEdited:
    document: Document
    notices: Sequence[Text] = ()


class BoundRequest(Request):
    text: str


@dataclass(frozen=True)
class Bound:
    value: float


@dataclass(frozen=True)
class FreeRow:
    key: str
    field: str
    low: float
    high: float
    bands: Sequence[int] | None
    label: Text
    now: Text


@dataclass(frozen=True)
class OfferedRecipe:
    name: str
    label: Text
    about: Text
    models: Sequence[str]


@dataclass(frozen=True)
class FitChoices:
    rows: list[FreeRow]
    # The parameters that a new phase can change.
    phased: dict[str, Text]
    recipes: list[OfferedRecipe]


def shown_value(scenario: Scenario, field: str, value: float | None) -> Text:
    """A date, or a number to four significant digits."""
    if value is None:
        return Text("–")
    if field.endswith(".day"):
        return Text("{date}").format(date=scenario.date(value))
    return brief(value)


def with_unit(scenario: Scenario, field: str, label: Text) -> Text:
    *path, name = field.split(".")
    parameter = scenario.declaration.parameter.get(name) if path[-1:] in (["parameters"], ["set"]) else None
    unit = _FRACTION if path == ["detection"] else parameter and parameter.unit
    return Text("{label} · {unit}").format(label=label, unit=unit) if unit and unit.en else label


def _use(request: DataEdit) -> DataEdited:
    edit = Edit({key: value for key, value in request.document.items() if key != "observations"})
    if request.place is not None:
        edit = with_place(page_scenario(edit.document), request.place)
    if request.population is not None:
        resized = with_population(page_scenario(edit.document), request.population)
        edit = Edit(resized.document, edit.notes + resized.notes)
    # What was to be matched or set free may not be in the new data.
    document = {key: value for key, value in edit.document.items() if key != "fit"}
    document |= request.model_dump(include={"observations", "start"}, exclude_none=True)
    if beds := request.model_dump(include={"ward", "icu"}, exclude_none=True):
        parameters = page_scenario(edit.document).declaration.parameters
        own = {one.name: beds[one.from_place] for one in parameters if one.from_place in beds}
        document["parameters"] = document.get("parameters", {}) | own
    return DataEdited(page_scenario(document).to_document(), edit.notes)


def _keeping_pins(request: DataEdit, document: dict[str, Any]) -> dict[str, Any]:
    pinned = request.document.get("pinned")
    return document | {"pinned": pinned} if pinned else document


def _example(request: DataEdit) -> DataEdited:
    from surto.models.observations import synthetic

    return DataEdited(_keeping_pins(request, page_scenario(synthetic.example()).to_document()))


def _recipe(request: DataEdit) -> DataEdited:
    from surto.models.calibration import RECIPES

    before = page_scenario(request.document)
    prepared, notices = chosen("name", request.name, RECIPES).apply(before)
    scenario = with_own_work(prepared, before)
    notices = [*notices, *left_behind(scenario, before)]
    return DataEdited(_keeping_pins(request, scenario.to_document()), notices)


def _in_force(scenario: Scenario, name: str, day: int) -> object:
    value, since = scenario.value(name), 0.0
    for change in scenario.document.changes:
        begins = (change.date - scenario.start).days if change.date else change.day or 0
        if name in change.set and not change.regions and since <= begins <= day:
            value, since = change.set[name], begins
    return value


def _phase(request: DataEdit) -> DataEdited:
    """Adds a change that alters nothing yet, and sets its value and date free."""
    from surto.models.calibration import unknowns

    scenario, name = page_scenario(request.document), request.parameter
    if name not in scenario.declaration.parameter:
        raise unknown_name("parameter", name, scenario.declaration.parameter)
    try:
        day = (parse_date(request.date, "date") - scenario.start).days
    except InputError:
        day = 0
    if day <= 0:
        raise InputError("date", _NO_DATE.format(start=scenario.start))
    document = scenario.to_document()
    changes = [*document.get("changes", []), {"day": day, "set": {name: _in_force(scenario, name, day)}}]
    scenario = scenario.replace(changes=changes)
    added = [
        {"field": choice.field, "low": choice.low, "high": choice.high}
        for choice in unknowns.choices(scenario)
        if choice.field.startswith(f"changes.{len(changes) - 1}.")
    ]
    fit = document.get("fit", {})
    return DataEdited(scenario.replace(fit=fit | {"free": [*fit.get("free", []), *added]}).to_document())


def read_bound(request: BoundRequest) -> Bound:
    return Bound(typed_number(request.text, request.language, "fit.free"))


_ACTIONS: dict[str, Callable[[DataEdit], DataEdited]] = {
    "use": _use,
    "example": _example,
    "recipe": _recipe,
    "phase": _phase,
}


def edit(request: DataEdit) -> DataEdited:
    return chosen("action", request.action, _ACTIONS)(request)


def _key(field: str, bands: Sequence[int] | None) -> str:
    return "-".join(map(str, (*field.split("."), *(bands or ()))))


def free_rows(request: ScenarioRequest) -> FitChoices:
    """All that can be set free, with what is free already first, and the recipes."""
    from surto.models.calibration import RECIPES, unknowns

    scenario = page_scenario(request.document)
    choices = {choice.field: choice for choice in unknowns.choices(scenario)}
    rows: dict[str, FreeRow] = {}
    for free in scenario.document.fit.free if scenario.document.fit else []:
        # A field that the scenario no longer has is listed too, so that it can be unticked.
        choice = choices.get(free.field)
        label = with_unit(scenario, free.field, choice.label) if choice else Text(free.field)
        if free.bands:
            names = [name for index, name in enumerate(scenario.bands) if index in free.bands]
            label = _BANDS.format(label=label, bands=", ".join(names))
        now = shown_value(scenario, free.field, choice.value if choice and not free.bands else None)
        key = _key(free.field, free.bands)
        rows[key] = FreeRow(key, free.field, free.low, free.high, free.bands, label, now)
    for field, choice in choices.items():
        now, label = shown_value(scenario, field, choice.value), with_unit(scenario, field, choice.label)
        key = _key(field, None)
        rows.setdefault(key, FreeRow(key, field, choice.low, choice.high, None, label, now))
    model = scenario.declaration
    phased = [
        (item.name, item.label)
        for item in model.parameters
        if f"parameters.{item.name}" in choices and item.from_place != "population"
    ]
    phased.sort(key=lambda entry: not model.lever or entry[0] != model.lever.parameter)
    recipes = [OfferedRecipe(name, one.label, one.about, one.models) for name, one in RECIPES.items()]
    return FitChoices(list(rows.values()), dict(phased), recipes)
