"""The models that a scenario can name. Each module here lists its own in `MODELS`."""

from importlib import import_module
from pkgutil import iter_modules

from ..engine.declaration import Model
from ..errors import unknown_name

# The page opens on the first; other families follow by name.
_FIRST = ("hospital", "respiratory", "textbook", "ridenti", "seahir", "vaccine")
MODELS: dict[str, Model] = {}


def register(model: Model) -> Model:
    """Let scenarios, the page and the command line of this process name the `model`, and return it.

    Raises:
        ValueError: If another model has its name.
    """
    if MODELS.setdefault(model.name, model) is not model:
        raise ValueError(f"There is already a model named {model.name!r}; choose another name.")
    return model


def find_model(name: str) -> Model:
    model = MODELS.get(name) or MODELS.get(name.strip().lower())
    if model is None:
        raise unknown_name("model", name, MODELS)
    return model


def _register_built_in() -> None:
    names = [module.name for module in iter_modules(__path__)]
    for name in sorted(names, key=lambda name: (*_FIRST, name).index(name)):
        for model in getattr(import_module(f".{name}", __name__), "MODELS", ()):
            register(model)


_register_built_in()
BUILT_IN = frozenset(MODELS)
