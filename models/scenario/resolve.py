"""Checks a document against its model and place, and turns it into numbers."""

import datetime as dt
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..engine.declaration import Model
from ..engine.formulas import Array
from ..engine.parameters import Parameter
from ..engine.setup import Measure, Setting, Setup
from ..errors import InputError, unknown_name
from ..text import Text
from .bands import check_length
from .document import Document
from .locality import Locality


def build_setup(document: Document, model: Model, locality: Locality) -> Setup:
    bands = len(locality.bands) if locality.bands else 1
    values = {name: _cells(value) for name, value in locality.defaults.items()}
    values |= _checked(model, document.parameters, "parameters", bands)
    values["N"] = values["N"] * locality.shares()
    settings = []
    for index, change in enumerate(document.changes):
        field = f"changes.{index}"
        day = day_number(document.start, change.day if change.date is None else change.date, f"{field}.date")
        settings.append(
            Setting(np.array([day]), _checked(model, change.set, f"{field}.set", bands, dated=True))
        )
    counts = _counts(model, model.initial if document.initial is None else document.initial, values["N"])
    _check_ranges(document, model, values)
    mixing = locality.bands.mixing if locality.bands else None
    return Setup(model, document.days, values, counts, settings, mixing, measures=_measures(document, model))


def _measures(document: Document, model: Model) -> list[Measure]:
    if document.measures and model.lever is None:
        message = Text(
            "This model has no parameter for measures to act on. Use dated changes.",
            "Este modelo não tem parâmetro sobre o qual as medidas atuem. Use mudanças datadas.",
        )
        raise InputError("measures", message)
    measures = []
    for index, measure in enumerate(document.measures):
        start = day_number(document.start, measure.start, f"measures.{index}.start")
        end = day_number(document.start, measure.end, f"measures.{index}.end")
        if end <= start:
            message = Text(
                "A measure must end after it starts. Move the end later, or leave it empty.",
                "Uma medida deve terminar depois de começar. Adie o fim ou deixe-o em branco.",
            )
            raise InputError(f"measures.{index}.end", message)
        measures.append(Measure(np.array([start]), np.array([end]), measure.strength / 100))
    return measures


def _check_ranges(document: Document, model: Model, values: Mapping[str, Array]) -> None:
    for name, (low, high) in document.uncertainty.ranges.items():
        field = f"uncertainty.ranges.{name}"
        if name not in model.parameter:
            raise unknown_name(field, name, model.parameter)
        if model.parameter[name].only_choices:
            message = Text(
                "{name} is a choice and takes no range. Pin each choice and compare them.",
                "{name} é uma escolha e não aceita intervalo. Fixe cada opção e compare-as.",
            )
            raise InputError(field, message.format(name=name))
        if name != "N" and np.ptp(values[name]) > 0:
            message = Text(
                "{name} differs by age, and a range would make all ages alike. Give the range to another "
                "parameter.",
                "{name} varia com a idade, e um intervalo igualaria todas as idades. Dê o intervalo a outro "
                "parâmetro.",
            )
            raise InputError(field, message.format(name=name))
        for end in (low, high):
            check_value(model.parameter[name], end, field)
        if low > high:
            raise InputError(field, Text("Give the lower value first.", "Informe primeiro o valor menor."))


def day_number(start: dt.date, when: dt.date | float | None, field: str) -> float:
    if not isinstance(when, dt.date):
        return math.inf if when is None else float(when)
    if when < start:
        message = Text(
            "{date} is before day 0, {start}. Move it later, or start earlier.",
            "{date} é anterior ao dia 0, {start}. Adie esta data ou antecipe o início.",
        )
        raise InputError(field, message.format(date=when, start=start))
    return float((when - start).days)


def check_value(parameter: Parameter, value: float, field: str) -> None:
    if not parameter.limits.admit(value):
        message = Text(
            "{value} is out of range; {symbol} must be {limits}.",
            "{value} está fora do intervalo; {symbol} deve ser {limits}.",
        )
        limits = parameter.limits.describe()
        raise InputError(field, message.format(value=value, symbol=parameter.symbol, limits=limits))
    if parameter.only_choices and value not in parameter.choices:
        listed = ", ".join(f"{choice:g}" for choice in parameter.choices)
        raise InputError(field, Text("Use one of: {names}.", "Use um destes: {names}.").format(names=listed))


def _cells(value: object) -> Array:
    return np.array(value, dtype=np.float64).reshape(1, -1, 1)


def _checked(
    model: Model, written: Mapping[str, Any], section: str, bands: int, dated: bool = False
) -> dict[str, Array]:
    values = {}
    for name, value in written.items():
        field = f"{section}.{name}"
        if name not in model.parameter:
            raise unknown_name(field, name, model.parameter)
        if dated and model.parameter[name].fixed:
            message = Text(
                "{name} cannot change during a run; set it among the parameters.",
                "{name} não pode mudar durante a simulação; defina-o entre os parâmetros.",
            )
            raise InputError(field, message.format(name=name))
        if isinstance(value, list) and not model.parameter[name].by_band:
            message = Text(
                "{name} does not vary by age; give one number.",
                "{name} não varia por idade; informe um número.",
            )
            raise InputError(field, message.format(name=name))
        if isinstance(value, list):
            check_length(value, bands, field)
        for number in value if isinstance(value, list) else [value]:
            check_value(model.parameter[name], number, field)
        values[name] = _cells(value)
    return values


def _counts(model: Model, written: Mapping[str, float], population: Array) -> dict[str, Array]:
    rest = model.named("susceptible")[0]
    for name, count in written.items():
        if name not in model.position:
            raise unknown_name(f"initial.{name}", name, model.position)
        if not 0 <= count <= 1e12:
            message = Text("Give a count from 0 to 10¹².", "Informe uma contagem de 0 a 10¹².")
            raise InputError(f"initial.{name}", message)
    people = {name: count for name, count in written.items() if name not in (rest, *model.named("tally"))}
    placed, everyone = sum(people.values()), float(population.sum())
    if placed > everyone * (1 + 1e-12):
        message = Text(
            "Day 0 counts {placed} people in a population of {everyone}. Lower the counts or raise N.",
            "O dia 0 soma {placed} pessoas em uma população de {everyone}. Reduza as contagens ou aumente N.",
        )
        largest = max(people, key=people.__getitem__)
        raise InputError(f"initial.{largest}", message.format(placed=placed, everyone=everyone))
    if rest in written and not math.isclose(written[rest] + placed, everyone, rel_tol=1e-9):
        message = Text(
            "{name} takes the rest of the population, {left}. Leave it out, or change N.",
            "{name} fica com o restante da população, {left}. Omita-o ou altere N.",
        )
        raise InputError(f"initial.{rest}", message.format(name=rest, left=everyone - placed))
    return {name: count * (population / everyone) for name, count in written.items() if name != rest}
