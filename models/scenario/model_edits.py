"""Moves a scenario to another model. What still has a meaning there carries over, and the rest is said."""

from typing import Any

from ..catalog import find_model
from ..catalog.common import NOT_FITTED
from ..engine.declaration import Model
from ..errors import InputError
from ..text import Text
from .age_edits import without_ages
from .document import PLACE_KEYS
from .edit import Document, Edit
from .examples import with_example
from .rescaling import figures_in, rescale
from .scenario import Scenario
from .territory_edits import merge_regions
from .translation import Translation
from .unfitting import drop_fit

_USUAL_DAYS = 365

_LEFT_OUT = Text("Left out in this model: {items}.", "Fica de fora neste modelo: {items}.")
_OWN_EXAMPLE = Text(
    "This model opens on its source's example. Left out: {items}.",
    "Este modelo abre no exemplo de sua fonte. Fica de fora: {items}.",
)
_NOT_CARRIED = Text(
    "Your values do not work in this model, so it opens on its example. {reason}",
    "Seus valores não funcionam neste modelo, que abre em seu exemplo. {reason}",
)
_PARTS = {
    "place": Text("place", "local"),
    "place_name": Text("place", "local"),
    "territory": Text("regions", "regiões"),
    "ages": Text("age bands", "faixas etárias"),
    "disease": Text("disease", "doença"),
    "start": Text("dates", "datas"),
    "parameters": Text("values", "valores"),
    "initial": Text("people on day 0", "pessoas no dia 0"),
    "changes": Text("dated changes", "mudanças datadas"),
    "measures": Text("measures", "medidas"),
    "uncertainty": Text("ranges", "intervalos"),
    "fitted": Text("fit", "ajuste"),
    "observations": Text("data", "dados"),
}


def with_model(scenario: Scenario, name: str) -> Edit:
    """The scenario in the model `name`. What it has no say on comes from that model's first example."""
    model, before = find_model(name), scenario.to_document()
    if model is scenario.declaration:
        return Edit(before)
    example = Edit(with_example(before, model))
    if _is_of_abroad(model) and not _is_of_abroad(scenario.declaration):
        own = [label for key, label in _PARTS.items() if before.get(key) and key != "observations"]
        example.tell(_OWN_EXAMPLE, own)
        return example
    try:
        edit = _carried(scenario, Scenario.from_document(example.document))
        return Edit(Scenario.from_document(edit.document).to_document(), edit.notes)
    except InputError as error:
        example.notes.append(_NOT_CARRIED.format(reason=error.message))
        return example


def _takes_place(model: Model) -> bool:
    return model.parameter["N"].from_place is not None


def _is_of_abroad(model: Model) -> bool:
    """Whether its values and dates describe another country, and so say nothing of the user's place."""
    return NOT_FITTED in model.caveats


def _carried(scenario: Scenario, example: Scenario) -> Edit:
    new = example.declaration
    edit = Edit(scenario.to_document())
    drop_fit(edit, same_model=False)
    left_out = _merge_regions(edit, scenario, new) + _merge_ages(edit, scenario, new)
    before = edit.document

    keys = _keys_to_carry(scenario, new)
    # Where the scenario has no ages or territory, the example's serve.
    keys += [key for key in ("ages", "territory") if key in before]
    document = {key: value for key, value in example.to_document().items() if key not in keys}
    document |= {key: before[key] for key in keys if key in before}
    lost = ("place", "place_name", "disease", "measures", "observations")
    left_out += [_PARTS[key] for key in lost if before.get(key) and not document.get(key)]

    translation = Translation(Scenario.from_document(before), example)
    translation.write(document, with_changes="changes" in keys)
    edit = Edit(document, edit.notes + translation.notes)
    _add_examples_values(edit, example, translation.unmatched(example.parameters))
    edit.tell(_LEFT_OUT, left_out + translation.left_out)
    return edit


def _keys_to_carry(scenario: Scenario, new: Model) -> list[str]:
    """Those on which the scenario wins over the new model's example, even by leaving them out."""
    old, document = scenario.declaration, scenario.document
    keys = ["name", "uncertainty"]
    if not _is_examples_timeline(scenario):
        keys += ["start", "changes", *(["measures"] if new.lever else [])]
        # The usual year is no choice of the user's, and a quick classroom epidemic would be lost in it.
        if scenario.days != _USUAL_DAYS or document.changes or document.measures:
            keys.append("days")
    if old.takes_disease and new.takes_disease:
        keys.append("disease")
    if _takes_place(old) and _takes_place(new) and not _is_examples_place(scenario, new):
        keys += PLACE_KEYS
    return keys


def _add_examples_values(edit: Edit, example: Scenario, values: dict[str, Any]) -> None:
    """Its doses are those of its own place, so they are rescaled. The values that carried over are not."""
    carried, model = edit.document["parameters"], example.declaration
    figures = {name: value for name, value in carried.items() if model.parameter[name].from_place}
    own = Edit(
        edit.document | {"parameters": values | figures, "changes": [], "initial": {}, "uncertainty": {}}
    )
    rescale(own, figures_in(example.to_document()))
    edit.document["parameters"] = own.document["parameters"] | carried
    edit.notes += own.notes


def _is_examples_timeline(scenario: Scenario) -> bool:
    """Whether its dates only tell the story of an example that has no place, such as Germany in 2020."""
    if scenario.location or scenario.territory or scenario.document.measures:
        return False
    examples = [Scenario(model=scenario.model, **one.document) for one in scenario.declaration.presets]
    return any(
        (one.days, one.document.changes) == (scenario.days, scenario.document.changes)
        and (one.start == scenario.start or "start" not in one.document.model_fields_set)
        for one in examples
        if not (one.location or one.territory)
    )


def _is_examples_place(scenario: Scenario, new: Model) -> bool:
    """Whether it is still set in its source's country, which the new model knows nothing of."""
    own = scenario.location or scenario.document.place_name or "N" in scenario.parameters
    return _is_of_abroad(scenario.declaration) and not _is_of_abroad(new) and not own


def _merge_regions(edit: Edit, scenario: Scenario, new: Model) -> list[Text]:
    """Into one place with the same people and beds, if the new model has no regions. Returns what is lost."""
    if not scenario.territory or new.takes_territory:
        return []
    edit.document.pop("place", None)
    if whole := scenario.locality.edition.whole:
        edit.document["place"] = whole.code
    else:
        edit.document["place_name"] = scenario.subject.en
        edit.document.get("ages", {}).pop("population", None)
        beds = () if scenario.locality.beds_assumed else ("ward", "icu")
        _write_figures(edit.document, scenario, "population", *beds)
    merge_regions(edit)
    return [_PARTS["territory"]]


def _merge_ages(edit: Edit, scenario: Scenario, new: Model) -> list[Text]:
    """Likewise, if the new model has no ages."""
    if not scenario.bands or new.takes_ages:
        return []
    before = Scenario.from_document(edit.document)
    edit.document = without_ages(before)
    if before.document.ages and before.document.ages.population:
        _write_figures(edit.document, scenario, "population")
    parameters = scenario.declaration.parameter
    by_age = [
        parameters[name].label
        for values in (before.parameters, *(change.set for change in before.document.changes))
        for name, value in values.items()
        if isinstance(value, list) or parameters[name].needs == "ages"
    ]
    return [_PARTS["ages"], *by_age]


def _write_figures(document: Document, scenario: Scenario, *figures: str) -> None:
    names = [one.name for one in scenario.declaration.parameters if one.from_place in figures]
    document["parameters"] = document.get("parameters", {}) | {name: scenario.value(name) for name in names}
