"""The choice of model and of its ready scenarios. assets/js/shell/model-picker.js draws it."""

from dash import html
from dash.development.base_component import Component

from surto.components.markup import data
from surto.models.catalog import BUILT_IN, MODELS
from surto.models.engine.declaration import Model, Preset
from surto.models.scenario.examples import examples_of, starts_today
from surto.models.text import BLANK, Text

MODEL_WORDS = {
    "model": Text("Model", "Modelo"),
    "modelPrompt": Text("Choose the question that you want answered.", "Escolha a pergunta a responder."),
    "modelPapers": Text("Models from the papers", "Modelos dos artigos"),
    "modelUndo": Text(
        "Your place, dates, measures and beds carry over where the model can use them, and the page says "
        "what does not.",
        "Seu local, datas, medidas e leitos são mantidos onde o modelo pode usá-los, e a página informa o "
        "que fica de fora.",
    ),
    "preset": Text("Example", "Exemplo"),
    "presetOwn": Text("Your own values", "Seus próprios valores"),
}


def _is_common(model: Model) -> bool:
    """Those for a named disease, the textbook's, and the host's own. The rest follow the papers."""
    return model.takes_disease or model.textbook or model.name not in BUILT_IN


def _entry(model: Model) -> dict[str, object]:
    presets = examples_of(model) or [Preset("", BLANK, {})]
    return {
        "name": model.name,
        "title": model.title,
        "question": model.question,
        "common": _is_common(model),
        "takesPlace": any(item.from_place for item in model.parameters),
        "takesDisease": model.takes_disease,
        "presets": [
            {
                "name": one.name,
                "label": one.label,
                "document": {"model": model.name, **one.document},
                "today": starts_today(one.document),
            }
            for one in presets
        ],
        # An example's own are those of its place, and no use in another.
        "ofPlace": [item.name for item in model.parameters if item.from_place or item.counts_people],
    }


def model_picker() -> Component:
    catalog = [_entry(model) for model in MODELS.values()]
    return html.Div(id="model-picker", **data(catalog=catalog))
