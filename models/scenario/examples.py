"""A model's ready scenarios, put in place of the user's own."""

import datetime as dt
from collections.abc import Mapping
from typing import Any

from ..catalog import find_model
from ..engine.declaration import Model, Preset
from .document import read_document
from .edit import Document, Edit, pins_of
from .rescaling import figures_in, rescale
from .scenario import Scenario

# What starting again puts back. The place, the data and the pinned scenarios stay.
_OPENING_KEYS = ("start", "days", "beds", "disease", "parameters", "initial", "changes", "measures")


def examples_of(model: Model) -> list[Preset]:
    """Those that the page offers: the ones that name a disease, if any do. It opens on the first."""
    return [preset for preset in model.presets if "disease" in preset.document] or list(model.presets)


def starts_today(example: Mapping[str, Any]) -> bool:
    return example.keys().isdisjoint(("start", "changes", "measures"))


def with_example(document: Mapping[str, Any], model: Model, preset: Preset | None = None) -> Document:
    """One of the model's ready scenarios, or its first, with the pins and the data of `document`."""
    preset = preset or next(iter(examples_of(model)), None)
    example = {"model": model.name, **(preset.document if preset else {})}
    if starts_today(example):
        example["start"] = dt.date.today()
    # A model without a place has a made-up town, which no data describe.
    keys = ("random", "observations") if model.parameter["N"].from_place else ("random",)
    example |= {key: document[key] for key in keys if document.get(key)}
    if pins := pins_of(document):
        example["pinned"] = pins
    return Scenario.from_document(example).to_document()


def with_opening_values(document: Mapping[str, Any]) -> Edit:
    """The values of the model's first example, with its doses in proportion to the document's own place."""
    opening = with_example({}, find_model(str(document.get("model"))))
    # Where the outbreak starts belongs with the territory, which stays.
    keys = [key for key in _OPENING_KEYS if key != "initial" or not document.get("territory")]
    kept = {key: value for key, value in document.items() if key not in (*keys, "fit", "fitted")}
    edit = Edit(read_document(kept | {key: opening[key] for key in keys if key in opening}).written())
    rescale(edit, figures_in(opening))
    return edit
