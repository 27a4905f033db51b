"""The models that a scenario can name."""

from ..engine.declaration import Model
from ..errors import unknown_name
from .hospital import HOSPITAL

MODELS: dict[str, Model] = {model.name: model for model in (HOSPITAL,)}


def find_model(name: str) -> Model:
    model = MODELS.get(name) or MODELS.get(name.strip().lower())
    if model is None:
        raise unknown_name("model", name, MODELS)
    return model
