"""Carries the models that the host registered to a job's process, which starts with the built-in ones."""

import json
from dataclasses import asdict
from functools import cache

from pydantic import TypeAdapter

from surto.models.catalog import BUILT_IN, MODELS
from surto.models.engine.declaration import Model


def declarations() -> list[str]:
    return [json.dumps(asdict(model), default=str) for name, model in MODELS.items() if name not in BUILT_IN]


def adopt(declared: list[str]) -> None:
    MODELS.update({model.name: model for model in map(_read, declared)})


@cache
def _read(declaration: str) -> Model:
    return TypeAdapter(Model).validate_python(json.loads(declaration))
