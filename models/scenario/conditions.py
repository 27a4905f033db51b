"""Refuses values that break what a model requires between its parameters."""

import numpy as np

from ..engine.problem import Problem
from ..engine.setup import Setup
from ..errors import InputError
from .document import Variant


def check_conditions(problem: Problem, setup: Setup, document: Variant) -> None:
    """The error names the value most likely to blame: the last one written that the condition involves."""
    model = problem.model
    for condition in model.conditions:
        if not condition.required or (holds := problem.by_stretch(condition.holds)).all():
            continue
        involved = model.formula(condition.holds).names
        day = problem.starts[0, np.argmin(holds.all(axis=(0, 2, 3)))]
        fields = [f"parameters.{condition.parameter}"]
        fields += [
            f"parameters.{name}"
            for name, value in document.parameters.items()
            if name in involved and value != model.parameter[name].default and not isinstance(value, list)
        ]
        fields += [
            f"changes.{index}.set.{name}"
            for index, setting in enumerate(setup.settings)
            for name in setting.values
            if name in involved and setting.day[0] == day
        ]
        raise InputError(fields[-1], condition.message)
