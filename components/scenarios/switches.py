"""Choices that rewrite a whole scenario: a place, disease, model or example. They arrive as typed text."""

from collections.abc import Callable

from surto.components.protocol.requests import Document, chosen
from surto.models.catalog import find_model
from surto.models.errors import InputError
from surto.models.scenario import Scenario
from surto.models.scenario.disease_edits import with_disease
from surto.models.scenario.document import read_document
from surto.models.scenario.edit import Edit
from surto.models.scenario.examples import with_example, with_opening_values
from surto.models.scenario.model_edits import with_model
from surto.models.scenario.place_edits import with_place
from surto.models.scenario.provenance import with_current_data
from surto.models.text import Text

from .compiling import ready_algebra

NO_DISEASE = "none"

_UPDATED = Text(
    "The scenario now has today's figures for its place.", "O cenário agora usa os números atuais do local."
)
_HAD_ERROR = Text(
    "The scenario had an error, so this model opens on its example.",
    "O cenário tinha um erro; por isso este modelo abre em seu exemplo.",
)


def _model(document: Document, name: str) -> Edit:
    ready_algebra(model := find_model(name))
    try:
        scenario = Scenario.from_document(document)
    except InputError:
        return Edit(with_example({}, model), [_HAD_ERROR])
    return with_model(scenario, name)


def _place(document: Document, key: str) -> Edit:
    try:
        scenario = Scenario.from_document(document)
    except InputError:
        # Another place may be what mends it.
        return Edit(document | {"place": key})
    return with_place(scenario, key)


def _example(document: Document, name: str) -> Edit:
    model = find_model(str(document.get("model")))
    preset = chosen("example", name, {preset.name: preset for preset in model.presets})
    return Edit(with_example(read_document(document).written(), model, preset))


SWITCHES: dict[str, Callable[[Document, str], Edit]] = {
    "model": _model,
    "place": _place,
    "disease": lambda document, name: with_disease(document, None if name == NO_DISEASE else name),
    "example": _example,
    "reset": lambda document, _: with_opening_values(document),
    "update": lambda document, _: Edit(
        with_current_data(Scenario.from_document(document)).to_document(), [_UPDATED]
    ),
}
