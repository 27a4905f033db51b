"""What is needed to declare a model of one's own; see docs/own-model.md."""

from .catalog import register
from .catalog.common import beds, population
from .engine.declaration import Compartment, Flow, Lever, Model, Resource
from .engine.parameters import Limits, Parameter, Slider
from .text import Text

__all__ = [
    "Compartment",
    "Flow",
    "Lever",
    "Limits",
    "Model",
    "Parameter",
    "Resource",
    "Slider",
    "Text",
    "beds",
    "population",
    "register",
]
