"""Moves a scenario to another model. What still has a meaning there carries over, and the rest is said."""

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

_TIMELINE = ("start", "days", "changes", "measures")
_USUAL_DAYS = 365

_LEFT_OUT = Text(
    "Left out, as {model} cannot use them: {items}.", "Fica de fora, pois {model} não usa: {items}."
)
_OWN_EXAMPLE = Text(
    "{model} opens on its source's example, without your {items}.",
    "{model} abre no exemplo de sua fonte, sem: {items}.",
)
_NOT_CARRIED = Text(
    "Your values do not work in {model}, so it opens on its example. {reason}",
    "Seus valores não funcionam em {model}, que abre em seu exemplo. {reason}",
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
        example.tell(_OWN_EXAMPLE, own, model=model.title)
        return example
    try:
        edit = _carried(scenario, Scenario.from_document(example.document))
        return Edit(Scenario.from_document(edit.document).to_document(), edit.notes)
    except InputError as error:
        example.notes.append(_NOT_CARRIED.format(model=model.title, reason=error.message))
        return example


def _takes_place(model: Model) -> bool:
    return model.parameter["N"].from_place is not None


def _is_of_abroad(model: Model) -> bool:
    """Whether its values and dates describe another country, and so say nothing of the user's place."""
    return NOT_FITTED in model.caveats


def _carried(scenario: Scenario, example: Scenario) -> Edit:
    old, new = scenario.declaration, example.declaration
    edit = Edit(scenario.to_document())
    drop_fit(edit, same_model=False)
    left_out = _drop_strata(edit, scenario, new)
    before, document = edit.document, example.to_document()

    keys = ["name", "ages", "territory", "uncertainty"]
    if not _is_examples_timeline(scenario):
        # The usual year is no choice of the user's, and a quick classroom epidemic would be lost in it.
        is_plain = scenario.days == _USUAL_DAYS and not (before.get("changes") or before.get("measures"))
        keys += ("start",) if is_plain else _TIMELINE
        document.pop("changes", None)
    if old.takes_disease and new.takes_disease:
        keys.append("disease")
        document.pop("disease", None)
    if _takes_place(old) and _takes_place(new) and not _is_examples_place(scenario, new):
        keys += PLACE_KEYS
        document = {key: value for key, value in document.items() if key not in PLACE_KEYS}
    document |= {key: before[key] for key in keys if key in before}
    if new.lever is None:
        document.pop("measures", None)
    lost = ("place", "place_name", "disease", "measures", "observations")
    left_out += [_PARTS[key] for key in lost if before.get(key) and not document.get(key)]

    translation = Translation(Scenario.from_document(before), example)
    translation.write(document)
    # The example's own doses are those of its own place.
    own = Edit(document | {"changes": [], "initial": {}, "uncertainty": {}})
    figures = {
        name: value for name, value in document["parameters"].items() if new.parameter[name].from_place
    }
    own.document["parameters"] = translation.unmatched(example.parameters) | figures
    rescale(own, figures_in(example.to_document()))
    document["parameters"] = own.document["parameters"] | document["parameters"]
    edit = Edit(document, edit.notes + own.notes + translation.notes)
    edit.tell(_LEFT_OUT, left_out + translation.left_out, model=new.title)
    return edit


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


def _drop_strata(edit: Edit, scenario: Scenario, new: Model) -> list[Text]:
    """Merges the regions or the age bands that the new model does not take. The people and beds stay."""
    merged = []
    if scenario.territory and not new.takes_territory:
        whole = scenario.locality.edition.whole
        edit.document.pop("place", None)
        edit.document |= {"place": whole.code} if whole else {}
        _write_totals(edit.document, scenario, beds=True, needed=whole is None)
        merge_regions(edit)
        merged.append(_PARTS["territory"])
    if scenario.bands and not new.takes_ages:
        own_people = bool(edit.document.get("ages", {}).get("population")) and not scenario.territory
        edit.document = without_ages(Scenario.from_document(edit.document))
        _write_totals(edit.document, scenario, beds=False, needed=own_people)
        merged.append(_PARTS["ages"])
    return merged


def _write_totals(document: Document, scenario: Scenario, beds: bool, needed: bool) -> None:
    if not needed:
        return
    counted = beds and not scenario.locality.beds_assumed
    totals = {
        parameter.name: scenario.value(parameter.name)
        for parameter in scenario.declaration.parameters
        if parameter.from_place == "population" or (counted and parameter.from_place)
    }
    document["parameters"] = document.get("parameters", {}) | totals
    if beds:
        document["place_name"] = scenario.subject.en
        document.get("ages", {}).pop("population", None)
