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
from .counts import regions_named, spread_counts
from .document import Document
from .locality import Locality
from .territory import Territory


def build_setup(document: Document, model: Model, locality: Locality) -> Setup:
    bands, territory = len(locality.bands) if locality.bands else 1, locality.territory

    def shared_out(values: dict[str, Array], regions: np.ndarray | None = None) -> dict[str, Array]:
        return {
            name: locality.spread(v, model.parameter[name].from_place, regions) for name, v in values.items()
        }

    values = {name: _cells(value) for name, value in locality.defaults.items()}
    values |= _checked(model, document.parameters, "parameters", bands)
    _check_ranges(document, model, values)
    values = shared_out(values)
    if "day_of_year" in model.inputs:
        values["day_of_year"] = _cells(document.start.timetuple().tm_yday)
    settings = []
    for index, change in enumerate(document.changes):
        field = f"changes.{index}"
        day = day_number(document.start, change.day if change.date is None else change.date, f"{field}.date")
        regions = regions_named(territory, change.regions, f"{field}.regions") if change.regions else None
        changed = _checked(model, change.set, f"{field}.set", bands, dated=True)
        settings.append(Setting(np.array([day]), shared_out(changed, regions), regions))
    written = model.initial if document.initial is None else document.initial
    return Setup(
        model,
        document.days,
        values,
        spread_counts(model, written, values["N"], territory),
        settings,
        locality.bands.mixing if locality.bands else None,
        territory.geography if territory else None,
        _measures(document, model, territory),
    )


def _measures(document: Document, model: Model, territory: Territory | None) -> list[Measure]:
    if document.measures and model.lever is None:
        message = Text(
            "This model has no parameter for measures to act on. Use dated changes.",
            "Este modelo não tem parâmetro sobre o qual as medidas atuem. Use mudanças datadas.",
        )
        raise InputError("measures", message)
    measures = []
    for index, measure in enumerate(document.measures):
        start, end = (days_after(document.start, when) for when in (measure.start, measure.end))
        if end <= start:
            message = Text(
                "A measure must end after it starts. Move the end later, or leave it empty.",
                "Uma medida deve terminar depois de começar. Adie o fim ou deixe-o em branco.",
            )
            raise InputError(f"measures.{index}.end", message)
        named, field = measure.regions, f"measures.{index}.regions"
        regions = regions_named(territory, named, field) if named else None
        # One that began before day 0 holds from day 0.
        first, last = np.maximum([[start], [end]], 0)
        measures.append(Measure(first, last, measure.strength / 100, regions))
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
        if np.ptp(values[name]) > 0:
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


def days_after(start: dt.date, when: dt.date | float | None) -> float:
    """A date or a day number as a day number, which is negative before `start`. None is never."""
    if isinstance(when, dt.date):
        return float((when - start).days)
    return math.inf if when is None else float(when)


def day_number(start: dt.date, when: dt.date | float | None, field: str) -> float:
    if isinstance(when, dt.date) and when < start:
        message = Text(
            "{date} is before day 0, {start}. Move it later, or start earlier.",
            "{date} é anterior ao dia 0, {start}. Adie esta data ou antecipe o início.",
        )
        raise InputError(field, message.format(date=when, start=start))
    return days_after(start, when)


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
