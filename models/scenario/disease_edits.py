"""Gives a scenario another disease, or the model's own values in place of one."""

from ..catalog import find_model
from ..catalog.diseases import DISEASE_PARAMETERS, find_disease
from ..text import Text
from .document import read_document
from .edit import Document, Edit, ranges_of
from .unfitting import drop_fit

_REPLACED = Text("Your own values were replaced: {items}.", "Seus valores foram substituídos: {items}.")
_RANGES_DROPPED = Text("These ranges were dropped: {items}.", "Estes intervalos foram descartados: {items}.")
_STILL_CHANGED = Text(
    "The timeline still sets its own values for: {items}.", "O cronograma ainda define valores para: {items}."
)


def with_disease(document: Document, name: str | None) -> Edit:
    """What is written would hide the choice, so it goes. With no disease, the gates are as published too."""
    edit = Edit(read_document(document).written())
    drop_fit(edit)
    document = edit.document
    model, written, ranges = (
        find_model(document["model"]),
        document.setdefault("parameters", {}),
        ranges_of(document),
    )
    changed = {key for change in document.get("changes", []) for key in change["set"]}
    filled = [parameter for parameter in model.parameters if parameter.name in DISEASE_PARAMETERS]
    edit.tell(_REPLACED, [one.label for one in filled if written.pop(one.name, None) is not None])
    edit.tell(_RANGES_DROPPED, [one.label for one in filled if ranges.pop(one.name, None)])
    edit.tell(_STILL_CHANGED, [one.label for one in filled if one.name in changed])
    gates = model.rationing.fill_first if model.rationing else {}
    had_one = document.pop("disease", None) is not None
    if name is None:
        document["parameters"] = {key: value for key, value in written.items() if key not in gates}
    else:
        document["disease"] = find_disease(name).name
        document["parameters"] = written if had_one else {**gates, **written}
    return edit
