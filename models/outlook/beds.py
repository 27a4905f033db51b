"""The beds of a place, and the patients who fill them."""

import math
from collections.abc import Collection, Mapping
from numbers import Real

from ..errors import InputError, unknown_name
from ..observations.series import quantity_label
from ..scenario.evidence import Quantity
from ..text import Text
from .notices import Notice
from .risk import PATIENTS, UNITS, Unit

_BAD_BEDS = Text("Give the beds as a number, 0 or more.", "Informe os leitos como um número, 0 ou mais.")
_ONE_COUNT = Text(
    "The data count all hospital patients together, so they are compared with all {count} beds given.",
    "Os dados contam todos os internados juntos; por isso são comparados com todos os {count} leitos "
    "informados.",
)
_NO_PATIENTS = Text(
    "There is no usable count of {quantity}, so the outlook cannot tell whether their beds will fill.",
    "Não há contagem utilizável de {quantity}; a previsão não pode dizer se esses leitos vão lotar.",
)


def checked_beds(beds: Mapping[str, float | None]) -> dict[Unit, float]:
    for unit, count in beds.items():
        if unit not in UNITS:
            raise unknown_name("beds", str(unit), UNITS)
        if count is not None and not (isinstance(count, Real) and 0 <= float(count) < math.inf):
            raise InputError(f"beds.{unit}", _BAD_BEDS)
    return {unit: float(count) for unit in UNITS if (count := beds.get(unit)) is not None}


def beds_for(
    quantities: Collection[Quantity], beds: Mapping[Unit, float]
) -> tuple[dict[Unit, float], list[Notice]]:
    """Where the data have only the whole hospital's patients, the units' beds are the hospital's."""
    if "ward" not in beds or "hospital" in beds or "ward" in quantities or "hospitalised" not in quantities:
        return dict(beds), []
    total = sum(beds.values())
    others: dict[Unit, float] = {unit: count for unit, count in beds.items() if unit != "ward"}
    return others | {"hospital": total}, [Notice(_ONE_COUNT.format(count=total), quantity="hospitalised")]


def without_patients(quantities: Collection[Quantity], beds: Mapping[Unit, float]) -> list[Notice]:
    return [
        Notice(_NO_PATIENTS.format(quantity=quantity_label(PATIENTS[unit])), quantity=PATIENTS[unit])
        for unit in beds
        if PATIENTS[unit] not in quantities
    ]
