"""The choice of model and of its ready scenarios. assets/js/shell/model-picker.js draws it."""

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data
from surto.models.catalog import MODELS
from surto.models.engine.declaration import Model, Preset
from surto.models.places import find_place
from surto.models.scenario.territory_edits import seeded_compartment
from surto.models.text import BLANK, Text

MODEL_WORDS = {
    "model": Text("Model", "Modelo"),
    "modelPrompt": Text("Choose the question that you want answered.", "Escolha a pergunta a responder."),
    "modelUndo": Text(
        "Each opens on its own values. Pinned scenarios and data stay, and so does a territory if the model "
        "takes one. The browser's Back button undoes it.",
        "Cada um abre com seus próprios valores. Os cenários fixados e os dados ficam, e o território "
        "também, se o modelo aceitar um. O botão Voltar desfaz a troca.",
    ),
    "preset": Text("Example", "Exemplo"),
    "presetOwn": Text("Your own values", "Seus próprios valores"),
}


def _entry(model: Model) -> dict[str, object]:
    presets = model.presets or [Preset("", BLANK, {})]
    place = presets[0].document.get("place")
    return {
        "name": model.name,
        "title": model.title,
        "question": model.question,
        "presets": [
            {"label": one.label, "document": {"model": model.name, **one.document}} for one in presets
        ],
        # A model that was fitted to another country says nothing of the user's place.
        "keepsPlace": place is not None and find_place(place).country == "BR",
        "fromPlace": {item.from_place: item.name for item in model.parameters if item.from_place},
        "compartments": list(model.position),
        "seeded": seeded_compartment(model, model.initial) if model.takes_territory else None,
    }


def model_picker() -> Component:
    catalog = [_entry(model) for model in MODELS.values()]
    return html.Div(id="model-picker", **data(catalog=catalog))
